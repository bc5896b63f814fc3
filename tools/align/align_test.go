package align_test

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/mixtag/mixtag/tools/align"
)

var (
	languages = [2]string{"en", "es"}
	methods   = []align.Method{align.Agreement, align.Model1, align.HMM, align.Model3}
)

func parse(text string) (pairs []align.Pair) {
	for line := range strings.Lines(text) {
		source, target, _ := strings.Cut(line, "|||")
		pairs = append(pairs, align.Pair{Source: strings.Fields(source), Target: strings.Fields(target)})
	}
	return pairs
}

// spanglish reads a Spanish sentence whose English words start with "*".
func spanglish(text string) (words []align.Word) {
	for field := range strings.FieldsSeq(text) {
		word := align.Word{Text: field, Lang: "es"}
		if english, ok := strings.CutPrefix(field, "*"); ok {
			word = align.Word{Text: english, Lang: "en"}
		}
		words = append(words, word)
	}
	return words
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func corpus() []align.Pair { return parse(string(must(os.ReadFile("testdata/en-es.txt")))) }

func allWays(sigma float64) *align.Mixed {
	return &align.Mixed{Blocked: true, Encouraged: true, CoTrain: true, Sigma: sigma,
		Sentences: [][]align.Word{spanglish("mi padre compra una *table roja ."), spanglish("el *dog ve la casa"), spanglish("a *b c"), nil}}
}

func saved(t *testing.T, model *align.Model) []byte {
	var file bytes.Buffer
	if err := model.Save(&file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func Example() {
	pairs := []align.Pair{
		{Source: strings.Fields("das Haus"), Target: strings.Fields("the house")},
		{Source: strings.Fields("das Buch"), Target: strings.Fields("the book")},
		{Source: strings.Fields("ein Buch"), Target: strings.Fields("a book")},
	}
	model, _ := align.Train(pairs, align.Options{})
	links, _ := model.Align(pairs, align.Decoding{})
	fmt.Println(links[0])
	// Output: [0-0 1-1]
}

func TestEveryMethodAlignsANewPairBeforeAndAfterSaving(t *testing.T) {
	fresh := parse("my SISTER finds a ｒｅｄ door ||| mi hermana encuentra una puerta roja\n||| mi")
	for _, method := range methods {
		for _, mixed := range []*align.Mixed{nil, allWays(0)} {
			model := must(align.Train(corpus(), align.Options{Method: method, Languages: languages, Mixed: mixed}))
			loaded := must(align.Load(bytes.NewReader(saved(t, model))))
			for _, m := range []*align.Model{model, loaded} {
				if got := fmt.Sprint(must(m.Align(fresh, align.Decoding{}))); got != "[[0-0 1-1 2-2 3-3 4-5 5-4] []]" {
					t.Errorf("%s: got %s", method, got)
				}
			}
			if !bytes.Equal(saved(t, model), saved(t, loaded)) {
				t.Errorf("%s: loading changed the model", method)
			}
		}
	}
}

func TestVersion1StillOpens(t *testing.T) {
	model := must(align.Load(bytes.NewReader(must(os.ReadFile("testdata/version1.align")))))
	got := fmt.Sprint(model.Languages(), must(model.Align(parse("a red door ||| una puerta roja"), align.Decoding{})))
	if got != "[en es] [[0-0 1-2 2-1]]" {
		t.Errorf("got %s", got)
	}
}

func TestSpellingPlacesUnseenWords(t *testing.T) {
	model := must(align.Train(corpus(), align.Options{}))
	got := must(model.Align(parse("the modern hospital ||| el hospital moderno\nthe whiter shirts ||| la camisas blancas"), align.Decoding{}))
	if fmt.Sprint(got) != "[[0-0 1-2 2-1] [0-0 1-2 2-1]]" {
		t.Errorf("got %v", got)
	}
}

func TestCoresDoNotChangeTheModel(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	pairs := slices.Repeat(corpus(), 15)
	for _, method := range []align.Method{align.Agreement, align.Model3} {
		var files [][]byte
		for _, cores := range []int{1, 5} {
			runtime.GOMAXPROCS(cores)
			files = append(files, saved(t, must(align.Train(pairs, align.Options{Method: method, Iterations: 2, Languages: languages, Mixed: allWays(1)}))))
		}
		if !bytes.Equal(files[0], files[1]) {
			t.Errorf("%s differs between 1 core and 5", method)
		}
	}
}

func TestAnyCorpusGivesSoundLinksAndASoundModel(t *testing.T) {
	sentence := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "c", "", "猫", "7"}), 0, 25)
	corpora := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) align.Pair {
		return align.Pair{Source: sentence.Draw(t, "source"), Target: sentence.Draw(t, "target")}
	}), 0, 6)
	for seed := range 40 {
		pairs := corpora.Example(seed)
		opts := align.Options{Method: methods[seed%4], Iterations: 2, Languages: languages, Mixed: allWays(math.Pow(10, float64(seed%5-1)))}
		model := must(align.Load(bytes.NewReader(saved(t, must(align.Train(pairs, opts))))))
		var wider [][]align.Link
		for _, s := range []align.Symmetrization{align.Union, align.GrowDiagFinal, align.Intersection} {
			aligned := must(model.Align(pairs, align.Decoding{Symmetrization: s}))
			for n, links := range aligned {
				for _, link := range links {
					if link.Source >= len(pairs[n].Source) || link.Target >= len(pairs[n].Target) || wider != nil && !slices.Contains(wider[n], link) {
						t.Fatalf("%v: %s has the stray link %v", pairs[n], s, link)
					}
				}
			}
			wider = aligned
		}
	}
}

func TestLongestPairAlignsAndALongerOneDoesNot(t *testing.T) {
	var words []string
	for i := range align.MaxLength + 1 {
		words = append(words, fmt.Sprint(i))
	}
	pairs := []align.Pair{{Source: words[1:], Target: words[1:]}, {Source: words, Target: words}}
	got := must(must(align.Train(corpus(), align.Options{})).Align(pairs, align.Decoding{}))
	if len(got[0]) != align.MaxLength || got[1] != nil {
		t.Errorf("got %d and %d links", len(got[0]), len(got[1]))
	}
}

func TestGlossDependsOnContext(t *testing.T) {
	model := must(align.Train(corpus(), align.Options{Languages: languages}))
	for text, want := range map[string]string{"la *bank del río": "orilla", "el *bank quiere dinero": "banco", "la *zebra del río": ""} {
		glosses, got := model.Gloss(spanglish(text)), ""
		if len(glosses) != 1 || glosses[0].Position != 1 {
			t.Fatalf("%s: %v", text, glosses)
		}
		if len(glosses[0].Suggestions) > 0 {
			got = glosses[0].Suggestions[0].Text
		}
		if got != want {
			t.Errorf("%s: got %v, want %q first", text, glosses, want)
		}
	}
}

// The parallel text cannot say which of its two words is which. The mixed
// text can, in each of the three ways.
func TestMixedTextSettlesATie(t *testing.T) {
	pairs := parse("green tea ||| té verde\n")
	sentences := [][]align.Word{spanglish("quiero *tea verde"), spanglish("quiero té verde")}
	for _, mixed := range []align.Mixed{{Blocked: true}, {Encouraged: true}, {CoTrain: true}} {
		mixed.Sentences, mixed.Sigma = sentences, 1
		model := must(align.Train(pairs, align.Options{Method: align.Model1, Languages: languages, Mixed: &mixed}))
		got := must(model.Align(pairs, align.Decoding{Symmetrization: align.Intersection}))
		if want := (align.Link{Source: 1, Target: 0}); !slices.Contains(got[0], want) {
			t.Errorf("%+v: got %v", mixed, got)
		}
	}
}

// The HMM would rather keep the order of the words. A constraint of this
// strength outweighs that only if Model 1 has felt it too.
func TestConstraintsHoldFromModel1On(t *testing.T) {
	pairs := parse("green tea ||| té verde")
	mixed := &align.Mixed{Encouraged: true, Sigma: 1, Sentences: [][]align.Word{spanglish("quiero *tea ahora"), spanglish("quiero té ahora")}}
	for _, mixed := range []*align.Mixed{nil, mixed} {
		model := must(align.Train(pairs, align.Options{Method: align.HMM, Languages: languages, Mixed: mixed}))
		got := must(model.Align(pairs, align.Decoding{Symmetrization: align.Intersection}))
		if slices.Contains(got[0], align.Link{Source: 1, Target: 0}) != (mixed != nil) {
			t.Errorf("%+v: got %v", mixed, got)
		}
	}
}

func TestScriptsAndStemsAreOneWord(t *testing.T) {
	model := must(align.Train(parse("会议 ||| meetings\n會議 ||| meeting\n会议 ||| Meetings\n会议 ||| meetings"),
		align.Options{Languages: [2]string{"zh", "en"}, Stem: true}))
	if got := slices.Collect(model.Lexicon()); len(got) != 1 || got[0].Source != "会议" || got[0].Target != "meetings" {
		t.Errorf("got %v", got)
	}
}
