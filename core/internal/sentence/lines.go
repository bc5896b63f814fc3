package sentence

import (
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

// A line is measured in columns.
type line struct {
	width, firstWord int
	lowerCase        bool // it does not start with a capital
	hasStop, stopped bool // a stop stands in it, and at its end
}

// reach is how many lines on each side of a break have a say in it.
const reach = 4

// longestLine bounds, in bytes, the reading of a line that is too wide anyway.
const longestLine = 4 * widest

// lineBefore returns the line that ends at text[end], and the end of the line
// above, or -1 if there is none in sight.
func lineBefore(text string, end int) (l line, above int) {
	for start := end; start > max(0, end-longestLine); {
		r, size := utf8.DecodeLastRuneInString(text[:start])
		if token.IsLineBreak(r) {
			above = start - size
			if r == '\n' && above > 0 && text[above-1] == '\r' {
				above--
			}
			return measure(text[start:end]), above
		}
		start -= size
	}
	return measure(text[max(0, end-longestLine):end]), -1
}

// lineAt returns the line that starts at text[start], and the start of the line
// below, or -1 if there is none in sight.
func lineAt(text string, start int) (l line, below int) {
	rest := text[start:min(len(text), start+longestLine)]
	for i, r := range rest {
		if token.IsLineBreak(r) {
			below = start + i + utf8.RuneLen(r)
			if r == '\r' && below < len(text) && text[below] == '\n' {
				below++
			}
			return measure(rest[:i]), below
		}
	}
	return measure(rest), -1
}

func measure(text string) line {
	var l line
	column, inFirstWord := 0, true
	for _, r := range text {
		narrow := spelling.Narrow(r)
		switch {
		case r <= ' ' || r == '\u00A0':
			column++
			inFirstWord = inFirstWord && l.width == 0
			continue
		case r < 0x300:
			column++
		case r <= 0x36F || spelling.Invisible(r):
			continue
		case r >= 0x2E80 && (narrow < '0' || narrow > '9') && (narrow < 'A' || narrow > 'z') && (r < 'ﬀ' || r > 'ﬆ'):
			column += 2
			inFirstWord = inFirstWord && l.width == 0 // Chinese wraps anywhere
		default:
			column++
		}
		if l.width == 0 {
			l.lowerCase = !unicode.IsUpper(narrow)
		}
		if l.width = column; inFirstWord {
			l.firstWord = column
		}
		if narrow != '"' && narrow != '\'' && narrow != ')' {
			l.stopped = isStopMark(narrow)
			l.hasStop = l.hasStop || l.stopped
		}
	}
	return l
}

// A block sums up the lines of one paragraph around a line break.
type block struct {
	margin int // the width of the widest
	// full counts the breaks where the next word would not have fitted, and
	// short the others, unless a stop explains them.
	full, short int
	// hasStop and runsOn are set if a line has a stop, and if one continues a
	// full line in lower case.
	hasStop, runsOn bool
}

// fills reports whether l left no room for the first word of next.
func (l line) fills(next line, margin int) bool {
	ragged := 2 + margin/12 // text set in a proportional font, or wrapped by hand
	return l.width+1+next.firstWord+ragged > margin
}

// blockAround reads outwards from two adjacent lines, as lineBefore and lineAt
// returned them.
func blockAround(text string, upper line, above int, lower line, below int) block {
	var room [2 * reach]line
	room[reach-1], room[reach] = upper, lower
	first, end := reach-1, reach+1
	for ; first > 0 && above >= 0; first-- {
		if room[first-1], above = lineBefore(text, above); room[first-1].width == 0 {
			break
		}
	}
	for ; end < len(room) && below >= 0; end++ {
		if room[end], below = lineAt(text, below); room[end].width == 0 {
			break
		}
	}
	var b block
	lines := room[first:end]
	for _, l := range lines {
		b.margin, b.hasStop = max(b.margin, l.width), b.hasStop || l.hasStop
	}
	for i, next := range lines[1:] {
		switch {
		case lines[i].stopped:
		case lines[i].fills(next, b.margin):
			b.full, b.runsOn = b.full+1, b.runsOn || next.lowerCase
		default:
			b.short++
		}
	}
	return b
}
