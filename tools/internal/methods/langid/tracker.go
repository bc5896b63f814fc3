package langid

import (
	"math"
	"slices"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/methods/learn"
)

// A Tracker follows the language of a sentence word by word, from left context
// only. It is the forward pass of a hidden Markov model whose states are
// languages and whose emissions are character n-gram models.
type Tracker struct {
	Models []*NGram
	// Start holds each language's chance of opening a sentence, and Next[a][b]
	// the chance that b follows a.
	Start []float64
	Next  [][]float64
}

// TrainTracker learns from the words that are in one of the given languages.
func TrainTracker(sentences []corpus.Sentence, languages []string, order int) *Tracker {
	n := len(languages)
	// The last row is the start of a sentence. Every count starts from one.
	moves := make([][]float64, n+1)
	words := make([]map[string]int, n+1)
	for i := range moves {
		moves[i], words[i] = slices.Repeat([]float64{1}, n), map[string]int{}
	}
	for _, sentence := range sentences {
		previous := n
		for _, word := range sentence.Words() {
			if lang := slices.Index(languages, word.Lang); lang >= 0 {
				words[lang][word.Form]++
				moves[previous][lang]++
				previous = lang
			}
		}
	}
	t := &Tracker{Start: learn.Normalise(moves[n])}
	for lang := range n {
		t.Models = append(t.Models, TrainNGram(words[lang], order))
		t.Next = append(t.Next, learn.Normalise(moves[lang]))
	}
	return t
}

// Step returns each language's probability at a word, given its result for the
// word before, which is nil at the start of a sentence.
func (t *Tracker) Step(before []float64, word string) []float64 {
	scores := make([]float64, len(t.Models))
	for lang, model := range t.Models {
		prior := 0.0
		if before == nil {
			prior = t.Start[lang]
		}
		for previous, p := range before {
			prior += p * t.Next[previous][lang]
		}
		scores[lang] = math.Log(prior) + model.LogProbability(word)
	}
	return learn.Softmax(scores)
}
