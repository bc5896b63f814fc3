package morphology

import (
	"bytes"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core/internal/morph"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// labelled makes a sentence of "form/lemma/UPOS" words.
func labelled(words string) []corpus.Sentence {
	var sentence corpus.Sentence
	for word := range strings.FieldsSeq(words) {
		f := strings.Split(word, "/")
		sentence.Tokens = append(sentence.Tokens, corpus.Token{Form: f[0], Words: []corpus.Word{{Form: f[0], Lemma: f[1], UPOS: f[2]}}})
	}
	return []corpus.Sentence{sentence}
}

// rows reads a list whose rows end in semicolons.
func rows(list string) (all [][]string) {
	for row := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ';' }) {
		all = append(all, strings.Fields(row))
	}
	return all
}

func TestBuild(t *testing.T) {
	for _, c := range []struct{ name, lang, taught, forms, counts, lemmas, splits string }{
		{
			name: "sentences alone", lang: "en",
			taught: "walked/walk/VERB jumped/jump/VERB called/call/VERB went/go/VERB see/see/VERB under/underpaid/ADJ",
			lemmas: "blinked/blink/VERB went/go/VERB sent/sent/VERB under/under/ADJ u/you/PRON",
		},
		{
			name: "English lexicon", lang: "en", taught: "data/data/NOUN",
			forms:  "hop hop verb;hope hope verb;city city noun;mice mouse noun;data datum noun;",
			counts: "hop 900;hope 9000;hoped 900;hopped 900;city 900;cities 900;mice 900;data 900;good 900;god 900;",
			lemmas: "hoped/hope/VERB hopped/hop/VERB cities/city/NOUN mice/mouse/NOUN data/data/NOUN gooood/good/ADJ",
		},
		{
			name: "Spanish lexicon", lang: "es",
			forms: "verlo ver v 900;darlo dar v 900;oírlo oír v 900;deja dejar v 9000;déjame dejar v 90000;dámelo dar v 9000;" +
				"cantase cantar v 900;canta cantar v 900;comió comer v 90000;tomate tomate n 900;tómate tomar v 900;",
			counts: "carlo 9000;",
			lemmas: "comió/comer/VERB comio/comer/VERB déjame/dejar/VERB dámelo/dar/VERB",
			splits: "tuitearlo=tuitear+lo déjame=deja+me dejame=deja+me dámelo=da+me+lo tómate=toma+te tomate= cantase= Carlo=",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			data, err := Build(c.lang, labelled(c.taught), rows(c.counts), rows(c.forms))
			if err != nil {
				t.Fatal(err)
			}
			if again, _ := Build(c.lang, labelled(c.taught), rows(c.counts), rows(c.forms)); !bytes.Equal(again, data) {
				t.Error("two builds differ")
			}
			rules, err := morph.Load(c.lang, data)
			if err != nil {
				t.Fatal(err)
			}
			for _, word := range labelled(c.lemmas)[0].Words() {
				if got := rules.Lemma(word.Form, word.UPOS); got != word.Lemma {
					t.Errorf("%s has the lemma %s, want %s", word.Form, got, word.Lemma)
				}
			}
			for pair := range strings.FieldsSeq(c.splits) {
				word, want, _ := strings.Cut(pair, "=")
				if parts, _ := rules.Split(word); strings.Join(parts, "+") != want {
					t.Errorf("%s splits into %q, want %s", word, parts, want)
				}
			}
		})
	}
}

func TestBuildKeepsAddressesOut(t *testing.T) {
	want, _ := Build("en", nil, nil, nil)
	got, err := Build("en", labelled(strings.Repeat("ana@example.com/ana/NOUN @ana/ana/PROPN 555-0100/5550100/NUM ", 9)), nil, nil)
	if err != nil || !bytes.Equal(got, want) {
		t.Errorf("addresses changed the rules (%v)", err)
	}
}

func TestBuildRefuses(t *testing.T) {
	for _, c := range []struct{ lang, counts, want string }{
		{"hi", "", `"hi"`},
		{"es", "casa many;", `the count of "casa"`},
	} {
		if _, err := Build(c.lang, nil, rows(c.counts), nil); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error with %s", err, c.want)
		}
	}
}
