// Package read turns files as people have them into passages to tag. It
// unpacks gzip and ZIP, finds the encoding and the format, and streams.
package read

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/decode"
	"github.com/mixtag/mixtag/core/read/internal/format"
	"github.com/mixtag/mixtag/core/read/internal/input"
)

// MaxRecordBytes is the longest line, row, message, cue or labelled sentence.
// Running text may have lines of any length.
const MaxRecordBytes = input.MaxRecordBytes

// MaxDocumentBytes is the most that is unpacked from a ZIP file, and the largest
// file in a format that is read whole, such as ELAN.
const MaxDocumentBytes = input.MaxDocumentBytes

// Options describes an input. The zero value finds the format by itself, and
// reads UTF-8 and UTF-16.
type Options struct {
	// Name is the file's name, for messages and as a hint of the format.
	Name string
	// Format is one of Formats, or empty to guess.
	Format string
	// Encoding is a label such as "big5", or empty to detect it. A byte-order
	// mark overrules it.
	Encoding string
	// Column names the text's column in CSV, or its key in JSON Lines. A
	// number counts the columns of a table that has no header, from 1.
	Column string
	// Tier names the tiers of ELAN or Praat to read, with commas between. Empty
	// reads those that seem to hold speech.
	Tier string
	// Sheet names a workbook's sheet, or gives its number from 1.
	Sheet string
	// Decoder converts the encodings other than UTF-8 and UTF-16 to UTF-8,
	// with U+FFFD for invalid bytes. Use charset.Decode, or TextDecoder in a
	// browser. It is injected so that its tables are linked only where needed.
	Decoder func(encoding string, r io.Reader) (io.Reader, error)
	// Live never waits for input that it can do without: guesses rest on what
	// has arrived, and a passage of text or lines may end after any word.
	Live bool
}

// Formats lists the values that Options.Format may take.
func Formats() []string {
	names := make([]string, len(format.All))
	for i, f := range format.All {
		names[i] = f.Name
	}
	return names
}

// Extensions lists those that name one of Formats, in lower case, as in ".cha".
// Plain text has none.
func Extensions() (all []string) {
	for _, f := range format.All {
		all = append(all, f.Extensions...)
	}
	return all
}

// Title returns the name that people know one of Formats by, such as "CoNLL-U".
func Title(name string) string {
	if f := format.Named(name); f != nil {
		return f.Title
	}
	return name
}

// An Error is a fault in the input, or a doubt about it.
type Error struct {
	Name string
	// Line counts from 1, and is 0 when the fault is the whole file's.
	Line  int
	Cause string
	// Option names the field of Options that may settle it, such as "Encoding",
	// so that a program can advise its users in its own terms. It may be empty.
	Option string
	// Flag is Option in lower case, with "from" for Format. Prefer Option.
	Flag string
	// AsText is set if the file was refused only because it is not prose, so
	// that the Format "text" would read it.
	AsText bool

	leftOut bool
}

// Is reports whether the error is errors.ErrUnsupported. That happens only in a
// program built with the tag lean, which is smaller since it leaves out the
// readers of ZIP files, HTML, ELAN, Praat, ASS, JSON documents, and tokens in
// JSON or a table.
func (e *Error) Is(target error) bool { return e.leftOut && target == errors.ErrUnsupported }

func (e *Error) Error() string {
	message := e.Name
	if e.Line > 0 {
		message += fmt.Sprintf(":%d", e.Line)
	}
	return message + ": " + e.Cause
}

// A Reader gives the passages of one input in order.
type Reader struct {
	name    string
	format  *format.Format
	text    *decode.Reader
	scanner *input.Scanner
	next    input.Next
	notices []*input.Fault
	err     error
}

// New starts reading r. It looks at the first 64 KB to make its guesses. A ZIP
// file is held in memory unless r is an io.ReaderAt and io.Seeker, as a file is.
func New(r io.Reader, opts Options) (*Reader, error) {
	if opts.Format != "" && format.Named(opts.Format) == nil {
		return nil, fmt.Errorf("unknown format %q: use one of %s", opts.Format, strings.Join(Formats(), ", "))
	}
	reader := &Reader{name: opts.Name}
	if reader.name == "" {
		reader.name = "input"
	}
	if err := reader.open(r, opts); err != nil {
		return nil, reader.located(err)
	}
	return reader, nil
}

func (r *Reader) open(source io.Reader, opts Options) (err error) {
	given := input.Options{Column: opts.Column, Tier: opts.Tier, Sheet: opts.Sheet, Notices: &r.notices}
	r.format = format.Named(opts.Format)
	if source, err = r.unpack(source, given); source == nil || err != nil {
		return err
	}
	if r.text, err = decode.New(source, opts.Encoding, opts.Decoder, opts.Live); err != nil {
		return err
	}
	r.scanner = input.NewScanner(r.text, opts.Live)
	if given.Sample, err = r.scanner.Sample(); err != nil {
		return err
	}
	if r.format == nil {
		r.format, err = format.Guess(opts.Name, given)
	} else if r.format.Open == nil {
		err = input.Doubt(0, input.Format, "this is not a ZIP file, as every %s file is", r.format.Name)
	}
	if err = cmp.Or(err, r.format.Check(given)); err != nil {
		return err
	}
	r.next, err = r.format.Open(r.scanner, given)
	return cmp.Or(r.scanner.Err(), err)
}

// Next returns the next passage, or io.EOF after the last. Other errors are of
// type *Error, and final.
func (r *Reader) Next() (*Passage, error) {
	if r.err != nil {
		return nil, r.err
	}
	record, err := r.next()
	// A format takes a failed read for the end, so the scanner's error is the cause.
	if r.scanner != nil {
		err = cmp.Or(r.scanner.Err(), err)
	}
	switch {
	case err == nil:
		return newPassage(&record, r.format.Layout), nil
	case errors.Is(err, io.EOF):
		r.err = io.EOF
	default:
		r.err = r.located(err)
	}
	return nil, r.err
}

// Notices returns what the user should be told and has not been: guesses, and
// parts of the file that are left out. Call it after New and after Next.
func (r *Reader) Notices() (notices []*Error) {
	for _, notice := range r.notices {
		notices = append(notices, r.located(notice))
	}
	r.notices = nil
	return notices
}

// Format names the format that was given or guessed.
func (r *Reader) Format() string { return r.format.Name }

// Encoding names the encoding. Text that is all ASCII so far is "utf-8".
func (r *Reader) Encoding() string {
	if r.text == nil {
		return "utf-8"
	}
	return r.text.Encoding()
}

// All returns every passage of r.
func All(r io.Reader, opts Options) ([]*Passage, error) {
	reader, err := New(r, opts)
	if err != nil {
		return nil, err
	}
	var passages []*Passage
	for {
		passage, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return passages, nil
		}
		if err != nil {
			return nil, err
		}
		passages = append(passages, passage)
	}
}

func (r *Reader) located(err error) *Error {
	fault := input.AsFault(err)
	flag := strings.ToLower(strings.Replace(string(fault.Option), "Format", "from", 1))
	return &Error{Name: r.name, Line: fault.Line, Cause: fault.Cause, Option: string(fault.Option), Flag: flag, AsText: fault.AsText, leftOut: fault.LeftOut}
}
