package core

import (
	"github.com/mixtag/mixtag/core/internal/pipeline"
)

// A Stream tags a sentence as it arrives. It is not safe for concurrent use.
type Stream struct {
	tagger  *Tagger
	options Options
	context pipeline.Live
}

// NewStream starts a stream. It ignores opts.Layout and opts.Incremental.
func (t *Tagger) NewStream(opts Options) (*Stream, error) {
	opts.Languages = append([]string(nil), opts.Languages...)
	j, err := t.start(opts)
	if err != nil {
		return nil, err
	}
	t.release(j)
	return &Stream{tagger: t, options: opts}, nil
}

// Push tags the next word from its left context, and never revises a result.
// It returns several tokens when word holds several, as "yes," does. Their
// offsets count from the start of word.
func (s *Stream) Push(word string) ([]Token, error) {
	if len(word) > MaxTextBytes {
		return nil, tooLong("the word", len(word), MaxTextBytes)
	}
	j, err := s.tagger.start(s.options)
	if err != nil {
		return nil, err
	}
	defer s.tagger.release(j)
	j.begin()
	j.live = &s.context
	j.scanner.Reset(word, true, false)
	for spans := j.scanner.Next(); spans != nil; spans = j.scanner.Next() {
		if err := j.tagSpans(word, spans); err != nil {
			return nil, err
		}
	}
	return j.sentence.clone().Tokens, nil
}

// EndSentence forgets the context, so that the next word starts a sentence.
func (s *Stream) EndSentence() { s.context.Reset() }
