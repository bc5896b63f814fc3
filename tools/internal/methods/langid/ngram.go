// Package langid tells the language of single words from their characters.
package langid

import (
	"math"
	"strings"
)

// An NGram is a character language model of words, with Witten-Bell smoothing.
type NGram struct {
	Order int
	// Counts holds every run of up to Order characters.
	Counts map[string]int
	// Contexts holds, for every run of fewer, how often a character followed
	// it and how many different ones did.
	Contexts map[string][2]int
}

const (
	// edge marks both ends of a word.
	edge = " "
	// alphabet is how many characters share the chance of an unseen one. It is
	// the same for all languages, so that their models can be compared.
	alphabet = 256
)

// TrainNGram learns from words and their frequencies. It ignores case.
func TrainNGram(words map[string]int, order int) *NGram {
	m := &NGram{order, map[string]int{}, map[string][2]int{}}
	for word, frequency := range words {
		m.walk(word, func(context, run string) {
			seen := m.Contexts[context]
			seen[0] += frequency
			if m.Counts[run] == 0 {
				seen[1]++
			}
			m.Counts[run] += frequency
			m.Contexts[context] = seen
		})
	}
	return m
}

// walk visits each character of a word, and its end, after each of its contexts
// from the shortest to the longest. The run is the context and the character.
func (m *NGram) walk(word string, visit func(context, run string)) {
	text := edge + strings.ToLower(word) + edge
	var starts []int
	for i := range text {
		starts = append(starts, i)
	}
	starts = append(starts, len(text))
	for c := 1; c < len(starts)-1; c++ {
		for from := c; from >= 0 && from > c-m.Order; from-- {
			visit(text[starts[from]:starts[c]], text[starts[from]:starts[c+1]])
		}
	}
}

// LogProbability returns the natural logarithm of a word's probability. Of two
// models, the one that gives the higher has the lower perplexity.
func (m *NGram) LogProbability(word string) float64 {
	total, p := 0.0, 1.0
	m.walk(word, func(context, run string) {
		if context == "" {
			total, p = total+math.Log(p), 1.0/alphabet
		}
		if seen := m.Contexts[context]; seen[0] > 0 {
			p = (float64(m.Counts[run]) + float64(seen[1])*p) / float64(seen[0]+seen[1])
		}
	})
	return total + math.Log(p)
}
