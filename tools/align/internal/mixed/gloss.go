package mixed

import (
	"cmp"
	"math"
	"slices"

	"github.com/mixtag/mixtag/tools/align/internal/lexicon"
	"github.com/mixtag/mixtag/tools/align/internal/trigram"
)

// A Candidate is a word that a switched word may stand for.
type Candidate struct {
	Word        int32
	Probability float64
}

const (
	// candidatesPerWord is how many of a word's translations are considered.
	candidatesPerWord = 20
	// leastEvidence is the count of links that makes a word a candidate.
	leastEvidence = 0.2
	// leastBack drops a common word that was linked to the switched one by
	// chance, among thousands of links to others.
	leastBack = 1e-3
	// contextWeight tempers the language model, which was trained on little
	// text and would otherwise favour common words whatever they mean.
	contextWeight = 0.5
)

// Gloss ranks the translations of each switched word of s, by how well they fit
// its place and how firmly the lexicon links them to it. Switched neighbours
// are read as their best translations.
func (s *Sentence) Gloss(dictionary lexicon.Dictionary, model *trigram.Model) [][]Candidate {
	words, _ := s.translated(dictionary)
	glosses := make([][]Candidate, len(s.Switches))
	for n, i := range s.Switches {
		translations, best := s.translations(i, dictionary), words[i]
		var total float64
		for _, translation := range translations[:min(len(translations), candidatesPerWord)] {
			if translation.Count < leastEvidence || translation.Back < leastBack {
				continue
			}
			words[i] = translation.Word
			fit := 1.0
			for end := i; end <= min(i+2, len(words)); end++ {
				fit *= model.Probability(trigram.At(words, end))
			}
			score := math.Pow(fit, contextWeight) * math.Sqrt(float64(translation.Forward)) * float64(translation.Back)
			if score > 0 {
				glosses[n] = append(glosses[n], Candidate{translation.Word, score})
				total += score
			}
		}
		words[i] = best
		for k := range glosses[n] {
			glosses[n][k].Probability /= total
		}
		slices.SortStableFunc(glosses[n], func(a, b Candidate) int { return cmp.Compare(b.Probability, a.Probability) })
	}
	return glosses
}
