package format

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// A label is the name of a speaker at the head of a line.
type label struct {
	name, time string
	// proper is set for one that is written like a name, and sure for one that
	// can be nothing else, such as "[Ana]:" or "SPEAKER_01:".
	proper, sure bool
}

// headings stand before a colon in prose and in forms.
const headings = " ok note notes nota notas warning aviso ojo tip update edit example ejemplo source fuente subject asunto from to cc de para re " +
	"date fecha time hora place lugar title título titulo author autor name nombre address dirección email phone tel teléfono price precio total " +
	"step paso chapter capítulo part parte day día ingredients ingredientes summary resumen ps pd http https mailto info error debug warn " +
	"注意 备注 備註 标题 標題 日期 时间 時間 地点 地點 来源 來源 "

// cutLabel reads "Ana:", "[Ana]:", "Ana (aside):", "Ana [0:12]:", and the line
// "Ana  0:12" that stands above a turn. The name is empty if there is none.
func cutLabel(line string) (l label, rest string) {
	head, rest, found := cutAtColon(line)
	if !found {
		head, rest = line, ""
		if inside, after, ok := cutBracket(line); ok && isNumberedSpeaker(inside) {
			head, rest, found = inside, after, true
		}
	}
	if strings.HasPrefix(head, "**") { // bold, in Markdown
		head, rest = strings.Trim(head, "*"), strings.TrimPrefix(rest, "**")
	}
	head = strings.TrimSpace(head)
	if inside, after, ok := cutBracket(head); ok && after == "" && found {
		head, l.sure = inside, true
	}
	if at := strings.LastIndexAny(head, "(["); at > 0 {
		if inside, after, ok := cutBracket(head[at:]); ok && after == "" {
			if head = head[:at]; isTime(inside) {
				l.time = inside
			}
		}
	} else if at := strings.LastIndexAny(head, " \t"); at > 0 && isTime(head[at+1:]) {
		head, l.time = head[:at], head[at+1:]
	}
	if l.name = input.OneLine(head); !found && l.time == "" || !mayBeName(l.name) {
		return label{}, line
	}
	l.sure = l.sure || isNumberedSpeaker(l.name)
	l.proper = l.sure || isProperName(l.name)
	return l, strings.TrimSpace(rest)
}

// cutAtColon passes over the colons of times, links and faces.
func cutAtColon(line string) (head, rest string, found bool) {
	for at, char := range line {
		if at > 100 {
			break
		}
		if char == ':' || char == '：' {
			rest = line[at+utf8.RuneLen(char):]
			next, _ := utf8.DecodeRuneInString(rest + " "[min(1, len(rest)):])
			if char != ':' || unicode.IsSpace(next) || strings.ContainsRune("¿¡*", next) || unicode.IsLetter(next) && len(rest) > 3 && rest[1] != ' ' {
				return line[:at], rest, true
			}
		}
	}
	return "", line, false
}

func cutBracket(text string) (inside, after string, ok bool) {
	for _, pair := range [...][2]string{{"[", "]"}, {"(", ")"}, {"【", "】"}, {"（", "）"}} {
		if rest, opened := strings.CutPrefix(text, pair[0]); opened {
			inside, after, ok = strings.Cut(rest, pair[1])
			return strings.TrimSpace(inside), strings.TrimSpace(after), ok
		}
	}
	return "", text, false
}

func mayBeName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	last, _ := utf8.DecodeLastRuneInString(name)
	odd := func(char rune) bool {
		return !unicode.In(char, unicode.Letter, unicode.Mark, unicode.Digit) && !strings.ContainsRune(" ._-'’#·/&", char)
	}
	return unicode.IsLetter(first) && len(name) <= 60 && strings.Count(name, " ") < 4 && !strings.ContainsFunc(name, odd) &&
		!isListed(headings, nameWords(name)[0]) && !strings.ContainsRune("说說道问問是", last) // 他说： opens a quotation
}

func isProperName(name string) bool {
	if first, _ := utf8.DecodeRuneInString(name); isHan(first) {
		return utf8.RuneCountInString(name) <= 5
	}
	for i, word := range strings.Fields(name) {
		if startsLower(word) && (i == 0 || !isListed(" de del la los van von da bin ", word)) {
			return false
		}
	}
	return true
}

func startsLower(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLower(first)
}

// isNumberedSpeaker recognises the names that diarisation gives.
func isNumberedSpeaker(name string) bool {
	lower := strings.ToLower(name)
	for _, word := range [...]string{"speaker", "spk", "hablante", "说话人", "发言人"} {
		if number, ok := strings.CutPrefix(lower, word); ok {
			number = strings.TrimLeft(number, " _-#")
			return input.Digits(number) || len(number) == 1 && len(lower) > len(word)+1
		}
	}
	return false
}
