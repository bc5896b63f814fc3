package em

import "github.com/mixtag/mixtag/tools/align/internal/matrix"

// model1Posteriors fills post with the probability of each link, given the
// translation probabilities in emit. It is IBM Model 1 (Brown et al. 1993), in
// which word order plays no part.
func model1Posteriors(emit, post *matrix.Matrix) {
	post.Reset(emit.Emitted, emit.Given)
	for j := range emit.Emitted {
		row, out := emit.Row(j), post.Row(j)
		var sum float32
		for _, p := range row {
			sum += p
		}
		scale := 1 / sum
		for i, p := range row {
			out[i] = p * scale
		}
	}
}
