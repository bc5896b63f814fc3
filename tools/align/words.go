package align

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/mixtag/mixtag/core/wordform"
	"github.com/mixtag/mixtag/tools/align/internal/lexicon"
	"github.com/mixtag/mixtag/tools/align/internal/mixed"
	"github.com/mixtag/mixtag/tools/align/internal/vocab"
)

// spelling decides which spellings are the same word.
type spelling struct {
	languages [2]string
	stemmed   bool
}

// key returns the function that takes a spelling on one side to its word. Case,
// full-width letters and traditional characters make no difference.
func (s spelling) key(side int) func(string) string {
	return func(form string) string {
		key := wordform.Simplified(strings.ToLower(norm.NFKC.String(form)))
		if s.stemmed && s.languages[side] == "en" {
			return wordform.Stem(key)
		}
		return key
	}
}

// vocabularies number the words of the source and of the target.
type vocabularies [2]*vocab.Vocabulary

func (s spelling) vocabularies(words [2][]vocab.Word) vocabularies {
	return vocabularies{vocab.New(words[0], s.key(0)), vocab.New(words[1], s.key(1))}
}

// count returns the vocabularies of a training corpus.
func (s spelling) count(pairs []Pair) vocabularies {
	var words [2][]vocab.Word
	for side := range words {
		forms := map[string]int32{}
		for _, pair := range pairs {
			for _, form := range pair.sides()[side] {
				forms[form]++
			}
		}
		words[side] = vocab.Count(forms, s.key(side))
	}
	return s.vocabularies(words)
}

func (v vocabularies) words() [2][]vocab.Word { return [2][]vocab.Word{v[0].Words, v[1].Words} }

func (v vocabularies) sizes() [2]int { return [2]int{len(v[0].Words), len(v[1].Words)} }

func (v vocabularies) encode(pairs []Pair) []lexicon.Pair {
	encoded := make([]lexicon.Pair, len(pairs))
	for n, pair := range pairs {
		for side, sentence := range pair.sides() {
			encoded[n][side] = v[side].Encode(sentence)
		}
	}
	return encoded
}

func (v vocabularies) encodeMixed(sentences [][]Word, languages [2]string) (encoded []mixed.Sentence) {
	for _, sentence := range sentences {
		if 0 < len(sentence) && len(sentence) <= MaxLength {
			encoded = append(encoded, readMixed(sentence, languages, func(side int, form string) int32 { return v[side].Add(form) }))
		}
	}
	return encoded
}

// readMixed gives a sentence to the language that has most of its words, or in
// a tie the first of them. Words of the other language are its switches.
func readMixed(sentence []Word, languages [2]string, number func(side int, form string) int32) mixed.Sentence {
	var votes [2]int
	for _, word := range sentence {
		if side := slices.Index(languages[:], word.Lang); side >= 0 {
			if votes == [2]int{} {
				votes[side]++
			}
			votes[side] += 2
		}
	}
	s := mixed.Sentence{Words: make([]int32, len(sentence))}
	if votes[1] > votes[0] {
		s.Side = 1
	}
	for i, word := range sentence {
		side := s.Side
		if word.Lang == languages[1-side] {
			side, s.Switches = 1-side, append(s.Switches, i)
		}
		s.Words[i] = number(side, word.Text)
	}
	return s
}
