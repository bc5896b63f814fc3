package saved

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/tools/internal/methods/rodrigues"
)

// fixture returns a file of version 1, which every later version must open.
func fixture(t testing.TB, name string) []byte {
	t.Helper()
	file, err := os.ReadFile("testdata/v1-" + name + ".model")
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func load(t *testing.T, file []byte) *Tagger {
	t.Helper()
	tagger, err := Load(file)
	if err != nil {
		t.Fatal(err)
	}
	return tagger
}

func describe(tokens []core.Token) string {
	var parts []string
	for _, token := range tokens {
		parts = append(parts, token.Text+"/"+token.Lang+"/"+token.POS)
	}
	return strings.Join(parts, " ")
}

const text, tagged = "we want una casa.", "we/en/PRON want/en/VERB una/es/DET casa/es/NOUN .//PUNCT"

func TestVersion1OpensAndTags(t *testing.T) {
	for _, name := range []string{"ngrams", "bayes", "svm", "logitboost", "c45", "switching", "rules"} {
		var got string
		err := load(t, fixture(t, name)).Each(text, core.Options{}, func(s *core.Sentence) bool {
			got = describe(s.Tokens)
			return true
		})
		if err != nil || got != tagged {
			t.Errorf("%s: got %s, %v", name, got, err)
		}
	}
}

func TestIncremental(t *testing.T) {
	var all []core.Token
	err := load(t, fixture(t, "switching")).Each(text, core.Options{Incremental: true}, func(s *core.Sentence) bool {
		all = append(all, s.Tokens...)
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	if got := describe(all); got != tagged {
		t.Errorf("got %s", got)
	}
}

func TestOptionsThatAMethodLacksAreRefused(t *testing.T) {
	tagger := load(t, fixture(t, "svm"))
	for want, opts := range map[string]core.Options{
		"incrementally": {Incremental: true}, "tagset": {Tagset: "penn"}, "all its languages": {Languages: []string{"es"}},
	} {
		if err := tagger.TagTokens([]core.Token{{Text: "we"}}, opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v", opts, err)
		}
	}
	if err := tagger.TagTokens([]core.Token{{Text: "we"}}, core.Options{Languages: []string{"es", "en"}}); err != nil {
		t.Errorf("naming all the languages: %v", err)
	}
}

func TestBadFilesAreRefused(t *testing.T) {
	good := fixture(t, "svm")
	for want, file := range map[string][]byte{
		"version 2":    bytes.Replace(good, []byte(magic+"1"), []byte(magic+"2"), 1),
		"checksum":     good[:len(good)-1],
		"not a tagger": []byte(magic + "of mine"),
	} {
		if _, err := Load(file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	hollow, err := Encode(&rodrigues.Controller{}, "")
	if err != nil {
		t.Fatal(err)
	}
	if err := load(t, hollow).TagTokens([]core.Token{{Text: "we"}}, core.Options{}); !errors.Is(err, errDamaged) {
		t.Errorf("a controller without models: %v", err)
	}
}

// FuzzLoad changes the JSON and seals it again, or the checksum would stop
// every input at the door.
func FuzzLoad(f *testing.F) {
	for _, name := range []string{"bayes", "c45", "switching"} {
		c, err := decode(fixture(f, name))
		if err != nil {
			f.Fatal(err)
		}
		content, err := json.Marshal(c)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		file, err := seal(content)
		if err != nil {
			t.Fatal(err)
		}
		tokens := []core.Token{{Text: "we"}, {Text: "casa"}}
		tagger, err := Load(file)
		if err == nil {
			err = tagger.TagTokens(tokens, core.Options{})
		}
		if (err != nil && !errors.Is(err, errDamaged)) || tokens[0].Text+tokens[1].Text != "wecasa" {
			t.Errorf("got %v, %v", tokens, err)
		}
	})
}
