package crf

import (
	"math"
	"slices"

	"github.com/mixtag/mixtag/core/internal/weights"
)

const (
	// beam, in nats, is how far below the best a label is still considered.
	beam = 10
	// negligible gradients are skipped, which keeps the rows sparse.
	negligible = 0.004
	// damping keeps AdaGrad's first step in proportion to the gradient.
	damping = 0.5
)

// The gradient of the marginal likelihood is the difference of the feature
// counts expected over two sets of paths.
const (
	allPaths = iota
	goldPaths
)

// chain is the working memory for one sequence.
type chain struct {
	scores  []float32
	shown   []ID
	steps   []step
	nodes   []node
	factors []float64 // exp(transition) for each pair of adjacent nodes
	changes []change
}

type step struct{ shownEnd, start, end, factors int }

type node struct {
	label int
	// These are indexed by the set of paths. arrived is the forward mass
	// before the node's own emission.
	emission, arrived, forward, posterior [2]float64
}

type change struct {
	label    int
	gradient float32
}

// learn takes one step of gradient ascent on a sequence.
func (l *learner) learn(sequence Sequence) {
	positions := sequence.Positions
	l.shown, l.steps, l.nodes, l.factors = l.shown[:0], l.steps[:0], l.nodes[:0], l.factors[:0]
	for i := range positions {
		l.score(&positions[i])
		l.advance(&positions[i], float64(sequence.Noise))
	}
	for i := len(positions) - 1; i >= 0; i-- {
		here := l.nodes[l.steps[i].start:l.steps[i].end]
		if i+1 == len(positions) {
			for n := range here {
				here[n].posterior = here[n].forward
			}
		} else {
			l.retreat(here, l.steps[i+1], positions[i+1].Edges)
		}
		shownStart := 0
		if i > 0 {
			shownStart = l.steps[i-1].shownEnd
		}
		l.updateFeatures(l.shown[shownStart:l.steps[i].shownEnd], here)
	}
}

// score sums the rows of the features that dropout leaves.
func (l *learner) score(p *Position) {
	start := len(l.shown)
	hidden := uint64(l.Dropout * 256)
	var dice uint64
	for i, id := range p.Features {
		if i%8 == 0 {
			dice = l.random.Uint64()
		}
		if dice&255 >= hidden {
			l.shown = append(l.shown, id)
		}
		dice >>= 8
	}
	l.scores = slices.Grow(l.scores[:0], l.labels)[:l.labels]
	sumRows(l.scores, l.weights, l.shown[start:])
	if l.data.Shared != nil {
		l.addShared()
	}
	for label := range l.scores {
		l.scores[label] *= 256 / float32(256-hidden)
		if p.Offsets != nil {
			l.scores[label] += float32(p.Offsets[label]) / weights.PerNat
		}
	}
}

// sumRows keeps its sums in registers, a few labels at a time.
func sumRows(sums, weights []float32, ids []ID) {
	width, label := len(sums), 0
	for ; label+6 <= width; label += 6 {
		var a, b, c, d, e, f float32
		for _, id := range ids {
			row := (*[6]float32)(weights[int(id)*width+label:])
			a, b, c, d, e, f = a+row[0], b+row[1], c+row[2], d+row[3], e+row[4], f+row[5]
		}
		copy(sums[label:], []float32{a, b, c, d, e, f})
	}
	clear(sums[label:])
	if rest := sums[label:]; len(rest) > 0 {
		for _, id := range ids {
			for i, weight := range weights[int(id)*width+label:][:len(rest)] {
				rest[i] += weight
			}
		}
	}
}

// advance adds the position's nodes and carries the forward mass into them.
func (l *learner) advance(p *Position, noise float64) {
	here := step{shownEnd: len(l.shown), start: len(l.nodes), factors: len(l.factors)}
	best := slices.Max(l.scores)
	for label, score := range l.scores {
		gold := slices.Contains(p.Gold, uint16(label))
		if !gold && score < best-beam {
			continue
		}
		n := node{label: label}
		if gold || p.Gold == nil {
			n.emission[goldPaths] = exp(score - best)
			n.emission[allPaths] = n.emission[goldPaths]
		} else {
			n.emission[allPaths] = exp(score - best + l.Margin)
			n.emission[goldPaths] = noise * n.emission[allPaths]
		}
		l.nodes = append(l.nodes, n)
	}
	here.end = len(l.nodes)

	nodes := l.nodes[here.start:]
	var before []node
	if len(l.steps) > 0 {
		before = l.nodes[l.steps[len(l.steps)-1].start:here.start]
	}
	var total [2]float64
	for i := range nodes {
		n := &nodes[i]
		if before == nil {
			n.arrived = [2]float64{1, 1}
		}
		for b := range before {
			var weight float32
			for _, edge := range p.Edges {
				weight += l.edgeWeights[l.edgeCell(edge, before[b].label, n.label)]
			}
			factor := exp(weight)
			l.factors = append(l.factors, factor)
			n.arrived[allPaths] += before[b].forward[allPaths] * factor
			n.arrived[goldPaths] += before[b].forward[goldPaths] * factor
		}
		for paths := range total {
			total[paths] += n.arrived[paths] * n.emission[paths]
		}
	}
	for i := range nodes {
		for paths := range total {
			nodes[i].forward[paths] = nodes[i].arrived[paths] * nodes[i].emission[paths] / total[paths]
		}
	}
	l.steps = append(l.steps, here)
}

func (l *learner) edgeCell(edge ID, previous, label int) int {
	return (int(edge)*l.labels+previous)*l.labels + label
}

// retreat derives a position's posteriors from those of the next, and updates
// the transitions between the two.
func (l *learner) retreat(here []node, next step, edges []ID) {
	factors := l.factors[next.factors:]
	for i := next.start; i < next.end; i++ {
		n := &l.nodes[i]
		allShare, goldShare := n.posterior[allPaths]/n.arrived[allPaths], n.posterior[goldPaths]/n.arrived[goldPaths]
		for h := range here {
			all := here[h].forward[allPaths] * factors[h] * allShare
			gold := here[h].forward[goldPaths] * factors[h] * goldShare
			here[h].posterior[allPaths] += all
			here[h].posterior[goldPaths] += gold
			if math.Abs(gold-all) > negligible/4 {
				for _, edge := range edges {
					cell := l.edgeCell(edge, here[h].label, n.label)
					l.update(&l.edgeWeights[cell], &l.edgeSquares[cell], float32(gold-all))
				}
			}
		}
		factors = factors[len(here):]
	}
}

func (l *learner) updateFeatures(ids []ID, nodes []node) {
	l.changes = l.changes[:0]
	for i := range nodes {
		if gradient := nodes[i].posterior[goldPaths] - nodes[i].posterior[allPaths]; math.Abs(gradient) > negligible {
			l.changes = append(l.changes, change{nodes[i].label, float32(gradient)})
		}
	}
	if len(l.changes) == 0 {
		return
	}
	if l.data.Shared != nil {
		l.changeShared()
	}
	for _, id := range ids {
		for _, c := range l.changes {
			if cell := int(id)*l.labels + c.label; l.squares[cell] >= 0 {
				l.update(&l.weights[cell], &l.squares[cell], c.gradient)
			}
		}
	}
}

func (l *learner) update(weight, squares *float32, gradient float32) {
	*squares += gradient * gradient
	*weight += l.rate * gradient / float32(math.Sqrt(float64(*squares+damping)))
}

// exp is exact to within half a step of its table, which is ample for a
// gradient, and several times faster than math.Exp.
func exp(x float32) float64 {
	return expTable[int(max(0, min(2*expRange, x+expRange))*expSteps+0.5)]
}

const expRange, expSteps = 32, 64

var expTable = func() (table [2*expRange*expSteps + 1]float64) {
	for i := range table {
		table[i] = math.Exp(float64(i)/expSteps - expRange)
	}
	return table
}()
