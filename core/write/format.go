package write

import (
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
)

// A format appends sentences to a buffer in two steps, so that the costly one
// can run on every core.
type format interface {
	// body appends all that depends only on the sentence. It is called
	// concurrently, and changes nothing in the format.
	body(dst []byte, s sentence) []byte
	// frame appends a body with what depends on the sentences before it, such
	// as its number or the header. It is called in order.
	frame(dst []byte, f frame) ([]byte, error)
	// end appends what follows the last sentence.
	end(dst []byte, sentences int) ([]byte, error)
}

// formats has a line for each format. The first is the default.
var formats = []struct {
	name       string
	extensions []string
	open       func(Options) format
	addsTiers  bool
}{
	{"table", nil, newTable, false},
	{"conllu", []string{".conllu"}, func(o Options) format { return &conlluFormat{style: o.style()} }, false},
	{"jsonl", []string{".jsonl", ".ndjson"}, func(Options) format { return &jsonFormat{} }, false},
	{"json", []string{".json"}, func(Options) format { return &jsonFormat{Document: true} }, false},
	{"columns", []string{".conll", ".columns"}, func(o Options) format { return columnsFormat{o.style()} }, false},
	{"csv", []string{".csv"}, newTokenRows, false},
	{"tsv", []string{".tsv", ".tab"}, newTokenRows, false},
	{"xlsx", []string{".xlsx"}, newTokenRows, false},
	{"html", []string{".html", ".htm"}, newHTML, false},
	{"chat", []string{".cha"}, newCHAT, true},
	{"eaf", []string{".eaf"}, newEAF, true},
}

// Formats lists the values of Options.Format that suit any input.
func Formats() []string { return formatNames(false) }

// TierFormats lists its other values, which add tiers to Options.Original.
func TierFormats() []string { return formatNames(true) }

func formatNames(addsTiers bool) (names []string) {
	for _, f := range formats {
		if f.addsTiers == addsTiers {
			names = append(names, f.name)
		}
	}
	return names
}

// FormatOf returns the format that a file's extension stands for, or "".
func FormatOf(name string) string {
	extension := strings.ToLower(path.Ext(name))
	for _, f := range formats {
		if slices.Contains(f.extensions, extension) {
			return f.name
		}
	}
	return ""
}

// style is the part of Options that all formats share.
type style struct{ XPOS, Norm, Tree, Terminal bool }

func (o Options) style() style { return style{o.XPOS, o.Norm, o.Tree, o.Terminal} }

// A part places some tokens in their sentence. The zero value is all of it.
type part struct {
	TokensBefore, WordsBefore int
	Unfinished                bool
}

func (p part) opens() bool { return p.WordsBefore == 0 }

func (p part) whole() bool { return p == part{} }

// A sentence is what body formats.
type sentence struct {
	*core.Sentence
	part
	Passage *read.Passage
	// Offset is Start in code points of the input.
	Offset int
}

// A frame is what frame formats. Number counts from 1.
type frame struct {
	part
	Passage *read.Passage
	// Fields holds the passage's fields, and those that its comments name.
	Fields []read.Field
	Number int
	Body   []byte
}

func (f frame) opensOutput() bool { return f.Number == 1 && f.opens() }

// A cursor turns the byte offsets of successive tokens into code points.
type cursor struct {
	text              string
	bytes, codePoints int
}

func (s sentence) cursor() cursor { return cursor{s.Passage.Text, s.Start, s.Offset} }

func (c *cursor) at(offset int) int {
	c.codePoints += utf8.RuneCountInString(c.text[c.bytes:offset])
	c.bytes = offset
	return c.codePoints
}

func appendInt(dst []byte, n int) []byte { return strconv.AppendInt(dst, int64(n), 10) }

// appendShare writes a probability to thousandths, with no trailing zeros. It
// is several times faster than strconv.AppendFloat.
func appendShare(dst []byte, p float64) []byte {
	if p >= 0.9995 {
		return append(dst, '1')
	}
	dst = append(dst, '0')
	if p >= 0.0005 {
		dst = append(dst, '.')
		for n, unit := int(p*1000+0.5), 100; n > 0; n, unit = n%unit, unit/10 {
			dst = append(dst, "0123456789"[n/unit])
		}
	}
	return dst
}
