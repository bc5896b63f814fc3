// Package write puts tagged sentences into the formats that other tools read.
package write

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
)

// Options describes an output. The zero value writes a plain table.
type Options struct {
	// Format is one of Formats or TierFormats.
	Format string
	// XPOS says that a tagset was chosen. It adds a column to a table and to
	// columns, and replaces the XPOS that a CoNLL-U input had.
	XPOS bool
	// Norm says that standard spellings were asked for. It adds a column to a table
	// and to a spreadsheet, and replaces the Norm that a CoNLL-U input had.
	Norm bool
	// Tree gives CoNLL-U a placeholder tree, for tools that insist on one. Words
	// that have no head depend on the root, or else on the first of them.
	Tree bool
	// Terminal says that a person sees the output. It leaves out CSV's
	// byte-order mark, and hides more of the characters that steer a terminal.
	Terminal bool
	// Colour colours a table by language.
	Colour bool
	// Model is the tagger, if known. A table takes its colours from it, and HTML
	// learns which languages' words to mark as romanised, as in "hi-Latn".
	Model interface{ Describe() []core.Language }

	// Original is, for the TierFormats, the whole of the CHAT or ELAN file that the
	// passages were read from, in UTF-8. It is written again with the new tiers.
	Original string
	// ReplaceTiers replaces the tiers of tags that Original has already.
	ReplaceTiers bool
	// Tagger, if set, tags the words of a CHAT replacement such as [: going to],
	// which %mor lists although they were not said.
	Tagger read.Tagger
	// Notice, if set, is told of the tiers that were kept or removed.
	Notice func(message string)
}

// A Writer numbers the sentences and writes them in order. Only xlsx and
// the TierFormats hold anything back between calls. Only NewBatch is safe for concurrent use.
type Writer struct {
	output
	format format
	// sentences counts those begun.
	sentences int
	// open counts what is written of a sentence that WritePart has left open.
	open part
	own  Batch
}

// New returns a Writer to w. Close it to complete the output.
func New(w io.Writer, opts Options) (*Writer, error) {
	for _, known := range formats {
		if known.name != cmp.Or(opts.Format, formats[0].name) {
			continue
		}
		if known.addsTiers && (opts.Original == "" || !utf8.ValidString(opts.Original)) {
			return nil, fmt.Errorf("%s output needs the original file, in UTF-8", known.name)
		}
		if opts.Notice == nil {
			opts.Notice = func(string) {}
		}
		f := known.open(opts)
		return &Writer{output: output{out: w}, format: f, own: Batch{format: f}}, nil
	}
	return nil, fmt.Errorf("unknown format %q: use one of %s", opts.Format, strings.Join(append(Formats(), TierFormats()...), ", "))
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
func (w *Writer) WritePart(p *read.Passage, next *core.Sentence, last bool) error {
	if len(next.Tokens) == 0 && (w.open.opens() || !last) {
		return nil
	}
	w.open.Unfinished = !last
	w.own.add(p, next, w.open)
	w.open.TokensBefore += len(next.Tokens)
	for i := range next.Tokens {
		w.open.WordsBefore += max(1, len(next.Tokens[i].Words))
	}
	if last {
		w.open = part{}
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
		if e.part.opens() {
			w.sentences++
		}
		f := frame{part: e.part, Passage: e.passage, Fields: allFields(e.passage, w.sentences), Number: w.sentences, Body: b.bodies[start:e.end]}
		if err := w.keep(w.format.frame(w.buffer, f)); err != nil {
			return err
		}
		start = e.end
	}
	return w.flush()
}

// Close writes what ends the format. It does not close the io.Writer.
func (w *Writer) Close() error {
	if err := w.keep(w.format.end(w.buffer, w.sentences)); err != nil {
		return err
	}
	return w.flush()
}

// flushBytes bounds the buffer when a large record's fields are repeated.
const flushBytes = 256 << 10

// An output is the buffer that formats append to.
type output struct {
	out    io.Writer
	buffer []byte
}

// keep takes the result of appending to the buffer.
func (o *output) keep(buffer []byte, err error) error {
	if err != nil {
		return err
	}
	if o.buffer = buffer; len(buffer) > flushBytes {
		return o.flush()
	}
	return nil
}

func (o *output) flush() error {
	if len(o.buffer) == 0 {
		return nil
	}
	_, err := o.out.Write(o.buffer)
	o.buffer = o.buffer[:0]
	return err
}

// A Batch does nearly all the work of formatting, away from the Writer, so that
// each of several goroutines can fill one.
type Batch struct {
	format  format
	bodies  []byte
	entries []entry
	// passage has this many code points in its first bytes. Counting on from
	// there keeps a passage of many sentences linear.
	passage           *read.Passage
	bytes, codePoints int
}

type entry struct {
	passage *read.Passage
	part    part
	end     int
}

// Add formats the next sentence of p, as Writer.Write would. It keeps p but
// nothing of s, so it may be called from Tagger.Each.
func (b *Batch) Add(p *read.Passage, s *core.Sentence) {
	if len(s.Tokens) > 0 {
		b.add(p, s, part{})
	}
}

func (b *Batch) add(p *read.Passage, s *core.Sentence, at part) {
	if p != b.passage || s.Start < b.bytes {
		b.passage, b.bytes, b.codePoints = p, 0, 0
	}
	b.codePoints += utf8.RuneCountInString(p.Text[b.bytes:s.Start])
	b.bytes = s.Start
	b.bodies = b.format.body(b.bodies, sentence{Sentence: s, Passage: p, part: at, Offset: p.Offset + b.codePoints})
	b.entries = append(b.entries, entry{p, at, len(b.bodies)})
}

func (b *Batch) reset() {
	clear(b.entries)
	b.bodies, b.entries, b.passage = b.bodies[:0], b.entries[:0], nil
}
