package core

import (
	"strings"
	"unicode"
)

// Tag returns the BCP 47 tag of a word in this language, as for HTML's lang
// attribute. A romanised word is marked, as in "hi-Latn", or a screen reader
// would expect the language's own script. A code that is no tag gives "und".
func (l Language) Tag(word string) string {
	if !wellFormed(l.Code) {
		return Undetermined
	}
	latin := func(r rune) bool { return unicode.Is(unicode.Latin, r) }
	foreign := func(r rune) bool { return unicode.IsLetter(r) && !latin(r) }
	if len(l.Scripts) > 0 && l.Scripts[0] != "Latn" && !strings.Contains(l.Code, "-") &&
		strings.ContainsFunc(word, latin) && !strings.ContainsFunc(word, foreign) {
		return l.Code + "-Latn"
	}
	return l.Code
}

// wellFormed accepts two or three letters, and any subtags after them.
func wellFormed(code string) bool {
	allowed, longest := "abcdefghijklmnopqrstuvwxyz", 3
	for subtag := range strings.SplitSeq(strings.ToLower(code), "-") {
		if len(subtag) < 2 || len(subtag) > longest || strings.Trim(subtag, allowed) != "" {
			return false
		}
		allowed, longest = "abcdefghijklmnopqrstuvwxyz0123456789", 8
	}
	return true
}
