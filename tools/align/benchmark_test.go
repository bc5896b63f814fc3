package align_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/mixtag/mixtag/tools/align"
)

// BenchmarkTrain shows how time grows with the corpus: ns/pair should stay level.
func BenchmarkTrain(b *testing.B) {
	for _, size := range []int{10_000, 20_000, 40_000} {
		b.Run(fmt.Sprint(size, "pairs"), func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 1))
			words, pairs := rand.NewZipf(random, 1.1, 2, 50_000), make([]align.Pair, size)
			for n := range pairs {
				for range 5 + random.IntN(30) {
					word := words.Uint64()
					pairs[n].Source = append(pairs[n].Source, fmt.Sprintf("s%x", word))
					pairs[n].Target = append(pairs[n].Target, fmt.Sprintf("t%o", word))
				}
			}
			for b.Loop() {
				must(align.Train(pairs, align.Options{}))
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*size), "ns/pair")
		})
	}
}
