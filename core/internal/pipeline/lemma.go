package pipeline

import (
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

type knownLemma struct {
	tag  int
	text string
}

func (w *Worker) lemmatise(word *Word) {
	r := word.reading
	switch {
	case r == nil:
		word.Lemma = word.Text
	case word.form.Kind != token.Word || word.Confidence == 0:
		word.Lemma = word.form.Normal
	case r.Word != &word.form.Word:
		// The reading is of the word in lower case, whose lemma is not kept
		// for this spelling.
		word.Lemma = w.lemmaOf(word)
	case r.lemmas[0].text != "" && r.lemmas[0].tag == word.Tag:
		word.Lemma = r.lemmas[0].text
	default:
		if r.lemmas[1].text == "" || r.lemmas[1].tag != word.Tag {
			r.lemmas[1] = knownLemma{word.Tag, w.lemmaOf(word)}
		}
		r.lemmas[0], r.lemmas[1] = r.lemmas[1], r.lemmas[0]
		word.Lemma = r.lemmas[0].text
	}
}

// lemmaOf falls back on the normalised form where a language has no rules.
func (w *Worker) lemmaOf(word *Word) string {
	tag, normal := w.model.Tag.Labels[word.Tag], word.form.Normal
	if rules := w.model.Morphology(word.reading.Language); rules != nil {
		return rules.Lemma(normal, tag)
	}
	if tag == "PROPN" {
		return normal
	}
	return string(spelling.AppendSqueezed(nil, string(spelling.AppendLower(nil, normal))))
}
