package stats_test

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/stats"
)

// sentence reads "es/DET en/NOUN /PUNCT".
func sentence(labels string) []core.Token {
	var tokens []core.Token
	for label := range strings.FieldsSeq(labels) {
		lang, pos, _ := strings.Cut(label, "/")
		tokens = append(tokens, core.Token{Lang: lang, POS: pos})
	}
	return tokens
}

func measures(s stats.Summary) string {
	return fmt.Sprint(s.CMI, s.IIndex, s.MIndex, s.LanguageEntropy, s.Burstiness, s.Memory, s.SpanEntropy)
}

func ExampleCounter() {
	var counter stats.Counter
	counter.Add([]core.Token{{Lang: "es"}, {Lang: "es"}, {Lang: "es"}, {Lang: "en"}, {Lang: ""}})
	summary := counter.Summary()
	fmt.Println(summary.CMI, summary.SwitchesWithin, summary.Memory)
	// Output: 25 1 undefined
}

func TestMeasures(t *testing.T) {
	const worked = "45.4545 0.3 0.9836 0.994 -0.5367 -0.5 1.5"
	for text, want := range map[string]string{
		"en en hi hi hi hi en en en hi hi":             worked,
		"en / en hi | hi hi hi / | / | en en en hi hi": worked,
		"/ /":         strings.TrimSpace(strings.Repeat("undefined ", 7)),
		"en":          "0 undefined undefined 0 -1 undefined 0",
		"en es en es": "50 1 1 1 -1 undefined 0",
		"en es hi":    "66.6667 1 1 1.585 -1 undefined 0",
	} {
		var counter stats.Counter
		for labels := range strings.SplitSeq(text, "|") {
			counter.Add(sentence(labels))
			counter.Summary() // must not disturb the open span
		}
		if got := measures(counter.Summary()); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func summaryOf(ignore stats.Ignore, text string) stats.Summary {
	counter := stats.Counter{Ignore: ignore}
	for labels := range strings.SplitSeq(text, "|") {
		counter.Add(sentence(labels))
	}
	return counter.Summary()
}

// The spans are 1, 3, 2 and 4 words long: 3 words of en and 7 of es.
func TestWorkedExample(t *testing.T) {
	s := summaryOf(0, "en es es es / | en en | / | es es es es")
	squares, deviation := 0.3*0.3+0.7*0.7, math.Sqrt((1.5*1.5+0.5*0.5+0.5*0.5+1.5*1.5)/4)
	for name, c := range map[string]struct {
		got  stats.Measure
		want float64
	}{
		"CMI of all":       {s.CMIAll, (100*(1-3.0/4) + 0 + 0 + 0) / 4},
		"CMI of the mixed": {s.CMIMixed, 100 * (1 - 3.0/4)},
		"pooled CMI":       {s.CMI, 100 * (1 - 0.7)},
		"I-index":          {s.IIndex, 3.0 / (10 - 1)},
		"M-index":          {s.MIndex, (1 - squares) / ((2 - 1) * squares)},
		"language entropy": {s.LanguageEntropy, -0.3*math.Log2(0.3) - 0.7*math.Log2(0.7)},
		"burstiness":       {s.Burstiness, (deviation - 2.5) / (deviation + 2.5)},
		// 1, 3, 2 have the mean 2, and 3, 2, 4 the mean 3. Each has the variance 2/3,
		// and the three products of their deviations are 0, -1 and 0.
		"memory":       {s.Memory, -1.0 / 3 / (2.0 / 3)},
		"span entropy": {s.SpanEntropy, math.Log2(4)},
	} {
		if near := math.Abs(c.got.Value-c.want) < 1e-12; !near || !c.got.Defined {
			t.Errorf("%s is %v, want %v", name, c.got, c.want)
		}
	}
}

func TestSentencesInOneLanguageEachAreNotMixed(t *testing.T) {
	if s := summaryOf(0, "en en | es es"); fmt.Sprint(s.CMIAll, s.CMIMixed, s.CMI) != "0 undefined 50" {
		t.Error(s.CMIAll, s.CMIMixed, s.CMI)
	}
}

func TestASentencesCMICountsTheWordsOfAContraction(t *testing.T) {
	var counter stats.Counter
	counter.Add([]core.Token{{Lang: "es"}, {Lang: "es", Words: make([]core.Word, 2)}, {Lang: "en"}})
	if s := counter.Summary(); fmt.Sprint(s.CMIAll, s.CMI) != "25 33.3333" {
		t.Error(s.CMIAll, s.CMI)
	}
}

func TestStrayWordsStayOutOfTheMIndex(t *testing.T) {
	pair := strings.Repeat("en es ", 49)
	for text, want := range map[string]string{
		pair + "te":                       "1 [en es]",
		pair + "te te":                    "0.5404 [en es te]",
		strings.Repeat("es ", 199) + "en": "0.01 [es en]",
	} {
		if s := summaryOf(0, text); fmt.Sprint(s.MIndex, s.MIndexLanguages) != want {
			t.Errorf("got %v %v, want %s", s.MIndex, s.MIndexLanguages, want)
		}
	}
}

func TestIgnoredWordsHaveNoLanguage(t *testing.T) {
	for ignore, want := range map[stats.Ignore]string{0: "4 0 3 50", stats.Names: "3 1 1 33.3333", stats.Names | stats.Fillers: "2 2 0 0"} {
		s := summaryOf(ignore, "en/INTJ es/ADP en/PROPN es/VERB")
		if got := fmt.Sprint(s.Words, s.Ignored, s.SwitchesWithin, s.CMIAll); got != want {
			t.Errorf("%d: got %s, want %s", ignore, got, want)
		}
	}
}

func TestCounts(t *testing.T) {
	var counter stats.Counter
	counter.Add(sentence("es/DET /PUNCT en/NOUN en/NOUN"))
	counter.Add(sentence("es/VERB"))
	counter.EndText()
	counter.Add(sentence("en/VERB"))
	s := counter.Summary()
	if got := fmt.Sprint(s.Sentences, s.MixedSentences, s.Tokens, s.Words, s.SwitchesWithin, s.SwitchesBetween, s.IIndex); got != "3 1 6 5 1 1 0.6667" {
		t.Error(got)
	}
	if got := fmt.Sprint(s.Languages); got != "[{en 3 0.6 [{NOUN 2} {VERB 1}]} {es 2 0.4 [{DET 1} {VERB 1}]}]" {
		t.Error(got)
	}
	if want := []stats.Switch{{FromLang: "es", FromPOS: "DET", ToLang: "en", ToPOS: "NOUN", Count: 1}}; !reflect.DeepEqual(s.Switches, want) {
		t.Error(s.Switches)
	}
}

func TestUndefinedIsNullInJSON(t *testing.T) {
	data, err := json.Marshal(new(stats.Counter).Summary())
	if err != nil || !strings.Contains(string(data), `"cmi":null`) || !strings.Contains(string(data), `"languages":[]`) {
		t.Errorf("%s, %v", data, err)
	}
}
