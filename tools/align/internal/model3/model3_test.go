package model3

import (
	"math"
	"slices"
	"testing"

	"github.com/mixtag/mixtag/tools/align/internal/exhaust"
	"github.com/mixtag/mixtag/tools/align/internal/matrix"
)

// probability is equation 32 of Brown et al., up to a constant, with 1/m for
// the place of each word from null.
func probability(p *Parameters, given []int32, emit *matrix.Matrix, alignment []int) float64 {
	factorial := func(n int) float64 { return math.Gamma(float64(n + 1)) }
	m, phi := len(alignment), make([]int, len(given)+1)
	product := 1.0
	for j, i := range alignment {
		phi[i]++
		if product *= float64(emit.Row(j)[i]); i > 0 {
			centre, total := diagonal(i, len(given), m), 0.0
			for other := range m {
				total += 1 + float64(p.counts.Distortion[reach+other-centre])
			}
			product *= (1 + float64(p.counts.Distortion[reach+j-centre])) / total
		}
	}
	if 2*phi[0] > m {
		return 0
	}
	for i, word := range given {
		product *= factorial(phi[i+1]) * p.fertility(word, phi[i+1])
	}
	p1, nulls := p.nullOdds/(1+p.nullOdds), float64(phi[0])
	choose := factorial(m-phi[0]) / factorial(phi[0]) / factorial(m-2*phi[0])
	return product * choose * math.Pow(1-p1, float64(m)-2*nulls) * math.Pow(p1, nulls) * factorial(phi[0]) / math.Pow(float64(m), nulls)
}

func isNeighbour(a, b []int) bool {
	var differ []int
	for j := range a {
		if a[j] != b[j] {
			differ = append(differ, j)
		}
	}
	return len(differ) < 2 || len(differ) == 2 && a[differ[0]] == b[differ[1]] && a[differ[1]] == b[differ[0]]
}

func TestSearchMatchesEnumeration(t *testing.T) {
	counts := &Counts{Fertility: []Fertilities{{1, 9, 2}, {6, 3}, {0, 2, 7, 1}}, Null: 30, Real: 70}
	copy(counts.Distortion[reach-2:], []float32{2, 5, 9, 4, 1})
	p, given := Estimate(counts), []int32{0, 2, 1}
	for seed := range uint64(20) {
		emit, post := exhaust.Random(seed, 5, 3), exhaust.Random(seed+100, 5, 3)
		var search Search
		var batch Batch
		search.Posteriors(p, given, emit, post, &batch)

		summit := slices.Clone(search.links)
		var firstWord [fertilities]float64
		total := exhaust.Check(t, post, func(alignment []int) float64 {
			if !isNeighbour(alignment, summit) {
				return 0
			}
			weight := probability(p, given, emit, alignment)
			if weight > 1.001*probability(p, given, emit, summit) {
				t.Errorf("the search stopped at %v, below %v", summit, alignment)
			}
			firstWord[len(slices.DeleteFunc(slices.Clone(alignment), func(i int) bool { return i != 1 }))] += weight
			return weight
		})
		got := NewCounts(3)
		got.Drain(&batch)
		for k, weight := range firstWord {
			if !(math.Abs(float64(got.Fertility[0][k])-weight/total) <= 1e-4) {
				t.Errorf("fertility %d counted %v, want %v", k, got.Fertility[0][k], weight/total)
			}
		}
	}
}
