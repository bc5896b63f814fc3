package pipeline

import (
	"github.com/mixtag/mixtag/core/internal/morph"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

type knownLemma struct {
	tag  int
	text string
}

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
	const older, latest = 0, 1
	r := word.reading
	switch {
	case word.Lemma != "": // it is given
	case r == nil:
		word.Lemma = word.Text
	case word.form.Kind != token.Word || word.Confidence == 0:
		word.Lemma = word.form.Normal
	case r.Word != &word.form.Word:
		// The reading is of the word in lower case, whose lemma is not kept
		// for this spelling.
		word.Lemma = w.lemmaOf(word)
	case r.lemmas[latest].text != "" && r.lemmas[latest].tag == word.Tag:
		word.Lemma = r.lemmas[latest].text
	default:
		if r.lemmas[older].text == "" || r.lemmas[older].tag != word.Tag {
			r.lemmas[older] = knownLemma{word.Tag, w.lemmaOf(word)}
		}
		r.lemmas[latest], r.lemmas[older] = r.lemmas[older], r.lemmas[latest]
		word.Lemma = r.lemmas[latest].text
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
