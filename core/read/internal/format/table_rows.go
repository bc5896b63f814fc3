package format

import (
	"io"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// noSeparator makes each line one cell. Lines hold no line feed.
const noSeparator = '\n'

// rows splits lines into cells by RFC 4180. encoding/csv will not do: it
// refuses CR line ends, and either refuses a cell such as `"Hola" dijo`, which
// files with tabs are full of, or lets it swallow the rows below.
type rows struct {
	s         *input.Scanner
	separator byte
	// padded files have a space after each separator.
	padded bool
	// loose is set for a single column of TSV, which has no tab to show it.
	loose bool
	// width is that of the widest row so far.
	width int
}

// next returns a row and the number of its first line.
func (r *rows) next() (cells []string, number int, err error) {
	number = r.s.Line()
	rest, ok := r.s.Scan()
	if !ok {
		return nil, number, io.EOF
	}
	// With tabs, a line that is a whole row as it stands may have no quoting at all.
	whole := r.separator == '\t' && strings.Count(rest, "\t")+1 >= r.width
	exact := r.separator == '\t' && strings.Count(rest, "\t")+1 == r.width
	for size := 0; ; rest = rest[1:] {
		if r.padded && cells != nil {
			rest = strings.TrimPrefix(rest, " ")
		}
		var cell string
		if cell, rest, err = r.cell(rest, whole, exact); err != nil {
			return nil, number, err
		}
		if size += len(cell) + 1; size > input.MaxRecordBytes {
			return nil, number, input.TooLong(number, "row")
		}
		if cells = append(cells, cell); rest == "" {
			r.width = max(r.width, len(cells))
			return cells, number, nil
		}
	}
}

// cell returns the first cell of line, and the line from its separator on.
func (r *rows) cell(line string, whole, exact bool) (cell, rest string, err error) {
	if quoted, ok := strings.CutPrefix(line, `"`); ok {
		end := closingQuote(quoted)
		if end < 0 && (!whole && !r.loose || r.closesLater()) {
			return r.longCell(quoted)
		}
		if rest, ok := r.afterQuote(quoted[end+1:]); ok && end >= 0 && (!exact || !strings.Contains(quoted[:end], "\t")) {
			return unquote(quoted[:end]), rest, nil
		}
	}
	end := strings.IndexByte(line, r.separator)
	if end < 0 {
		end = len(line)
	}
	return line[:end], line[end:], nil
}

// closesLater tells a quoted cell that runs on from a quote that someone typed.
// The first is closed at the end of a cell, and before another whole row.
func (r *rows) closesLater() bool {
	for line := range r.s.Upcoming() {
		end := closingQuote(line)
		if r.width != 1 && strings.Count(line, "\t")+1 >= max(2, r.width) && (end < 0 || strings.Contains(line[:end], "\t")) {
			return false
		}
		if end >= 0 {
			_, closes := r.afterQuote(line[end+1:])
			return closes
		}
	}
	return false
}

// longCell reads a quoted cell that runs over several lines.
func (r *rows) longCell(first string) (cell, rest string, err error) {
	number := r.s.Line() - 1
	var text strings.Builder
	text.WriteString(first)
	for text.Len() <= input.MaxRecordBytes {
		text.WriteString(r.s.Ending())
		line, ok := r.s.Scan()
		if !ok {
			break
		}
		end := closingQuote(line)
		if end < 0 {
			text.WriteString(line)
			continue
		}
		if rest, ok = r.afterQuote(line[end+1:]); !ok {
			break
		}
		return unquote(text.String() + line[:end]), rest, nil
	}
	if text.Len() > input.MaxRecordBytes {
		return "", "", input.TooLong(number, "quoted cell")
	}
	return "", "", input.Errorf(number, `a cell opens with a quote that is never closed; inside a quoted cell, write a quote as ""`)
}

func (r *rows) afterQuote(line string) (rest string, endsCell bool) {
	rest = strings.TrimLeft(line, " ")
	return rest, rest == "" || rest[0] == r.separator
}

// closingQuote finds the first quote that is not doubled, or returns -1.
func closingQuote(text string) int {
	for at := 0; ; at += 2 {
		next := strings.IndexByte(text[at:], '"')
		if next < 0 {
			return -1
		}
		if at += next; at+1 == len(text) || text[at+1] != '"' {
			return at
		}
	}
}

func unquote(text string) string { return strings.ReplaceAll(text, `""`, `"`) }
