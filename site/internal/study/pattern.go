package study

import (
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/wasm/legend"
)

// Test writes one test of the query language, of a value as it stands.
func Test(attribute, value string) string {
	const special = `\".+*?()|[]{}^$`
	var escaped strings.Builder
	for _, r := range value {
		if strings.ContainsRune(special, r) {
			escaped.WriteByte('\\')
		}
		escaped.WriteRune(r)
	}
	return attribute + `="` + escaped.String() + `"`
}

// Word writes the pattern of one word in a language and with a tag, either of
// which may be empty. It uses the short form where that can say it.
func Word(lang, pos string) string {
	plain := !strings.ContainsFunc(lang, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLower(r) }) && len(lang) <= 3 && len(lang) != 1
	universal := slices.ContainsFunc(legend.Tags, func(t legend.Tag) bool { return t.Code == pos })
	switch {
	case lang == "" && pos == "":
		return "[]"
	case lang == "" && universal:
		return pos
	case lang == "":
		return "[" + Test("pos", pos) + "]"
	case plain && pos == "":
		return lang + ":*"
	case plain && universal:
		return lang + ":" + pos
	case pos == "":
		return "[" + Test("lang", lang) + "]"
	}
	return "[" + Test("lang", lang) + " & " + Test("pos", pos) + "]"
}
