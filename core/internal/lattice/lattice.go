// Package lattice decodes a linear-chain CRF by forward-backward, which gives
// each word's likeliest label and that label's probability in one pass.
//
// Most words have one or two plausible labels, so only those within a beam of
// the best are kept. Every product is rounded before it is added: no compiler
// may then fuse the two, and all platforms give the same bits.
package lattice

import (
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
	Label       int
	Probability float64
}

// A Lattice holds the candidates of one sentence. It can be reused.
type Lattice struct {
	// Beam may be narrowed after Reset.
	Beam      int16
	labels    int
	positions []position
	// A position in doubt has a range of these two lists.
	candidates []uint16
	masses     []mass
	listed     []Candidate
}

type position struct {
	// label is known if start == end, and otherwise the likeliest once solved.
	label, start, end int32
	// transition is where this position's matrix begins among the transitions.
	transition  int32
	probability float64
}

// Once the forward pass has used a candidate's emission, it leaves there the
// reciprocal of the mass that reached it, which is all that the backward pass needs.
type mass struct{ emission, forward, probability float64 }

// Reset empties the lattice for a sentence over that many labels.
func (l *Lattice) Reset(labels int) {
	l.Beam, l.labels, l.candidates, l.positions = Beam, labels, l.candidates[:0], l.positions[:0]
}

// Push adds a position, given its labels' scores, padded as a sum of weights
// is, and the start of the transition matrix that leads into it.
func (l *Lattice) Push(scores []int16, transition int) {
	start := len(l.candidates)
	if start+l.labels > len(l.masses) {
		l.masses = append(l.masses, make([]mass, start+l.labels)...)
		l.candidates = slices.Grow(l.candidates, len(l.masses))
	}
	near, best := weights.Near(l.candidates, scores, l.labels, l.Beam)
	for c, masses := start, l.masses; c < len(near); c++ {
		masses[c].emission = decay[int(best)-int(scores[near[c]])]
	}
	l.candidates = l.candidates[:len(near)]
	l.positions = append(l.positions, position{start: int32(start), end: int32(len(near)), transition: int32(transition)})
}

// PushKnown adds a position whose label is given.
func (l *Lattice) PushKnown(label, transition int) {
	l.positions = append(l.positions, position{label: int32(label), transition: int32(transition), probability: 1})
}

// At returns the candidates of a position, which are valid until the next call.
func (l *Lattice) At(i int) []Candidate {
	p := &l.positions[i]
	if l.listed = l.listed[:0]; p.start == p.end {
		l.listed = append(l.listed, Candidate{int(p.label), 1})
	}
	for c := p.start; c < p.end; c++ {
		l.listed = append(l.listed, Candidate{int(l.candidates[c]), l.masses[c].probability})
	}
	return l.listed
}

// Best returns the likeliest label of a position, and its probability.
func (l *Lattice) Best(i int) (label int, probability float64) {
	return int(l.positions[i].label), l.positions[i].probability
}

// Solve finds every candidate's probability. Each matrix in transitions holds
// exp(weight) for a pair of labels at previous*labels + next.
func (l *Lattice) Solve(transitions []float64) {
	if len(l.candidates) > 0 {
		l.forward(transitions)
		l.backward(transitions)
	}
}

func (l *Lattice) forward(transitions []float64) {
	positions, candidates, masses, labels := l.positions, l.candidates, l.masses, l.labels
	for i := range positions {
		p := &positions[i]
		if p.start == p.end {
			continue
		}
		total := 0.0
		for c := int(p.start); c < int(p.end); c++ {
			arrived, column := 1.0, int(p.transition)+int(candidates[c])
			if i > 0 {
				before := &positions[i-1]
				if arrived = 0; before.start == before.end {
					arrived = transitions[column+int(before.label)*labels]
				}
				for b := int(before.start); b < int(before.end); b++ {
					arrived += float64(masses[b].forward * transitions[column+int(candidates[b])*labels])
				}
			}
			m := &masses[c]
			m.forward, m.emission = float64(arrived*m.emission), 1/arrived
			total += m.forward
		}
		for c := int(p.start); c < int(p.end); c++ {
			masses[c].forward /= total
		}
	}
}

// backward gives each candidate a share of each successor's probability: its
// share of the forward mass that reached that successor.
func (l *Lattice) backward(transitions []float64) {
	positions, candidates, masses, labels := l.positions, l.candidates, l.masses, l.labels
	for i := len(positions) - 1; i >= 0; i-- {
		p := &positions[i]
		if p.start == p.end {
			continue
		}
		total := 0.0
		for c := int(p.start); c < int(p.end); c++ {
			share := 1.0
			if i+1 < len(positions) {
				next := &positions[i+1]
				row := int(next.transition) + int(candidates[c])*labels
				if share = 0; next.start == next.end {
					share = transitions[row+int(next.label)]
				}
				for n := int(next.start); n < int(next.end); n++ {
					share += float64(transitions[row+int(candidates[n])] * masses[n].emission * masses[n].probability)
				}
			}
			masses[c].probability = float64(masses[c].forward * share)
			total += masses[c].probability
		}
		best := int(p.start)
		for c := best; c < int(p.end); c++ {
			if masses[c].probability /= total; masses[c].probability > masses[best].probability {
				best = c
			}
		}
		p.label, p.probability = int32(candidates[best]), masses[best].probability
	}
}
