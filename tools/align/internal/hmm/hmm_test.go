package hmm

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/mixtag/mixtag/tools/align/internal/exhaust"
	"github.com/mixtag/mixtag/tools/align/internal/matrix"
)

func randomCounts() *JumpCounts {
	random, counts := rand.New(rand.NewPCG(1, 1)), new(JumpCounts)
	for view := range counts {
		for class := range 8 {
			for b := range buckets {
				counts[view][class][b] = 100 * random.Float32() * random.Float32()
			}
		}
	}
	return counts
}

func TestPosteriorsAndJumpsMatchEnumeration(t *testing.T) {
	const null = 0.25
	given, emitted := []int32{2, 0, 900}, []int32{1, 3, 1, 4}
	jumps := NewJumps(randomCounts(), null, true, len(given))
	jump := func(step, from, to int) (p float64) {
		for _, row := range []*jumpRow{jumps.rows[0][classAt(given, from)], jumps.rows[1][classAt(emitted, step)]} {
			origin, total := len(row.weights)/2, 0.0
			for i := 1; i <= len(given); i++ {
				total += float64(row.weights[origin+i-from])
			}
			p += float64(row.weights[origin+to-from]) / total / 2
		}
		return p
	}
	emit := exhaust.Random(1, len(emitted), len(given))
	var want [buckets]float64
	weight := func(alignment []int) float64 {
		p, at, taken := 1.0, 0, []int{}
		for j, i := range alignment {
			if p *= float64(emit.Row(j)[i]); i == 0 {
				p *= null
				continue
			}
			p *= (1 - null) * jump(j, at, i)
			at, taken = i, append(taken, i-at)
		}
		p *= jump(len(emitted), at, len(given)+1)
		for _, length := range append(taken, len(given)+1-at) {
			want[reach+length] += p
		}
		return p
	}

	var post matrix.Matrix
	var counts JumpCounts
	new(Lattice).Posteriors(jumps, given, emitted, emit, &post, &counts)
	total := exhaust.Check(t, &post, weight)
	for view := range counts {
		for b := range want {
			var got float64
			for class := range Classes {
				got += float64(counts[view][class][b])
			}
			if !(math.Abs(got-want[b]/total) <= 1e-4) {
				t.Errorf("view %d has %.5f jumps of %d, want %.5f", view, got, b-reach, want[b]/total)
			}
		}
	}
}

func TestLongestFlatPairKeepsItsProbability(t *testing.T) {
	words, emit := make([]int32, MaxLength), exhaust.Random(2, 20, MaxLength)
	var post matrix.Matrix
	lattice := Lattice{Beam: NarrowestBeam}
	lattice.Posteriors(NewJumps(new(JumpCounts), 0.3, false, MaxLength), words, words[:20], emit, &post, nil)
	for j := range post.Emitted {
		var sum float32
		for _, p := range post.Row(j) {
			sum += p
		}
		if !(0.8 < sum && sum < 1.001) {
			t.Errorf("the posteriors of word %d sum to %v", j, sum)
		}
	}
}
