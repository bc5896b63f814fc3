package morph

import (
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/spelling"
)

// longestWord is the length in bytes past which a token is no word of either
// language, and is left as it is.
const longestWord = 96

// Lemma returns the dictionary form of a word with a UD tag. It is in lower
// case, except for names, numbers, symbols and the English "I".
func (r *Rules) Lemma(normal, upos string) string {
	class := Class(upos)
	if class == 'x' || len(normal) > longestWord || normal == "" {
		return normal
	}
	if isDigit(normal[0]) && class == '9' {
		return r.plainNumber(normal)
	}
	word := toLower(normal)
	if class != 'N' {
		word = r.Unstretch(word)
	}
	if class == 'v' && !r.english {
		if parts := r.splitSpanish(word, word); parts != nil {
			word = parts[0]
		}
	}
	edit, _ := r.find(class, word)
	if class == 'N' && (len(word) == len(normal) || edit == Edit{}) {
		word = normal
	}
	lemma := word[:len(word)-edit.Cut] + edit.Add
	switch {
	case lemma == "" || !utf8.ValidString(lemma):
		return word
	case lemma == "i" && class == 'p' && r.english:
		return "I"
	}
	return lemma
}

// plainNumber writes a number with no separator of thousands and a decimal
// point. One that does not follow the language's custom stays as it is.
func (r *Rules) plainNumber(number string) string {
	thousands, point := ".", ","
	if r.english {
		thousands, point = point, thousands
	}
	whole, fraction, decimal := strings.Cut(number, point)
	if strings.Trim(whole, "0123456789"+thousands) != "" || strings.Trim(fraction, "0123456789") != "" {
		return number
	}
	if i := strings.LastIndex(whole, thousands); i >= 0 && len(whole)-i != len(",000") {
		return number
	}
	if whole = strings.ReplaceAll(whole, thousands, ""); decimal {
		return whole + "." + fraction
	}
	return whole
}

// toLower allocates only for a word that has a capital.
func toLower(normal string) string {
	var room [longestWord]byte
	if lower := spelling.AppendLower(room[:0], normal); string(lower) != normal {
		return string(lower)
	}
	return normal
}

// Unstretch returns the word that a spelling such as "sooo" or "goood" stands
// for: a known word with a double letter, or else the one with single letters.
func (r *Rules) Unstretch(word string) string {
	if !isStretched(word) {
		return word
	}
	for rest := r.doubled; rest != ""; {
		var known string
		if known, rest, _ = strings.Cut(rest, " "); stretches(word, known) {
			return known
		}
	}
	short := make([]byte, 0, len(word))
	for word != "" {
		letter, count := firstRun(word)
		word = word[count*len(letter):]
		if count > 2 && !isDigit(letter[0]) {
			count = 1
		}
		for range count {
			short = append(short, letter...)
		}
	}
	return string(short)
}

func isStretched(word string) bool {
	var twoBack, oneBack rune
	for _, r := range word {
		if r == oneBack && oneBack == twoBack && r >= 'a' {
			return strings.Trim(word, "ivxw") != "" // not "xviii" or "www"
		}
		twoBack, oneBack = oneBack, r
	}
	return false
}

// stretches reports whether word is known with some of its letters repeated.
func stretches(word, known string) bool {
	for word != "" && known != "" && word[0] == known[0] {
		letter, count := firstRun(word)
		wanted, least := firstRun(known)
		if letter != wanted || count < least {
			return false
		}
		word, known = word[count*len(letter):], known[least*len(letter):]
	}
	return word == "" && known == ""
}

// firstRun returns the first character of word and how often it stands there.
func firstRun(word string) (letter string, count int) {
	_, size := utf8.DecodeRuneInString(word)
	letter = word[:size]
	for strings.HasPrefix(word[count*size:], letter) {
		count++
	}
	return letter, count
}

func isDigit(c byte) bool { return c-'0' < 10 }
