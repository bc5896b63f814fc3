package sentence

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/spelling"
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
	dangles := p.first(i-1) == ',' || p.first(i-1) == '、' || p.first(i-1) == '-' && i > 1 && p.touches(i-1) && p.spans[i-2].Kind == token.Word ||
		p.classOf(i-1)&dangling != 0 || p.abbreviations.IsTitle(p.token(i-1))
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
// number or a letter, a time, a handle or a speaker's name at its head.
func (p *passage) startsItem(i int) bool {
	switch p.first(i) {
	case '-', '*', '•', '·', '>', '[', '#', '@':
		return true
	}
	return p.startsLabelled(i) || i+1 < len(p.spans) && p.touches(i+1) && p.first(i+1) == ':' && p.startsAfresh(i)
}

// startsLabelled reports whether token i starts "2.", "b)", "(iv)" or "C.", with
// more on its line.
func (p *passage) startsLabelled(i int) bool {
	const longest = 24
	head := strings.TrimPrefix(p.ahead(i, longest), "(")
	end := strings.IndexAny(head, ".)、")
	if end < 0 || !isItemLabel(head[:end]) {
		return false
	}
	_, size := utf8.DecodeRuneInString(head[end:])
	rest := strings.TrimSpace(head[end+size:])
	first, _ := utf8.DecodeRuneInString(head)
	switch {
	case rest == "":
		return false
	case head[end] != '.':
		return true
	case unicode.IsDigit(first):
		return head[end+1] < '0' || head[end+1] > '9'
	case head[end+1] > ' ' || len(rest) > 1 && rest[1] == '.': // "a.m.", "p. m."
		return false
	case end == 1 && unicode.IsUpper(first): // an initial, unless it goes on from the line above
		return p.opening.first == first-1 || first == 'A' && p.first(i-1) == ':'
	}
	return first != 'p' // a page
}

// isItemLabel reports whether word can number an item of a list: 12, b, iv, ख.
func isItemLabel(word string) bool {
	first, size := utf8.DecodeRuneInString(word)
	switch {
	case unicode.IsDigit(first):
		return utf8.RuneCountInString(word) <= 2 && strings.TrimFunc(word, unicode.IsDigit) == ""
	case size == len(word):
		return unicode.IsLetter(first) && first < 0xE00
	}
	return romanNumerals[word]
}

var romanNumerals = spelling.NewSet("ii iii iv vi vii viii ix II III IV VI VII VIII IX")
