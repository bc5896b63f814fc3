package spelling

import "unicode/utf8"

const softHyphen = '\u00AD'

// Hyphenation returns the length of the hyphen, the one line break and the
// blanks around it with which text starts, or 0 if it does not.
func Hyphenation(text string) int {
	hyphen, size := utf8.DecodeRuneInString(text)
	if hyphen != softHyphen && Narrow(hyphen) != '-' {
		return 0
	}
	broken, last := false, hyphen
	for i, r := range text[size:] {
		switch {
		case r == '\n' && last == '\r', r == '\t', Narrow(r) == ' ', Invisible(r) && r != softHyphen:
		case (r == '\n' || r == '\r') && !broken:
			broken = true
		case broken && r > ' ':
			return size + i
		default:
			return 0
		}
		last = r
	}
	return 0
}

// CutHyphenated returns the two sides of a word's first Hyphenation.
func CutHyphenated(word string) (head, tail string, found bool) {
	for i, r := range word {
		if i > 0 && (r == '-' || r == softHyphen || r >= '\u2010') {
			if n := Hyphenation(word[i:]); n > 0 {
				return word[:i], word[i+n:], true
			}
		}
	}
	return word, "", false
}
