package main

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/mixtag/mixtag/core/train/corpus"
)

// changed returns the sentences as someone might have typed them.
func changed(gold []corpus.Sentence, change string) []corpus.Sentence {
	spell := map[string]func(string) string{
		"lower case": strings.ToLower, "all capitals": strings.ToUpper, "no accents": withoutAccents,
	}[change]
	for i := range gold {
		tokens := gold[i].Tokens
		if change == "no punctuation" {
			tokens = slices.DeleteFunc(tokens, func(t corpus.Token) bool { return t.Words[0].UPOS == "PUNCT" })
		}
		for j := range tokens {
			t := &tokens[j]
			if change == "punctuation not scored" && t.Words[0].UPOS == "PUNCT" {
				t.Words[0].UPOS = ""
			}
			if spell == nil {
				continue
			}
			t.Form = spell(t.Form)
			for k := range t.Words {
				t.Words[k].Form = spell(t.Words[k].Form)
			}
		}
		gold[i].Tokens = tokens
	}
	return slices.DeleteFunc(gold, func(s corpus.Sentence) bool { return len(s.Tokens) == 0 })
}

func withoutAccents(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFD.String(text))
}
