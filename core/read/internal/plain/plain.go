// Package plain cuts running text, or one sentence a line, into passages that
// rejoin to it.
package plain

import (
	"cmp"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// passageBytes is long enough to be worth handing to another core, and short
// enough to keep memory low and progress smooth.
const passageBytes = 32 << 10

// OpenText reads running text.
func OpenText(s *input.Scanner, _ input.Options) (input.Next, error) {
	return open(s, cutText, "stretch of text with no break"), nil
}

// OpenLines reads one sentence a line.
func OpenLines(s *input.Scanner, _ input.Options) (input.Next, error) {
	return open(s, cutLines, "line"), nil
}

// open calls find for the end of each passage. Unless the input is live, the
// result never depends on how much has been read ahead.
func open(s *input.Scanner, find func(before, ahead string) cut, unit string) input.Next {
	if s.Live() {
		find, unit = cutWords, "word"
	}
	offset, before := 0, ""
	return func() (input.Record, error) {
		c := find(before, s.Ahead())
		for c.at == 0 && len(s.Ahead()) <= input.MaxRecordBytes && s.More() {
			c = find(before, s.Ahead())
		}
		size := cmp.Or(c.at, len(s.Ahead()))
		if size == 0 {
			return input.Record{}, io.EOF
		}
		if size > input.MaxRecordBytes {
			return input.Record{}, input.TooLong(s.Line(), unit)
		}
		record := input.Record{Line: s.Line(), Offset: offset, Before: before, After: c.after}
		record.Text = s.Take(size)
		offset, before = offset+utf8.RuneCountInString(record.Text), c.before
		return record, nil
	}
}

func cutLines(_, ahead string) cut {
	if len(ahead) <= passageBytes {
		return cut{}
	}
	from := max(0, strings.LastIndexAny(ahead[:passageBytes], "\r\n"))
	_, _, rest := input.CutLine(ahead[from:])
	if rest == "" {
		return cut{}
	}
	return cut{at: len(ahead) - len(rest)}
}

// cutWords takes every word that is known to be complete.
func cutWords(_, ahead string) cut {
	at := strings.LastIndexFunc(ahead, unicode.IsSpace)
	if at < 0 {
		return cut{}
	}
	_, size := utf8.DecodeRuneInString(ahead[at:])
	return cut{at: at + size}
}
