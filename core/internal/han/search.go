package han

import (
	"math/bits"
	"slices"

	"github.com/mixtag/mixtag/core/internal/lattice"
	"github.com/mixtag/mixtag/core/internal/weights"
)

// A beam drops a state whose forward mass is under minShare of the total.
// width is a like bound in weight units, which spares most labels the arithmetic.
type beam struct {
	minShare float64
	width    int16
	// gain multiplies every score. A high one makes the search act as Viterbi.
	gain int
}

var (
	usualBeam    = beam{1.0 / 3000, 6 * weights.PerNat, 1}
	thoroughBeam = beam{1e-10, 10 * weights.PerNat, 3}
)

// A trellis holds the states that survive at each unit. As in package lattice,
// every product is rounded before it is added, so that all platforms agree.
type trellis struct {
	states []state
	starts []int32
	// paths belong to the latest unit's states, and serve dynamic features.
	paths, spare []path
}

// A state is a label that a unit may take.
type state struct {
	label int
	// arrived is the forward mass before the unit's own score.
	arrived, forward, chance float64
}

// A path is the Viterbi path that ends in a state.
type path struct {
	score   int
	history History
}

func (t *trellis) at(i int) []state { return t.states[t.starts[i]:t.starts[i+1]] }

// chance returns the probability that a unit takes one of the labels.
func (t *trellis) chance(i int, labels Labels) (total float64) {
	states := t.at(i)
	for s := range states {
		if labels.Has(states[s].label) {
			total += states[s].chance
		}
	}
	return total
}

// sentenceStart is the state before the first unit: as if after a full stop.
var sentenceStart = []state{{label: int(punct), forward: 1}}

// search runs forward-backward within the beam.
func (t *Tagger) search() {
	t.states, t.starts, t.paths = t.states[:0], append(t.starts[:0], 0), append(t.paths[:0], path{})
	m, units, before := t.model, t.sentence.Units, sentenceStart
	for i := range units {
		allowed := units[i].Allowed
		if allowed&(allowed-1) != 0 {
			t.score(i)
			allowed = t.candidates(before, allowed)
		}
		here := t.advance(before, allowed)
		if m.groups&Dynamic != 0 {
			t.extendPaths(before, here, i)
		}
		before = here
	}
	t.retreat()
}

// candidates returns the labels that continue an open word, and those that
// score well enough as the start of a new one.
func (t *Tagger) candidates(before []state, allowed Labels) (found Labels) {
	closed, mass := -1, 0.0
	for b := range before {
		if s := &before[b]; !closers.Has(s.label) {
			found |= Successors(s.label)
		} else if s.forward > mass {
			closed, mass = s.label, s.forward
		}
	}
	if closed < 0 {
		return found & allowed
	}
	opening := weights.Leaders((*weights.Half)(t.scores[:]), (*weights.Half)(t.model.transitions[closed][:]), uint32(allowed), t.model.beam.width)
	return found&allowed | Labels(opening)
}

// advance carries the forward mass into the candidates, and keeps the likely.
func (t *Tagger) advance(before []state, candidates Labels) []state {
	top := -1 << 20
	for rest := candidates; rest != 0; rest &= rest - 1 {
		top = max(top, int(t.scores[bits.TrailingZeros64(uint64(rest))&63]))
	}
	start, count := len(t.states), 0
	t.states = slices.Grow(t.states, rowWidth)
	here, total := (*[rowWidth]state)(t.states[start:start+rowWidth]), 0.0
	for rest := candidates; rest != 0; rest &= rest - 1 {
		label, arrived := bits.TrailingZeros64(uint64(rest))&63, 0.0
		factors := &t.model.factors[label]
		for b := range before {
			arrived += float64(before[b].forward * factors[before[b].label&63])
		}
		s := &here[count&63]
		s.label, s.arrived, s.forward = label, arrived, float64(arrived*lattice.Exp(min(0, (int(t.scores[label])-top)*t.model.beam.gain)))
		count, total = count+1, total+s.forward
	}
	kept, scale, minShare := 0, 1/total, t.model.beam.minShare
	for i := range count {
		if s := &here[i&63]; s.forward*scale >= minShare {
			to := &here[kept&63]
			to.label, to.arrived, to.forward, to.chance = s.label, s.arrived, s.forward*scale, 0
			kept++
		}
	}
	t.states, t.starts = t.states[:start+kept], append(t.starts, int32(start+kept))
	return here[:kept]
}

// retreat shares each state's chance among the states before it, in
// proportion to the forward mass that each of them sent.
func (t *Tagger) retreat() {
	last := len(t.starts) - 2
	after := t.at(last)
	for i := range after {
		after[i].chance = after[i].forward
	}
	for i := last - 1; i >= 0; i-- {
		here := t.at(i)
		for a := range after {
			share, factors := after[a].chance/after[a].arrived, &t.model.factors[after[a].label&63]
			for h := range here {
				s := &here[h]
				s.chance += float64(s.forward * factors[s.label&63] * share)
			}
		}
		after = here
	}
}

func (t *trellis) bestHistory() *History {
	best := &t.paths[0]
	for i := range t.paths {
		if t.paths[i].score > best.score {
			best = &t.paths[i]
		}
	}
	return &best.history
}

// extendPaths is one step of Viterbi.
func (t *Tagger) extendPaths(before, here []state, unit int) {
	extended := t.spare[:0]
	for _, s := range here {
		from, best := -1, 0
		for b := range before {
			score := t.paths[b].score + int(t.model.transitions[before[b].label][s.label])
			if Successors(before[b].label).Has(s.label) && (from < 0 || score > best) {
				from, best = b, score
			}
		}
		history := t.paths[from].history.After(s.label, t.sentence.Units[unit].Symbol)
		extended = append(extended, path{best + int(t.scores[s.label]), history})
	}
	t.paths, t.spare = extended, t.paths
}
