package rodrigues

import (
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core/train/corpus/corpustest"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
)

var training = slices.Concat(slices.Repeat(corpustest.Sentences(
	"we/PRON/en walk/VERB/en ./PUNCT",
	"a/DET/en walk/NOUN/en ,/PUNCT vamos/VERB/es a/ADP/es casa/NOUN/es",
	"hum/PRON/hi ghar/NOUN/hi",
), 10), corpustest.Sentences(
	"slowly/ADV/en", "sadly/ADV/en", "badly/ADV/en", "singing/VERB/en", "going/VERB/en", "eating/VERB/en",
))

func describe(guesses []study.Guess) string {
	var parts []string
	for _, guess := range guesses {
		parts = append(parts, guess.Lang+"-"+guess.Tag)
	}
	return strings.Join(parts, " ")
}

func TestFeaturesAreThePapers(t *testing.T) {
	h := start.then("a", 4)
	known := "t-2=-1|t-1=4|t0=[1 2]|t-2,t-1=-1 4|t-1,t0=4 [1 2]|t-2,t-1,t0=-1 4 [1 2]|maybe=1|maybe=2"
	if got := strings.Join(new(Model).features(h, "walk", []int{1, 2}), "|"); got != known {
		t.Errorf("known: %s", got)
	}
	unknown := "prefix=ñ|suffix=o|prefix=ño|suffix=ño|prefix=ño-|suffix=-ño|prefix=ño-ñ|suffix=o-ño|length=5|has=-"
	if got := strings.Join(new(Model).features(h, "ño-ño", nil)[6:], "|"); got != unknown {
		t.Errorf("unknown: %s", got)
	}
}

func TestDesigns(t *testing.T) {
	switching := train(training, design{separate: true})
	for _, c := range []struct {
		controller *Controller
		text, want string
	}{
		{train(training, design{}), "A walk , we walk", "-DET -NOUN -PUNCT -PRON -VERB"},
		{train(training, design{wordFeatures: true}), "madly running", "-ADV -VERB"},
		{train(training, design{distinct: true}), "vamos a casa", "es-VERB es-ADP es-NOUN"},
		{switching, "a walk vamos a ghar", "en-DET en-NOUN es-VERB es-ADP hi-NOUN"},
		{switching.only(), "we walk", "en-PRON en-VERB"},
	} {
		forms := strings.Fields(c.text)
		whole := c.controller.tag(forms)
		if got := describe(whole); got != c.want {
			t.Errorf("%s: got %s, want %s", c.text, got, c.want)
		}
		for n := range forms {
			if !slices.Equal(c.controller.tag(forms[:n]), whole[:n]) {
				t.Errorf("%s: word %d changed a result before it", c.text, n+1)
			}
		}
	}
	if got := describe(switching.tagByGoldLanguage(corpustest.Sentences("a//es a//en")[0].Words())); got != "es-ADP en-DET" {
		t.Errorf("by gold language: %s", got)
	}
}

func TestPreprocess(t *testing.T) {
	sentences := corpustest.Sentences("Oh/INTJ ,/PUNCT I/PRON xxx/X see/VERB ?/PUNCT", "mmhm/INTJ ./PUNCT")
	for verbatim, want := range map[bool]string{false: "i see ?", true: "oh , i xxx see ? | mmhm ."} {
		var got []string
		for _, sentence := range Preprocess(sentences, verbatim) {
			got = append(got, strings.Join(study.Forms(sentence.Words()), " "))
		}
		if strings.Join(got, " | ") != want {
			t.Errorf("verbatim %v: got %q, want %q", verbatim, got, want)
		}
	}
}
