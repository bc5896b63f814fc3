package weights

import (
	"math"
	"testing"
)

func TestLeaders(t *testing.T) {
	a, b := Half{0: 50, 3: 10, 17: 28, 31: 40}, Half{3: 20, 17: 1, 31: math.MinInt16}
	for _, c := range []struct{ allowed, want uint32 }{
		{math.MaxUint32, 1<<0 | 1<<3},
		{math.MaxUint32 &^ 1, 1<<3 | 1<<17},
		{1 << 31, 1 << 31},
		{0, 0},
	} {
		if got := Leaders(&a, &b, c.allowed, 20); got != c.want {
			t.Errorf("among %b the leaders are %b, want %b", c.allowed, got, c.want)
		}
	}
}
