// Package input holds what the formats share: a scanner of lines, the record
// that they fill, and their errors.
package input

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core"
)

// MaxRecordBytes bounds the memory that one record can take.
const MaxRecordBytes = 4 << 20

// MaxDocumentBytes bounds a file that must be held whole, and what is unpacked
// from an archive.
const MaxDocumentBytes = 256 << 20

// MaxDepth bounds the nesting of JSON and XML.
const MaxDepth = 200

// Options is what a format is opened with.
type Options struct {
	// Sample holds the first lines, which the scanner has yet to give.
	Sample              []string
	Column, Tier, Sheet string
	// Notices gathers what the user should know, though reading goes on.
	Notices *[]*Fault
}

// Note tells the user of a guess, or of something left out.
func (o Options) Note(line int, option Option, cause string, args ...any) {
	if o.Notices != nil {
		*o.Notices = append(*o.Notices, &Fault{Line: line, Cause: fmt.Sprintf(cause, args...), Option: option})
	}
}

// Next returns a format's next record, or io.EOF.
type Next func() (Record, error)

// List gives records that are all known.
func List(records []Record) Next {
	return func() (record Record, err error) {
		if len(records) == 0 {
			return record, io.EOF
		}
		record, records = records[0], records[1:]
		return record, nil
	}
}

// A Record becomes a read.Passage, which describes its fields.
type Record struct {
	Text          string
	Before, After string
	Offset, Line  int
	Fields        []Field
	Comments      []string
	Rows          []Row
	ID            string
	Languages     []string
	// Layout is needed only where it is not that of the format.
	Layout core.Layout
	Marks  []Mark
}

// A Mark gives the language of a stretch of a record's text.
type Mark struct {
	Start, End int
	Lang       string
}

// Speech makes the record of something said. Empty details are left out.
func Speech(line int, text, speaker, time, end string) Record {
	fields := make([]Field, 0, 3)
	for _, field := range []Field{{Name: "speaker", Value: speaker}, {Name: "time", Value: time}, {Name: "end_time", Value: end}} {
		if field.Value != "" {
			fields = append(fields, field)
		}
	}
	return Record{Text: text, Line: line, Fields: fields}
}

// A Field is a named value that travels with a text.
type Field struct {
	Name, Value string
	JSON        bool
}

// A Row is a line of CoNLL-U.
type Row struct {
	ID, Form, Lemma, UPOS, XPOS, Feats, Head, Deprel, Deps, Misc string
}

// Get returns the value of a MISC key, or "".
func (r *Row) Get(key string) string {
	for rest := r.Misc; rest != ""; {
		var item string
		item, rest, _ = strings.Cut(rest, "|")
		if len(item) > len(key) && item[len(key)] == '=' && item[:len(key)] == key {
			return item[len(key)+1:]
		}
	}
	return ""
}

// Covers counts the row's words: 1 for a word, more for the range of a
// contraction, and 0 for an empty node.
func (r *Row) Covers() int {
	for i := range len(r.ID) {
		switch r.ID[i] {
		case '.':
			return 0
		case '-':
			first, _ := strconv.Atoi(r.ID[:i])
			last, _ := strconv.Atoi(r.ID[i+1:])
			return last - first + 1
		}
	}
	return 1
}

// A Fault becomes a read.Error.
type Fault struct {
	Line    int
	Cause   string
	Option  Option
	AsText  bool
	LeftOut bool
}

// An Option names a field of read.Options.
type Option string

// The options that may settle a doubt.
const (
	Format   Option = "Format"
	Encoding Option = "Encoding"
	Column   Option = "Column"
	Tier     Option = "Tier"
	Sheet    Option = "Sheet"
)

func (f *Fault) Error() string { return f.Cause }

// Errorf reports a fault in the input.
func Errorf(line int, cause string, args ...any) error { return Doubt(line, "", cause, args...) }

// Doubt reports a fault that an option may settle.
func Doubt(line int, option Option, cause string, args ...any) error {
	return &Fault{Line: line, Cause: fmt.Sprintf(cause, args...), Option: option}
}

// TooLarge reports a file that is past MaxDocumentBytes.
func TooLarge(what string) error {
	return Errorf(0, "%s is larger than the limit of %d MB", what, MaxDocumentBytes>>20)
}

// TooLong reports a record that is past MaxRecordBytes.
func TooLong(line int, what string) error {
	return Errorf(line, "this %s is longer than the limit of %d MB", what, MaxRecordBytes>>20)
}

// AsFault returns err as a Fault.
func AsFault(err error) *Fault {
	if fault, ok := errors.AsType[*Fault](err); ok {
		return fault
	}
	return &Fault{Cause: err.Error()}
}
