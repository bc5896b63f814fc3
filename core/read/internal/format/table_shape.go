package format

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// headerRows is how far down the header may stand, under titles and notes.
const headerRows = 20

// A shape is one way to read the sample as a table.
type shape struct {
	separator byte
	padded    bool
	// header is the row of column names, and named says that the text's is there.
	header []string
	line   int
	named  bool
	// body holds the rows under the header, and regular counts those of its width.
	body    []numberedRow
	regular int
}

type numberedRow struct {
	cells []string
	line  int
}

// findShape tries each separator, or takes the one that Excel's hint names.
func findShape(sample []string, column string) shape {
	separators := "\t;,|"
	if len(sample) > 0 && isHint(sample[0]) {
		separators = sample[0][len("sep="):]
	}
	text := strings.Join(sample, "\n")
	best := tryShape(text, noSeparator, column)
	for i := range len(separators) {
		if s := tryShape(text, separators[i], column); len(s.header) > 1 && s.beats(&best) {
			best = s
		}
	}
	return best
}

func isHint(line string) bool { return len(line) == len("sep=;") && strings.HasPrefix(line, "sep=") }

func (s *shape) beats(other *shape) bool {
	if s.named != other.named {
		return s.named
	}
	if other.separator == noSeparator {
		return s.named || s.regular*2 >= len(s.body)
	}
	return s.regular > other.regular || (s.regular == other.regular && len(s.header) > len(other.header))
}

func tryShape(text string, separator byte, column string) shape {
	s := shapeOf(sampleRows(text, separator), column, separator == noSeparator)
	if s.separator = separator; s.header != nil {
		line := strings.Split(text, "\n")[s.line-1]
		s.padded = strings.Count(line, string(separator)+" ") >= len(s.header)-1
	}
	return s
}

// shapeOf finds the header among rows that are not empty.
func shapeOf(table []numberedRow, column string, single bool) (s shape) {
	if len(table) == 0 {
		return s
	}
	widths, usual := map[int]int{}, 0
	for _, row := range table {
		if widths[len(row.cells)]++; widths[len(row.cells)] >= widths[usual] {
			usual = len(row.cells)
		}
	}
	top := table[:min(len(table), headerRows)]
	if single {
		top = table[:min(len(table), 2)] // further down, "text" is a text
	}
	at := slices.IndexFunc(top, func(row numberedRow) bool {
		return !isTitle(row.cells, table) && (input.TextColumns(row.cells, column) != nil || column == "" && findTokenColumns(row.cells) != nil)
	})
	// Under a full row, a cell that happens to say "comment" is no header.
	if at > 0 && column == "" && !single && filled(top[at-1].cells) >= filled(top[at].cells) {
		at = -1
	}
	if s.named = at >= 0; !s.named {
		at = max(0, slices.IndexFunc(top, func(row numberedRow) bool {
			return len(row.cells) == usual && !isTitle(row.cells, table)
		}))
	}
	s.header, s.line, s.body = table[at].cells, table[at].line, table[at+1:]
	for _, row := range s.body {
		if len(row.cells) == len(s.header) {
			s.regular++
		}
	}
	return s
}

// wordyNames returns the header without the names of columns that only number
// the rows, as "sentence" often does, if some other column holds words.
func (s *shape) wordyNames() []string {
	names, wordy := slices.Clone(s.header), false
	for i := range names {
		numbers, others := 0, 0
		for _, row := range s.body {
			if i < len(row.cells) && isNumbering(row.cells[i]) {
				numbers++
			} else if i < len(row.cells) && !input.Blank(row.cells[i]) {
				others++
			}
		}
		if wordy = wordy || others > 0; numbers > others {
			names[i] = ""
		}
	}
	if !wordy {
		return s.header
	}
	return names
}

// isNumbering recognises a number, or a code such as "u12" or "story.003".
func isNumbering(text string) bool {
	text = strings.TrimSpace(text)
	return text != "" && !strings.Contains(text, " ") && input.Digits(text[len(text)-1:]) && !strings.ContainsAny(text, "@#<") && !strings.Contains(text, "//") &&
		!strings.ContainsFunc(text, isHan)
}

// isTitle recognises a lone cell above rows that have several.
func isTitle(cells []string, table []numberedRow) bool {
	return filled(cells) == 1 && slices.ContainsFunc(table, func(row numberedRow) bool { return filled(row.cells) > 1 })
}

// sampleRows returns the rows that are not empty, as far as they can be read.
func sampleRows(text string, separator byte) []numberedRow {
	r := rows{s: input.NewScanner(strings.NewReader(text), false), separator: separator, padded: true}
	var table []numberedRow
	for {
		cells, line, err := r.next()
		if err != nil {
			return table
		}
		if filled(cells) > 0 && (line > 1 || !strings.HasPrefix(cells[0], "sep=")) {
			table = append(table, numberedRow{cells, line})
		}
	}
}

func filled(cells []string) int {
	n := 0
	for _, cell := range cells {
		if !input.Blank(cell) {
			n++
		}
	}
	return n
}
