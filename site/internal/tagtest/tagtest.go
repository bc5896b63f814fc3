// Package tagtest is a tagger for the page's native tests, with rules simple
// enough that a test can say exactly what to expect.
package tagtest

import (
	"regexp"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/wire"
)

var token = regexp.MustCompile(`[.,]|[^\s.,]+`)

// Tag ends a sentence at a full stop and, unless the layout is Single, at a
// line break. A word that ends in "o" is a Spanish verb, "al" is a contraction,
// one with an "x" is doubtful, and any other is an English noun.
func Tag(pieces []wire.Piece, options core.Options) [][][]core.Token {
	result := make([][][]core.Token, len(pieces))
	for i, piece := range pieces {
		if result[i] = [][]core.Token{slices.Clone(piece.Tokens)}; piece.Tokens == nil {
			result[i] = split(piece)
		}
		for _, sentence := range result[i] {
			for t := range sentence {
				label(&sentence[t], options)
			}
		}
	}
	return result
}

func split(piece wire.Piece) (sentences [][]core.Token) {
	var last core.Token
	for _, at := range token.FindAllStringIndex(piece.Text, -1) {
		ended := last.Text == "." && piece.Layout == core.Running ||
			strings.Contains(piece.Text[last.End:at[0]], "\n") && piece.Layout != core.Single
		if sentences == nil || ended {
			sentences = append(sentences, nil)
		}
		last = core.Token{Text: piece.Text[at[0]:at[1]], Start: at[0], End: at[1]}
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
	case strings.HasSuffix(t.Text, "o"):
		t.Lang, t.POS = "es", "VERB"
	case strings.Contains(t.Text, "x"):
		t.Confidence, t.Alternatives = 0.6, []core.Alternative{{POS: "ADJ", Confidence: 0.3}}
	}
	if options.Tagset != "" && t.Lang != "" {
		t.XPOS = t.Lang + "-" + t.POS
	}
}
