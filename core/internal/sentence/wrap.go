package sentence

import (
	"unicode"

	"github.com/mixtag/mixtag/core/internal/token"
)

// Widths of lines, in columns.
const (
	narrowest = 24  // no one wraps prose tighter
	usual     = 56  // from here a line is as long as wrapped prose usually is
	widest    = 160 // a longer line was not wrapped
)

// isWrapped reports whether the single line break before token i only wraps a
// paragraph, rather than ending a chat message, a heading or an item of a list.
// A wrapped line is full: the next word would not have fitted on it.
func (p *passage) isWrapped(i int) bool {
	if p.isFace(i-1) || p.startsItem(i) {
		return false
	}
	upper, above := lineBefore(p.text, p.spans[i-1].End)
	lower, below := lineAt(p.text, p.spans[i].Start)
	filled := upper.width + 1 + lower.firstWord
	if filled < narrowest || upper.width > widest {
		return false
	}
	dangles := p.first(i-1) == ',' || p.first(i-1) == '、' || p.classOf(i-1)&dangling != 0 || p.abbreviations.IsTitle(p.token(i-1))
	if dangles && !p.startsAfresh(i) {
		return true
	}
	if !upper.fills(lower, lower.width) {
		return false
	}
	// Chat has a full line by chance, but seldom several, nor the capital and
	// the stop of prose.
	switch b := blockAround(p.text, upper, above, lower, below); {
	case !upper.fills(lower, b.margin):
		return false
	case dangles:
		return true
	case b.full < 3*b.short:
		return false
	case b.full >= 3 && b.runsOn:
		return b.hasStop || filled >= usual || b.full > reach || unicode.IsUpper(p.opening.first)
	case !lower.lowerCase:
		return b.hasStop && filled >= usual && (b.runsOn || p.classOf(i)&(opener|alwaysCapital) != opener)
	case unicode.IsLower(p.opening.first):
		return b.hasStop && filled >= usual
	default:
		return b.hasStop || filled >= usual && unicode.IsUpper(p.opening.first)
	}
}

// startsItem reports whether the line that starts with token i has a bullet, a
// number, a time, a handle or a speaker's name at its head.
func (p *passage) startsItem(i int) bool {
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
