package chinese

import (
	"cmp"
	"maps"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/mixtag/mixtag/core/internal/han"
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/weights"
)

const labelCount = han.LabelCount

type row = [labelCount]float32

// A feature's weights, with the sum of each change times the step that made
// it, from which the average over all steps follows.
type feature struct {
	weights, weighted row
	updates           int
}

// passive learns by averaged passive-aggressive updates (PA-I), as in section
// 5 of Zhao et al.
type passive struct {
	aggressiveness float32
	dynamic        bool
	features       map[hashing.Key]*feature
	// transitions are the features of each previous label.
	transitions [labelCount]*feature
	steps       int

	// The features and scores of each unit of the latest sentence.
	keys   [][]hashing.Key
	scores []row
	back   [][labelCount]uint8
}

func newPassive(aggressiveness float32, dynamic bool) *passive {
	p := &passive{aggressiveness: aggressiveness, dynamic: dynamic, features: map[hashing.Key]*feature{}}
	for label := range p.transitions {
		p.transitions[label] = p.feature(han.TransitionKey(label))
	}
	return p
}

func trainPassive(examples []example, recipe Recipe) *passive {
	p := newPassive(recipe.Aggressiveness, recipe.groups()&han.Dynamic != 0)
	random := rand.New(rand.NewPCG(recipe.Training.Seed, 2))
	for range recipe.Training.Epochs {
		for _, i := range random.Perm(len(examples)) {
			for range int(examples[i].rate + random.Float32()) {
				p.learn(examples[i].units)
			}
		}
		if recipe.Training.AfterEpoch != nil {
			recipe.Training.AfterEpoch()
		}
	}
	p.average()
	return p
}

func (p *passive) feature(key hashing.Key) *feature {
	if p.features[key] == nil {
		p.features[key] = &feature{}
	}
	return p.features[key]
}

// decode is the paper's Algorithm 1: each unit's dynamic features come from
// the best path up to it. It leaves the units' features and scores in p.
func (p *passive) decode(units []unit) []int {
	for len(p.keys) < len(units) {
		p.keys, p.scores, p.back = append(p.keys, nil), append(p.scores, row{}), append(p.back, [labelCount]uint8{})
	}
	var histories, previous [labelCount]han.History
	var front frontier
	for i, u := range units {
		p.keys[i], p.scores[i] = p.keys[i][:0], row{}
		if u.allowed&(u.allowed-1) != 0 {
			p.keys[i] = append(p.keys[i], u.keys...)
			if p.dynamic {
				p.keys[i] = histories[front.best()].AppendKeys(p.keys[i], u.symbol)
			}
		}
		for _, key := range p.keys[i] {
			if f := p.features[key]; f != nil {
				for label, scores := 0, &p.scores[i]; label < labelCount; label++ {
					scores[label] += f.weights[label]
				}
			}
		}
		front = p.step(&front, i, u.allowed)
		if p.dynamic {
			previous = histories
			for label := range each(front.labels) {
				histories[label] = previous[p.back[i][label]].After(label, u.symbol)
			}
		}
	}
	return p.trace(&front, len(units))
}

// decodeGold returns the best right path, under the scores that decode left.
func (p *passive) decodeGold(units []unit) []int {
	var front frontier
	for i, u := range units {
		front = p.step(&front, i, u.gold)
	}
	return p.trace(&front, len(units))
}

// A frontier is the score of the best path to each label that has one.
type frontier struct {
	labels han.Labels
	scores row
}

func (f *frontier) best() (best int) {
	for label := range each(f.labels) {
		if !f.labels.Has(best) || f.scores[label] > f.scores[best] {
			best = label
		}
	}
	return best
}

func each(labels han.Labels) func(func(int) bool) {
	return func(yield func(int) bool) {
		for ; labels != 0 && yield(bits.TrailingZeros64(uint64(labels))); labels &= labels - 1 {
		}
	}
}

// step is one step of Viterbi.
func (p *passive) step(before *frontier, i int, allowed han.Labels) (next frontier) {
	if i == 0 {
		return frontier{allowed, p.scores[0]}
	}
	for label := range next.scores {
		next.scores[label] = -math.MaxFloat32
	}
	back := &p.back[i]
	for from := range each(before.labels) {
		reached, weights, base := han.Successors(from)&allowed, &p.transitions[from].weights, before.scores[from]
		next.labels |= reached
		for label := range each(reached) {
			if score := base + weights[label]; score > next.scores[label] {
				next.scores[label], back[label] = score, uint8(from)
			}
		}
	}
	for label := range each(next.labels) {
		next.scores[label] += p.scores[i][label]
	}
	return next
}

func (p *passive) trace(last *frontier, length int) []int {
	path, label := make([]int, length), last.best()
	for i := length - 1; i >= 0; i-- {
		path[i], label = label, int(p.back[i][label])
	}
	return path
}

// learn makes the least change that puts the right path a margin of 1 above
// the predicted one, in a step of at most the aggressiveness (equations 4 to 7).
func (p *passive) learn(units []unit) {
	defer func() { p.steps++ }()
	predicted := p.decode(units)
	gold := p.decodeGold(units)
	type cell struct {
		feature *feature
		label   int
	}
	// Sums follow the order of cells, as that of a map would change the rounding.
	var cells []cell
	difference := map[cell]float32{}
	count := func(f *feature, label int, sign float32) {
		if _, seen := difference[cell{f, label}]; !seen {
			cells = append(cells, cell{f, label})
		}
		difference[cell{f, label}] += sign
	}
	for i := range units {
		if gold[i] != predicted[i] {
			for _, key := range p.keys[i] {
				count(p.feature(key), gold[i], 1)
				count(p.feature(key), predicted[i], -1)
			}
		}
		if i > 0 && (gold[i] != predicted[i] || gold[i-1] != predicted[i-1]) {
			count(p.transitions[gold[i-1]], gold[i], 1)
			count(p.transitions[predicted[i-1]], predicted[i], -1)
		}
	}
	var margin, norm float32
	for _, c := range cells {
		margin += float32(difference[c] * c.feature.weights[c.label])
		norm += float32(difference[c] * difference[c])
	}
	if norm == 0 {
		return
	}
	size := min(p.aggressiveness, (1-margin)/norm)
	for _, c := range cells {
		change := float32(size * difference[c])
		c.feature.weights[c.label] += change
		c.feature.weighted[c.label] += float32(change * float32(p.steps))
		c.feature.updates++
	}
}

// average replaces each weight by its mean after every step.
func (p *passive) average() {
	for _, f := range p.features {
		for label := range f.weights {
			f.weights[label] -= f.weighted[label] / float32(max(1, p.steps))
		}
	}
}

// spreadNats is how far a unit's best score is put above its mean one. The
// updates fix no scale, and at this one nearly all weights fit in a byte.
const spreadNats = 4

// spread measures that distance on some of the examples.
func (p *passive) spread(examples []example) float64 {
	total, units := 0.0, 0
	for e := 0; e < len(examples); e += 1 + len(examples)/200 {
		p.decode(examples[e].units)
		for i, scores := range p.scores[:len(examples[e].units)] {
			// Every update takes from one label what it gives another, so the mean is 0.
			if len(p.keys[i]) > 0 {
				total, units = total+float64(slices.Max(scores[:])), units+1
			}
		}
	}
	return cmp.Or(total, 1) / float64(max(1, units))
}

// quantised returns the weights, or the most useful ones within the budget.
func (p *passive) quantised(examples []example, recipe Recipe) []weights.Weight {
	scale := float64(cmp.Or(recipe.Training.Scale, 1)) * spreadNats * weights.PerNat / p.spread(examples)
	var cells []weights.Weight
	for _, key := range slices.Sorted(maps.Keys(p.features)) {
		for label, weight := range p.features[key].weights {
			if value := max(-127, min(127, math.Round(float64(weight)*scale))); value != 0 {
				cells = append(cells, weights.Weight{Key: key, Label: uint16(label), Value: int8(value)})
			}
		}
	}
	if recipe.Budget == 0 || recipe.Budget >= len(cells) {
		return cells
	}
	usefulness := func(w weights.Weight) int { return int(w.Value) * int(w.Value) * p.features[w.Key].updates }
	slices.SortStableFunc(cells, func(a, b weights.Weight) int { return usefulness(b) - usefulness(a) })
	return cells[:recipe.Budget]
}
