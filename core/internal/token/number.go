package token

import (
	"strings"

	"github.com/mixtag/mixtag/core/internal/spelling"
)

// number finishes a token of digits and separators.
func number(text string, start, end int) (int, Kind) {
	switch sign, next := at(text, end); {
	case sign == '%':
		return next, Number
	case sign == '.' && peek(text, next) == otherLower:
		for _, mark := range [...]string{"º", "ª"} {
			if _, after := at(text, next); text[skipInvisible(text, next):after] == mark {
				return after, Ordinal
			}
		}
	}
	if end-start >= 8 && isPhone(text[start:end]) {
		return end, Phone
	}
	return end, Number
}

// isPhone recognises ten to twelve digits in a row, and the groupings of North
// America and India.
func isPhone(number string) bool {
	groups := 0 // each decimal digit is the length of a group
	run, dashes := 0, false
	for c, i := at(number, 0); c != endOfText; c, i = at(number, i) {
		switch {
		case isDigit(c):
			run++
		case c == ',' || c == ':' || run > 9 || groups > 999:
			return false
		default:
			groups, run, dashes = groups*10+run, 0, c == '-'
		}
	}
	if groups == 0 || run > 9 {
		return groups < 10 && run >= 10 && run <= 12
	}
	switch groups*10 + run {
	case 334, 1334:
		return true
	case 34, 55, 255, 38, 47:
		return dashes
	}
	return false
}

func countDigits(text string) int {
	n := 0
	for c, i := at(text, 0); c != endOfText; c, i = at(text, i) {
		if isDigit(c) {
			n++
		}
	}
	return n
}

// isOrdinal reports whether typed, which key.spell gives as word, is digits with
// the ending of an ordinal. Spanish "4to" is left out: in Bengali it is a count.
func isOrdinal(typed string, word []byte) bool {
	digits := 0
	for digits < len(word) && isDigit(word[digits]) {
		digits++
	}
	switch {
	case digits == 0:
	case ordinalEndings[string(word[digits:])]:
		return true
	case string(word[digits:]) == "*":
		for _, ending := range [...]string{"º", "ª", "वां", "वाँ", "वीं", "वें", "ম", "వ"} {
			if strings.HasSuffix(typed, ending) {
				return true
			}
		}
	}
	return false
}

var ordinalEndings = spelling.NewSet(`st nd rd th er ro ra do da vo mo`)

// IsNumberWord reports whether a lower-case word names a round number, such as
// "lakh" or "million". Its Kind is Word, because it has a language.
func IsNumberWord(lower string) bool {
	return numberWords[lower]
}

var numberWords = spelling.NewSet(`hundred thousand million billion trillion lakh lakhs lac lacs crore crores karod hazar hazaar hajar koti cien mil millón
	millon millones हज़ार हजार लाख करोड़ হাজার লাখ লক্ষ কোটি లక్ష కోటి`)
