package smpost

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core/train/corpus/corpustest"
)

func TestRules(t *testing.T) {
	for want, forms := range map[string]string{
		"RD_PUNC": ". ?! ....", "RD_SYM": "+", "$": "42 3rd 100th Lakh million +915555555555",
		"U": "https://example.com example.org", "E": ":) :P 😍", "@": "@someone", "#": "#cricket", "": "yaar 4u ghar घर",
	} {
		for form := range strings.FieldsSeq(forms) {
			if got := rule(form); got != want {
				t.Errorf("%s: got %q, want %q", form, got, want)
			}
		}
	}
}

func TestRulesTakeTheDatasTagset(t *testing.T) {
	for line, want := range map[string]map[string]string{
		"!/RD_PUNC 7/QT_QTC 8/QT_QTC 9/$": {"RD_PUNC": "RD_PUNC", "$": "$"},
		"!/G_X ?/G_N ./G_N":               {"RD_PUNC": "G_X"},
		"!/PUNCT ?/PUNCT ./X 7/NUM":       {"RD_PUNC": "PUNCT", "$": "NUM"},
	} {
		if got := ruleTags(corpustest.Sentences(line)); !maps.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", line, got, want)
		}
	}
}

func TestCoarse(t *testing.T) {
	for fine, want := range map[string]string{"N_NNP": "G_N", "DM_DMD": "G_PRP", "JJ": "G_J", "PSP": "PSP", "G_V": "G_V", "": ""} {
		if got := Coarse(fine); got != want {
			t.Errorf("%q: got %q, want %q", fine, got, want)
		}
	}
}

func TestRulesAndCRFShareASentence(t *testing.T) {
	tagger, err := Train(slices.Repeat(corpustest.Sentences(
		"hum/PR_PRP/hi walk/V_VM/en :)/E", "lambi/JJ/hi walk/N_NN/en !/RD_PUNC",
	), 10), 1)
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{"hum :P walk ?": "PR_PRP E V_VM RD_PUNC", "lambi walk": "JJ N_NN", "!": "RD_PUNC"} {
		guesses, err := tagger.Tag(strings.Fields(text))
		var got []string
		for _, guess := range guesses {
			got = append(got, guess.Tag)
		}
		if err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, %v, want %s", text, got, err, want)
		}
	}
}
