// Package plain cuts running text, or one sentence a line, into passages that
// rejoin to it.
package plain

import (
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

// open calls cut for the length of the next passage, which is 0 if it must see
// more. The result never depends on how much has been read ahead.
func open(s *input.Scanner, cut func(ahead string) int, unit string) input.Next {
	if s.Live() {
		cut, unit = cutWords, "word"
	}
	offset := 0
	return func() (input.Record, error) {
		n := cut(s.Ahead())
		for n == 0 && len(s.Ahead()) <= input.MaxRecordBytes && s.More() {
			n = cut(s.Ahead())
		}
		if n == 0 {
			n = len(s.Ahead())
		}
		if n == 0 {
			return input.Record{}, io.EOF
		}
		if n > input.MaxRecordBytes {
			return input.Record{}, input.TooLong(s.Line(), unit)
		}
		record := input.Record{Line: s.Line(), Offset: offset}
		record.Text = s.Take(n)
		offset += utf8.RuneCountInString(record.Text)
		return record, nil
	}
}

func cutLines(ahead string) int {
	if len(ahead) <= passageBytes {
		return 0
	}
	from := max(0, strings.LastIndexAny(ahead[:passageBytes], "\r\n"))
	_, _, rest := input.CutLine(ahead[from:])
	if rest == "" {
		return 0
	}
	return len(ahead) - len(rest)
}

// cutWords takes every word that is known to be complete.
func cutWords(ahead string) int {
	at := strings.LastIndexFunc(ahead, unicode.IsSpace)
	if at < 0 {
		return 0
	}
	_, size := utf8.DecodeRuneInString(ahead[at:])
	return at + size
}
