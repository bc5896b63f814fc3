package main

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// oneLine makes text safe for a line of a terminal.
func oneLine(text string) string {
	if isPlainASCII(text) {
		return text
	}
	return printable(strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r != ' ' && unicode.IsSpace(r) }), " "))
}

func isPlainASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' })
}

func screenWidth(text string) int {
	if strings.ContainsFunc(text, func(r rune) bool { return r >= firstCombining }) {
		return uniseg.StringWidth(text)
	}
	return utf8.RuneCountInString(text)
}

// Every printable character before firstCombining takes one column.
const firstCombining = 0x300

func appendSpaces(dst []byte, n int) []byte {
	for range n {
		dst = append(dst, ' ')
	}
	return dst
}

// firstWords returns as much of the start of text as fits in some columns.
func firstWords(text string, room int) string {
	used := 0
	for rest := text; rest != ""; {
		size := len(rest) - len(strings.TrimLeftFunc(rest, sticks))
		if size == 0 {
			_, size = utf8.DecodeRuneInString(rest)
		}
		if used += screenWidth(rest[:size]); used > room {
			return strings.TrimRight(text[:len(text)-len(rest)], " ")
		}
		rest = rest[size:]
	}
	return text
}

// lastWords is firstWords for the end of text.
func lastWords(text string, room int) string {
	used := 0
	for rest := text; rest != ""; {
		size := len(rest) - len(strings.TrimRightFunc(rest, sticks))
		if size == 0 {
			_, size = utf8.DecodeLastRuneInString(rest)
		}
		if used += screenWidth(rest[len(rest)-size:]); used > room {
			return strings.TrimLeft(text[len(rest):], " ")
		}
		rest = rest[:len(rest)-size]
	}
	return text
}

// sticks reports whether a character belongs with its neighbours. Chinese has no
// spaces, so it is cut anywhere.
func sticks(char rune) bool {
	return char != ' ' && (char < firstCombining || !unicode.Is(unicode.Han, char))
}
