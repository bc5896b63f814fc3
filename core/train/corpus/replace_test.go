package corpus_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/core/train/corpus/corpustest"
)

func glossaryOf(t *testing.T, rows string) (corpus.Glossary, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "glosses.tsv")
	if err := os.WriteFile(path, []byte(rows), 0o600); err != nil {
		t.Fatal(err)
	}
	return corpus.ReadGlossary(path)
}

func TestTranslate(t *testing.T) {
	glossary, err := glossaryOf(t, "计划\t計劃\tplan/scheme (long-term)/to plan/to map out/CL:个[ge4]\n"+
		"巴黎\tParis, capital of France\r\ncanto\tsong\tNOUN\ncanto\tsing\tVERB\ncomer\teat\n放弃\tto give up/waiver\n")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ form, lemma, tag, want string }{
		{"计划", "", "NOUN", "plan scheme"},
		{"計劃", "", "VERB", "plan"},
		{"巴黎", "", "PROPN", "Paris"},
		{"巴黎", "", "NOUN", ""},
		{"Canto", "", "VERB", "sing"},
		{"canto", "", "ADJ", ""},
		{"comí", "comer", "VERB", "eat"},
		{"放弃", "", "VERB", ""},
	} {
		if got := strings.Join(glossary.Translate(corpus.Word{Form: c.form, Lemma: c.lemma, UPOS: c.tag}), " "); got != c.want {
			t.Errorf("%s as %s: got %q, want %q", c.form, c.tag, got, c.want)
		}
	}
}

func TestBothReplacementsPickTheSameWordsAtTheRate(t *testing.T) {
	source := corpustest.Sentences(slices.Repeat([]string{"el/DET gato/NOUN come/VERB pan/NOUN"}, 2000)...)
	replace := func(placeholder string) ([]corpus.Sentence, corpus.Replacer) {
		r := corpus.Replacer{
			Rate: 0.25, Tags: []string{"NOUN"}, Placeholder: placeholder, Language: "en", Random: rand.New(rand.NewPCG(1, 1)),
			Glossary: corpus.Glossary{"gato": {{Text: "cat"}, {Text: "jack"}}, "come": {{Text: "eats"}}},
		}
		return r.ReplaceAll(source), r
	}
	unified, counts := replace(corpus.Placeholder)
	respective, _ := replace("")
	seen := map[string]int{}
	for i := range source {
		seen[corpus.Text(source[i].Tokens)+", "+corpus.Text(unified[i].Tokens)+", "+corpus.Text(respective[i].Tokens)]++
	}
	cat, jack := seen["el gato come pan, el ENG come pan, el cat come pan"], seen["el gato come pan, el ENG come pan, el jack come pan"]
	if len(seen) != 3 || cat < 200 || jack < 200 || cat+jack > 560 {
		t.Errorf("sentences: %v", seen)
	}
	if counts.Tagged != 4000 || counts.Eligible != 2000 || counts.Replaced != cat+jack {
		t.Errorf("counts: %d tagged, %d eligible, %d replaced", counts.Tagged, counts.Eligible, counts.Replaced)
	}
}

func TestNewWordsDoNotRunTogether(t *testing.T) {
	source := corpustest.Sentences("他/PRON 买/VERB 书/NOUN 2/NUM 本/X")
	for i := range source[0].Tokens {
		source[0].Tokens[i].SpaceAfter = false
	}
	r := corpus.Replacer{Rate: 1, Tags: []string{"NOUN", "VERB"}, Placeholder: corpus.Placeholder, Language: "en", Random: rand.New(rand.NewPCG(1, 1))}
	if got, want := r.ReplaceAll(source)[0].Text, "他ENG ENG 2本"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzReadGlossary(f *testing.F) {
	f.Add("a\tb\tto c (d)/E;f\tVERB\n\t\t\n")
	f.Fuzz(func(t *testing.T, rows string) {
		glossary, _ := glossaryOf(t, rows)
		for word := range glossary {
			for _, translation := range glossary.Translate(corpus.Word{Form: word, UPOS: "VERB"}) {
				if len(strings.Fields(translation)) != 1 {
					t.Errorf("%q is not one word", translation)
				}
			}
		}
	})
}
