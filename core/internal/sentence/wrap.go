package sentence

import (
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

// Widths of lines, in columns.
const (
	narrowest = 24  // no one wraps prose tighter
	usual     = 56  // from here a line is as long as wrapped prose usually is
	widest    = 132 // a longer line was not wrapped
	ragged    = 8   // by how much a line of wrapped prose may fall short
)

// isWrapped reports whether the single line break before token i only wraps a
// paragraph, rather than ending a chat message, a heading or an item of a list.
// A wrapped line is full: the next word would not have fitted on it.
func (p passage) isWrapped(i int) bool {
	if p.isFace(i-1) || p.startsItem(i) {
		return false
	}
	width := widthBefore(p.text, p.spans[i-1].End)
	below, _ := p.line(i)
	dangles := p.first(i-1) == ',' || p.first(i-1) == '、' || p.classOf(i-1)&dangling != 0 || token.IsTitle(p.token(i-1))
	if dangles && width >= narrowest && !p.startsAfresh(i) {
		return true
	}
	word := 2
	if p.spans[i].Kind != token.Han {
		word = 1 + widthBefore(p.token(i), len(p.token(i)))
	}
	if width+word < narrowest || width > widest || width+word+ragged < below {
		return false
	}
	if dangles {
		return true
	}
	// Chat has full lines by chance, but seldom the capital and stop of prose.
	stopped, runsOn := p.lookAhead(i, width)
	switch {
	case p.startsAfresh(i) || p.first(i) == 'I':
		return stopped && width+word >= usual && (runsOn || p.classOf(i)&(opener|alwaysCapital) != opener)
	case unicode.IsLower(p.first(0)):
		return width+word >= usual && (stopped || runsOn)
	}
	return stopped || width+word >= usual && (runsOn || unicode.IsUpper(p.first(0)))
}

// startsItem reports whether the line that starts with token i has a bullet, a
// number, a time, a handle or a speaker's name at its head.
func (p passage) startsItem(i int) bool {
	switch p.first(i) {
	case '-', '*', '•', '·', '>', '[', '#', '@':
		return true
	}
	if i+1 == len(p.spans) || !p.touches(i+1) {
		return false
	}
	switch p.first(i + 1) {
	case '.', ')', '、':
		return p.spans[i].Kind == token.Number && len(p.token(i)) <= 2 && i+2 < len(p.spans) && p.breaksBefore(i+2) == 0
	case ':':
		return p.startsAfresh(i)
	}
	return false
}

// line returns the width of the line that starts with token i, and the token
// after it. It gives up on a line that is too wide to be wrapped.
func (p passage) line(i int) (width, end int) {
	for end = i + 1; end < len(p.spans) && end < i+widest && p.breaksBefore(end) == 0; {
		end++
	}
	return widthBefore(p.text, p.spans[end-1].End), end
}

// lookAhead reads the lines from token i while they are about as wide as width.
// It reports whether it met a stop, and whether the first of them is full too
// and runs on into a line that starts in lower case.
func (p passage) lookAhead(i, width int) (stopped, runsOn bool) {
	const lines = 8
	for n := range lines {
		below, end := p.line(i)
		for k := i; k < end; k++ {
			stopped = stopped || p.isStop(k)
		}
		if end == len(p.spans) || p.breaksBefore(end) != 1 || below > width+2*ragged || below+len(p.token(end))+ragged < width {
			break
		}
		if runsOn = runsOn || n == 0 && unicode.IsLower(p.first(end)); stopped {
			break
		}
		i = end
	}
	return stopped, runsOn
}

// widthBefore returns the columns from the start of the line to text[end], or
// just over widest.
func widthBefore(text string, end int) int {
	width := 0
	for limit := max(0, end-8*widest); end > limit && width <= widest; {
		r, size := utf8.DecodeLastRuneInString(text[:end])
		end -= size
		switch {
		case token.IsLineBreak(r):
			return width
		case r < 0x300:
			width++
		case r <= 0x36F || spelling.Invisible(r):
		case r >= 0x2E80 && (r < 'Ａ' || r > 'ｚ'):
			width += 2
		default:
			width++
		}
	}
	return width
}
