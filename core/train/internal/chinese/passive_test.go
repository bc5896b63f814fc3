package chinese

import (
	"math"
	"slices"
	"testing"

	"github.com/mixtag/mixtag/core/internal/han"
	"github.com/mixtag/mixtag/core/internal/hashing"
)

// The first labels are words of one unit, tagged ADJ and ADP.
const adjective, adposition, either = 0, 1, han.Labels(3)

func expectWeight(t *testing.T, f *feature, label int, want float64) {
	t.Helper()
	if got := float64(f.weights[label]); !(math.Abs(got-want) <= 1e-6) {
		t.Errorf("weight %.4f for label %d, want %.4f", got, label, want)
	}
}

// The figures are worked by hand from equations 4 to 7 of the paper.
func TestPassiveAggressiveSteps(t *testing.T) {
	p := newPassive(1, false)
	// A tie goes to ADJ. The loss is 1 and the squared norm 4, so the step is 1/4.
	p.learn([]unit{{keys: []hashing.Key{1, 2}, allowed: either, gold: 1 << adposition}})
	expectWeight(t, p.features[1], adposition, 0.25)
	expectWeight(t, p.features[2], adjective, -0.25)
	// ADP now leads by 1/2. The loss is 3/2 and the squared norm 2.
	p.learn([]unit{{keys: []hashing.Key{1}, allowed: either, gold: 1 << adjective}})
	expectWeight(t, p.features[1], adposition, -0.5)
	// A right answer changes nothing, but counts in the average.
	p.learn([]unit{{keys: []hashing.Key{1}, allowed: either, gold: 1 << adjective}})
	p.average()
	expectWeight(t, p.features[1], adposition, (0.25-0.5-0.5)/3)
	expectWeight(t, p.features[2], adposition, 0.25)
}

func TestAggressivenessCapsTheStep(t *testing.T) {
	p := newPassive(0.1, false)
	// With the transition the squared norm is 4, and the step would be 1/4.
	p.learn([]unit{{allowed: 1 << adjective, gold: 1 << adjective}, {keys: []hashing.Key{1}, allowed: either, gold: 1 << adposition}})
	expectWeight(t, p.features[1], adposition, 0.1)
	expectWeight(t, p.transitions[adjective], adposition, 0.1)
	expectWeight(t, p.transitions[adjective], adjective, -0.1)
}

// A word takes the tag of the one before the conjunction, as in the paper's
// "X or Y". No static feature here can tell, as it is two words away.
func TestOnlyDynamicFeaturesSeeTwoWordsBack(t *testing.T) {
	const conjunction = 4
	sentence := func(tag int) []unit {
		return []unit{
			{allowed: 1 << tag, gold: 1 << tag},
			{allowed: 1 << conjunction, gold: 1 << conjunction},
			{keys: []hashing.Key{1}, allowed: either, gold: 1 << tag},
		}
	}
	for _, dynamic := range []bool{false, true} {
		p, right := newPassive(1, dynamic), 0
		for step := range 40 {
			p.learn(sentence(step % 2))
		}
		for tag := range 2 {
			if slices.Equal(p.decode(sentence(tag)), []int{tag, conjunction, tag}) {
				right++
			}
		}
		if (right == 2) != dynamic {
			t.Errorf("dynamic %v: %d of 2 right", dynamic, right)
		}
	}
}
