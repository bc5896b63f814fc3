package han

import (
	"math/bits"

	"github.com/mixtag/mixtag/core/internal/lattice"
	"github.com/mixtag/mixtag/core/internal/weights"
)

// A state is dropped when its forward mass is under minShare of the total.
// beam is about the same bound in weight units, and spares most labels the
// arithmetic.
const (
	minShare = 1.0 / 400
	beam     = 6 * weights.PerNat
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
	for _, s := range t.at(i) {
		if labels.Has(s.label) {
			total += s.chance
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
		clear(t.scores[:])
		if allowed&(allowed-1) != 0 {
			t.keys = t.sentence.AppendKeys(t.keys[:0], i)
			if m.groups&Dynamic != 0 {
				t.keys = t.bestHistory().AppendKeys(t.keys, units[i].Symbol)
			}
			m.table.Add(t.scores[:], t.keys)
		}
		here := t.advance(before, t.candidates(before, allowed))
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
	for _, s := range before {
		if !closers.Has(s.label) {
			found |= Successors(s.label)
		} else if s.forward > mass {
			closed, mass = s.label, s.forward
		}
	}
	if closed < 0 {
		return found & allowed
	}
	transitions, best := &t.model.transitions[closed], -1<<20
	for label := range openerCount {
		if score := int(t.scores[label]) + int(transitions[label]); score > best && allowed.Has(label) {
			best = score
		}
	}
	for label := range openerCount {
		if int(t.scores[label])+int(transitions[label]) >= best-beam {
			found |= 1 << label
		}
	}
	return found & allowed
}

// advance carries the forward mass into the candidates, and keeps the likely.
func (t *Tagger) advance(before []state, candidates Labels) []state {
	top := -1 << 20
	for rest := candidates; rest != 0; rest &= rest - 1 {
		top = max(top, int(t.scores[bits.TrailingZeros64(uint64(rest))&63]))
	}
	start, total := len(t.states), 0.0
	for rest := candidates; rest != 0; rest &= rest - 1 {
		s := state{label: bits.TrailingZeros64(uint64(rest)) & 63}
		for b := range before {
			s.arrived += float64(before[b].forward * t.model.factors[before[b].label&63][s.label])
		}
		s.forward = float64(s.arrived * lattice.Exp(int(t.scores[s.label])-top))
		t.states, total = append(t.states, s), total+s.forward
	}
	kept := t.states[:start]
	for _, s := range t.states[start:] {
		if s.forward /= total; s.forward >= minShare {
			kept = append(kept, s)
		}
	}
	t.states, t.starts = kept, append(t.starts, int32(len(kept)))
	return kept[start:]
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
		for _, next := range after {
			share := next.chance / next.arrived
			for h := range here {
				here[h].chance += float64(here[h].forward * t.model.factors[here[h].label&63][next.label&63] * share)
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
