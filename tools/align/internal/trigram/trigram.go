// Package trigram is a language model with interpolated Witten-Bell smoothing,
// which unlike most smoothing makes sense for fractional counts.
package trigram

import "slices"

// Edge is the word before a sentence and after it. Real words count from 0, and
// any number past the vocabulary is a word never seen.
const Edge = -1

// A Gram is three words in a row.
type Gram [3]int32

// A Count is how often a trigram occurred, which may be a fraction.
type Count struct {
	Gram  Gram
	Count float32
}

// A Model never changes. Each of its counts adds to that of the model under it.
type Model struct {
	under *Model
	words int

	trigrams table // by the outer words and then the middle one, for Between
	bigrams  table
	unigrams []float32
	// The histories of two words, of one and of none.
	pairTokens, pairTypes table
	afterWord             []history
	afterNothing          history
}

// A history holds the count of all that followed it, and of the distinct
// words. A word seen less than once is that fraction of a distinct word.
type history struct{ tokens, types float64 }

// New returns the model of some counts, for a vocabulary of the given size. A
// trigram may be listed many times.
func New(words int, counts []Count) *Model { return build(nil, words, counts) }

// With returns the model of m's counts and some more. It costs only as much as
// the new ones do.
func (m *Model) With(counts []Count) *Model { return build(m, m.words, counts) }

func build(under *Model, words int, counts []Count) *Model {
	m := &Model{under: under, words: words, unigrams: make([]float32, words+1), afterWord: make([]history, words+1)}
	// newTypes is how much more of a distinct word a count makes.
	newTypes := func(order int, g Gram, count float32) float32 {
		before := float32(under.counts(g)[order])
		return min(1, before+count) - min(1, before)
	}
	m.trigrams = trigramTable(words, counts)
	m.pairTokens = newTable(words, func(add adder) {
		m.trigrams.each(func(a, _, b int32, count float32) { add(a, b, 0, count) })
	})
	m.pairTypes = newTable(words, func(add adder) {
		m.trigrams.each(func(a, c, b int32, count float32) { add(a, b, 0, newTypes(2, Gram{a, b, c}, count)) })
	})
	m.bigrams = newTable(words, func(add adder) {
		m.trigrams.each(func(_, c, b int32, count float32) { add(b, c, 0, count) })
	})
	m.bigrams.each(func(b, c, _ int32, count float32) {
		m.afterWord[b-Edge].add(history{float64(count), float64(newTypes(1, Gram{Edge, b, c}, count))})
		m.unigrams[c-Edge] += count
	})
	for i, count := range m.unigrams {
		m.afterNothing.add(history{float64(count), float64(newTypes(0, Gram{Edge, Edge, int32(i) + Edge}, count))})
	}
	return m
}

func (h *history) add(other history) { h.tokens, h.types = h.tokens+other.tokens, h.types+other.types }

// counts returns those of the unigram, the bigram and the trigram that end in g[2].
func (m *Model) counts(g Gram) (counts [3]float64) {
	for ; m != nil && int(g[2]) < m.words; m = m.under {
		counts[0] += float64(m.unigrams[g[2]-Edge])
		counts[1] += float64(m.bigrams.count(g[1], g[2], 0))
		counts[2] += float64(m.trigrams.count(g[0], g[2], g[1]))
	}
	return counts
}

// histories returns those of the same three.
func (m *Model) histories(g Gram) (histories [3]history) {
	for ; m != nil; m = m.under {
		histories[0].add(m.afterNothing)
		if int(g[1]) < m.words {
			histories[1].add(m.afterWord[g[1]-Edge])
			histories[2].add(history{float64(m.pairTokens.count(g[0], g[1], 0)), float64(m.pairTypes.count(g[0], g[1], 0))})
		}
	}
	return histories
}

// Probability returns that of g[2] after the two words before it.
func (m *Model) Probability(g Gram) float64 {
	p, counts := 1/float64(m.words+1), m.counts(g)
	for order, h := range m.histories(g) {
		if h.tokens > 0 {
			p = (counts[order] + h.types*p) / (h.tokens + h.types)
		}
	}
	return p
}

// Between returns the words that have been seen between two others, in order.
func (m *Model) Between(left, right int32) (middles []int32) {
	for ; m != nil; m = m.under {
		for _, cell := range m.trigrams.from(left, pack(right, Edge)) {
			outer, middle := unpack(cell.key)
			if outer != right {
				break
			}
			middles = append(middles, middle)
		}
	}
	slices.Sort(middles)
	return slices.Compact(middles)
}

// Counts returns counts from which New makes the same model.
func (m *Model) Counts() (counts []Count) {
	if m.under != nil {
		counts = m.under.Counts()
	}
	m.trigrams.each(func(a, c, b int32, count float32) { counts = append(counts, Count{Gram{a, b, c}, count}) })
	if m.under != nil {
		// Sum the counts that the layers share.
		flat := Model{trigrams: trigramTable(m.words, counts)}
		return flat.Counts()
	}
	return counts
}

func trigramTable(words int, counts []Count) table {
	return newTable(words, func(add adder) {
		for _, c := range counts {
			add(c.Gram[0], c.Gram[2], c.Gram[1], c.Count)
		}
	})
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
