package feature

import (
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/hashing"
)

// classOf reduces a character to 'A', 'a', '0', 'x' for a letter with no case,
// '*' for another sign outside ASCII, or itself.
func classOf(r rune) byte {
	switch {
	case 'a' <= r && r <= 'z':
		return 'a'
	case 'A' <= r && r <= 'Z':
		return 'A'
	case '0' <= r && r <= '9':
		return '0'
	case r < utf8.RuneSelf:
		return byte(r)
	case unicode.IsLower(r):
		return 'a'
	case unicode.IsUpper(r):
		return 'A'
	case unicode.IsLetter(r) || unicode.IsMark(r):
		return 'x'
	}
	return '*'
}

// shapeOf hashes the classes of a word's characters: "McCoy" is AaAaa, or
// AaAa when squeezed.
func shapeOf(text string, squeezed bool) hashing.Hash {
	shape, previous := hashing.Empty, byte(0)
	for _, r := range text {
		if class := classOf(r); !squeezed || class != previous {
			shape, previous = shape.Byte(class), class
		}
	}
	return shape
}

// census counts a word's characters by class.
type census struct{ all, lower, upper, digits, signs int }

func censusOf(text string) census {
	var c census
	for _, r := range text {
		c.all++
		switch classOf(r) {
		case 'a':
			c.lower++
		case 'A':
			c.upper++
		case '0':
			c.digits++
		case 'x':
		default:
			c.signs++
		}
	}
	return c
}

func caseOf(text string) Case {
	c := censusOf(text)
	first, _ := utf8.DecodeRuneInString(text)
	switch {
	case c.upper == 0 && c.lower == 0:
		return Caseless
	case c.upper == 0:
		return Lowercase
	case c.lower == 0:
		return Uppercase
	case c.upper == 1 && classOf(first) == 'A':
		return Capitalised
	}
	return MixedCase
}

// A Register is how a sentence uses capitals. It tells what a capital, or the
// lack of one, is worth, and whether the text is edited prose or speech.
type Register uint8

// The registers.
const (
	// NoCapitals has none, but perhaps for "I".
	NoCapitals Register = iota
	// Casual starts in lower case.
	Casual
	// Edited starts with a capital.
	Edited
	// Shouted is all capitals. Its words are read as if in lower case.
	Shouted
)

// RegisterOf finds the register of a sentence's tokens.
func RegisterOf(words []*Word) Register {
	register, cased, upper := NoCapitals, 0, 0
	for _, w := range words {
		if w.Case == Caseless || !w.HasLanguage() {
			continue
		}
		cased++
		if w.Case == Uppercase {
			upper++
		}
		if w.Case != Lowercase && register == NoCapitals && !w.pronounI {
			register = Casual
			if cased == 1 {
				register = Edited
			}
		}
	}
	if upper == cased && register != NoCapitals {
		return Shouted
	}
	return register
}
