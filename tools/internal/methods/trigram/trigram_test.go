package trigram

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core/train/corpus/corpustest"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
)

func TestPosteriorsMatchASumOverAllPaths(t *testing.T) {
	// N follows the start with 0.8, and otherwise a tag repeats with 0.3 after N
	// and 0.1 after V. "fish" is 6 of the 20 N and 2 of the 10 V.
	tagger := &Tagger{
		Tags: []string{"", "N", "V"}, Totals: []float64{0, 20, 10},
		Lexicon: map[string][]Entry{"fish": {{Tag: 1, Count: 6}, {Tag: 2, Count: 2}}},
		Transitions: &Node{Position: 1, Tag: 0, Yes: &Node{Next: []float64{0, 0.8, 0.2}},
			No: &Node{Position: 1, Tag: 1, Yes: &Node{Next: []float64{0, 0.3, 0.7}}, No: &Node{Next: []float64{0, 0.9, 0.1}}}},
	}
	// NN = .8×.3×.3×.3 = .0216, NV = .8×.3×.7×.2 = .0336,
	// VN = .2×.2×.9×.3 = .0108, VV = .2×.2×.1×.2 = .0008, of .0668 in all.
	got := tagger.Read([]string{"fish", "Fish"})
	want := []Reading{
		{Guess: study.Guess{Tag: "N", Lemma: "fish", Confidence: 0.826}},
		{Guess: study.Guess{Tag: "V", Lemma: "fish", Confidence: 0.515}},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTreeAsksOnlyWhatPays(t *testing.T) {
	// The earlier tag decides the next one, which saves a bit on each trigram.
	trigrams := func(n float64) map[[3]int]float64 { return map[[3]int]float64{{0, 2, 1}: n, {1, 2, 2}: n} }
	if leaf := growTree(contextsOf(trigrams(9), 3), 3); leaf.Next == nil {
		t.Error("asked a question that saves only 18 bits")
	}
	tree := growTree(contextsOf(trigrams(11), 3), 3)
	if got, want := tree.after([2]int{1, 2})[2], 11/11.2; tree.Position != 0 || !(math.Abs(got-want) <= 1e-12) {
		t.Errorf("asks of position %d and gives %v, want 0 and %v", tree.Position, got, want)
	}
}

func TestTrainedTagger(t *testing.T) {
	tagger := Train(slices.Repeat(corpustest.Sentences(
		"we/PRON/en walk/VERB/en slowly/ADV/en ./PUNCT",
		"the/DET/en walk/NOUN/en ended/VERB/en/end sadly/ADV/en",
		"Ana/PROPN said/VERB/en/say hola/INTJ/es gap",
	), 10), "en")
	for _, c := range []struct {
		text, tag, lemma, lang string
		foreign, unknown       bool
	}{
		{"we walk", "VERB", "walk", "en", false, false},
		{"The walk", "NOUN", "walk", "en", false, false},
		{"ana said", "VERB", "say", "en", false, false},
		{"ana", "PROPN", "ana", "en", false, false},
		{"Ana said hola", "X", "hola", "en", true, false},
		{"we walk boldly", "ADV", "", "en", false, true},
		{"we walk .", "PUNCT", ".", "", false, false},
	} {
		readings := tagger.Read(strings.Fields(c.text))
		r := readings[len(readings)-1]
		if r.Tag != c.tag || r.Lemma != c.lemma || r.Lang != c.lang || r.Foreign != c.foreign || r.Unknown != c.unknown {
			t.Errorf("%s: got %+v", c.text, r)
		}
	}
	for word, want := range map[string]bool{"Walk": true, "Ana": false, "hola": false, "gap": false} {
		if tagger.InDictionary(word) != want {
			t.Errorf("InDictionary(%q) is not %v", word, want)
		}
	}
	if len(tagger.Read(nil)) != 0 {
		t.Error("an empty sentence has readings")
	}
}
