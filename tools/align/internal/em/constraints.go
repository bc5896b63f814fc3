package em

import (
	"math"

	"github.com/mixtag/mixtag/tools/align/internal/parallel"
)

// A Mark says which constraints name a pair of words.
type Mark uint8

// The marks. A pair may have both.
const (
	Blocked Mark = 1 << iota
	Encouraged
)

const (
	// dualSample is about how many pairs, evenly spaced, estimate the gradient
	// of the dual. It has only two dimensions.
	dualSample = 500
	// strongest bounds a multiplier where it is used, to keep the lattice in
	// the range of a float32. A factor of e^20 already decides any link.
	strongest = 20
)

// constraints regularise the posteriors of the E-step. In each direction φ₀
// counts the corpus's blocked links, and φ₁ is the most encouraged links that
// it could have less those that it has. Both are sums over links, so the
// regularised posterior is that of the same model with each link reweighted.
// A nil *constraints does nothing.
type constraints struct {
	problem Dual
	marks   []Mark // of each slot
	lambda  [2]vector
	factors [2][4]float32 // by direction and mark
}

// Constrain regularises the following iterations. marks has a Mark for each
// slot of the table, and may be changed between iterations.
func (t *Trainer) Constrain(marks []Mark, problem Dual) {
	t.constraints = &constraints{problem: problem, marks: marks}
}

// solve finds the multipliers for the present parameters.
func (c *constraints) solve(p *parameters, stage Stage) {
	if c == nil {
		return
	}
	// Model 3 has no exact posteriors, so its multipliers come from the HMM's.
	stage = min(stage, HMM)
	stride := max(1, len(p.table.Pairs)/dualSample)
	parallel.Chunks(2, 1, func() (func(from, to int), func()) {
		w := newWorker(p)
		return func(d, _ int) {
			c.lambda[d] = c.problem.solve(c.lambda[d], func(lambda vector) (sum vector) {
				c.factors[d] = factors(lambda)
				for n := 0; n < len(p.table.Pairs); n += stride {
					if w.load(n) {
						c.reweight(w, d)
						w.inferDirection(d, stage, nil)
						c.addViolations(w, d, &sum)
					}
				}
				return sum
			})
			c.factors[d] = factors(c.lambda[d])
		}, nil
	})
}

// factors returns exp(−λ·φ) for one link with each mark.
func factors(lambda vector) [4]float32 {
	weight := func(exponent float64) float32 {
		return float32(math.Exp(max(-strongest, min(strongest, exponent))))
	}
	return [4]float32{1, weight(-lambda[0]), weight(lambda[1]), weight(lambda[1] - lambda[0])}
}

// apply reweights the translation probabilities of the worker's pair.
func (c *constraints) apply(w *worker) {
	if c != nil {
		c.reweight(w, 0)
		c.reweight(w, 1)
	}
}

// strides returns how far apart in w.slots a direction's emitted words are,
// and its given words.
func (w *worker) strides(d int) (emitted, given int) {
	if d == 0 {
		return 1, len(w.pair[1])
	}
	return len(w.pair[1]), 1
}

func (c *constraints) reweight(w *worker, d int) {
	emitted, given := w.strides(d)
	for j := range w.emit[d].Emitted {
		row := w.emit[d].Row(j)[1:]
		for i := range row {
			row[i] *= c.factors[d][c.marks[w.slots[j*emitted+i*given]]]
		}
	}
}

// addViolations adds the expectation of φ in the worker's pair to sum.
func (c *constraints) addViolations(w *worker, d int, sum *vector) {
	emitted, given := w.strides(d)
	for j := range w.post[d].Emitted {
		var offered Mark
		for i, posterior := range w.post[d].Row(j)[1:] {
			mark := c.marks[w.slots[j*emitted+i*given]]
			offered |= mark
			if mark&Blocked != 0 {
				sum[0] += float64(posterior)
			}
			if mark&Encouraged != 0 {
				sum[1] -= float64(posterior)
			}
		}
		if offered&Encouraged != 0 {
			sum[1]++
		}
	}
}
