package learn

import (
	"math"
	"slices"

	"github.com/mixtag/mixtag/tools/internal/evaluate"
)

// A Feature is one coordinate of a sparse vector.
type Feature struct {
	Index int
	Value float64
}

// A Point is a training vector.
type Point struct {
	Features []Feature
	Class    int
	// Candidates lists the classes that the point could have had, and so those
	// that learn from it. When it is nil, all do.
	Candidates []int
}

// An SVM is a linear support vector machine for each class against the rest.
// It is indexed by class and feature, and each row ends with its bias.
type SVM [][]float64

// TrainSVM minimises |w|²/2 + cost × hinge loss for each class. The bias is the
// weight of a constant feature.
func TrainSVM(points []Point, classes, features int, cost float64) SVM {
	svm := Grid(classes, features+1)
	var duals []dual
	for class, weights := range svm {
		duals = duals[:0]
		for _, p := range points {
			if p.Candidates != nil && !slices.Contains(p.Candidates, class) {
				continue
			}
			d := dual{features: p.Features, sign: -1, squaredLength: 1}
			if p.Class == class {
				d.sign = 1
			}
			for _, f := range p.Features {
				d.squaredLength += f.Value * f.Value
			}
			duals = append(duals, d)
		}
		descend(weights, duals, cost)
	}
	return svm
}

// A dual is one point's variable in the dual problem.
type dual struct {
	features                   []Feature
	sign, squaredLength, alpha float64
}

const (
	// tolerance is how far a point may be from the conditions of the optimum.
	tolerance = 0.02
	maxPasses = 1000
)

// descend is dual coordinate descent. Points that lie well clear of the margin
// are set aside until the others have settled, and then checked again.
func descend(weights []float64, duals []dual, cost float64) {
	random := evaluate.Random(1)
	active, previous := duals, math.Inf(1)
	for range maxPasses {
		random.Shuffle(len(active), func(i, j int) { active[i], active[j] = active[j], active[i] })
		whole, worst := len(active) == len(duals), 0.0
		for i := 0; i < len(active); i++ {
			d := &active[i]
			gradient := d.sign*margin(weights, d.features) - 1
			if bound := d.alpha == 0 && gradient > 0 || d.alpha == cost && gradient < 0; !bound {
				worst = max(worst, math.Abs(gradient))
				d.step(weights, gradient, cost)
			} else if math.Abs(gradient) > previous {
				last := len(active) - 1
				active[i], active[last] = active[last], active[i]
				active, i = active[:last], i-1
			}
		}
		if previous = worst; worst <= tolerance {
			if whole {
				return
			}
			active, previous = duals, math.Inf(1)
		}
	}
}

// step moves one variable to its best value between 0 and cost.
func (d *dual) step(weights []float64, gradient, cost float64) {
	alpha := min(max(d.alpha-gradient/d.squaredLength, 0), cost)
	change := (alpha - d.alpha) * d.sign
	d.alpha = alpha
	weights[len(weights)-1] += change
	for _, f := range d.features {
		weights[f.Index] += change * f.Value
	}
}

func margin(weights []float64, features []Feature) float64 {
	total := weights[len(weights)-1]
	for _, f := range features {
		total += weights[f.Index] * f.Value
	}
	return total
}

// sharpness gives about 99% to a class whose margin is 1 where thirty others
// have -1, as they do for a point that was learned.
const sharpness = 4

// Shares returns the softmax of the candidates' margins, and 0 for the other
// classes. Nil means all classes. The shares rank the classes, but are not
// calibrated probabilities.
func (s SVM) Shares(features []Feature, candidates []int) []float64 {
	margins := make([]float64, len(s))
	for class, weights := range s {
		margins[class] = math.Inf(-1)
		if candidates == nil || slices.Contains(candidates, class) {
			margins[class] = sharpness * margin(weights, features)
		}
	}
	return Softmax(margins)
}

// An AttributeSVM is an SVM over examples: each nominal value is a feature of
// its own, and numeric attributes are taken as they are.
type AttributeSVM struct {
	Values  []int
	Weights SVM
}

// TrainAttributeSVM is TrainSVM for a Problem.
func TrainAttributeSVM(p Problem, cost float64) *AttributeSVM {
	s := &AttributeSVM{Values: p.Values}
	points := make([]Point, len(p.Examples))
	for i, e := range p.Examples {
		points[i] = Point{Features: s.features(e), Class: e.Class}
	}
	features := p.numericAttributes()
	for _, values := range p.Values {
		features += values
	}
	s.Weights = TrainSVM(points, p.Classes, features, cost)
	return s
}

// Classify returns SVM.Shares.
func (s *AttributeSVM) Classify(e Example) []float64 { return s.Weights.Shares(s.features(e), nil) }

func (s *AttributeSVM) features(e Example) []Feature {
	features := make([]Feature, 0, len(e.Nominal)+len(e.Numeric))
	offset := 0
	for a, value := range e.Nominal {
		if value != Unseen {
			features = append(features, Feature{offset + value, 1})
		}
		offset += s.Values[a]
	}
	for a, x := range e.Numeric {
		features = append(features, Feature{offset + a, x})
	}
	return features
}
