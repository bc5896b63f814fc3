package chinese

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"

	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/core/train/corpus/corpustest"
)

var lessons = []string{
	"我们/PRON 喜欢/VERB 音乐/NOUN 。/PUNCT",
	"他/PRON 去/VERB 修理/VERB 一下/ADV 电脑/NOUN",
	"图书馆/NOUN 很/ADV 安静/ADJ",
	"第3/NUM 本/NOUN 书/NOUN 卖/VERB 了/PART 20万/NUM 本/NOUN",
	"他/PRON 的/PART 音乐/NOUN 很/ADV 好/ADJ",
}

func unspaced(t *testing.T) []corpus.Sentence {
	t.Helper()
	sentences := corpustest.Sentences(lessons...)
	for _, s := range sentences {
		for i := range s.Tokens {
			s.Tokens[i].SpaceAfter = false
		}
	}
	return sentences
}

func smallRecipe() Recipe {
	recipe := DefaultRecipe()
	recipe.Sources, recipe.Training.MinCount, recipe.Training.Epochs = nil, 1, 30
	return recipe
}

// tag writes a model's answer in the form of the lessons.
func tag(t *testing.T, streams [][]byte, text string) string {
	t.Helper()
	trained, err := open(streams)
	if err != nil {
		t.Fatal(err)
	}
	pieces, _ := piecesOf(text, nil)
	var words []string
	for _, w := range trained.NewTagger().Tag(pieces, false) {
		form := pieces[w.Piece].Text[w.Start:w.End]
		if last := len(words) - 1; w.Joined {
			start, _, _ := strings.Cut(words[last], "/")
			form, words = start+form, words[:last]
		}
		words = append(words, form+"/"+model.UniversalTags[w.Tag])
	}
	return strings.Join(words, " ")
}

func TestEveryLearnerLearnsItsLessonsReproducibly(t *testing.T) {
	for _, learner := range []string{CRF, PassiveAggressive} {
		for _, features := range []string{"wide", "dynamic"} {
			t.Run(learner+" "+features, func(t *testing.T) {
				recipe, epochs := smallRecipe(), 0
				recipe.Learner, recipe.Features = learner, []string{features}
				in := Inputs{Extra: []Extra{{Sentences: unspaced(t)}}, Seed: 1, AfterEpoch: func() { epochs++ }}
				streams, err := Train(recipe, in)
				if err != nil || epochs != recipe.Training.Epochs {
					t.Fatalf("%d epochs, error %v", epochs, err)
				}
				for i, s := range unspaced(t) {
					if got := tag(t, streams, corpus.Text(s.Tokens)); got != lessons[i] {
						t.Errorf("got %s, want %s", got, lessons[i])
					}
				}
				if again, _ := Train(recipe, in); !bytes.Equal(bytes.Join(again, nil), bytes.Join(streams, nil)) {
					t.Error("a second run gives other bytes")
				}
			})
		}
	}
}

func TestReplacementTeachesTheRolesOfEnglishWords(t *testing.T) {
	var treebank strings.Builder
	for range 8 {
		if err := corpus.WriteCoNLLU(&treebank, unspaced(t)); err != nil {
			t.Fatal(err)
		}
	}
	folder := t.TempDir()
	for name, content := range map[string]string{
		"train.conllu": treebank.String(),
		"words":        "电脑\t90\tn\n修理\t40\tv\n安静\t30\ta\n",
		"glosses":      "修理\tto mend\n安静\t安靜\tquiet/calm\n好\tgood\n电脑\t電腦\tcomputer\n",
		"folds":        "電\t电\n腦\t脑\n",
		"mixed":        "他去mend一下\n去mend一下\n我们mend电脑\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, replacement := range []string{corpus.Unified, corpus.Respective} {
		recipe := smallRecipe()
		recipe.Dictionary = Dictionary{Words: "words", Glosses: "glosses", Folds: "folds", Mixed: "mixed", Size: 10}
		recipe.Sources = []Source{{Corpus: ".", Replacement: replacement, ReplacementRate: 0.4, ReplacementTags: []string{"NOUN", "VERB", "ADJ"}}}
		streams, err := Train(recipe, Inputs{Corpora: folder})
		if err != nil {
			t.Fatal(err)
		}
		for text, want := range map[string]string{
			"他去zap一下電腦": "他/PRON 去/VERB zap/VERB 一下/ADV 電腦/NOUN",
			"图书馆很zap":   "图书馆/NOUN 很/ADV zap/ADJ",
		} {
			if got := tag(t, streams, text); got != want {
				t.Errorf("%s: got %s, want %s", replacement, got, want)
			}
		}
	}
}

func TestDefaultRecipeHasNoUnknownKey(t *testing.T) {
	var file struct{ Chinese Recipe }
	meta, err := toml.Decode(recipeText, &file)
	if err != nil || len(meta.Undecoded()) > 0 || file.Chinese.check() != nil {
		t.Errorf("error %v, unknown keys %v, check %v", err, meta.Undecoded(), file.Chinese.check())
	}
}

func TestBadRecipesAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*Recipe){
		"no labelled Chinese": func(*Recipe) {},
		`"fancy"`:             func(r *Recipe) { r.Features = []string{"fancy"} },
		`"svm"`:               func(r *Recipe) { r.Learner = "svm" },
		"epochs":              func(r *Recipe) { r.Training.Epochs = 0 },
		"replacement_rate":    func(r *Recipe) { r.Sources = []Source{{Corpus: "a", Replacement: corpus.Unified}} },
		`"NN" is not`:         func(r *Recipe) { r.Sources = []Source{{Tags: map[string][]string{"n": {"NN"}}}} },
		"name its corpus":     func(r *Recipe) { r.Sources = []Source{{}} },
		"absent.conllu":       func(r *Recipe) { r.Sources = []Source{{Corpus: "absent.conllu"}} },
	} {
		recipe := smallRecipe()
		spoil(&recipe)
		if _, err := Train(recipe, Inputs{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want one with %s", err, want)
		}
	}
}
