package em

import (
	"math"
	"testing"
)

func TestSolveMatchesGridSearch(t *testing.T) {
	// Three alignments. The second constraint can be met, and the first cannot.
	p, phi := []float64{0.5, 0.3, 0.2}, []vector{{1, 1}, {0, 1}, {0.5, -1}}
	evaluate := func(lambda vector) (objective float64, gradient vector) {
		var z float64
		for a := range p {
			w := p[a] * math.Exp(-lambda[0]*phi[a][0]-lambda[1]*phi[a][1])
			z, gradient = z+w, vector{gradient[0] + w*phi[a][0], gradient[1] + w*phi[a][1]}
		}
		return -math.Log(z), vector{gradient[0] / z, gradient[1] / z}
	}
	for _, problem := range []Dual{{0.1, 1}, {1, 0.1}, {1, 4}, {3, 1}} {
		norm := func(l vector) float64 { return math.Sqrt(l[0]*l[0] + l[1]*l[1]/problem.Alpha) }
		var want float64
		for x := 0.0; x < 3; x += 0.005 {
			for y := 0.0; norm(vector{x, y}) <= problem.Sigma; y += 0.005 {
				objective, _ := evaluate(vector{x, y})
				want = max(want, objective)
			}
		}
		lambda := problem.solve(vector{}, func(l vector) vector { _, gradient := evaluate(l); return gradient })
		if got, _ := evaluate(lambda); got < 0.99*want || norm(lambda) > problem.Sigma+1e-9 || min(lambda[0], lambda[1]) < 0 {
			t.Errorf("%+v: λ = %v reaches %.4f, and the grid %.4f", problem, lambda, got, want)
		}
	}
}

func TestMetConstraintsGetNoWeight(t *testing.T) {
	if got := (Dual{5, 1}).solve(vector{1, 1}, func(vector) vector { return vector{-1, -2} }); got != (vector{}) {
		t.Errorf("λ = %v", got)
	}
}
