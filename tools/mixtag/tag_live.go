package main

import (
	"errors"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/core/write"
	"github.com/mixtag/mixtag/tools/internal/engine"
)

// CoNLL-U and JSON are better written a whole sentence at a time, so in those
// formats words wait a moment for the rest of theirs. A burst of text comes
// from a program that is copying a file, and its pauses are the scheduler's.
const (
	wordPatience  = 50 * time.Millisecond
	burstPatience = 2 * time.Second
	burstBytes    = 512
	// maxHeldTokens bounds the memory of a sentence that never ends.
	maxHeldTokens = 10_000
)

type arrival struct {
	job job
	err error
}

// tagLive answers as each word arrives.
func tagLive(in *inputs, tagger engine.Tagger, opts core.Options, writer *write.Writer, format string) error {
	stream, err := tagger.NewStream(opts)
	if err != nil {
		return err
	}
	s := &liveSentence{stream: stream, writer: writer, oneALine: in.reader.Format() == "lines"}
	patient := slices.Contains([]string{"conllu", "jsonl", "json"}, format)
	done := make(chan struct{})
	defer close(done)
	arrivals := listen(in, done)

	var deadline <-chan time.Time
	for err == nil {
		select {
		case <-deadline:
			deadline, err = nil, s.write(false)
		case next := <-arrivals:
			if errors.Is(next.err, io.EOF) {
				return s.write(true)
			}
			if next.err != nil {
				return errors.Join(next.err, s.write(true))
			}
			p := next.job.passages[0]
			switch err = s.add(p); {
			case err != nil:
				err = next.job.locate(p, err)
			case !patient || len(s.tokens) == 0:
				deadline, err = nil, s.write(false)
			case len(p.Text) >= burstBytes:
				deadline = time.After(burstPatience)
			case deadline == nil:
				deadline = time.After(wordPatience)
			}
		}
	}
	return err
}

// listen reads the input on another goroutine, up to its first error.
func listen(in *inputs, done <-chan struct{}) <-chan arrival {
	arrivals := make(chan arrival)
	go func() {
		for next := (arrival{}); next.err == nil; {
			next.job, _, next.err = in.next()
			select {
			case arrivals <- next:
			case <-done:
				return
			}
		}
	}()
	return arrivals
}

// A liveSentence holds the tokens that are tagged and not yet written.
type liveSentence struct {
	stream   engine.Stream
	writer   *write.Writer
	oneALine bool

	// text runs from offset, in code points, to the end of the input so far.
	text   []byte
	offset int
	tokens []core.Token
	// lineWords counts the words on the current line.
	lineWords int
	afterCR   bool
}

// add tags a passage, which ends after a word or in white space.
func (s *liveSentence) add(p *read.Passage) (err error) {
	for rest := p.Text; rest != "" && err == nil; {
		char, size := utf8.DecodeRuneInString(rest)
		if unicode.IsSpace(char) {
			s.text = append(s.text, rest[:size]...)
			if strings.ContainsRune("\r\n\v\f\u0085\u2028\u2029", char) && (char != '\n' || !s.afterCR) {
				err = s.endLine()
			}
		} else {
			if size = strings.IndexFunc(rest, unicode.IsSpace); size < 0 {
				size = len(rest)
			}
			err = s.push(rest[:size])
		}
		rest, s.afterCR = rest[size:], char == '\r'
	}
	return err
}

func (s *liveSentence) push(word string) error {
	tokens, err := s.stream.Push(word)
	if err != nil {
		return err
	}
	for _, token := range tokens {
		token.Start += len(s.text)
		token.End += len(s.text)
		s.tokens = append(s.tokens, token)
		if token.POS != "PUNCT" {
			s.lineWords++
		}
	}
	s.text = append(s.text, word...)
	if !s.oneALine && endsSentence(tokens) {
		return s.write(true)
	}
	if len(s.tokens) > maxHeldTokens {
		return s.write(false)
	}
	return nil
}

// endLine lets a sentence go on when its words come one a line.
func (s *liveSentence) endLine() error {
	words := s.lineWords
	s.lineWords = 0
	if words == 1 && !s.oneALine {
		return nil
	}
	return s.write(true)
}

// endsSentence recognises a stop, with any closing marks after it. The stop of
// an abbreviation is part of its word, and an ellipsis is a pause.
func endsSentence(tokens []core.Token) bool {
	for _, token := range slices.Backward(tokens) {
		if strings.Trim(token.Text, `"')]»”’」』`) != "" {
			return strings.Trim(token.Text, ".?!。？！।॥") == "" && !strings.HasSuffix(token.Text, "..")
		}
	}
	return false
}

// write writes the tokens that are held, and ends the sentence if last.
func (s *liveSentence) write(last bool) error {
	p := &read.Passage{Text: string(s.text), Offset: s.offset}
	part := core.Sentence{Tokens: s.tokens}
	if len(s.tokens) > 0 {
		part.Start, part.End = s.tokens[0].Start, s.tokens[len(s.tokens)-1].End
		part.Text = p.Text[part.Start:part.End]
	}
	if last {
		s.stream.EndSentence()
	}
	s.offset += utf8.RuneCount(s.text)
	s.text, s.tokens = s.text[:0], s.tokens[:0]
	return s.writer.WritePart(p, &part, last)
}
