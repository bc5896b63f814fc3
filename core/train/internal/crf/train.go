package crf

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mixtag/mixtag/core/internal/weights"
)

// Settings say how to train.
type Settings struct {
	// Epochs is the number of passes. The first third learn every weight,
	// and the rest retrain those that pruning keeps.
	Epochs int `toml:"epochs"`
	// Rate is AdaGrad's learning rate.
	Rate float32 `toml:"rate"`
	// Dropout is the chance that a feature is hidden from one example.
	Dropout float32 `toml:"dropout"`
	// Margin, in nats, is how far wrong labels are pushed below right ones.
	Margin float32 `toml:"margin"`
	// Caution slows the common features, and leaves the rare ones to learn.
	// It keeps a small sample from moving what a large one has settled.
	Caution float32 `toml:"caution"`
	// MinCount drops the features seen fewer times.
	MinCount uint32 `toml:"min_count"`
	// Step is the spacing of the stored weights, in weight units. A coarser
	// one compresses better.
	Step int `toml:"step"`
	// Scale multiplies the stored weights, which calibrates the confidences.
	// Zero means 1.
	Scale float32 `toml:"scale"`

	// Budgets is the most weights that each table keeps. A table that is not
	// listed keeps all of them.
	Budgets map[uint8]int `toml:"-"`
	// Settled, if set, tells the weights that stay as they start. A transition
	// is settled if both of its labels are.
	Settled func(table uint8, label int) bool `toml:"-"`
	// Seed fixes the order of the examples and the dropout.
	Seed uint64 `toml:"-"`
	// AfterEpoch, if set, is called to show progress.
	AfterEpoch func() `toml:"-"`
}

// learner holds the weights while they are trained.
type learner struct {
	Settings
	data   *Data
	labels int
	random *rand.Rand
	// weights has a row for each feature. squares holds AdaGrad's sums of
	// squared gradients, and is negative where a weight has been pruned.
	weights, squares         []float32
	edgeWeights, edgeSquares []float32
	rate                     float32
	chain
}

// Train learns the weights of each table. It uses up data.
func Train(data *Data, settings Settings) map[uint8][]weights.Weight {
	data.eachPosition(func(p *Position) {
		for _, id := range p.Features {
			data.counts[id]++
		}
	})
	counts := data.counts
	kept := data.retain(func(id ID) bool { return counts[id] >= max(1, settings.MinCount) })

	cells, edgeCells := len(data.features)*data.Labels, len(data.edgeRows)*data.Labels*data.Labels
	l := &learner{
		Settings: settings, data: data, labels: data.Labels, random: rand.New(rand.NewPCG(settings.Seed, 1)),
		weights: make([]float32, cells), squares: make([]float32, cells),
		edgeWeights: slices.Clone(data.edgeStarts), edgeSquares: make([]float32, edgeCells),
	}
	l.steady(kept, counts)
	l.settle()
	third := max(1, settings.Epochs/3)
	for epoch := range settings.Epochs {
		l.runEpoch(epoch)
		// Pruning in two steps lets the survivors of the first show what
		// they are worth without their rivals.
		switch epoch + 1 {
		case min(settings.Epochs, third+(third+1)/2):
			l.prune(1)
		case third:
			l.prune(2.5)
		}
		if settings.AfterEpoch != nil {
			settings.AfterEpoch()
		}
	}
	return l.quantised()
}

// steady starts each feature as if it had already taken steps in proportion to
// its count, which makes its own steps small.
func (l *learner) steady(ids []ID, counts []uint32) {
	if l.Caution == 0 {
		return
	}
	for cell := range l.squares {
		taken := l.Caution * float32(counts[ids[cell/l.labels]])
		l.squares[cell] = taken * taken
	}
	for cell := range l.edgeSquares {
		taken := l.Caution * float32(len(l.data.Sequences))
		l.edgeSquares[cell] = taken * taken
	}
}

func (l *learner) settle() {
	if l.Settled == nil {
		return
	}
	for cell := range l.squares {
		if l.Settled(l.data.features[cell/l.labels].Table, cell%l.labels) {
			l.squares[cell] = -1
		}
	}
	for cell := range l.edgeSquares {
		table := l.data.edgeRows[cell/l.labels/l.labels][0].Table
		if l.Settled(table, cell%l.labels) && l.Settled(table, cell/l.labels%l.labels) {
			l.edgeSquares[cell] = float32(math.Inf(1)) // which makes every step 0
		}
	}
}

func (l *learner) runEpoch(epoch int) {
	var order []int
	for i, s := range l.data.Sequences {
		for range int(s.Rate + l.random.Float32()) {
			order = append(order, i)
		}
	}
	l.random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	for n, i := range order {
		// The rate falls to zero over the last third, in place of averaging.
		left := 1 - (float32(epoch)+float32(n)/float32(len(order)))/float32(l.Epochs)
		l.rate = l.Rate * min(1, 3*left)
		l.learn(l.data.Sequences[i])
	}
}

// prune keeps the most useful weights of each table, slack times its budget.
// The loss that removing a weight causes is about its square times the
// curvature there, for which the summed squared gradient stands in.
func (l *learner) prune(slack float64) {
	usefulness := func(cell int) float32 { return l.weights[cell] * l.weights[cell] * max(0, l.squares[cell]) }
	scores := map[uint8][]float32{}
	for cell := range l.weights {
		if score := usefulness(cell); score > 0 {
			table := l.data.features[cell/l.labels].Table
			scores[table] = append(scores[table], score)
		}
	}
	var floors [256]float32
	for table, list := range scores {
		if budget, ok := l.Budgets[table]; ok && int(float64(budget)*slack) < len(list) {
			slices.Sort(list)
			floors[table] = list[len(list)-1-int(float64(budget)*slack)]
		}
	}
	old := l.data.retain(func(id ID) bool {
		floor, useful := floors[l.data.features[id].Table], false
		for cell := int(id) * l.labels; cell < int(id+1)*l.labels; cell++ {
			if usefulness(cell) > floor {
				useful = true
			} else if floor > 0 {
				l.weights[cell], l.squares[cell] = 0, -1
			}
		}
		return useful
	})
	l.weights, l.squares = l.keepRows(l.weights, old), l.keepRows(l.squares, old)
}

func (l *learner) keepRows(cells []float32, ids []ID) []float32 {
	kept := make([]float32, 0, len(ids)*l.labels)
	for _, id := range ids {
		kept = append(kept, cells[int(id)*l.labels:int(id+1)*l.labels]...)
	}
	return kept
}

func (l *learner) quantised() map[uint8][]weights.Weight {
	tables := map[uint8][]weights.Weight{}
	scale := float64(cmp.Or(l.Scale, 1)) * weights.PerNat
	add := func(features []Feature, cells []float32, step float64) {
		limit := math.Floor(127 / step)
		for cell, weight := range cells {
			if steps := max(-limit, min(limit, math.Round(float64(weight)*scale/step))); steps != 0 {
				f := features[cell/l.labels]
				tables[f.Table] = append(tables[f.Table],
					weights.Weight{Key: f.Key, Label: uint16(cell % l.labels), Value: int8(steps * step)})
			}
		}
	}
	add(l.data.features, l.weights, float64(max(1, l.Step)))
	for cell, start := range l.data.edgeStarts {
		l.edgeWeights[cell] -= start
	}
	add(slices.Concat(l.data.edgeRows...), l.edgeWeights, 1)
	return tables
}
