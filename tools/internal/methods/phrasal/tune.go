package phrasal

import (
	"math"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/tools/align"
	"github.com/mixtag/mixtag/tools/internal/methods/bleu"
)

const (
	// rounds is how often tuning decodes, and listed how many translations of a
	// sentence each round adds to those that it chooses among.
	rounds, listed = 5, 100
	// sharpness turns scores into the log odds of candidates.
	sharpness = 2
	// climbs is the number of steps up the gradient in a round.
	climbs = 40
)

// A candidate is a translation as tuning sees it.
type candidate struct {
	values Vector
	stats  bleu.Stats
}

// Tune returns the weights for the best expected BLEU on held-out pairs (Smith
// and Eisner 2006). Unlike the BLEU of the best translations that is smooth, so
// there are no random restarts, and no luck in them.
func (s *System) Tune(dev []align.Pair) Vector {
	weights, lists, seen := untuned, make([][]candidate, len(dev)), make([]map[Vector]bool, len(dev))
	for n := range seen {
		seen[n] = map[Vector]bool{}
	}
	for range rounds {
		s.decodeAll(dev, weights, listed, func(n int, best []translation) {
			reference := bleu.NewReference(strings.Join(dev[n].Target, " "))
			for _, t := range best {
				if !seen[n][t.values] {
					seen[n][t.values] = true
					lists[n] = append(lists[n], candidate{t.values, reference.Compare(s.line(t.words))})
				}
			}
		})
		weights = climb(lists, weights)
	}
	return weights
}

// climb moves each weight by a step of its own, which grows while the gradient
// keeps its sign and halves when that turns. The language model's weight stays
// as it is, and sets the scale.
func climb(lists [][]candidate, weights Vector) Vector {
	const firstStep, longestStep = 0.02, 0.05
	var steps Vector
	for range climbs {
		for f, slope := range gradient(lists, weights) {
			switch {
			case f == languageModel || slope == 0:
				continue
			case steps[f] == 0:
				steps[f] = float32(math.Copysign(firstStep, slope))
			case (steps[f] > 0) == (slope > 0):
				steps[f] = max(-longestStep, min(longestStep, 1.2*steps[f]))
			default:
				steps[f] /= -2
			}
			weights[f] += steps[f]
		}
	}
	return weights
}

// expect returns the probability of each candidate, and the expected counts.
func expect(lists [][]candidate, weights Vector) (probabilities [][]float64, expected bleu.Stats) {
	for _, list := range lists {
		odds := make([]float64, len(list))
		for i := range list {
			odds[i] = sharpness * float64(weights.dot(&list[i].values))
		}
		best, total := slices.Max(odds), 0.0
		for i := range odds {
			odds[i] = math.Exp(odds[i] - best)
			total += odds[i]
		}
		for i := range odds {
			odds[i] /= total
			expected.Add(&list[i].stats, odds[i])
		}
		probabilities = append(probabilities, odds)
	}
	return probabilities, expected
}

// gradient is that of the logarithm of the expected counts' BLEU.
func gradient(lists [][]candidate, weights Vector) (gradient [features]float64) {
	probabilities, expected := expect(lists, weights)
	// worth is how much a candidate's counts add to that logarithm.
	worth := func(s *bleu.Stats) (sum float64) {
		for n, matched := range expected.Matched {
			if matched > 0 {
				sum += (s.Matched[n]/matched - s.Total[n]/expected.Total[n]) / bleu.Order
			}
		}
		if length := expected.Total[0]; length < expected.Reference {
			sum += s.Total[0] * expected.Reference / (length * length)
		}
		return sum
	}
	for n, list := range lists {
		var mean bleu.Stats
		for i, p := range probabilities[n] {
			mean.Add(&list[i].stats, p)
		}
		usual := worth(&mean)
		for i, p := range probabilities[n] {
			pull := sharpness * p * (worth(&list[i].stats) - usual)
			for f, value := range &list[i].values {
				gradient[f] += pull * float64(value-list[0].values[f])
			}
		}
	}
	return gradient
}
