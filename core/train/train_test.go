package train

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/internal/modelfile"
	"github.com/mixtag/mixtag/core/train/corpus"
)

const treebank = "../../testdata/french-english.conllu"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func tagged(file []byte, text string, opts core.Options) string {
	var labels []string
	for _, token := range must(must(core.Load(file)).Tag(text, opts))[0].Tokens {
		labels = append(labels, strings.TrimSuffix(token.Lang+"/"+token.POS+"/"+token.XPOS, "/"))
	}
	return strings.Join(labels, " ")
}

func sentencesWith(change func(*corpus.Word)) []corpus.Sentence {
	sentences := must(corpus.Read(treebank))
	for _, sentence := range sentences {
		for _, token := range sentence.Tokens {
			change(&token.Words[0])
		}
	}
	return sentences
}

func TestModelLearnsWhicheverLabelsThereAre(t *testing.T) {
	for name, c := range map[string]struct {
		change       func(*corpus.Word)
		tagset, want string
	}{
		"all":          {func(*corpus.Word) {}, "xpos", "en/PRON/PRP en/VERB/VBZ fr/DET/DT fr/NOUN/NN"},
		"no UPOS":      {func(w *corpus.Word) { w.UPOS = "" }, "xpos", "en/PRP/PRP en/VBZ/VBZ fr/DT/DT fr/NN/NN"},
		"no languages": {func(w *corpus.Word) { w.Lang = "" }, "", "und/PRON und/VERB und/DET und/NOUN"},
		"no tags":      {func(w *corpus.Word) { w.UPOS, w.XPOS = "", "" }, "", "en/X en/X fr/X fr/X"},
	} {
		file := must(Model(sentencesWith(c.change), Options{}))
		for _, incremental := range []bool{false, true} {
			if got := tagged(file, "she buys le bateau", core.Options{Tagset: c.tagset, Incremental: incremental}); got != c.want {
				t.Errorf("%s, incremental %v: got %s", name, incremental, got)
			}
		}
	}
}

func TestTheSeedFixesTheBytes(t *testing.T) {
	sentences := must(corpus.Read(treebank))
	first := must(Model(sentences, Options{Seed: 1}))
	if !bytes.Equal(first, must(Model(sentences, Options{Seed: 1}))) || bytes.Equal(first, must(Model(sentences, Options{Seed: 2}))) {
		t.Error("the model must depend on the seed, and on nothing else")
	}
}

func TestEveryFeatureGroupWorks(t *testing.T) {
	sentences, seen := must(corpus.Read(treebank)), map[string]string{}
	idle := []string{"clusters", "skeleton", "folded-ngrams"} // these need a word list or an Indic language
	for _, group := range slices.DeleteFunc(FeatureGroups(), func(g string) bool { return slices.Contains(idle, g) }) {
		file := must(modelfile.Parse(must(Model(sentences, Options{Features: []string{group}, Epochs: 3, SkipIncremental: true}))))
		weights := string(must(file.Unpack("pos"))) + string(must(file.Unpack("en/pos")))
		if other, same := seen[weights]; same {
			t.Errorf("%s adds nothing that %s does not", group, other)
		}
		seen[weights] = group
	}
}

func TestBadTrainingDataIsRefused(t *testing.T) {
	for want, c := range map[string]struct {
		change func(*corpus.Word)
		opts   Options
	}{
		"no word has a tag":       {func(w *corpus.Word) { *w = corpus.Word{Form: w.Form} }, Options{}},
		"the right column?":       {func(w *corpus.Word) { w.Lang = w.Form }, Options{}},
		`has no tag "NOM"`:        {func(w *corpus.Word) { w.UPOS = "NOM" }, Options{Base: must(core.Default()).ModelFile()}},
		"unknown feature group":   {func(*corpus.Word) {}, Options{Features: []string{"colour"}}},
		"not a mixtag model file": {func(*corpus.Word) {}, Options{Base: []byte("x")}},
	} {
		if _, err := Model(sentencesWith(c.change), c.opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

const smallRecipe = `
language = [{ code = "en" }, { code = "fr", name = "French", hue = 50 }]
head = [
  { name = "language", features = ["word"], epochs = 6, rate = 0.3 },
  { name = "pos", features = ["word"], epochs = 6, rate = 0.3, budgets = { shared = 60 } },
]
[[source]]
corpus = "tiny"
pair = "fr"
rates = { language = 1, pos = 1 }
variants = { "upper+unaccented" = 1 }
[[source]]
corpus = "missing"
licence_unstated = true
`

func TestARecipe(t *testing.T) {
	folder := t.TempDir()
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	must(w.Write(must(os.ReadFile(treebank))))
	path := filepath.Join(folder, "recipe.toml")
	must(0, errors.Join(w.Close(), os.Mkdir(filepath.Join(folder, "tiny"), 0o700),
		os.WriteFile(filepath.Join(folder, "tiny", "train.conllu.gz"), zipped.Bytes(), 0o600), os.WriteFile(path, []byte(smallRecipe), 0o600)))

	build := Build{Recipe: path, Corpora: folder}
	if _, err := build.Run(); err == nil || !strings.Contains(err.Error(), "missing") {
		t.Errorf("a missing corpus gave %v", err)
	}
	build.OpenOnly = true
	if got := tagged(must(build.Run()), "nous mangeons the bread", core.Options{}); got != "fr/PRON fr/VERB en/DET en/NOUN" {
		t.Errorf("got %s", got)
	}

	if got := fmt.Sprint(must(core.Load(must(build.Run()))).Describe()[1]); got != "{fr French [Latn] 50}" {
		t.Errorf("French is described as %s", got)
	}

	for _, c := range [][3]string{
		{"epochs", "epoch", `unknown setting "head.epoch"`},
		{"shared = 60", "fra = 60", `head pos: budgets: the recipe has no language "fra"`},
		{`pair = "fr"`, `pair = "rf"`, `pair: the recipe has no language "rf"`},
		{`pair = "fr"`, `noise = { tags = 0.1 }`, `there is no head "tags"`},
		{"upper+", "guest:de+", `variants: the recipe has no language "de"`},
		{"hue = 50", "hue = 400", "want 0 to 359"},
	} {
		must(0, os.WriteFile(path, []byte(strings.Replace(smallRecipe, c[0], c[1], 1)), 0o600))
		if _, err := readRecipe(path); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s gave %v", c[1], err)
		}
	}
}

func TestAUsersLabelsOverrideTheRules(t *testing.T) {
	sentences := sentencesWith(func(*corpus.Word) {})
	for _, link := range []string{"https://example.org/a", "https://example.org/b", "https://example.org/c"} {
		token := corpus.Token{Form: link, Words: []corpus.Word{{Form: link, UPOS: "SYM"}}}
		sentences = append(sentences, corpus.Sentence{Tokens: append(slices.Clone(sentences[0].Tokens[:2]), token)})
	}
	if got := tagged(must(Model(sentences, Options{})), "@someone buys https://example.org/d", core.Options{}); got != "/PROPN en/VERB /SYM" {
		t.Errorf("got %s", got)
	}
}
