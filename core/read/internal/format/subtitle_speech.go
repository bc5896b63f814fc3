package format

import (
	"html"
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// A style says how a file marks up its cues.
type style struct {
	vtt bool
	// named is set for the transcripts of meetings, where every cue starts
	// "Ana Ruiz: ". Elsewhere "Mira: " is speech, and only "ANA: " a name.
	named bool
}

type turn struct{ speaker, text string }

func namesEveryCue(sample []string) bool {
	cues, named := 0, 0
	for i := 1; i < len(sample); i++ {
		if _, _, ok := timing(sample[i-1]); ok {
			cues++
			if name, _ := (style{named: true}).cutName(sample[i]); name != "" {
				named++
			}
		}
	}
	return cues > 1 && named*10 >= cues*8
}

// split divides a cue's lines among its speakers, and keeps only the speech.
func (s style) split(lines []string) []turn {
	var turns []turn
	var speaker string
	var words []string
	endTurn := func() {
		text := strings.Join(strings.Fields(withoutSounds(strings.Join(words, " "))), " ")
		if text != "" {
			turns = append(turns, turn{speaker, text})
		}
		words = nil
	}
	for line := range strings.SplitSeq(strings.ReplaceAll(strings.Join(lines, "\n"), "<v ", "\n<v "), "\n") {
		voice, line := s.withoutMarkup(line)
		line, dashed := cutDash(strings.TrimSpace(line))
		if voice == "" {
			voice, line = s.cutName(line)
		}
		if dashed || voice != "" {
			endTurn()
			speaker = voice
		}
		words = append(words, line)
	}
	endTurn()
	return turns
}

var tags = []string{"i", "b", "u", "s", "font", "c", "v", "lang", "ruby", "rt", "br"}

// withoutMarkup removes the tags that players know, so that "<3" stays.
func (s style) withoutMarkup(line string) (voice, text string) {
	line = input.Without(input.Without(line, `{\`, "}"), "<rt>", "</rt>")
	line = input.Replace(line, "<", ">", func(tag string) (string, bool) {
		name, annotation, _ := strings.Cut(strings.Trim(tag, "/"), " ")
		if isTime(name) {
			return "", true
		}
		name, _, _ = strings.Cut(strings.ToLower(name), ".")
		switch name {
		case "v":
			if annotation != "" {
				voice = html.UnescapeString(strings.TrimSpace(annotation))
			}
		case "br":
			return " ", true
		}
		return "", slices.Contains(tags, name)
	})
	if s.vtt {
		line = html.UnescapeString(line)
	}
	return voice, line
}

// cutDash removes the mark of a new speaker, but not the sign of "-5".
func cutDash(line string) (string, bool) {
	for _, dash := range []string{"-", "–", "—", ">>"} {
		if rest, ok := strings.CutPrefix(line, dash); ok && (rest == "" || !input.Digits(rest[:1])) {
			return strings.TrimLeft(rest, " ->"), true
		}
	}
	return line, false
}

func (s style) cutName(line string) (name, rest string) {
	name, rest, ok := strings.Cut(line+" ", ": ")
	if !ok || len(strings.Fields(name)) > 4 || strings.ContainsAny(name, ",?!¿¡<[") {
		return "", line
	}
	if isCapitals(name) && name != "OK" || s.named && strings.IndexFunc(name, unicode.IsLetter) == 0 {
		return name, rest
	}
	return "", line
}
