package learn

import (
	"math"
	"slices"
	"strings"
	"testing"
)

// weather is Quinlan's table of days on which to play: outlook (sunny,
// overcast, rain), temperature (hot, mild, cool), humidity (high, normal), wind
// (weak, strong), and then no or yes.
func weather() Problem {
	p := Problem{Classes: 2, Values: []int{3, 3, 2, 2}}
	for day := range strings.FieldsSeq("00000 00010 10001 21001 22101 22110 12111 01000 02101 21101 01111 11011 10101 21010") {
		var digits []int
		for _, digit := range day {
			digits = append(digits, int(digit-'0'))
		}
		p.Examples = append(p.Examples, Example{Nominal: digits[:4], Class: digits[4]})
	}
	return p
}

// line is a problem of one numeric attribute: 1, 2, 3 and so on.
func line(classes ...int) Problem {
	p := Problem{Classes: slices.Max(classes) + 1}
	for i, class := range classes {
		p.Examples = append(p.Examples, at(float64(i+1)))
		p.Examples[i].Class = class
	}
	return p
}

func at(x float64) Example { return Example{Numeric: []float64{x}} }

func near(t *testing.T, name string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s: got %v, want %v", name, got, want)
	}
}

func logistic(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

func TestBayes(t *testing.T) {
	// A sunny, cool, humid, windy day, with one added to every count.
	no := 6.0 / 16 * 4 / 8 * 2 / 8 * 5 / 7 * 4 / 7
	yes := 10.0 / 16 * 3 / 12 * 4 / 12 * 4 / 11 * 4 / 11
	bayes := TrainBayes(weather())
	near(t, "nominal", bayes.Classify(Example{Nominal: []int{0, 2, 0, 1}})[0], no/(no+yes), 1e-12)
	near(t, "all unseen", bayes.Classify(Example{Nominal: slices.Repeat([]int{Unseen}, 4)})[0], 6.0/16, 1e-12)
	// The means are 2 and 3 and both variances 1, so at 1 the log odds are (4-1)/2.
	near(t, "numeric", TrainBayes(line(0, 1, 0, 1)).Classify(at(1))[0], logistic(1.5), 1e-12)
}

func TestSVM(t *testing.T) {
	points := []Point{{Features: []Feature{{0, 3}}, Class: 0}, {Features: []Feature{{0, 1}}, Class: 1}}
	// With a hard margin both points are tight: 3w+b = 1 and w+b = -1.
	hard := TrainSVM(points, 2, 1, 100)
	near(t, "hard weight", hard[0][0], 1, 0.05)
	near(t, "hard bias", hard[0][1], -2, 0.1)
	near(t, "other class", hard[1][0], -1, 0.05)
	// At a low cost both multipliers equal it: w = 0.01×(3-1) and b = 0.01×(1-1).
	soft := TrainSVM(points, 2, 1, 0.01)
	near(t, "soft weight", soft[0][0], 0.02, 1e-12)
	near(t, "soft bias", soft[0][1], 0, 1e-12)
	// A point teaches only its candidates: class 0 sees (3,1) alone, so w = 3/10.
	points[1].Candidates = []int{1}
	near(t, "candidates", TrainSVM(points, 2, 1, 100)[0][0], 0.3, 1e-12)
	near(t, "only candidate", hard.Shares(points[0].Features, []int{1})[1], 1, 0)
}

func TestAttributeSVMSeparatesTheWeather(t *testing.T) {
	// Yes exactly when it is overcast, or the humidity is normal.
	p := weather()
	for i, e := range p.Examples {
		p.Examples[i].Class = 0
		if e.Nominal[0] == 1 || e.Nominal[2] == 1 {
			p.Examples[i].Class = 1
		}
	}
	svm := TrainAttributeSVM(p, 100)
	for i, e := range p.Examples {
		if got := Best(svm.Classify(e)); got != e.Class {
			t.Errorf("day %d: class %d, want %d", i+1, got, e.Class)
		}
	}
}

func TestLogitBoost(t *testing.T) {
	// The first responses are ±2 with equal weights. "Overcast" explains most:
	// 4×2² + 10×0² = 16, against 7×(2/7)² + 7×(10/7)² = 14.9 for humidity.
	stump := TrainLogitBoost(weather(), 1)[0][1]
	if want := (Stump{Attribute: 0, Value: 1, Yes: 2, No: 0}); stump != want {
		t.Errorf("first stump %+v, want %+v", stump, want)
	}
	// On separable data each round adds its response 1/p to the log odds.
	boost := TrainLogitBoost(line(0, 0, 1, 1), 2)
	near(t, "threshold", boost[0][0].Threshold, 2.5, 0)
	near(t, "two rounds", boost.Classify(at(2.4))[0], logistic(2+1/logistic(2)), 1e-12)
	// With four classes p is 1/4: the response 4 is capped at 3, the others are -4/3.
	first := TrainLogitBoost(line(0, 1, 2, 3), 1)[0][0]
	near(t, "capped response", first.Yes, 3, 1e-12)
	near(t, "other response", first.No, -4.0/3, 1e-12)
}

func TestC45GrowsQuinlansTree(t *testing.T) {
	p := weather()
	for a, gain := range []float64{0.247, 0.029, 0.152, 0.048} {
		near(t, "gain", p.nominalSplit(p.Examples, a).gain, gain, 0.001)
	}
	near(t, "split information", p.nominalSplit(p.Examples, 0).information, 1.577, 0.001)
	tree := p.grow(p.Examples)
	sunny, overcast, rain := tree.Branches[0], tree.Branches[1], tree.Branches[2]
	if tree.Attribute != 0 || sunny.Attribute != 2 || overcast.Branches != nil || rain.Attribute != 3 {
		t.Fatalf("got %+v, with branches %+v, %+v and %+v", tree, sunny, overcast, rain)
	}
	near(t, "unseen outlook", tree.Classify(Example{Nominal: []int{Unseen, 0, 0, 0}})[1], 9.0/14, 1e-12)

	// A fine sunny day bears out the test of humidity. A rainy, windy day of
	// play goes against the test of wind.
	tree.prune([]Example{{Nominal: []int{0, 0, 1, 0}, Class: 1}, {Nominal: []int{0, 0, 0, 0}}, {Nominal: []int{2, 0, 0, 1}, Class: 1}})
	if tree.Branches == nil || sunny.Branches == nil || rain.Branches != nil {
		t.Errorf("after pruning: sunny %+v, rain %+v", sunny, rain)
	}
}

func TestC45ChargesForThresholds(t *testing.T) {
	// Three thresholds leave two examples on each side, and the middle one gains a bit.
	p := line(0, 0, 0, 1, 1, 1)
	s := p.numericSplit(p.Examples, 0)
	near(t, "threshold", s.test.Threshold, 3, 0)
	near(t, "gain", s.gain, 1-math.Log2(3)/6, 1e-12)

	tree := TrainC45(line(slices.Concat(slices.Repeat([]int{0}, 15), slices.Repeat([]int{1}, 15))...))
	near(t, "low", tree.Classify(at(3))[0], 1, 0)
	near(t, "high", tree.Classify(at(28))[1], 1, 0)
}
