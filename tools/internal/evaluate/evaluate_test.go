package evaluate

import (
	"errors"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/core/train/corpus/corpustest"
)

var sentences = corpustest.Sentences

// lookup splits text at spaces, and gives each word the answer that it holds.
type lookup map[string]core.Token

func (l lookup) Each(text string, opts core.Options, yield func(*core.Sentence) bool) error {
	var tokens []core.Token
	for word := range strings.FieldsSeq(text) {
		tokens = append(tokens, core.Token{Text: word})
	}
	err := l.TagTokens(tokens, opts)
	yield(&core.Sentence{Tokens: tokens})
	return err
}

func (l lookup) TagTokens(tokens []core.Token, _ core.Options) error {
	for i, token := range tokens {
		tokens[i] = l[token.Text]
		tokens[i].Text = token.Text
	}
	return nil
}

var (
	gold = sentences(
		"quiero/VERB/es un/DET/es ,/PUNCT break/NOUN/en ya/ADV/es",
		"we/PRON/en break/VERB/en it//en",
	)
	// tagger is wrong about the first "break", and about "ya" and its language.
	tagger = lookup{
		"quiero": {POS: "VERB", Lang: "es", Confidence: 1},
		"un":     {POS: "DET", Lang: "es", Confidence: 0.9},
		",":      {POS: "PUNCT", Confidence: 1},
		"break":  {POS: "VERB", Lang: "en", Confidence: 0.65},
		"ya":     {POS: "PRON", Lang: "en", Confidence: 0.4},
		"we":     {POS: "PRON", Lang: "en", Confidence: 0.9},
		"it":     {POS: "PRON", Lang: "en", Confidence: 0.2},
	}
)

func mustRun(t *testing.T, tagger Tagger, gold []corpus.Sentence, opts Options) Report {
	t.Helper()
	report, err := Run(tagger, gold, opts)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func check(t *testing.T, name string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %v\nwant %v", name, got, want)
	}
}

func TestReportMatchesACountByHand(t *testing.T) {
	training := sentences("Break/NOUN break/VERB we/PRON un/DET ya")
	r := mustRun(t, tagger, gold, Options{Vocabulary: VocabularyOf(training, UPOS)})
	check(t, "scores", r.Scores, map[string]float64{"words": 100, "upos": 71.43, "upos_mixed": 60, "lang": 85.71, "lang_minority": 100})
	check(t, "groups", r.Groups, []Group{
		{ByNothing, "overall", 7, 5, 71.43},
		{ByVocabulary, "known", 4, 3, 75}, {ByVocabulary, "ambiguous", 2, 1, 50}, {ByVocabulary, "unknown", 3, 2, 66.67},
		{ByLanguage, "en", 3, 2, 66.67}, {ByLanguage, "es", 3, 2, 66.67}, {ByLanguage, "none", 1, 1, 100},
		{BySentence, "mixed", 5, 3, 60}, {BySentence, "monolingual", 2, 2, 100},
		{ByPosition, "switch point", 2, 0, 0}, {ByPosition, "elsewhere", 5, 5, 100},
	})
	check(t, "commonest tag", r.Tags[0], TagScore{"VERB", 2, 3, 66.67, 100, 80})
	check(t, "macro F1", r.MacroF1, 57.78) // (80 + 0 + 100 + 0 + 66.67 + 100) / 6
	check(t, "confusions", r.Confusions, []Confusion{{"ADV", "PRON", 1, []string{"ya"}}, {"NOUN", "VERB", 1, []string{"break"}}})
	check(t, "calibration error", r.Calibration.Error, 12.86) // (|0-0.4| + |1-1.3| + |4-3.8|) / 7
}

func TestRawTextIsAlignedByCharacters(t *testing.T) {
	raw := sentences("dámelo al 我/PRON app/NOUN !/PUNCT")
	raw[0].Tokens[0].Words = []corpus.Word{{Form: "da", UPOS: "VERB", Lemma: "Dar"}, {Form: "me", UPOS: "PRON"}, {Form: "lo", UPOS: "PRON"}}
	raw[0].Tokens[1].Words = []corpus.Word{{Form: "a", UPOS: "ADP"}, {Form: "el", UPOS: "DET"}}
	raw[0].Text = "dámelo al 我 app!"
	r := mustRun(t, lookup{
		"dámelo": {Words: []core.Word{{Text: "dá", POS: "VERB", Lemma: "dar"}, {Text: "melo", POS: "PRON"}}},
		"al":     {Words: []core.Word{{Text: "a", POS: "ADP"}, {Text: "el", POS: "DET"}}},
		"我":      {POS: "PRON"},
		"app!":   {POS: "NOUN"},
	}, raw, Options{Raw: true})
	// Four words are shared by the eight of gold and the six of the tagger.
	check(t, "scores", r.Scores, map[string]float64{"words": 57.14, "upos": 50, "upos_latin": 50, "lemma": 100})
	check(t, "calibration without confidences", r.Calibration, (*Calibration)(nil))
}

func TestBadInputIsRefused(t *testing.T) {
	if _, err := Run(tagger, sentences("no labels"), Options{}); !errors.Is(err, ErrNoLabels) {
		t.Errorf("unlabelled gold: %v", err)
	}
	for _, other := range []string{"quiero un , break ya", "quiero un , break ya we broke it", "quiero un , break ya we break it too"} {
		if _, err := Match(sentences(other), gold, nil); err == nil {
			t.Errorf("%q was taken for the gold text", other)
		}
	}
}

func TestChooseLabel(t *testing.T) {
	both := sentences("a/DET/en")
	both[0].Tokens[0].Words[0].XPOS = "DT"
	check(t, "no tagset", ChooseLabel(both, ""), UPOS)
	check(t, "tagset", ChooseLabel(both, "penn"), XPOS)
	check(t, "languages only", ChooseLabel(sentences("a//en"), ""), Lang)
}

func TestFoldsTestEverySentenceOnce(t *testing.T) {
	folds, err := Folds(23, 10, 1)
	if err != nil {
		t.Fatal(err)
	}
	tested := map[int]int{}
	for _, fold := range folds {
		if n := len(fold.Test); n < 2 || n > 3 || n+len(fold.Train) != 23 {
			t.Errorf("%s tests %d sentences and trains on %d", fold.Name, n, len(fold.Train))
		}
		for _, n := range fold.Test {
			tested[n]++
			if slices.Contains(fold.Train, n) {
				t.Errorf("%s trains on sentence %d, which it tests", fold.Name, n)
			}
		}
	}
	check(t, "times tested", slices.Collect(maps.Values(tested)), slices.Repeat([]int{1}, 23))
	if _, err := Folds(3, 4, 1); err == nil {
		t.Error("made more folds than sentences")
	}
}

func TestSignificanceMatchesKnownValues(t *testing.T) {
	// Student's sleep data, for which every textbook gives t = 4.06.
	drugA := []float64{0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2}
	drugB := []float64{1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4}
	for name, c := range map[string]struct{ got, want, within float64 }{
		"McNemar":         {mcNemar(8, 2), 2 * (1 + 10 + 45) / 1024.0, 1e-9},
		"McNemar, a tie":  {mcNemar(0, 0), 1, 0},
		"permutation":     {permutationTest([]int{3, 1, 0, 1, -1}, 1), 8 / 16.0, 0.02}, // |±3±1±1±1| ≥ 4 in 8 of 16 ways
		"paired t":        {pairedT(drugA, drugB), 0.002833, 1e-6},
		"paired t, a tie": {pairedT(drugA, drugA), 1, 0},
		"deviation":       {SpreadOf(drugA).Deviation, 1.79, 0},
	} {
		if !(math.Abs(c.got-c.want) <= c.within) {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}

func TestCompare(t *testing.T) {
	perfect, err := Match(gold, gold, nil)
	faulty, err2 := Predict(tagger, gold, Options{})
	if err != nil || err2 != nil {
		t.Fatal(err, err2)
	}
	// Both mistakes are in the first sentence: a resample holds 4 in 10 words, 2 in 7, or none.
	c := Compare(perfect, faulty, UPOS, 1)
	c.McNemar = hundredths(c.McNemar)
	check(t, "comparison", c, Comparison{Accuracy: 71.43, Difference: 28.57, Low: 0, High: 40, Wins: 2, McNemar: 0.5, Permutation: 1})
}

func TestHTMLKeepsTextAsText(t *testing.T) {
	r := mustRun(t, tagger, append(sentences("<script>/<img>/<b>x"), gold...), Options{})
	var page strings.Builder
	if err := r.WriteHTML(&page, "<iframe>"); err != nil {
		t.Fatal(err)
	}
	for _, unwanted := range []string{"<script", "<img", "<b>x", "<iframe", "ZgotmplZ", "src=", "href="} {
		if strings.Contains(page.String(), unwanted) {
			t.Errorf("the page holds %s", unwanted)
		}
	}
	for _, wanted := range []string{"&lt;script&gt;", "<svg", "width: 62.5%"} {
		if !strings.Contains(page.String(), wanted) {
			t.Errorf("the page lacks %s", wanted)
		}
	}
}
