// Package core gives every word of a text its language and part of speech.
package core

import (
	"errors"
	"strings"
)

// A Tagger holds a model. It is safe for concurrent use.
type Tagger struct{}

// Tag tags text with the shipped model and the default options.
func Tag(text string) ([]Sentence, error) {
	tagger, err := Default()
	if err != nil {
		return nil, err
	}
	return tagger.Tag(text, Options{})
}

// Default returns the tagger of the shipped model.
func Default() (*Tagger, error) { return &Tagger{}, nil }

// Load returns the tagger of a model file.
func Load(model []byte) (*Tagger, error) { return nil, errors.New("not a mixtag model") }

// Languages lists the model's language codes.
func (t *Tagger) Languages() []string { return []string{"en", "es", "hi", "bn", "te", "zh"} }

// Tagsets lists the values that Options.Tagset may take.
func (t *Tagger) Tagsets() []string {
	return []string{"penn", "bis", "bis-coarse", "universal", "language-distinct"}
}

// Tag splits text into sentences and tokens, and tags them.
func (t *Tagger) Tag(text string, opts Options) ([]Sentence, error) {
	var sentences []Sentence
	err := t.Each(text, opts, func(s *Sentence) bool {
		sentences = append(sentences, *s)
		return true
	})
	return sentences, err
}

// Each is Tag without the allocations: it passes the sentences to yield in
// order, until yield returns false. The sentence and its slices are reused,
// so they are valid only until yield returns.
func (t *Tagger) Each(text string, opts Options, yield func(*Sentence) bool) error {
	at := 0
	for line := range strings.Lines(text) {
		var s Sentence
		for _, word := range strings.Fields(line) {
			start := at + strings.Index(text[at:], word)
			at = start + len(word)
			s.Tokens = append(s.Tokens, Token{Text: word, Start: start, End: at})
		}
		if len(s.Tokens) == 0 {
			continue
		}
		s.Start, s.End = s.Tokens[0].Start, at
		s.Text = text[s.Start:s.End]
		if err := t.TagTokens(s.Tokens, opts); err != nil || !yield(&s) {
			return err
		}
	}
	return nil
}

// TagTokens labels one sentence that is already split, in place. It reads each
// token's Text and the Text of its Words, and keeps them and the offsets.
func (t *Tagger) TagTokens(tokens []Token, opts Options) error {
	for i := range tokens {
		tokens[i].Lang, tokens[i].POS, tokens[i].Lemma = Undetermined, "X", tokens[i].Text
	}
	return nil
}

// A Stream tags a sentence as it arrives. It is not safe for concurrent use.
type Stream struct{ tagger *Tagger }

// NewStream starts a stream.
func (t *Tagger) NewStream(opts Options) (*Stream, error) { return &Stream{t}, nil }

// Push tags the next word from its left context, and never revises a result.
// It returns several tokens when word holds several, as "yes," does. Their
// offsets count from the start of word.
func (s *Stream) Push(word string) ([]Token, error) {
	tokens := []Token{{Text: word, End: len(word)}}
	return tokens, s.tagger.TagTokens(tokens, Options{})
}

// EndSentence forgets the context, so that the next word starts a sentence.
func (s *Stream) EndSentence() {}
