//go:build js

// Command learner trains a model on the user's corrections. It holds the
// training code, so the page fetches it on demand, and
// site/js/learner.js runs it in a worker, once for each lesson.
package main

import (
	"encoding/json"
	"slices"
	"syscall/js"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/wasm/legend"
)

func main() {
	job := js.Global().Get("mixtagLesson")
	tell := func(key string, value any) { js.Global().Call("postMessage", map[string]any{key: value}) }
	file, err := learn(bytesOf(job.Get("base")), bytesOf(job.Get("sentences")), func(_ string, done, total int) {
		tell("progress", float64(done)/float64(max(total, 1)))
	})
	if err != nil {
		tell("error", err.Error())
		return
	}
	array := js.Global().Get("Uint8Array").New(len(file))
	js.CopyBytesToJS(array, file)
	tell("model", array)
}

func bytesOf(array js.Value) []byte {
	content := make([]byte, array.Length())
	js.CopyBytesToGo(content, array)
	return content
}

// learn takes a model file, and sentences as JSON.
func learn(base, lesson []byte, progress train.Progress) ([]byte, error) {
	var tagged []core.Sentence
	if err := json.Unmarshal(lesson, &tagged); err != nil {
		return nil, err
	}
	tagger, err := core.Load(base)
	if err != nil {
		return nil, err
	}
	sentences := make([]corpus.Sentence, len(tagged))
	for i, s := range tagged {
		sentences[i] = labelled(s, tagger.Languages())
	}
	return train.Model(sentences, train.Options{Base: base, Seed: 1, Progress: progress})
}

// labelled leaves out the labels that a file may have brought from another scheme.
func labelled(s core.Sentence, languages []string) corpus.Sentence {
	sentence := corpus.Sentence{Text: s.Text}
	for i, t := range s.Tokens {
		token := corpus.Token{Form: t.Text, SpaceAfter: i+1 == len(s.Tokens) || s.Tokens[i+1].Start > t.End}
		if t.Words == nil {
			t.Words = []core.Word{{Text: t.Text, POS: t.POS, Lemma: t.Lemma}}
		}
		for _, w := range t.Words {
			word := corpus.Word{Form: w.Text, Lemma: w.Lemma}
			if slices.Contains(languages, t.Lang) {
				word.Lang = t.Lang
			}
			if slices.ContainsFunc(legend.Tags, func(tag legend.Tag) bool { return tag.Code == w.POS }) {
				word.UPOS = w.POS
			}
			token.Words = append(token.Words, word)
		}
		sentence.Tokens = append(sentence.Tokens, token)
	}
	return sentence
}
