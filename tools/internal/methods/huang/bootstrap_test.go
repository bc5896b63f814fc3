package huang

import (
	"slices"
	"testing"

	"github.com/mixtag/mixtag/tools/internal/bitext"
)

func TestGainOver(t *testing.T) {
	right, wrong := []bitext.Score{{Found: 1, Sure: 1, FoundSure: 1, FoundPossible: 1}}, []bitext.Score{{Found: 1, Sure: 1}}
	half := slices.Repeat(slices.Concat(right, wrong), 50)
	if got := gainOver(half, half, bitext.Score.F1, 1); got != (gain{}) {
		t.Errorf("a system gains %v over itself", got)
	}
	// The gain is a binomial of 100 fair coins, whose 95% interval is 40 to 60.
	got := gainOver(half, slices.Repeat(wrong, 100), bitext.Score.F1, 1)
	if got.points != 50 || got.low < 39 || got.low > 41.5 || got.high < 58.5 || got.high > 61 {
		t.Errorf("got %v", got)
	}
}
