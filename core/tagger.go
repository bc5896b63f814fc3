// Package core gives every word of a text its language and its part of speech,
// for English mixed with Spanish, Hindi, Bengali, Telugu or Chinese.
//
// Tag is the one call for the common case. A Tagger takes Options, reads other
// model files, and tags text that is already split or still arriving.
package core

import (
	"errors"
	"slices"
	"strconv"
	"sync"

	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/pipeline"
	"github.com/mixtag/mixtag/core/internal/token"
)

// A Tagger holds a model. It is safe for concurrent use.
type Tagger struct {
	file  []byte
	model *model.Model

	// A sync.Pool would drop the workers' caches at every collection.
	mutex sync.Mutex
	idle  []*job
}

// Tag tags text with the shipped model and the default options.
func Tag(text string) ([]Sentence, error) {
	tagger, err := Default()
	if err != nil {
		return nil, err
	}
	return tagger.Tag(text, Options{})
}

// Load returns the tagger of a model file, such as `mixtag train` writes. The
// tagger keeps file, which must not change afterwards.
func Load(file []byte) (*Tagger, error) {
	m, err := model.Open(file)
	if err != nil {
		return nil, err
	}
	return &Tagger{file: file, model: m}, nil
}

// ModelFile returns a copy of the model file that the tagger was loaded from.
func (t *Tagger) ModelFile() []byte { return slices.Clone(t.file) }

// Languages lists the model's language codes.
func (t *Tagger) Languages() []string { return t.model.Codes() }

// Tag splits text into sentences and tokens, and tags them.
func (t *Tagger) Tag(text string, opts Options) ([]Sentence, error) {
	var sentences []Sentence
	err := t.Each(text, opts, func(s *Sentence) bool {
		sentences = append(sentences, s.clone())
		return true
	})
	if err != nil {
		return nil, err
	}
	return sentences, nil
}

// Each is Tag without the allocations: it passes the sentences to yield in
// order, until yield returns false. The sentence and its slices are reused,
// so they are valid only until yield returns.
func (t *Tagger) Each(text string, opts Options, yield func(*Sentence) bool) error {
	if len(text) > MaxTextBytes {
		return tooLong("the text", len(text), MaxTextBytes)
	}
	j, err := t.start(opts)
	if err != nil {
		return err
	}
	defer t.release(j)
	j.scanner.Reset(text, opts.Layout != Running, opts.Layout == Lines)
	for spans := j.scanner.Next(); spans != nil; spans = j.scanner.Next() {
		j.begin()
		inMargin, history := spans[0].Start < opts.Margin, j.worker.History
		if err := j.tagSpans(text, spans); err != nil {
			return err
		}
		for j.scanner.Continues() {
			if err := j.tagSpans(text, j.scanner.Next()); err != nil {
				return err
			}
		}
		if inMargin {
			j.remember(history)
		}
		if !yield(j.sentenceOf(text)) {
			break
		}
	}
	return nil
}

// TagTokens labels one sentence that is already split, in place. It reads each
// token's Text and the Text of its Words, and keeps them and the offsets.
func (t *Tagger) TagTokens(tokens []Token, opts Options) error {
	for i := range tokens {
		if size := len(tokens[i].Text); size == 0 {
			return errors.New("token " + strconv.Itoa(i+1) + " is empty")
		} else if size > MaxTokenBytes {
			return tooLong("token "+strconv.Itoa(i+1), size, MaxTokenBytes)
		}
	}
	j, err := t.start(opts)
	if err != nil {
		return err
	}
	defer t.release(j)
	j.worker.Presplit = true
	j.begin()
	for start := 0; start < len(tokens); start += pipeline.MaxTokens {
		j.worker.Tokens = j.worker.Tokens[:0]
		for _, given := range tokens[start:min(len(tokens), start+pipeline.MaxTokens)] {
			input := pipeline.Token{Text: given.Text, Kind: token.Classify(given.Text)}
			for _, word := range given.Words {
				input.Parts = append(input.Parts, word.Text)
			}
			j.worker.Tokens = append(j.worker.Tokens, input)
		}
		if err := j.run(); err != nil {
			return err
		}
	}
	for i, tagged := range (&Sentence{Tokens: j.sentence.Tokens}).clone().Tokens {
		tagged.Start, tagged.End = tokens[i].Start, tokens[i].End
		tokens[i] = tagged
	}
	return nil
}

func tooLong(what string, size, limit int) error {
	return errors.New(what + " is " + strconv.Itoa(size) + " bytes long, over the limit of " + strconv.Itoa(limit>>20) + " MB")
}
