package trigram

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestFractionalCountsByHand(t *testing.T) {
	m := New(4, []Count{{Gram{0, 1, 2}, 1}, {Gram{0, 1, 3}, 0.5}, {Gram{0, 1, 2}, 1}})
	if got := m.With([]Count{{Gram{0, 3, 2}, 1}}).Between(0, 2); !slices.Equal(got, []int32{1, 3}) {
		t.Errorf("between 0 and 2 are %v", got)
	}
	// Every history has 2.5 tokens of 1.5 types, and five words share the floor.
	unigram := (0.5 + 1.5/5) / 4
	bigram := (0.5 + 1.5*unigram) / 4
	for g, want := range map[Gram]float64{{0, 1, 3}: (0.5 + 1.5*bigram) / 4, {2, 1, 3}: bigram, {2, 99, 3}: unigram} {
		if got := m.Probability(g); !(math.Abs(got-want) <= 1e-7) {
			t.Errorf("P(%v) = %v, want %v", g, got, want)
		}
	}
}

func TestLayerSumsToOneAndEqualsOneModel(t *testing.T) {
	const words = 3
	word := rapid.Int32Range(Edge, words-1)
	grams := rapid.Custom(func(t *rapid.T) Count {
		return Count{Gram{word.Draw(t, "a"), word.Draw(t, "b"), word.Draw(t, "c")}, rapid.Float32Range(0.01, 3).Draw(t, "weight")}
	})
	for seed := range 100 {
		counts := rapid.SliceOfN(grams, 2, 30).Example(seed)
		half := len(counts) / 2
		whole, layered := New(words, counts), New(words, counts[:half]).With(counts[half:])
		var sum float64
		for g := (Gram{counts[0].Gram[0], counts[0].Gram[1], Edge}); g[2] < words; g[2]++ {
			if sum += layered.Probability(g); !(math.Abs(layered.Probability(g)-whole.Probability(g)) <= 1e-5) {
				t.Fatalf("%v: the layers change P(%v)", counts, g)
			}
		}
		if !(math.Abs(sum-1) <= 1e-5) {
			t.Fatalf("%v: probabilities sum to %v", counts, sum)
		}
	}
}
