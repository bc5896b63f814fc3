package core_test

import (
	"reflect"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/internal/model"
)

// withoutLeads returns the shipped tagger, and one that takes no short cut.
func withoutLeads(t *testing.T) (quick, thorough *core.Tagger) {
	t.Helper()
	quick, err := core.Default()
	if err != nil {
		t.Fatal(err)
	}
	m, err := model.Open(quick.ModelFile())
	if err != nil {
		t.Fatal(err)
	}
	m.Policy.PlainLead, m.Policy.PlainTagLead = 0, 0
	m.File.Put(model.PolicySection, m.Policy.Encode())
	if thorough, err = core.Load(m.File.Bytes()); err != nil {
		t.Fatal(err)
	}
	return quick, thorough
}

func TestTheCascadeKeepsTheLabelsOfPlainEnglish(t *testing.T) {
	const text = "The neighbours painted their fence on a windy morning. Nobody told them that it would rain, so they will have to start again."
	quick, thorough := withoutLeads(t)
	got, _ := quick.Tag(text, core.Options{})
	want, _ := thorough.Tag(text, core.Options{})
	if reflect.DeepEqual(got, want) {
		t.Error("not even a confidence differs, so no word took the short cut")
	}
	for i := range want {
		for j, w := range want[i].Tokens {
			if g := got[i].Tokens[j]; g.Lang != w.Lang || g.POS != w.POS || max(g.Confidence-w.Confidence, w.Confidence-g.Confidence) > 0.1 {
				t.Errorf("got %+v, want %+v", g, w)
			}
		}
	}
}

func TestTheCascadeLeavesMixedSentencesAlone(t *testing.T) {
	quick, thorough := withoutLeads(t)
	for _, text := range []string{"I left the keys en la cocina again", "we can leave after lunch, theek hai"} {
		got, _ := quick.Tag(text, core.Options{Alternatives: true})
		if want, _ := thorough.Tag(text, core.Options{Alternatives: true}); !reflect.DeepEqual(got, want) || !got[0].Mixed() {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}
