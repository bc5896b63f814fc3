package stats_test

import (
	"encoding/json"
	"fmt"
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
