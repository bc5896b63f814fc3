// Package exhaust gives tests the true posteriors of tiny pairs, by trying
// every alignment.
package exhaust

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/mixtag/mixtag/tools/align/internal/matrix"
)

// Random returns a matrix of translation probabilities.
func Random(seed uint64, emitted, given int) *matrix.Matrix {
	random, m := rand.New(rand.NewPCG(seed, 0)), new(matrix.Matrix)
	m.Reset(emitted, given)
	for i := range m.Cells {
		m.Cells[i] = 0.01 + random.Float32()*random.Float32()
	}
	return m
}

// Alignments visits each way to give the emitted words a column of the matrix.
func Alignments(m *matrix.Matrix, visit func(alignment []int)) {
	alignment := make([]int, m.Emitted)
	var fill func(j int)
	fill = func(j int) {
		if j == m.Emitted {
			visit(alignment)
			return
		}
		for alignment[j] = 0; alignment[j] <= m.Given; alignment[j]++ {
			fill(j + 1)
		}
	}
	fill(0)
}

// Check fails unless post holds the marginals of the alignments under weight.
// It returns their total weight.
func Check(t *testing.T, post *matrix.Matrix, weight func(alignment []int) float64) (total float64) {
	t.Helper()
	sums := make([]float64, len(post.Cells))
	Alignments(post, func(alignment []int) {
		w := weight(alignment)
		total += w
		for j, i := range alignment {
			sums[j*(post.Given+1)+i] += w
		}
	})
	for cell, sum := range sums {
		if got, want := float64(post.Cells[cell]), sum/total; !(math.Abs(got-want) < 1e-4) {
			t.Errorf("posterior of word %d at %d = %.5f, want %.5f", cell/(post.Given+1), cell%(post.Given+1), got, want)
		}
	}
	return total
}
