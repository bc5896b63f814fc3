package write_test

import (
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/core/write"
)

type described []core.Language

func (d described) Describe() []core.Language { return d }

func TestHTMLTakesScriptsFromTheModel(t *testing.T) {
	for want, model := range map[string]described{"ru-Latn": {{Code: "ru", Scripts: []string{"Cyrl", "Latn"}}}, "ru": nil} {
		var out strings.Builder
		w, err := write.New(&out, write.Options{Format: "html", Model: model})
		if err != nil {
			t.Fatal(err)
		}
		err = w.Write(&read.Passage{Text: "da"}, core.Sentence{Text: "da", End: 2, Tokens: []core.Token{{Text: "da", End: 2, Lang: "ru"}}})
		if err != nil || !strings.Contains(out.String(), `<ruby lang="`+want+`"`) {
			t.Errorf("wrote %s, %v; want lang %s", &out, err, want)
		}
	}
}
