package langid

import (
	"math"
	"testing"

	"github.com/mixtag/mixtag/core/train/corpus/corpustest"
)

func TestNGramMatchesWittenBellByHand(t *testing.T) {
	// Training shows a 3 times, ñ twice and the end 3 times: 8 characters of 3 kinds.
	m := TrainNGram(map[string]int{"añ": 2, "A": 1}, 2)
	alone := func(count float64) float64 { return (count + 3.0/alphabet) / (8 + 3) }
	for word, want := range map[string]float64{
		// The start was followed 3 times by 1 kind, a 3 times by 2, and ñ twice by 1.
		"Añ": (3 + alone(3)) / 4 * (2 + 2*alone(2)) / 5 * (2 + alone(3)) / 3,
		// Nothing ever followed z, so the end has its chance alone.
		"z": alone(0) / 4 * alone(3),
	} {
		if got := math.Exp(m.LogProbability(word)); !(math.Abs(got/want-1) <= 1e-12) {
			t.Errorf("%s: got %v, want %v", word, got, want)
		}
	}
}

func TestLongerContextsTellAnagramsApart(t *testing.T) {
	for order, wantSame := range map[int]bool{2: true, 3: false, 6: false} {
		// The two words have the same pairs of letters.
		m := TrainNGram(map[string]int{"abaca": 1}, order)
		if same := math.Abs(m.LogProbability("abaca")-m.LogProbability("acaba")) < 1e-9; same != wantSame {
			t.Errorf("order %d: same probability is %v", order, same)
		}
	}
}

func TestTrackerLetsContextDecideASharedWord(t *testing.T) {
	tracker := TrainTracker(corpustest.Sentences("ab//x no//x ab//x", "cd//y no//y cd//y"), []string{"x", "y"}, 3)
	// "no" is as likely in both, so only the chance of staying counts: (2+1)/(2+2).
	if got := tracker.Step([]float64{1, 0}, "no")[0]; !(math.Abs(got-0.75) <= 1e-12) {
		t.Errorf("after x: got %v, want 0.75", got)
	}
	if got := tracker.Step(nil, "no")[0]; !(math.Abs(got-0.5) <= 1e-12) {
		t.Errorf("at the start: got %v, want 0.5", got)
	}
	if got := tracker.Step([]float64{1, 0}, "cd")[1]; got < 0.99 {
		t.Errorf("a word of y after x: got %v for y", got)
	}
}
