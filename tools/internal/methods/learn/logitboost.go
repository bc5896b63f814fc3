package learn

import (
	"slices"
)

// LogitBoost is additive logistic regression over decision stumps (Friedman,
// Hastie and Tibshirani). It is indexed by round and class.
type LogitBoost [][]Stump

// A Stump is a regression tree of one test.
type Stump struct {
	// The test is whether a numeric attribute is at most Threshold, or else
	// whether a nominal one equals Value.
	Numeric          bool
	Attribute, Value int
	Threshold        float64
	Yes, No          float64
}

func (s *Stump) predict(e *Example) float64 {
	if s.Numeric && e.Numeric[s.Attribute] <= s.Threshold || !s.Numeric && e.Nominal[s.Attribute] == s.Value {
		return s.Yes
	}
	return s.No
}

// maxResponse caps the working response, which grows without bound for an
// example that is badly wrong.
const maxResponse = 3

// TrainLogitBoost fits one stump for each class in each round. The problem
// needs at least one attribute.
func TrainLogitBoost(p Problem, rounds int) LogitBoost {
	fitter := newStumpFitter(p)
	scores, probabilities := Grid(len(p.Examples), p.Classes), Grid(len(p.Examples), p.Classes)
	targets := make([]moments, len(p.Examples))
	boost := make(LogitBoost, rounds)
	for round := range boost {
		for i := range probabilities {
			copy(probabilities[i], scores[i])
			Softmax(probabilities[i])
		}
		for class := range p.Classes {
			for i, e := range p.Examples {
				targets[i] = newtonTarget(e.Class == class, probabilities[i][class])
			}
			boost[round] = append(boost[round], fitter.fit(targets))
		}
		for i := range p.Examples {
			addRound(scores[i], boost[round], &p.Examples[i])
		}
	}
	return boost
}

// newtonTarget returns an example's weight p(1-p) and its weighted response
// (y-p)/(p(1-p)). Where the response is capped, the weight grows to match.
func newtonTarget(inClass bool, probability float64) moments {
	if inClass {
		return moments{(1 - probability) * max(probability, 1.0/maxResponse), 1 - probability}
	}
	return moments{probability * max(1-probability, 1.0/maxResponse), -probability}
}

// addRound leaves out the algorithm's centring of the stumps, which the softmax
// would cancel.
func addRound(scores []float64, stumps []Stump, e *Example) {
	shrink := float64(len(stumps)-1) / float64(len(stumps))
	for class := range stumps {
		scores[class] += shrink * stumps[class].predict(e)
	}
}

// Classify returns each class's probability.
func (b LogitBoost) Classify(e Example) []float64 {
	scores := make([]float64, len(b[0]))
	for _, stumps := range b {
		addRound(scores, stumps, &e)
	}
	return Softmax(scores)
}

// moments are the weight and the weighted response of some examples.
type moments struct{ weight, response float64 }

func (m moments) plus(o moments) moments {
	return moments{m.weight + o.weight, m.response + o.response}
}
func (m moments) minus(o moments) moments {
	return moments{m.weight - o.weight, m.response - o.response}
}

func (m moments) mean() float64 {
	// Below this, a weight found by subtraction is only rounding error.
	const negligible = 1e-9
	if m.weight < negligible {
		return 0
	}
	return m.response / m.weight
}

// A column is one attribute of all examples, as bucket numbers: nominal values
// as they are, numeric ones by rank.
type column struct {
	test    Stump
	buckets []int
	// levels holds a numeric attribute's distinct values in order.
	levels []float64
	sums   []moments
}

type stumpFitter []column

func newStumpFitter(p Problem) stumpFitter {
	var columns stumpFitter
	for a, values := range p.Values {
		c := column{test: Stump{Attribute: a}, sums: make([]moments, values)}
		for _, e := range p.Examples {
			c.buckets = append(c.buckets, e.Nominal[a])
		}
		columns = append(columns, c)
	}
	for a := range p.numericAttributes() {
		c := column{test: Stump{Numeric: true, Attribute: a}}
		for _, e := range p.Examples {
			c.levels = append(c.levels, e.Numeric[a])
		}
		slices.Sort(c.levels)
		c.levels = slices.Compact(c.levels)
		c.sums = make([]moments, len(c.levels))
		for _, e := range p.Examples {
			rank, _ := slices.BinarySearch(c.levels, e.Numeric[a])
			c.buckets = append(c.buckets, rank)
		}
		columns = append(columns, c)
	}
	return columns
}

// fit returns the stump with the least weighted squared error.
func (f stumpFitter) fit(targets []moments) Stump {
	var all moments
	for _, t := range targets {
		all = all.plus(t)
	}
	var best Stump
	bestExplained := -1.0
	for _, c := range f {
		clear(c.sums)
		for i, bucket := range c.buckets {
			c.sums[bucket] = c.sums[bucket].plus(targets[i])
		}
		var below moments
		for bucket, yes := range c.sums {
			if c.test.Numeric {
				below = below.plus(yes)
				yes = below
			}
			no := all.minus(yes)
			if explained := yes.response*yes.mean() + no.response*no.mean(); explained > bestExplained {
				best, bestExplained = c.stump(bucket, yes, no), explained
			}
		}
	}
	return best
}

func (c *column) stump(bucket int, yes, no moments) Stump {
	s := c.test
	s.Yes, s.No = yes.mean(), no.mean()
	if s.Numeric {
		s.Threshold = (c.levels[bucket] + c.levels[min(bucket+1, len(c.levels)-1)]) / 2
	} else {
		s.Value = bucket
	}
	return s
}
