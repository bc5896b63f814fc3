package huang

import (
	"fmt"
	"slices"

	"github.com/mixtag/mixtag/tools/internal/bitext"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
)

// scores holds a system's score on each test pair.
type scores []bitext.Score

func (s scores) total() (total bitext.Score) {
	for _, score := range s {
		total = total.Plus(score)
	}
	return total
}

// A gain is a difference in F1, and its 95% interval.
type gain struct{ points, low, high float64 }

func (g gain) String() string { return fmt.Sprintf("%+.2f [%+.2f, %+.2f]", g.points, g.low, g.high) }

// gainOver draws the pairs with replacement, the same ones for both systems.
func (s scores) gainOver(other scores, seed uint64) gain {
	const resamples, tail = 2000, 2000 / 40
	random, gains := evaluate.Random(seed), make([]float64, resamples)
	for r := range gains {
		var ours, theirs bitext.Score
		for range s {
			n := random.IntN(len(s))
			ours, theirs = ours.Plus(s[n]), theirs.Plus(other[n])
		}
		gains[r] = ours.F1() - theirs.F1()
	}
	slices.Sort(gains)
	return gain{s.total().F1() - other.total().F1(), gains[tail], gains[resamples-1-tail]}
}
