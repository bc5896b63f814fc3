// Package tagtest is a tagger for the page's native tests, with rules simple
// enough that a test can say exactly what to expect.
package tagtest

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
)

// piece is document.Piece, whose own tests import this package.
type piece = struct {
	Text      string
	Layout    core.Layout
	Tokens    []core.Token
	Languages []string
	Marks     []read.Mark
}

// Languages describes its languages.
var Languages = []core.Language{
	{Code: "en", Name: "English", Scripts: []string{"Latn"}, Hue: 220},
	{Code: "es", Name: "Spanish", Scripts: []string{"Latn"}, Hue: 25},
	{Code: "hi", Name: "Hindi", Scripts: []string{"Deva", "Latn"}, Hue: 328},
}

var token = regexp.MustCompile(`[.,]|[^\s.,]+`)

// Tag ends a sentence at a full stop and, unless the layout is Single, at a
// line break. A word that ends in "o" is a Spanish verb, "al" is a contraction,
// one with an "x" is doubtful, "u" is short for "you", "ü" is undetermined,
// and any other is an English noun. A word list can make a word Hindi.
func Tag[P ~piece](pieces []P, options core.Options) [][]core.Sentence {
	result := make([][]core.Sentence, len(pieces))
	history := cmp.Or(options.History, new(core.History))
	for i := range pieces {
		p := piece(pieces[i])
		sentences := [][]core.Token{slices.Clone(p.Tokens)}
		if p.Tokens == nil {
			sentences = split(p)
		}
		for _, tokens := range sentences {
			after := *history
			for t := range tokens {
				label(&tokens[t], options)
				tokens[t].LangConfidence += float64(*history) / 100
				if left, ok := histories[tokens[t].Text]; ok {
					after = left
				}
			}
			if i > 0 || tokens[0].Start >= options.Margin {
				*history = after
			}
			result[i] = append(result[i], core.Sentence{Tokens: tokens, History: *history})
		}
	}
	return result
}

// histories gives the words that change the history, which makes the sentences
// after them a little surer of their languages.
var histories = map[string]core.History{"no": 1, "dos": 2, "ñ": 0}

func split(p piece) (sentences [][]core.Token) {
	var last core.Token
	for _, at := range token.FindAllStringIndex(p.Text, -1) {
		ended := last.Text == "." && p.Layout == core.Running ||
			strings.Contains(p.Text[last.End:at[0]], "\n") && p.Layout != core.Single
		if sentences == nil || ended {
			sentences = append(sentences, nil)
		}
		last = core.Token{Text: p.Text[at[0]:at[1]], Start: at[0], End: at[1]}
		sentences[len(sentences)-1] = append(sentences[len(sentences)-1], last)
	}
	return sentences
}

func label(t *core.Token, options core.Options) {
	*t = core.Token{Text: t.Text, Start: t.Start, End: t.End, Lang: "en", POS: "NOUN", Lemma: t.Text, Confidence: 0.9, LangConfidence: 0.9}
	switch {
	case t.Text == "." || t.Text == ",":
		t.Lang, t.POS = "", "PUNCT"
	case t.Text == "al":
		t.Lang, t.POS, t.Lemma = "es", "ADP", "a"
		t.Words = []core.Word{{Text: "a", POS: "ADP", Lemma: "a"}, {Text: "el", POS: "DET", Lemma: "el"}}
	case t.Text == "u" && options.Norm:
		t.Norm = "you"
	case t.Text == "ü":
		t.Lang, t.POS = core.Undetermined, "X"
	case strings.HasSuffix(t.Text, "o"):
		t.Lang, t.POS = "es", "VERB"
	case strings.Contains(t.Text, "x"):
		t.Confidence, t.Alternatives = 0.6, []core.Alternative{{POS: "ADJ", Confidence: 0.3}}
	}
	if options.Words != nil && strings.Contains(options.Words.String(), t.Text+"\thi") {
		t.Lang = "hi"
	}
	if options.Tagset != "" && t.Lang != "" {
		t.XPOS = t.Lang + "-" + t.POS
	}
}
