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
)

// Where a sentence ends depends on what follows it, so text waits a moment for
// more. CoNLL-U and JSON are better written a whole sentence at a time, so they
// wait longer after a burst of text: it comes from a program that is copying a
// file, and its pauses are the scheduler's.
const (
	wordPatience  = 50 * time.Millisecond
	burstPatience = 2 * time.Second
	burstBytes    = 512
)

// These bound the memory and the work of a sentence that never ends.
const (
	maxWaitingBytes = 128 << 10
	maxContextBytes = 8 << 10
)

type arrival struct {
	job job
	err error
}

// tagLive answers as each word arrives.
func tagLive(t *tagging, writer *write.Writer, format string) (err error) {
	live := &liveText{tagger: t.tagger, opts: t.opts, writer: writer}
	patient := slices.Contains([]string{"conllu", "jsonl", "json"}, format)
	done := make(chan struct{})
	defer close(done)
	arrivals := listen(t.in, done)

	var deadline <-chan time.Time
	for err == nil {
		select {
		case <-deadline:
			deadline, err = nil, live.write(afterPause)
		case next := <-arrivals:
			if errors.Is(next.err, io.EOF) {
				if err = live.write(atEnd); err == nil {
					t.explain(live.foreign)
				}
				return err
			}
			if next.err != nil {
				return errors.Join(next.err, live.write(atEnd))
			}
			p, haste, before := next.job.passages[0], whenSettled, live.offset
			if !patient && isOneWord(p.Text) {
				haste = atOnce
			}
			switch err = live.add(p, haste); {
			case err != nil:
				err = next.job.locate(p, err)
			case patient && len(p.Text) >= burstBytes:
				deadline = time.After(burstPatience)
			case deadline == nil || live.offset > before:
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

// A haste says how much of the waiting text to write.
type haste uint8

const (
	whenSettled haste = iota // the sentences that no further text can change
	atOnce                   // every token, with the last sentence left open
	afterPause               // and end that sentence if its line seems to
	atEnd                    // and end it anyway
)

// A liveText is text that is still arriving. It knows nothing of sentences: each
// time, it has the tagger read the new text after some of the old. Words that
// are decided from their left come out the same however often they are read.
type liveText struct {
	tagger read.Tagger
	opts   core.Options
	writer *write.Writer

	// text[:written] is context, and the rest waits. offset counts the code
	// points of the input before the rest.
	text            string
	written, offset int
	foreign         foreignSentences
}

func (l *liveText) add(p *read.Passage, h haste) error {
	l.text, l.opts.Layout = l.text+p.Text, p.Layout
	if err := l.write(h); err != nil || len(l.text)-l.written <= maxWaitingBytes {
		return err
	}
	err := l.write(atOnce)
	l.advance(len(l.text))
	return err
}

func (l *liveText) write(h haste) (err error) {
	seen := l.text
	if h == afterPause && strings.ContainsAny(seen[len(strings.TrimRightFunc(seen, unicode.IsSpace)):], "\r\n") {
		seen += "x" // if a plain word would start a sentence here, the last is over
	}
	if l.opts.Layout == core.Running {
		seen = joinWordLines(seen)
	}
	settled, _ := core.Context(seen, len(seen), len(seen))
	if l.opts.Layout == core.Lines {
		settled = len(seen)
	}
	var starts []int
	failure := l.tagger.Each(seen, l.opts, func(s *core.Sentence) bool {
		starts = append(starts, s.Start)
		ends := h == atEnd || strings.ContainsFunc(seen[s.End:], isVisible)
		if s.Start >= len(l.text) || h == whenSettled && (!ends || s.End > settled) {
			return false
		}
		if s.End >= l.written {
			err = l.writeRest(s, ends)
		}
		return err == nil
	})
	if h == atEnd && err == nil {
		err = l.endSentence()
	}
	l.forget(seen, starts)
	return errors.Join(failure, err)
}

func isVisible(char rune) bool { return unicode.IsGraphic(char) && !unicode.IsSpace(char) }

// writeRest writes the tokens of a sentence that are not written yet.
func (l *liveText) writeRest(s *core.Sentence, last bool) error {
	if s.Start >= l.written {
		if err := l.endSentence(); err != nil {
			return err
		}
		l.foreign.count(s, "", 0)
	}
	p := &read.Passage{Text: l.text[l.written:], Offset: l.offset}
	var part core.Sentence
	for _, token := range s.Tokens {
		if token.Start < l.written && l.written < token.End && token.End <= len(l.text) {
			// It has grown since it was written, as a word hyphenated at a line's end does.
			token.Text, token.Words = strings.TrimLeftFunc(l.text[l.written:token.End], unicode.IsSpace), nil
			token.Start = token.End - len(token.Text)
		}
		if token.Start >= l.written && token.End <= len(l.text) {
			token.Start, token.End = token.Start-l.written, token.End-l.written
			part.Tokens = append(part.Tokens, token)
		}
	}
	if part.Tokens != nil {
		part.Start, part.End = part.Tokens[0].Start, part.Tokens[len(part.Tokens)-1].End
		part.Text = p.Text[part.Start:part.End]
		l.advance(l.written + part.End)
	}
	return l.writer.WritePart(p, &part, last)
}

func (l *liveText) endSentence() error {
	return l.writer.WritePart(&read.Passage{}, &core.Sentence{}, true)
}

func (l *liveText) advance(to int) {
	l.offset += utf8.RuneCountInString(l.text[l.written:to])
	l.written = to
}

// forget drops the context that is no longer needed, given the text as the
// tagger saw it and the starts of its sentences. What is left opens with a
// sentence, and has context for its own context, so that it splits as it did.
func (l *liveText) forget(seen string, starts []int) {
	needed, _ := core.Context(seen, l.written, l.written)
	needed, _ = core.Context(seen, needed, needed)
	from := 0
	if after, _ := slices.BinarySearch(starts, needed+1); after > 0 {
		from = starts[after-1]
	}
	if least := l.written - maxContextBytes; from < least {
		from = l.written
		if space := strings.IndexFunc(l.text[least:l.written], unicode.IsSpace); space >= 0 {
			from = least + space
		}
	}
	l.text, l.written = l.text[from:], l.written-from
}

// joinWordLines puts spaces for the line ends in a paragraph that has one word
// on every line, which is how a recogniser may send a sentence.
func joinWordLines(text string) string {
	lines := append(strings.SplitAfter(text, "\n"), "")
	first, single := 0, true
	for i, line := range lines {
		if strings.TrimSpace(line) != "" {
			single = single && isOneWord(line)
			continue
		}
		for k := first; single && k < i-1; k++ {
			word := strings.TrimRight(lines[k], "\r\n")
			lines[k] = word + strings.Repeat(" ", len(lines[k])-len(word))
		}
		first, single = i+1, true
	}
	return strings.Join(lines, "")
}

func isOneWord(text string) bool {
	return !strings.ContainsFunc(strings.TrimSpace(text), unicode.IsSpace)
}
