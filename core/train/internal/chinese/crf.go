package chinese

import (
	"math"
	"slices"

	"github.com/mixtag/mixtag/core/internal/han"
	"github.com/mixtag/mixtag/core/internal/lattice"
	"github.com/mixtag/mixtag/core/internal/weights"
	"github.com/mixtag/mixtag/core/train/internal/crf"
)

func trainCRF(examples []example, recipe Recipe) []weights.Weight {
	if recipe.groups()&han.Dynamic != 0 {
		freezeHistories(examples, recipe)
	}
	const table = 0
	data := crf.NewData(han.ColumnCount)
	data.Shared = han.SharedColumns()
	edges := []crf.ID{data.Edge(table, han.TransitionKey)}
	// Pairs of labels that make no word start out as unlikely as can be.
	for previous := range han.LabelCount {
		start := make([]int8, han.ColumnCount)
		for next := range start {
			if !han.Successors(previous).Has(next) {
				start[next] = math.MinInt8
			}
		}
		data.StartEdge(edges[0], previous, start)
	}
	offsets, golds := map[han.Labels][]int16{}, map[han.Labels][]uint16{}
	describe := func(set han.Labels) {
		if offsets[set] != nil {
			return
		}
		offsets[set] = make([]int16, han.LabelCount)
		for label := range han.LabelCount {
			if set.Has(label) {
				golds[set] = append(golds[set], uint16(label))
			} else {
				offsets[set][label] = lattice.Forbidden
			}
		}
	}
	var ids []crf.ID
	for _, e := range examples {
		positions := make([]crf.Position, len(e.units))
		for i, u := range e.units {
			describe(u.allowed)
			describe(u.gold)
			p := crf.Position{Edges: edges, Offsets: offsets[u.allowed]}
			if len(golds[u.allowed]) > 1 {
				ids = data.Number(ids[:0], table, u.keys)
				p.Features = data.Keep(ids)
			}
			if u.gold != u.allowed {
				p.Gold = golds[u.gold]
			}
			positions[i] = p
		}
		data.Sequences = append(data.Sequences, crf.Sequence{Positions: positions, Rate: e.rate})
	}
	if recipe.Budget > 0 {
		recipe.Training.Budgets = map[uint8]int{table: recipe.Budget}
	}
	return crf.Train(data, recipe.Training)[table]
}

// freezeHistories adds to each unit its dynamic features, which a CRF needs
// fixed. They come from the best paths of a model that has not seen the
// sentence, and so hold mistakes as they will when tagging.
func freezeHistories(examples []example, recipe Recipe) {
	recipe.Training.Epochs, recipe.Training.AfterEpoch = 3, nil
	// Sentences are dealt by their length, which keeps copies of one together.
	const folds = 3
	var learners [folds]*passive
	for fold := range learners {
		rest := slices.DeleteFunc(slices.Clone(examples), func(e example) bool { return len(e.units)%folds == fold })
		learners[fold] = trainPassive(rest, recipe)
	}
	for _, e := range examples {
		learner := learners[len(e.units)%folds]
		learner.decode(e.units)
		for i := range e.units {
			e.units[i].keys = slices.Clone(learner.keys[i])
		}
	}
}
