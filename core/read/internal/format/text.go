package format

import (
	"cmp"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/internal/scan"
	"github.com/mixtag/mixtag/core/read/internal/input"
)

// passageBytes is long enough to be worth handing to another core, and short
// enough to keep memory low and progress smooth.
const passageBytes = 32 << 10

// searchBytes is how far to look for a blank line.
const searchBytes = 4 * passageBytes

// runningText and sentenceLines are cut into passages that rejoin to the input.
var (
	runningText   = Format{Name: "text", Title: "Plain text", Open: openText}
	sentenceLines = Format{Name: "lines", Title: "One sentence a line", Open: openLines, Layout: core.Lines}
)

func openText(s *input.Scanner, _ input.Options) (input.Next, error) {
	return openPassages(s, cutText, "stretch of text with no break"), nil
}

func openLines(s *input.Scanner, _ input.Options) (input.Next, error) {
	return openPassages(s, cutLines, "line"), nil
}

// openPassages calls find for the end of each passage. Unless the input is live, the
// result never depends on how much has been read ahead.
func openPassages(s *input.Scanner, find func(before, ahead string) scan.Cut, unit string) input.Next {
	if s.Live() {
		find, unit = cutWords, "word"
	}
	offset, before := 0, ""
	return func() (input.Record, error) {
		c := find(before, s.Ahead())
		for c.At == 0 && len(s.Ahead()) <= input.MaxRecordBytes && s.More() {
			c = find(before, s.Ahead())
		}
		size := cmp.Or(c.At, len(s.Ahead()))
		if size == 0 {
			return input.Record{}, io.EOF
		}
		if size > input.MaxRecordBytes {
			return input.Record{}, input.TooLong(s.Line(), unit)
		}
		record := input.Record{Line: s.Line(), Offset: offset, Before: before, After: c.After}
		record.Text = s.Take(size)
		offset, before = offset+utf8.RuneCountInString(record.Text), c.Before
		return record, nil
	}
}

// cutText ends a passage after a blank line, across which the tagger never
// looks, or else between two sentences.
func cutText(before, ahead string) scan.Cut {
	if n := afterBlankLine(ahead[:min(len(ahead), searchBytes)]); n > 0 {
		return scan.Cut{At: n}
	}
	for size := searchBytes; size < len(ahead); size *= 2 {
		for !utf8.RuneStart(ahead[size]) {
			size--
		}
		text := ahead[:size]
		if c := scan.FindCut(before, text); c.At > 0 {
			return c
		}
		if size > core.MaxTokenBytes {
			// A sea of spaces, or a token that the tagger will refuse.
			if space := strings.LastIndexFunc(text, unicode.IsSpace); space > 0 {
				return scan.Cut{At: space}
			}
			return scan.Cut{At: len(text)}
		}
	}
	return scan.Cut{}
}

func afterBlankLine(text string) int {
	_, _, rest := input.CutLine(text[min(len(text), passageBytes):])
	for rest != "" {
		var line string
		if line, _, rest = input.CutLine(rest); input.Blank(line) && rest != "" {
			return len(text) - len(rest)
		}
	}
	return 0
}

func cutLines(_, ahead string) scan.Cut {
	if len(ahead) <= passageBytes {
		return scan.Cut{}
	}
	from := max(0, strings.LastIndexAny(ahead[:passageBytes], "\r\n"))
	_, _, rest := input.CutLine(ahead[from:])
	if rest == "" {
		return scan.Cut{}
	}
	return scan.Cut{At: len(ahead) - len(rest)}
}

// cutWords takes every word that is known to be complete.
func cutWords(_, ahead string) scan.Cut {
	at := strings.LastIndexFunc(ahead, unicode.IsSpace)
	if at < 0 {
		return scan.Cut{}
	}
	_, size := utf8.DecodeRuneInString(ahead[at:])
	return scan.Cut{At: at + size}
}
