// Package sentence finds where the sentences of running text end. Nothing else
// does: whoever cuts a text asks Length, and Sight for what Length must see.
package sentence

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

// Length returns how many of the leading spans, which index text, make its
// first sentence: at least one, if there are any. A blank line always ends a
// sentence, and no decision looks across one.
func Length(text string, spans []token.Span, abbreviations token.Abbreviations) int {
	if len(spans) == 0 {
		return 0
	}
	p := passage{text: text, spans: spans, abbreviations: abbreviations}
	p.opening = opening{p.first(0), p.isFace(0)}
	return p.length()
}

func (p *passage) length() int {
	text, spans := p.text, p.spans
	for i := 1; i < len(spans); i++ {
		last, next := spans[i-1], spans[i]
		if next.Start+1 < len(text) && text[next.Start+1] == '.' && p.itemNumber(i) > 1 {
			return i
		}
		// Most boundaries are one space after a word.
		if last.Kind == token.Word && text[last.End-1] != '.' && next.Start == last.End+1 && text[last.End] == ' ' {
			continue
		}
		switch breaks := p.breaksBefore(i); {
		case breaks > 1:
			return i
		case p.isStop(i - 1):
			end := p.skipClosers(i)
			if end == len(spans) || p.breaksBefore(end) > 1 || p.endsAtStop(i-1, end) {
				return end
			}
			if p.breaksBefore(end) == 1 && !p.isWrapped(end) {
				return end
			}
			i = end
		case breaks == 1 && !p.isWrapped(i), p.endsWithoutStop(i):
			return i
		}
	}
	return len(spans)
}

// A passage is the tokens from the start of a sentence on.
type passage struct {
	text          string
	spans         []token.Span
	abbreviations token.Abbreviations
	opening       opening
}

// An opening is all that the rules know of a sentence's first token once they
// are past its first word. Firmness relies on that.
type opening struct {
	first rune
	face  bool
}

// token returns the text of token i. Like the next few, it is called from every
// rule, and would swell the WASM module if it were inlined.
//
//go:noinline
func (p *passage) token(i int) string { return p.text[p.spans[i].Start:p.spans[i].End] }

// first returns the first character of token i, narrowed.
//
//go:noinline
func (p *passage) first(i int) rune {
	r, _ := utf8.DecodeRuneInString(p.token(i))
	return spelling.Narrow(r)
}

// touches reports whether nothing visible parts token i from the one before.
//
//go:noinline
func (p *passage) touches(i int) bool {
	for _, r := range p.text[p.spans[i-1].End:p.spans[i].Start] {
		if !spelling.Invisible(r) {
			return false
		}
	}
	return true
}

// breaksBefore counts the line breaks before token i. Those that end a
// paragraph count twice.
//
//go:noinline
func (p *passage) breaksBefore(i int) int {
	breaks, last := 0, rune(0)
	for _, r := range p.text[p.spans[i-1].End:p.spans[i].Start] {
		if r == '\u2029' || r == '\f' {
			breaks += 2
		} else if token.IsLineBreak(r) && (r != '\n' || last != '\r') {
			breaks++
		}
		last = r
	}
	return breaks
}

// isStop reports whether token i is punctuation that can end a sentence.
func (p *passage) isStop(i int) bool {
	mark := p.first(i)
	if mark == '|' && i > 0 { // typed for a danda
		return p.first(i-1) >= 0x900 && p.first(i-1) < 0xA00
	}
	return p.spans[i].Kind == token.Punctuation && isStopMark(mark)
}

func isStopMark(r rune) bool {
	switch r {
	case '.', '!', '?', '…', '。', '｡', '।', '৷', '॥', '؟', '۔', '‼', '⁇', '⁈', '⁉':
		return true
	}
	return false
}

//go:noinline
func (p *passage) isFace(i int) bool {
	return p.spans[i].Kind == token.Emoji || p.spans[i].Kind == token.Emoticon
}

// skipClosers returns the first token from i that does not trail the stop before
// it. Further stops, closing quotes and brackets, footnote marks and emoji do,
// and so do the hashtags and links that end a line.
func (p *passage) skipClosers(i int) int {
	for ; i < len(p.spans) && p.breaksBefore(i) == 0; i++ {
		if n := p.footnoteLength(i); n > 0 {
			i += n - 1
		} else if !p.isStop(i) && !p.isFace(i) && !p.isCloser(i) {
			break
		}
	}
	for end := i; ; end++ {
		if end == len(p.spans) || p.breaksBefore(end) > 0 {
			return end
		}
		if kind := p.spans[end].Kind; kind != token.Hashtag && kind != token.Link && !p.isFace(end) || end > i+30 {
			return i
		}
	}
}

func (p *passage) isCloser(i int) bool {
	switch p.first(i) {
	case ')', ']', '}', '»', '」', '』', '》', '〉', '】':
		return p.spans[i].Kind == token.Punctuation
	case '"', '\'':
		if p.spans[i].Kind != token.Punctuation || !p.touches(i) {
			return false
		}
		// Chinese sets no space between a stop and an opening quote.
		opening := strings.HasPrefix(p.token(i), "“") || strings.HasPrefix(p.token(i), "‘")
		return !opening
	}
	return false
}

// endsAtStop reports whether the stop at token stop ends the sentence, given
// that next is the first token after its closers.
func (p *passage) endsAtStop(stop, next int) bool {
	mark, following := p.token(stop), p.first(next)
	switch {
	case following == ',' || following == ';' || following == ':' && !p.isFace(next):
		return false
	case stop == 0 || p.first(stop-1) == ':' && !p.isFace(stop-1):
		return false
	case stop == 1 && mark == "." && isItemLabel(p.token(0)), mark == "." && len(p.token(stop-1)) == 1 && p.itemNumber(stop-1) > 0:
		return false
	case p.isEnclosed(stop, next) || p.dashResumes(stop, next):
		return false
	case strings.HasPrefix(mark, "…") || strings.HasPrefix(mark, "..") && !strings.ContainsAny(mark, "?!"),
		mark == "." && next > stop+2 && p.token(stop+1) == "." && p.token(stop+2) == ".":
		return p.startsAfresh(next)
	case next > stop+1 && p.isCloser(next-1):
		return !unicode.IsLower(following) && !p.namesSpeaker(stop, next) // "Why?" she asked.
	case mark == "." && p.touches(next) && next == stop+1:
		return p.lacksSpace(stop)
	}
	return true
}

// lacksSpace reports whether a full stop with a token touching it ends a
// sentence, rather than a short form that no list has: "Pt.Ravi".
func (p *passage) lacksSpace(stop int) bool {
	last, next := p.token(stop-1), stop+1
	switch {
	case p.spans[next].Kind == token.Han:
		return true
	case p.spans[next].Kind == token.Word && isIndic(p.first(next)):
		return isIndic(p.first(stop-1)) && token.Width(last)+token.Width(p.token(next)) > 2 &&
			!strings.Contains(p.text[p.spans[next].Start:min(len(p.text), p.spans[next].End+1)], ".")
	case p.classOf(next)&opener != 0 && unicode.IsUpper(p.first(next)):
		return true
	case unicode.IsLower(p.first(next)):
		return p.partsWords(stop)
	}
	return p.startsAfresh(next) && (len(last) > 2 || !unicode.IsUpper(p.first(stop-1)) || len(last) == 2 && last[1] < 'a')
}

// partsWords reports whether a stop between words in lower case is no part of a
// dotted name: "ya voy.see you", but not "call obj.close()" or "it is on my.site".
func (p *passage) partsWords(stop int) bool {
	last, next := p.spans[stop-1], p.spans[stop+1]
	if last.Kind != token.Word || next.Kind != token.Word || !p.touches(stop) || token.Width(p.token(stop-1)) < 2 ||
		last.Start > 0 && strings.IndexByte("./_@\\", p.text[last.Start-1]) >= 0 || strings.ContainsAny(p.text[last.Start:next.End], "_0123456789") {
		return false
	}
	class := p.classOf(stop + 1)
	if unicode.IsUpper(p.first(stop-1)) && class&opener == 0 {
		return false
	}
	after := p.text[next.End:min(len(p.text), next.End+1)]
	return (after == " " || after == ",") && (class != 0 || next.End-next.Start > 2)
}

func isIndic(r rune) bool { return r >= 0x900 && r < 0xE00 }

// endsWithoutStop reports whether a sentence ends before token i although no
// stop does: after an emoji, or at an abbreviation whose stop serves twice.
func (p *passage) endsWithoutStop(i int) bool {
	if p.isFace(i - 1) {
		return i > 2 && !p.opening.face && p.startsAfresh(i)
	}
	last := p.token(i - 1)
	if last[len(last)-1] != '.' || len(last) < 2 || p.spans[i-1].Kind != token.Word && len(last) == 2 || p.abbreviations.IsTitle(last) {
		return false
	}
	if len(last) == 2 { // a letter: of a list, of a name, or "plan B."
		if i == 1 {
			return false
		}
		if next := p.token(i); p.classOf(i-2)&lettered != 0 && next[len(next)-1] != '.' && unicode.IsUpper(p.first(i)) {
			return true
		}
	}
	return p.startsAfresh(i) && (p.classOf(i)&opener != 0 || p.spans[i].Kind == token.Punctuation)
}

// startsAfresh reports whether token i is written like the start of a sentence.
func (p *passage) startsAfresh(i int) bool {
	r := p.first(i)
	if r == 'I' && p.classOf(i)&alwaysCapital != 0 {
		return false
	}
	return r == '¿' || r == '¡' || p.spans[i].Kind == token.Word && unicode.IsUpper(r)
}
