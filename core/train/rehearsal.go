package train

import (
	"embed"
	"errors"
	"io/fs"

	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/pipeline"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/train/corpus"
)

//go:embed corpus/written
var written embed.FS

// rehearsalOf returns the project's own sentences in a model's languages, with
// the labels that the model gives them. They show what adapting it must keep.
func rehearsalOf(m *model.Model) (all []corpus.Sentence, err error) {
	w := pipeline.NewWorker(m)
	w.Presplit, w.Narrowed = true, true
	for i, code := range m.Codes() {
		sentences, err := corpus.ReadShort(written, "corpus/written/"+code+"-en/*.txt", code)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return nil, err
		}
		w.Allowed = 1 | 1<<i
		for _, sentence := range sentences {
			load(w, sentence.Tokens)
			w.Run()
			for n, t := range w.Tokens {
				for part := range sentence.Tokens[n].Words {
					word := &sentence.Tokens[n].Words[part]
					word.UPOS, word.Lang = labelsAt(w, m, &t, part)
				}
			}
		}
		all = append(all, sentences...)
	}
	return all, m.Err()
}

// load gives a worker a sentence that is already split, as a text by itself.
func load(w *pipeline.Worker, tokens []corpus.Token) {
	w.Tokens, w.History = w.Tokens[:0], 0
	for _, t := range tokens {
		var parts []string
		for _, word := range t.Words {
			parts = append(parts, word.Form)
		}
		w.Tokens = append(w.Tokens, pipeline.Token{Text: t.Form, Kind: token.Classify(t.Form), Parts: parts})
	}
}

// labelsAt returns what a worker has found for one word of a token.
func labelsAt(w *pipeline.Worker, m *model.Model, t *pipeline.Token, part int) (tag, language string) {
	if index := w.Words[t.FirstWord+part].Tag; index >= 0 {
		tag = m.Tag.Labels[index]
	}
	if t.Language >= 0 {
		language = m.Languages[t.Language].Code
	} else if t.Language == pipeline.Undetermined {
		language = model.Undetermined
	}
	return tag, language
}
