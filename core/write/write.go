// Package write puts tagged sentences into the formats that other tools read.
package write

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/core/write/internal/format"
)

// Options describes an output. The zero value writes a plain table.
type Options struct {
	// Format is one of Formats.
	Format string
	// XPOS says that a tagset was chosen. It adds a column to a table and to
	// columns, and replaces the XPOS that a CoNLL-U input had.
	XPOS bool
	// Tree gives CoNLL-U sentences that have no tree a placeholder, for tools
	// that insist on one: word 1 is the root, and the rest depend on it.
	Tree bool
	// Terminal says that a person sees the output. It leaves out CSV's
	// byte-order mark, and hides more of the characters that steer a terminal.
	Terminal bool
	// Colour colours a table by language.
	Colour bool
}

// Formats lists the values that Options.Format may take.
func Formats() []string {
	return []string{"table", "conllu", "jsonl", "json", "columns", "csv", "html"}
}

// flushBytes bounds the buffer when a large record's fields are repeated.
const flushBytes = 256 << 10

// A Writer numbers the sentences and writes them in order. It holds nothing
// back between calls. Only NewBatch is safe for concurrent use.
type Writer struct {
	out    io.Writer
	format format.Format
	buffer []byte
	// sentences counts those begun. words counts the words of one that
	// WritePart has left open, and is 0 otherwise.
	sentences, words int
	own              Batch
}

// New returns a Writer to w. Close it to complete the output.
func New(w io.Writer, opts Options) (*Writer, error) {
	style := format.Style{XPOS: opts.XPOS, Tree: opts.Tree, Terminal: opts.Terminal, Colour: opts.Colour}
	var f format.Format
	switch opts.Format {
	case "", "table":
		f = format.Table{Style: style}
	case "conllu":
		f = &format.CoNLLU{Style: style}
	case "jsonl", "json":
		f = &format.JSON{Document: opts.Format == "json"}
	case "columns":
		f = format.Columns{Style: style}
	case "csv":
		f = &format.CSV{Style: style}
	case "html":
		f = format.HTML{Style: style}
	default:
		return nil, fmt.Errorf("unknown format %q: use one of %s", opts.Format, strings.Join(Formats(), ", "))
	}
	return &Writer{out: w, format: f, own: Batch{format: f}}, nil
}

// Write writes the sentences of a passage. Their offsets are bytes of p.Text.
// A passage with Rows has one sentence, made of its Tokens. For text that did
// not come from package read, pass &read.Passage{Text: text}.
func (w *Writer) Write(p *read.Passage, sentences ...core.Sentence) error {
	for i := range sentences {
		w.own.Add(p, &sentences[i])
	}
	return w.WriteBatch(&w.own)
}

// WritePart writes the next tokens of a sentence that is still arriving, and
// ends the sentence if last. A last part may be empty. CoNLL-U that is written
// in parts has no "# text", which would have to come first.
func (w *Writer) WritePart(p *read.Passage, part *core.Sentence, last bool) error {
	if len(part.Tokens) == 0 && (w.words == 0 || !last) {
		return nil
	}
	w.own.add(p, part, format.Part{WordsBefore: w.words, Unfinished: !last})
	for i := range part.Tokens {
		w.words += max(1, len(part.Tokens[i].Words))
	}
	if last {
		w.words = 0
	}
	return w.WriteBatch(&w.own)
}

// NewBatch returns an empty Batch for this Writer.
func (w *Writer) NewBatch() *Batch { return &Batch{format: w.format} }

// WriteBatch writes a Batch, and empties it for reuse.
func (w *Writer) WriteBatch(b *Batch) error {
	defer b.reset()
	start := 0
	for _, e := range b.entries {
		if e.part.WordsBefore == 0 {
			w.sentences++
		}
		frame := format.Frame{Passage: e.passage, Part: e.part, Number: w.sentences, Body: b.bodies[start:e.end]}
		w.buffer, start = w.format.Frame(w.buffer, frame), e.end
		if len(w.buffer) > flushBytes {
			if err := w.flush(); err != nil {
				return err
			}
		}
	}
	return w.flush()
}

// Close writes what ends the format. It does not close the io.Writer.
func (w *Writer) Close() error {
	w.buffer = w.format.End(w.buffer, w.sentences)
	return w.flush()
}

func (w *Writer) flush() error {
	if len(w.buffer) == 0 {
		return nil
	}
	_, err := w.out.Write(w.buffer)
	w.buffer = w.buffer[:0]
	return err
}

// A Batch does nearly all the work of formatting, away from the Writer, so that
// each of several goroutines can fill one.
type Batch struct {
	format  format.Format
	bodies  []byte
	entries []entry
	// passage has this many code points in its first bytes. Counting on from
	// there keeps a passage of many sentences linear.
	passage           *read.Passage
	bytes, codePoints int
}

type entry struct {
	passage *read.Passage
	part    format.Part
	end     int
}

// Add formats the next sentence of p, as Writer.Write would. It keeps p but
// nothing of s, so it may be called from Tagger.Each.
func (b *Batch) Add(p *read.Passage, s *core.Sentence) {
	if len(s.Tokens) > 0 {
		b.add(p, s, format.Part{})
	}
}

func (b *Batch) add(p *read.Passage, s *core.Sentence, part format.Part) {
	if p != b.passage || s.Start < b.bytes {
		b.passage, b.bytes, b.codePoints = p, 0, 0
	}
	b.codePoints += utf8.RuneCountInString(p.Text[b.bytes:s.Start])
	b.bytes = s.Start
	b.bodies = b.format.Body(b.bodies, format.Sentence{Sentence: s, Passage: p, Part: part, Offset: p.Offset + b.codePoints})
	b.entries = append(b.entries, entry{p, part, len(b.bodies)})
}

func (b *Batch) reset() {
	clear(b.entries)
	b.bodies, b.entries, b.passage = b.bodies[:0], b.entries[:0], nil
}
