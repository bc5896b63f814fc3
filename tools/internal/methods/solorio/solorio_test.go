package solorio

import (
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core/train/corpus/corpustest"
	"github.com/mixtag/mixtag/tools/internal/methods/langid"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
	"github.com/mixtag/mixtag/tools/internal/methods/trigram"
)

var pair = Pair{
	trigram.Train(corpustest.Sentences("they/PRON come/VERB with/ADP a/DET friend/NOUN"), "en"),
	trigram.Train(corpustest.Sentences("ella/PRON va/VERB a/ADP casa/NOUN"), "es"),
}

func describe(guesses []study.Guess, part func(study.Guess) string) string {
	var parts []string
	for _, guess := range guesses {
		parts = append(parts, part(guess))
	}
	return strings.Join(parts, " ")
}

func lang(g study.Guess) string { return g.Lang }
func tag(g study.Guess) string  { return g.Tag }

func TestConfidenceAndMarks(t *testing.T) {
	sure, unsure := trigram.Reading{Guess: study.Guess{Confidence: 1}}, trigram.Reading{Guess: study.Guess{Confidence: 0.5}}
	foreign, unknown := sure, sure
	foreign.Foreign, unknown.Unknown = true, true
	for name, c := range map[string]struct {
		h    Heuristic
		a, b trigram.Reading
		want int
	}{
		"alone":             {Heuristic{Rule: Alone, Side: second}, sure, unsure, second},
		"surer":             {Heuristic{Rule: Confidence, Side: first}, unsure, sure, second},
		"tie to first":      {Heuristic{Rule: Confidence, Side: first}, sure, sure, first},
		"tie to second":     {Heuristic{Rule: Confidence, Side: second}, sure, sure, second},
		"1: first foreign":  {Heuristic{Rule: Marks}, foreign, foreign, second},
		"2: second foreign": {Heuristic{Rule: Marks}, unknown, foreign, first},
		"3: first unknown":  {Heuristic{Rule: Marks}, unknown, unknown, second},
		"4: second unknown": {Heuristic{Rule: Marks}, unsure, unknown, first},
		"5: first surer":    {Heuristic{Rule: Marks}, sure, unsure, first},
		"6: otherwise":      {Heuristic{Rule: Marks}, sure, sure, second},
	} {
		if got := c.h.choose(view{readings: [2]trigram.Reading{c.a, c.b}}, first); got != c.want {
			t.Errorf("%s: chose tagger %d", name, got)
		}
	}
}

func TestLanguageIdentification(t *testing.T) {
	// A word of both dictionaries is English, and one of neither stays in the language before it.
	dictionary := Heuristic{Pair: pair, Rule: Dictionary}
	if got := describe(dictionary.decide(pair.read(strings.Fields("zzz ella zzz a casa"))), lang); got != "en es es en es" {
		t.Errorf("by dictionary: %s", got)
	}
	ngram := Heuristic{Pair: pair, Rule: NGram}
	for side, tagger := range pair {
		ngram.Models[side] = langid.TrainNGram(tagger.Words(), 3)
	}
	if got := describe(ngram.decide(pair.read([]string{"casas", "friends"})), lang); got != "es en" {
		t.Errorf("by n-grams: %s", got)
	}
}

func TestGoldLanguageAndOracle(t *testing.T) {
	words := corpustest.Sentences("va/VERB/es a/ADP/es casa/NOUN with/ADP/en a/ADP/en")[0].Words()
	if got := describe(pair.byGoldLanguage(words), tag); got != "VERB ADP NOUN ADP DET" {
		t.Errorf("by gold language: %s", got)
	}
	if got := describe(oracle(pair.read(study.Forms(words)), words), tag); got != "VERB ADP NOUN ADP ADP" {
		t.Errorf("oracle: %s", got)
	}
}

func TestStackingFindsTagsThatNeitherTaggerGives(t *testing.T) {
	sample := slices.Repeat(corpustest.Sentences("ella/PRON/es yeah/INTJ/en", "they/PRON/en va/VERB/es"), 9)
	var views [][]view
	for _, sentence := range sample {
		views = append(views, pair.read(study.Forms(sentence.Words())))
	}
	for name, fit := range map[string]learner{"bayes": bayes, "svm": svm, "logitboost": logitBoost, "c45": c45} {
		guesses := trainStack(pair, allAttributes, fit, sample, views).decide(views[0])
		if got := describe(guesses, tag) + " " + describe(guesses, lang); got != "PRON INTJ es en" {
			t.Errorf("%s: %s", name, got)
		}
	}
}
