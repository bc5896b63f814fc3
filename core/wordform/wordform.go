// Package wordform tells what follows from a word's spelling alone, by the
// tagger's own rules. It links no model.
package wordform

import (
	"cmp"
	_ "embed" // for the table of characters
	"slices"
	"strings"
	"sync"

	"github.com/mixtag/mixtag/core/internal/phonetic"
	"github.com/mixtag/mixtag/core/internal/token"
)

// A Kind is what a token looks like.
type Kind uint8

// The kinds.
const (
	Word   Kind = iota
	Number      // also an ordinal, a phone number, or a word such as "lakh"
	Punctuation
	Symbol
	Face // an emoji or an emoticon
	Handle
	Hashtag
	Address // a link or an e-mail address
)

// KindOf tells the kind of one token.
func KindOf(form string) Kind {
	switch token.Classify(form) {
	case token.Number, token.Ordinal, token.Phone:
		return Number
	case token.Punctuation:
		return Punctuation
	case token.Symbol:
		return Symbol
	case token.Emoji, token.Emoticon:
		return Face
	case token.Handle:
		return Handle
	case token.Hashtag:
		return Hashtag
	case token.Link, token.Email:
		return Address
	}
	if token.IsNumberWord(strings.ToLower(form)) {
		return Number
	}
	return Word
}

// Stem returns the Porter stem of an English word in lower case.
func Stem(lower string) string { return string(phonetic.AppendPorter(nil, lower)) }

// foldPairs holds each traditional character and then its simplified form. It
// is the shipped model's table, which comes from OpenCC (Apache 2.0). Stored
// aligners depend on it, so it may not change.
//
//go:embed folds.txt
var foldPairs string

var folds = sync.OnceValue(func() map[rune]rune {
	table := map[rune]rune{}
	for pair := range slices.Chunk([]rune(strings.TrimSpace(foldPairs)), 2) {
		table[pair[0]] = pair[1]
	}
	return table
})

// Simplified writes each traditional Chinese character in its simplified form.
func Simplified(text string) string {
	const firstHan = 0x2e80
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= firstHan }) {
		return text
	}
	table := folds()
	return strings.Map(func(r rune) rune { return cmp.Or(table[r], r) }, text)
}
