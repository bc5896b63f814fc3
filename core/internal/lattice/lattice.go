// Package lattice decodes a linear-chain CRF by forward-backward, which gives
// each word's likeliest label and that label's probability in one pass.
//
// Most words have one or two plausible labels, so only those within a beam of
// the best are kept. Every product is rounded before it is added: no compiler
// may then fuse the two, and all platforms give the same bits.
package lattice

import (
	"math"
	"math/bits"
	"slices"

	"github.com/mixtag/mixtag/core/internal/weights"
)

// Beam is how far a label's score may fall below the best and still be kept.
const Beam = 6 * weights.PerNat

// Forbidden is the score of a label that may not be chosen.
const Forbidden = -1 << 14

// decay[d] is exp(-d/PerNat), made by multiplication to be the same everywhere.
var decay = func() (table [32 * weights.PerNat]float64) {
	const step = 0.9394130628134758 // exp(-1/16)
	table[0] = 1
	for d := 1; d < len(table); d++ {
		table[d] = table[d-1] * step
	}
	return table
}()

// Exp returns exp(score/PerNat), with score clamped to 32 nats either way.
func Exp(score int) float64 {
	if score > 0 {
		return 1 / decay[min(score, len(decay)-1)]
	}
	return decay[min(-score, len(decay)-1)]
}

// A Candidate is a label that one position may take.
type Candidate struct {
	Label int
	// Probability is set by Solve.
	Probability       float64
	emission, forward float64
}

// A Lattice holds the candidates of one sentence. It can be reused.
type Lattice struct {
	labels     int
	candidates []Candidate
	positions  []position
}

type position struct {
	start, end int
	// transition is where this position's matrix begins among the transitions.
	transition int
}

// Reset empties the lattice for a sentence over that many labels.
func (l *Lattice) Reset(labels int) {
	l.labels, l.candidates, l.positions = labels, l.candidates[:0], l.positions[:0]
}

// Push adds a position, given its labels' scores, padded as a sum of weights
// is, and the start of the transition matrix that leads into it.
func (l *Lattice) Push(scores []int16, transition int) {
	best, start := int(weights.Best(scores, l.labels)), len(l.candidates)
	if start+l.labels > cap(l.candidates) {
		l.candidates = slices.Grow(l.candidates, l.labels)
	}
	room, end := l.candidates[:start+l.labels], start
	for first := 0; first < l.labels; first += 64 {
		kept := weights.AtLeast(scores[first:], min(l.labels-first, 64), int16(max(best-Beam, math.MinInt16)))
		for ; kept != 0; kept &= kept - 1 {
			c, label := &room[end], first+bits.TrailingZeros64(kept)
			c.Label, c.emission = label, decay[best-int(scores[label])]
			end++
		}
	}
	l.candidates = l.candidates[:end]
	l.positions = append(l.positions, position{start, end, transition})
}

// Runaway returns the label that leads all others by at least lead, or -1.
// The capacity of scores is padded as a sum of weights is.
func Runaway(scores []int16, lead int) int {
	floor, label := int16(max(int(weights.Best(scores, len(scores)))-lead+1, math.MinInt16)), -1
	for first := 0; first < len(scores); first += 64 {
		near := weights.AtLeast(scores[first:], min(len(scores)-first, 64), floor)
		if near&(near-1) != 0 || near != 0 && label >= 0 {
			return -1
		} else if near != 0 {
			label = first + bits.TrailingZeros64(near)
		}
	}
	return label
}

// PushKnown adds a position whose label is given.
func (l *Lattice) PushKnown(label, transition int) {
	l.candidates = append(l.candidates, Candidate{Label: label, emission: 1})
	l.positions = append(l.positions, position{len(l.candidates) - 1, len(l.candidates), transition})
}

// At returns the candidates of a position.
func (l *Lattice) At(i int) []Candidate {
	return l.candidates[l.positions[i].start:l.positions[i].end]
}

// Best returns the likeliest label of a position, and its probability.
func (l *Lattice) Best(i int) (label int, probability float64) {
	at := l.At(i)
	best := &at[0]
	for c := 1; c < len(at); c++ {
		if at[c].Probability > best.Probability {
			best = &at[c]
		}
	}
	return best.Label, best.Probability
}

// Solve sets every candidate's Probability. Each matrix in transitions holds
// exp(weight) for a pair of labels at previous*labels + next.
func (l *Lattice) Solve(transitions []float64) {
	l.forward(transitions)
	// Going back, a candidate's share of each successor's probability is its
	// share of the forward mass that reached that successor.
	for i := len(l.positions) - 1; i >= 0; i-- {
		here := l.At(i)
		if len(here) == 1 || i+1 == len(l.positions) {
			for c := range here {
				here[c].Probability = here[c].forward
			}
			continue
		}
		next, matrix := l.At(i+1), transitions[l.positions[i+1].transition:]
		for c := range here {
			row, share := matrix[here[c].Label*l.labels:], 0.0
			for n := range next {
				share += float64(row[next[n].Label] * next[n].emission * next[n].Probability)
			}
			here[c].Probability = here[c].forward * share
		}
	}
}

// forward leaves in each candidate's emission the reciprocal of the mass that
// reached it, which is all that the backward pass needs.
func (l *Lattice) forward(transitions []float64) {
	var before []Candidate
	for _, p := range l.positions {
		here, total := l.candidates[p.start:p.end], 0.0
		if len(here) == 1 && len(before) <= 1 {
			here[0].forward, before = 1, here
			continue
		}
		for c := range here {
			mass := 0.0
			if before == nil {
				mass = 1
			}
			column := p.transition + here[c].Label
			for b := range before {
				mass += float64(before[b].forward * transitions[column+before[b].Label*l.labels])
			}
			here[c].forward, here[c].emission = float64(mass*here[c].emission), 1/mass
			total += here[c].forward
		}
		for c := range here {
			here[c].forward /= total
		}
		before = here
	}
}
