// Package bleu scores translations by BLEU (Papineni et al. 2002), with the
// figures of sacreBLEU under "--tokenize zh".
package bleu

import "math"

// Order is the length of the longest n-grams that count.
const Order = 4

// Stats holds all that BLEU needs of some translations. Those of a corpus are
// the sum of its sentences'.
type Stats struct {
	// Matched and Total count the translations' n-grams, from the shortest.
	Matched, Total [Order]float64
	// Reference is the length of the references.
	Reference float64
}

// Plus returns the sum of both.
func (s Stats) Plus(other Stats) Stats {
	s.Add(&other, 1)
	return s
}

// Add adds a multiple of other to s.
func (s *Stats) Add(other *Stats, times float64) {
	for n := range Order {
		s.Matched[n] += times * other.Matched[n]
		s.Total[n] += times * other.Total[n]
	}
	s.Reference += times * other.Reference
}

// Score is BLEU, from 0 to 100. The first order with no match is given half a
// match, the next a quarter, and so on.
func (s Stats) Score() float64 {
	if s.Matched[0] == 0 || s.Total[Order-1] == 0 {
		return 0
	}
	logScore, unmatched := min(0, 1-s.Reference/s.Total[0]), 1.0
	for n, matched := range s.Matched {
		if matched == 0 {
			unmatched /= 2
			matched = unmatched
		}
		logScore += math.Log(matched/s.Total[n]) / Order
	}
	return 100 * math.Exp(logScore)
}

// A Reference is a right translation, ready to be compared with many others.
type Reference struct {
	length int
	grams  map[gram]int // numbered from 1
	counts []int        // by that number
}

// A gram is the number of a shorter one, or 0, and one more token.
type gram struct {
	prefix int
	token  string
}

// NewReference takes a line of text.
func NewReference(line string) *Reference {
	tokens := tokenise(line)
	r := &Reference{length: len(tokens), grams: map[gram]int{}, counts: []int{0}}
	for start := range tokens {
		id := 0
		for _, token := range tokens[start:min(start+Order, len(tokens))] {
			g := gram{id, token}
			if id = r.grams[g]; id == 0 {
				id = len(r.counts)
				r.grams[g], r.counts = id, append(r.counts, 0)
			}
			r.counts[id]++
		}
	}
	return r
}

// Compare counts the n-grams of a translation. None matches more often than the
// reference has it.
func (r *Reference) Compare(line string) Stats {
	tokens, used := tokenise(line), make([]int, len(r.counts))
	s := Stats{Reference: float64(r.length)}
	for n := range Order {
		s.Total[n] = float64(max(0, len(tokens)-n))
	}
	for start := range tokens {
		id := 0
		for n, token := range tokens[start:min(start+Order, len(tokens))] {
			if id = r.grams[gram{id, token}]; id == 0 {
				break
			}
			if used[id]++; used[id] <= r.counts[id] {
				s.Matched[n]++
			}
		}
	}
	return s
}
