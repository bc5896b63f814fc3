package token

import (
	"strings"

	"github.com/mixtag/mixtag/core/internal/spelling"
)

// The signs that end a word in one place and close something in another are
// told apart here, by the line before them.

// lookBack bounds, in characters, how far a rule reads back along its line.
const lookBack = 250

// isOpen reports whether a quotation or an emphasis that began with sign is
// still open at text[i].
func isOpen(text string, i int, sign byte) bool {
	for range lookBack {
		c, start := back(text, i)
		if c == endOfText || c == lineBreak {
			break
		}
		if c == sign {
			left, right := before(text, start), peek(text, i)
			if !isAlphanumeric(right) && right != sign && !isBlank(left) {
				return false // the last one closed
			}
			if end, _ := clipped(text, i); !isAlphanumeric(left) && left != sign && (end == 0 || sign != '\'') {
				return true
			}
		}
		i = start
	}
	return false
}

// keepsApostrophe reports whether the apostrophe after p stands for a possessive
// or for dropped letters: "the girls' room", "goin'", "pa'".
func keepsApostrophe(text string, p piece, spelled []byte) bool {
	if !shortened[string(spelled)] {
		_, last := back(text, p.end)
		if p.letters < 3 || p.last|0x20 != 's' && (p.last|0x20 != 'n' || before(text, last)|0x20 != 'i') {
			return false
		}
	}
	return !isOpen(text, p.start, '\'')
}

var shortened = spelling.NewSet("pa na to ol lil")

// isInclusive reports whether the @ after p stands for both o and a: "vecin@".
func isInclusive(p piece, after byte) bool {
	return p.letters == p.length && strings.IndexByte("aeou", p.last|0x20) < 0 &&
		!isAlphanumeric(after) && after != '_' && after != han && after != '@'
}

// shortestWrapped is the fewest characters before a hyphen that wraps a line.
// In a shorter one the speaker broke off.
const shortestWrapped = 20

// hyphenated returns the rest of a word whose piece p ends a line with a hyphen,
// or an empty piece.
func hyphenated(text string, p piece) piece {
	hyphen := skipInvisible(text, p.end)
	if soft := strings.Index(text[p.end:hyphen], "\u00AD"); soft >= 0 && peek(text, hyphen) != '-' {
		hyphen = p.end + soft
	}
	gap := spelling.Hyphenation(text[hyphen:])
	if gap == 0 || p.letters < p.length || isIndic(text, p.start) {
		return piece{}
	}
	rest := readPiece(text, hyphen+gap)
	if rest.length < 2 || rest.letters < rest.length || isUpper(rest.first) != isUpper(p.last) || isUpper(rest.first) != isUpper(rest.last) ||
		isIndic(text, rest.start) || strings.EqualFold(text[p.start:p.end], text[rest.start:rest.end]) {
		return piece{}
	}
	if literal(text, rest.start, "and") == rest.end || literal(text, rest.start, "or") == rest.end {
		return piece{} // "pre- and post-war"
	}
	for n, i := 0, p.end; n < shortestWrapped; n++ {
		var c byte
		if c, i = back(text, i); c == endOfText || c == lineBreak {
			return piece{}
		}
	}
	return rest
}
