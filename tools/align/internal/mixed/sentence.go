// Package mixed draws evidence about translations from code-switched text, by
// the methods of Huang and Yates (2014).
package mixed

import (
	"slices"

	"github.com/mixtag/mixtag/tools/align/internal/lexicon"
	"github.com/mixtag/mixtag/tools/align/internal/parallel"
	"github.com/mixtag/mixtag/tools/align/internal/trigram"
)

// A Sentence is mostly in the language of one side. Its switched words are in
// that of the other, and are numbered in the other's vocabulary.
type Sentence struct {
	Side  int
	Words []int32
	// Switches holds the positions of the switched words, in order.
	Switches []int
}

func (s *Sentence) switched(i int) bool {
	_, found := slices.BinarySearch(s.Switches, i)
	return found
}

// spansSwitch reports whether the trigram that ends at i has a switched word.
func (s *Sentence) spansSwitch(i int) bool {
	return s.switched(i) || s.switched(i-1) || s.switched(i-2)
}

// pair orders a word of the sentence's language and a switched word as source
// and target.
func (s *Sentence) pair(own, switched int32) [2]int32 {
	if s.Side == 0 {
		return [2]int32{own, switched}
	}
	return [2]int32{switched, own}
}

// Unknown stands for a word that the models have never seen.
const Unknown = 1 << 30

// translations returns those of the switched word at position i.
func (s *Sentence) translations(i int, dictionary lexicon.Dictionary) []lexicon.Translation {
	if s.Words[i] == Unknown {
		return nil
	}
	return dictionary[1-s.Side][s.Words[i]]
}

// translated replaces each switched word by its best translation. It also
// returns the product of their probabilities, which is 0 if a word has none.
func (s *Sentence) translated(dictionary lexicon.Dictionary) (words []int32, probability float32) {
	words, probability = slices.Clone(s.Words), 1
	for _, i := range s.Switches {
		best := lexicon.Translation{Word: Unknown}
		if translations := s.translations(i, dictionary); len(translations) > 0 {
			best = translations[0]
		}
		words[i] = best.Word
		probability *= best.Forward
	}
	return words, probability
}

// LanguageModels trains a model for each side on the trigrams of sentences
// that have no switched word in them.
func LanguageModels(sentences []Sentence, words [2]int) (models [2]*trigram.Model) {
	parallel.Chunks(len(models), 1, func() (func(from, to int), func()) {
		return func(side, _ int) {
			var counts []trigram.Count
			for _, s := range sentences {
				for i := 0; s.Side == side && i <= len(s.Words); i++ {
					if !s.spansSwitch(i) {
						counts = append(counts, trigram.Count{Gram: trigram.At(s.Words, i), Count: 1})
					}
				}
			}
			models[side] = trigram.New(words[side], counts)
		}, nil
	})
	return models
}
