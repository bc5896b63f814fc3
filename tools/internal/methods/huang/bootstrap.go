package huang

import (
	"fmt"
	"slices"

	"github.com/mixtag/mixtag/tools/internal/evaluate"
)

// counts are what a measure needs of one pair, or in sum of several.
type counts[T any] interface{ Plus(T) T }

func total[T counts[T]](pairs []T) (total T) {
	for _, pair := range pairs {
		total = total.Plus(pair)
	}
	return total
}

// A gain is a difference in a measure, and its 95% interval.
type gain struct{ points, low, high float64 }

func (g gain) String() string { return fmt.Sprintf("%+.2f [%+.2f, %+.2f]", g.points, g.low, g.high) }

// gainOver draws the pairs with replacement, the same ones for both systems.
func gainOver[T counts[T]](system, other []T, measure func(T) float64, seed uint64) gain {
	const resamples, tail = 2000, 2000 / 40
	random, gains := evaluate.Random(seed), make([]float64, resamples)
	for r := range gains {
		var ours, theirs T
		for range system {
			n := random.IntN(len(system))
			ours, theirs = ours.Plus(system[n]), theirs.Plus(other[n])
		}
		gains[r] = measure(ours) - measure(theirs)
	}
	slices.Sort(gains)
	return gain{measure(total(system)) - measure(total(other)), gains[tail], gains[resamples-1-tail]}
}
