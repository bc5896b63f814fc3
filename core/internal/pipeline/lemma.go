package pipeline

import (
	"github.com/mixtag/mixtag/core/internal/morph"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

type knownLemma struct {
	text string
	tag  int32
	// asTyped says that it is the form's text, whose bytes then need no reading.
	asTyped bool
}

// The places in a reading's lemmas.
const older, latest = 0, 1

func (w *Worker) lemmatiseToken(t *Token) {
	words := w.Words[t.FirstWord:t.EndWord]
	if host := &words[0]; len(words) > 1 && host.Lemma == "" && host.reading != nil && morph.Class(w.model.Tag.Labels[host.Tag]) == 'v' {
		if rules := w.model.Morphology(host.reading.Language); rules != nil {
			host.Lemma = rules.HostLemma(host.Text, words[1].Text)
		}
	}
	for i := range words {
		w.lemmatise(&words[i])
	}
}

func (w *Worker) lemmatise(word *Word) {
	r := word.reading
	switch {
	case word.Lemma != "": // it is given
	case r == nil:
		word.Lemma = word.Text
	case word.form.Kind != token.Word || word.Confidence == 0:
		if word.Lemma = word.Text; word.form.respelt {
			word.Lemma = word.form.Normal
		}
	case r.Word != &word.form.Word:
		// The reading is of the word in lower case, whose lemma is not kept
		// for this spelling.
		word.Lemma = w.lemmaOf(word)
	default:
		known := &r.lemmas[latest]
		if !known.isFor(word.Tag) {
			if !r.lemmas[older].isFor(word.Tag) {
				lemma := w.lemmaOf(word)
				r.lemmas[older] = knownLemma{lemma, int32(word.Tag), lemma == word.form.text}
			}
			r.lemmas[latest], r.lemmas[older] = r.lemmas[older], r.lemmas[latest]
		}
		if word.Lemma = known.text; known.asTyped {
			word.Lemma = word.Text
		}
	}
}

func (k *knownLemma) isFor(tag int) bool { return k.text != "" && int(k.tag) == tag }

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
