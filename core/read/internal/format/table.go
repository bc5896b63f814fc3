package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// csv and tsv are tables as spreadsheets save them.
var (
	csv = Format{Name: "csv", Title: "CSV", Extensions: []string{".csv"}, Matches: matchesTable, Open: openTable, HasColumns: true}
	tsv = Format{Name: "tsv", Title: "TSV", Extensions: []string{".tsv", ".tab"}, LooseExtensions: true, Open: openTSV, HasColumns: true}
)

// matchesTable recognises a regular table whose header names the text's column.
// Prose has commas too, so without a file name nothing less will do.
func matchesTable(sample []string) bool {
	s := findShape(sample, "")
	wordy := slices.ContainsFunc(s.header, func(name string) bool { return len(strings.Fields(name)) > 4 })
	return s.named && !wordy && len(s.header) > 1 && len(s.body) > 0 && s.regular*10 >= len(s.body)*8
}

// A rowSource gives a table's rows and their numbers, and then io.EOF.
type rowSource func() (cells []string, line int, err error)

func openTable(s *input.Scanner, opts input.Options) (input.Next, error) {
	return openSeparated(s, opts, false)
}

func openTSV(s *input.Scanner, opts input.Options) (input.Next, error) {
	return openSeparated(s, opts, true)
}

func openSeparated(s *input.Scanner, opts input.Options, tabs bool) (input.Next, error) {
	shape := findShape(opts.Sample, columnName(opts))
	if len(opts.Sample) > 0 && isHint(opts.Sample[0]) {
		s.Scan()
	}
	return openRows((&rows{s: s, separator: shape.separator, padded: shape.padded, loose: tabs && shape.separator == noSeparator}).next, shape, opts)
}

// columnName is empty if the user chose no column, or chose it by its number.
func columnName(opts input.Options) string {
	if input.Digits(opts.Column) {
		return ""
	}
	return opts.Column
}

// openRows reads one row a record, or one sentence of a table of tokens.
func openRows(source rowSource, shape shape, opts input.Options) (input.Next, error) {
	t := &table{rows: source, names: make([]string, max(1, len(shape.header)))}
	// With no sign of a header, the first row is text too.
	if shape.named {
		t.names, t.headerLine = columnNames(shape.header), shape.line
	}
	wordy, tokens := shape.wordyNames(), findTokenColumns(shape.header)
	found := input.TextColumns(wordy, "")
	var err error
	switch {
	case shape.header == nil:
	case input.Digits(opts.Column):
		position, _ := strconv.Atoi(opts.Column)
		if t.text = position - 1; position < 1 || position > len(shape.header) {
			err = input.Doubt(shape.line, input.Column, "there is no column %s among the table's %d", opts.Column, len(shape.header))
		}
	case opts.Column != "":
		t.text, err = input.TextColumn(shape.line, "column", shape.header, opts.Column)
	case tokens != nil && (tokens.own || found == nil):
		if t.text = tokens.form; Lean {
			return nil, ErrLeftOut
		}
		return (&tokenTable{table: t, tokenColumns: tokens}).next, nil
	case len(found) == 1:
		t.text = found[0]
	case shape.named || len(shape.header) > 1:
		err = input.Doubt(shape.line, input.Column, "cannot tell which column holds the text: %s", input.QuoteAll(shape.header))
	}
	return t.next, err
}

// columnNames trims the names, and numbers those that come twice.
func columnNames(header []string) []string {
	names, seen := make([]string, len(header)), map[string]int{}
	for i, name := range header {
		name = strings.TrimSpace(name)
		if seen[name]++; name != "" && seen[name] > 1 {
			name += " " + strconv.Itoa(seen[name])
		}
		names[i] = name
	}
	return names
}

type table struct {
	rows       rowSource
	names      []string
	headerLine int
	text       int
}

// row returns the next one under the header that is not empty.
func (t *table) row() (cells []string, line int, err error) {
	for {
		if cells, line, err = t.rows(); err != nil {
			return nil, line, err
		}
		if line <= t.headerLine || filled(cells) == 0 || slices.Equal(cells, t.names) { // joined files repeat the header
			continue
		}
		// An unquoted separator or line break has moved the text to another cell.
		if len(cells) <= t.text || filled(cells[min(len(cells), len(t.names)):]) > 0 {
			return nil, line, input.Errorf(line, "the table has %d columns and this row has %d; "+
				"a cell that holds the separator or a line break needs quotes", len(t.names), len(cells))
		}
		return cells, line, nil
	}
}

func (t *table) next() (input.Record, error) {
	cells, line, err := t.row()
	if err != nil {
		return input.Record{}, err
	}
	return input.Record{Text: postText(cells[t.text]), Line: line, Fields: t.fields(cells)}, nil
}

func (t *table) fields(cells []string) []input.Field {
	fields := make([]input.Field, 0, len(t.names)-1)
	for i, name := range t.names {
		value := ""
		if i < len(cells) {
			value = cells[i]
		}
		if i == t.text || (name == "" && input.Blank(value)) {
			continue
		}
		if name == "" {
			name = "column " + strconv.Itoa(i+1)
		}
		fields = append(fields, input.Field{Name: name, Value: value})
	}
	return fields
}
