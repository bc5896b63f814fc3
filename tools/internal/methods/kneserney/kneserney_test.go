package kneserney

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestEveryHistorySumsToOne(t *testing.T) {
	const words = 30
	random := rand.New(rand.NewPCG(1, 0))
	for _, size := range []int{0, 2, 400} {
		sentences := make([][]int32, size)
		for n := range sentences {
			for range random.IntN(8) {
				sentences[n] = append(sentences[n], 1+random.Int32N(1+random.Int32N(words-2))) // never the last word
			}
		}
		m := Train(sentences, words)
		for state := range State(len(m.grams)) {
			sum := 0.0
			for word := range int32(words) {
				score, _ := m.Score(state, word)
				sum += math.Exp(float64(score))
			}
			if !(math.Abs(sum-1) < 1e-5) {
				t.Fatalf("%d sentences: state %d sums to %v", size, state, sum)
			}
		}
	}
}

func TestTrigramByHand(t *testing.T) {
	const a, b, c = 1, 2, 3
	m := Train([][]int32{{a, b}, {a, b}, {a, b}, {c, b}}, 4)
	// Unigrams: b follows 2 words, and a, c and the end 1 each. So Y is 3/5, which
	// is also D1, and D2 falls back to 1.
	unigram := (2-1)/5.0 + (3*0.6+1)/5/4
	// Bigrams have the counts 1, 1, 1, 2 and 3, so D1 is 3/5. "a b" follows 1 word.
	bigram := (1 - 0.6) + 0.6*unigram
	// Trigrams have 1, 1, 3 and 3, and D3 falls back to 1.5.
	want := (3-1.5)/3 + 1.5/3*bigram
	_, state := m.Score(m.Start(), a)
	if got, _ := m.Score(state, b); !(math.Abs(math.Exp(float64(got))-want) < 1e-6) {
		t.Errorf("got %v, want %v", math.Exp(float64(got)), want)
	}
}

func TestStateForgetsWhatCannotMatter(t *testing.T) {
	m := Train([][]int32{{1, 2, 3}, {4, 2, 3}}, 5)
	after := func(words ...int32) State {
		_, state := m.Score(m.Start(), words...)
		return state
	}
	if after(1, 2, 3) != after(4, 2, 3) || after(3, 2) != after(2, 2) || after(1, 2) == after(4, 2) {
		t.Error("a state is not the longest seen history of up to two words")
	}
}
