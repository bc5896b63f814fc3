package sentence

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

// These rules find the stops that belong to a quotation, a title or an aside,
// and not to the sentence around it. They read the text and not its tokens, and
// stay on one line, so they answer alike for every model and wherever the
// sentence began.

// Bounds in bytes, within what Sight shows.
const (
	longestAside     = 200
	longestQuotation = 500
	longestClause    = 90
)

// ahead returns at most size bytes of the line from token i on.
//
//go:noinline
func (p *passage) ahead(i, size int) string {
	text := p.text[p.spans[i].Start:]
	text = text[:min(len(text), size)]
	if end := strings.IndexFunc(text, token.IsLineBreak); end >= 0 {
		return text[:end]
	}
	return text
}

// behind returns at most size bytes of the line before token i.
func (p *passage) behind(i, size int) string {
	text := p.text[max(0, p.spans[i].Start-size):p.spans[i].Start]
	return text[strings.LastIndexFunc(text, token.IsLineBreak)+1:]
}

// lastVisible returns the last character of text that is not white space.
//
//go:noinline
func lastVisible(text string) rune {
	r, _ := utf8.DecodeLastRuneInString(strings.TrimRightFunc(text, unicode.IsSpace))
	return r
}

// isEnclosed reports whether a stop is inside a Chinese title, or in brackets
// that open in the middle of a sentence which goes on after them.
func (p *passage) isEnclosed(stop, next int) bool {
	if opened := p.first(stop - 1); (opened == '(' || opened == '[') && next > stop+1 && p.isCloser(stop+1) {
		return stop == 1 || p.first(stop) == '…' || p.token(stop)[0] == '.' || !p.startsAfresh(next) // "[...]", "(!)"
	}
	for i := stop + 1; i < len(p.spans) && p.spans[i].End-p.spans[stop].End < longestAside; i++ {
		if p.spans[i].Kind != token.Punctuation {
			continue
		}
		switch sign := p.first(i); sign {
		case '(', '《', '〈':
			return false
		case ')', '》', '〉':
			before := p.behind(stop, longestAside)
			at := strings.LastIndexAny(before, "()（）《》〈〉")
			if at < 0 || len(p.ahead(stop, longestAside)) <= p.spans[i].Start-p.spans[stop].Start {
				return false
			}
			if opened, _ := utf8.DecodeRuneInString(before[at:]); sign != ')' {
				return opened == sign-1
			} else if opened != '(' && opened != '（' {
				return false
			}
			last := lastVisible(before[:at])
			return (unicode.IsLetter(last) || unicode.IsMark(last) || unicode.IsDigit(last)) && (i >= next || !p.startsAfresh(next) && p.first(stop) != '.' && p.first(stop) != '。')
		}
	}
	return false
}

// dashResumes reports whether a dash after a stop brings in the narrator, who
// goes on in lower case: "—¿Vienes? —dijo Ana."
func (p *passage) dashResumes(stop, next int) bool {
	if next+1 == len(p.spans) || p.breaksBefore(next+1) > 0 || !unicode.IsLower(p.first(next+1)) {
		return false
	}
	switch p.first(next) {
	case '—', '–', '―':
		return true
	case '-': // also a bullet, or the next speaker of a subtitle
		return p.token(next) == "--" || p.breaksBefore(next) == 0 && (hasSpeechVerb(p.ahead(next+1, longestClause), 2) ||
			p.first(stop) != '.' && strings.ContainsFunc(p.behind(stop, longestAside), unicode.IsUpper))
	}
	return false
}

// namesSpeaker reports whether the words after a quotation, which do not start
// in lower case, say who spoke it.
func (p *passage) namesSpeaker(stop, next int) bool {
	if kind := p.spans[next].Kind; kind != token.Word && kind != token.Han || p.breaksBefore(next) > 0 ||
		!strings.ContainsRune(`"'»」』`, p.first(next-1)) || p.classOf(next)&(opener|alwaysCapital) == opener {
		return false
	}
	before := p.behind(stop, longestQuotation)
	if at := strings.LastIndexAny(before, "\"“‘«「『"); at >= 0 && strings.ContainsRune(":：,，", lastVisible(before[:at])) {
		return false // the speaker came first
	}
	clause, mark := p.ahead(next, longestClause), p.first(stop)
	if end := strings.IndexAny(clause, "\"“«「『:："); end >= 0 && !strings.ContainsAny(clause[:end], ".。।,，") {
		return false // they bring in the next quotation
	}
	if unicode.IsUpper(p.first(next)) {
		return mark != '.' && hasSpeechVerb(clause, 4)
	}
	return mark == '?' || mark == '!' || hasSpeechVerb(clause, 6)
}

// hasSpeechVerb looks among the first words of a clause.
func hasSpeechVerb(clause string, words int) bool {
	if end := strings.IndexAny(clause, "。，！？"); end >= 0 {
		clause = clause[:end]
	}
	for _, field := range strings.Fields(clause) {
		word := strings.TrimRightFunc(field, unicode.IsPunct)
		if speechVerbs[word] {
			return true
		}
		if last := lastVisible(word); strings.ContainsRune("说說问問道喊答", last) {
			return true
		}
		// A short word with a stop may be a title.
		if words--; words == 0 || len(word) < len(field) && (token.Width(word) > 4 || unicode.IsLower(rune(field[0]))) {
			break
		}
	}
	return false
}

var speechVerbs = spelling.NewSet(`said says asked asks replied answered shouted yelled cried whispered screamed called added told exclaimed dijo dije dice
	preguntó pregunté respondió contestó gritó exclamó susurró añadió kaha bola boli pucha poocha bollo bolla ani annadu कहा
	बोला बोली बोले पूछा बताया বলল বললেন বললাম বলে జవాబిచ్చాడు అని అన్నాడు అన్నారు అంది అన్నది`)

// footnoteLength counts the tokens of a footnote's mark that touches the token
// before i: "[3]", "[citation needed]", "²", or a number before a capital.
func (p *passage) footnoteLength(i int) int {
	switch r := p.first(i); {
	case r == '[' && p.touches(i):
		const longest = 3
		for end := i + 2; end < min(len(p.spans), i+2+longest) && p.breaksBefore(end-1)+p.breaksBefore(end) == 0; end++ {
			if p.token(end) == "]" && (p.spans[end-1].Kind == token.Number || unicode.IsLower(p.first(i+1))) {
				return end + 1 - i
			}
		}
	case r == '¹' || r == '²' || r == '³' || r >= '⁰' && r <= '⁹' || r == '†' || r == '‡',
		r >= '1' && r <= '9' && p.spans[i].Kind == token.Number && len(p.token(i)) <= 2 && i > 1 && i+1 < len(p.spans) &&
			p.token(i-1) == "." && len(p.token(i-2)) > 3 && unicode.IsLower(p.first(i-2)) && p.breaksBefore(i+1) == 0 && p.startsAfresh(i+1):
		if p.touches(i) {
			return 1
		}
	}
	return 0
}
