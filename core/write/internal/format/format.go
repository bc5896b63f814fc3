// Package format holds the output formats, one a file.
package format

import (
	"strconv"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
)

// A Format appends sentences to a buffer in two steps, so that the costly one
// can run on every core.
type Format interface {
	// Body appends all that depends only on the sentence. It is called
	// concurrently, and changes nothing in the Format.
	Body(dst []byte, s Sentence) []byte
	// Frame appends a body with what depends on the sentences before it, such
	// as its number or the header. It is called in order.
	Frame(dst []byte, f Frame) []byte
	// End appends what follows the last sentence.
	End(dst []byte, sentences int) []byte
}

// Style is write.Options without the format's name.
type Style struct{ XPOS, Tree, Terminal, Colour bool }

// A Part places some tokens in their sentence. The zero value is all of it.
type Part struct {
	WordsBefore int
	Unfinished  bool
}

func (p Part) opens() bool { return p.WordsBefore == 0 }

func (p Part) whole() bool { return p == Part{} }

// A Sentence is what Body formats.
type Sentence struct {
	*core.Sentence
	Part
	Passage *read.Passage
	// Offset is Start in code points of the input.
	Offset int
}

// A Frame is what Frame formats. Number counts from 1.
type Frame struct {
	Part
	Passage *read.Passage
	Number  int
	Body    []byte
}

func (f Frame) opensOutput() bool { return f.Number == 1 && f.opens() }

// A cursor turns the byte offsets of successive tokens into code points.
type cursor struct {
	text              string
	bytes, codePoints int
}

func (s Sentence) cursor() cursor { return cursor{s.Passage.Text, s.Start, s.Offset} }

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
