package em

import "math"

// A vector has a number for each constraint.
type vector [2]float64

// A Dual is the dual problem of posterior regularisation (Ganchev et al. 2010)
// for two constraints, and holds the paper's two free parameters:
//
//	maximise −log Σ p(a) exp(−λ·φ(a))   over λ ≥ 0 with ‖λ‖* ≤ σ
//
// The slack ξ is measured by ‖ξ‖ = √(ξ₀² + α ξ₁²), whose dual norm is
// ‖λ‖* = √(λ₀² + λ₁²/α).
type Dual struct{ Sigma, Alpha float64 }

// dualSteps is the paper's number of iterations on the dual.
const dualSteps = 20

// solve climbs from lambda by projected subgradient. violation returns the
// gradient, which is the expectation of φ under p(a) exp(−λ·φ(a)).
//
// It works on μ = (λ₀, λ₁/√α), where the feasible set is a quarter of a disc
// and projection is exact.
func (p Dual) solve(lambda vector, violation func(lambda vector) vector) vector {
	stretch := math.Sqrt(p.Alpha)
	mu := vector{lambda[0], lambda[1] / stretch}
	rate := p.Sigma
	var previous vector
	for range dualSteps {
		gradient := violation(lambda)
		gradient[1] *= stretch
		length := math.Hypot(gradient[0], gradient[1])
		if length == 0 {
			break
		}
		next := p.project(vector{mu[0] + rate*gradient[0]/length, mu[1] + rate*gradient[1]/length})
		move := vector{next[0] - mu[0], next[1] - mu[1]}
		if move[0]*previous[0]+move[1]*previous[1] < 0 {
			rate /= 2 // the last step overshot
		}
		mu, lambda, previous = next, vector{next[0], next[1] * stretch}, move
		if math.Hypot(move[0], move[1]) < p.Sigma/1000 {
			break
		}
	}
	return lambda
}

func (p Dual) project(mu vector) vector {
	mu = vector{max(0, mu[0]), max(0, mu[1])}
	shrink := p.Sigma / max(p.Sigma, math.Hypot(mu[0], mu[1]))
	return vector{mu[0] * shrink, mu[1] * shrink}
}
