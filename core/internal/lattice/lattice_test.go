package lattice

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestProbabilitiesMatchASumOverEveryPath(t *testing.T) {
	for known := range 1 << length {
		checkEveryPath(t, known)
	}
}

const labels, length = 3, 4

// checkEveryPath gives label 1 to the positions that have a bit in known.
func checkEveryPath(t *testing.T, known int) {
	random := rand.New(rand.NewPCG(1, 1))
	var scores [length][8]int16
	var weights [labels * labels]int
	var transitions []float64
	for i := range weights {
		weights[i] = random.IntN(60) - 30
		transitions = append(transitions, Exp(weights[i]))
	}
	var l Lattice
	l.Reset(labels)
	for i := range scores {
		for label := range labels {
			scores[i][label] = int16(random.IntN(50))
		}
		if known>>i&1 == 0 {
			l.Push(scores[i][:], 0)
		} else {
			scores[i][0], scores[i][2] = Forbidden, Forbidden
			l.PushKnown(1, 0)
		}
	}
	l.Solve(transitions)

	var mass [length][labels]float64
	total := 0.0
	for path := range labels * labels * labels * labels {
		chosen, score := [length]int{path % 3, path / 3 % 3, path / 9 % 3, path / 27}, 0
		for i, label := range chosen {
			if score += int(scores[i][label]); i > 0 {
				score += weights[chosen[i-1]*labels+label]
			}
		}
		total += math.Exp(float64(score) / 16)
		for i, label := range chosen {
			mass[i][label] += math.Exp(float64(score) / 16)
		}
	}
	for i := range length {
		if known>>i&1 == 0 && len(l.At(i)) != labels {
			t.Fatalf("position %d lost a label", i)
		}
		best, probability := l.Best(i)
		for _, c := range l.At(i) {
			if c.Probability > probability || c.Label == best && c.Probability != probability {
				t.Errorf("position %d: the best of %v is %d", i, l.At(i), best)
			}
			if want := mass[i][c.Label] / total; !(math.Abs(c.Probability-want) <= 1e-9) {
				t.Errorf("position %d, label %d: got %v, want %v", i, c.Label, c.Probability, want)
			}
		}
	}
}

func TestLabelsOutsideTheBeamAreDropped(t *testing.T) {
	var l Lattice
	l.Reset(3)
	l.Push([]int16{5, 4 - Beam, Forbidden, 99, 99, 99, 99, 99}, 0)
	l.Solve(nil)
	if label, probability := l.Best(0); len(l.At(0)) != 1 || label != 0 || probability != 1 {
		t.Errorf("got %+v", l.At(0))
	}
}
