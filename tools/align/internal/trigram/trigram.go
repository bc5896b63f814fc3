// Package trigram is a language model with interpolated Witten-Bell smoothing,
// which unlike most smoothing makes sense for fractional counts.
package trigram

import (
	"cmp"
	"slices"
)

// Edge is the word before a sentence and after it. Real words count from 0.
const Edge = -1

// absent fills the front of the keys of bigrams and unigrams.
const absent = -2

// A Gram is three words in a row.
type Gram [3]int32

// A Count is how often a trigram occurred.
type Count struct {
	Gram  Gram
	Count float32
}

// A Model may be read from several goroutines, but not while it is added to.
type Model struct {
	under     *Model // holds whatever this layer has not changed
	words     int
	counts    map[Gram]float32
	histories map[[2]int32]history
}

// A history holds the count of all that followed it, and of the distinct
// words. A word seen less than once is that fraction of a distinct word.
type history struct{ tokens, types float32 }

// New returns an empty model for a vocabulary of the given size.
func New(words int) *Model {
	return &Model{words: words, counts: map[Gram]float32{}, histories: map[[2]int32]history{}}
}

// Layer returns a model that starts out the same as m, at no cost, and can be
// added to without changing m.
func (m *Model) Layer() *Model {
	layer := New(m.words)
	layer.under = m
	return layer
}

func (m *Model) count(g Gram) float32 {
	count, ok := m.counts[g]
	if !ok && m.under != nil {
		return m.under.count(g)
	}
	return count
}

func (m *Model) history(key [2]int32) history {
	h, ok := m.histories[key]
	if !ok && m.under != nil {
		return m.under.history(key)
	}
	return h
}

// orders returns the unigram, the bigram and the trigram that end in g[2].
func (g Gram) orders() [3]Gram { return [3]Gram{{absent, absent, g[2]}, {absent, g[1], g[2]}, g} }

// Add counts a trigram with a weight, which may be a fraction.
func (m *Model) Add(g Gram, weight float32) {
	for _, g := range g.orders() {
		key := [2]int32(g[:2])
		count, h := m.count(g), m.history(key)
		m.counts[g] = count + weight
		m.histories[key] = history{h.tokens + weight, h.types + (min(1, count+weight) - min(1, count))}
	}
}

// Probability returns that of g[2] after the two words before it.
func (m *Model) Probability(g Gram) float64 {
	p := 1 / float64(m.words+1)
	for _, g := range g.orders() {
		if h := m.history([2]int32(g[:2])); h.tokens > 0 {
			p = (float64(m.count(g)) + float64(h.types)*p) / float64(h.tokens+h.types)
		}
	}
	return p
}

// At returns the trigram that ends at position i of a sentence. The last one
// is at len(sentence), and ends in Edge.
func At(sentence []int32, i int) Gram {
	g := Gram{Edge, Edge, Edge}
	for k := range g {
		if at := i - 2 + k; 0 <= at && at < len(sentence) {
			g[k] = sentence[at]
		}
	}
	return g
}

// Counts returns the trigrams that keep accepts, in order.
func (m *Model) Counts(keep func(Gram) bool) []Count {
	var counts []Count
	for layer := m; layer != nil; layer = layer.under {
		for g := range layer.counts {
			if g[0] != absent && keep(g) {
				counts = append(counts, Count{g, m.count(g)})
			}
		}
	}
	slices.SortFunc(counts, func(a, b Count) int {
		return cmp.Or(cmp.Compare(a.Gram[0], b.Gram[0]), cmp.Compare(a.Gram[1], b.Gram[1]), cmp.Compare(a.Gram[2], b.Gram[2]))
	})
	return slices.Compact(counts)
}
