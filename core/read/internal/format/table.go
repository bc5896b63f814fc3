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
	tsv = Format{Name: "tsv", Title: "TSV", Extensions: []string{".tsv", ".tab"}, LooseExtensions: true, Open: openTable, HasColumns: true}
)

// matchesTable recognises a regular table whose header names the text's column.
// Prose has commas too, so without a file name nothing less will do.
func matchesTable(sample []string) bool {
	s := findShape(sample, "")
	wordy := slices.ContainsFunc(s.header, func(name string) bool { return len(strings.Fields(name)) > 4 })
	return s.named && !wordy && len(s.header) > 1 && s.below > 0 && s.regular*10 >= s.below*8
}

// openTable reads one row a record.
func openTable(s *input.Scanner, opts input.Options) (input.Next, error) {
	column, position := opts.Column, 0
	if input.Digits(column) {
		position, _ = strconv.Atoi(column)
		column = ""
	}
	shape := findShape(opts.Sample, column)
	t := &table{rows: rows{s: s, separator: shape.separator, padded: shape.padded}}
	var err error
	// With no sign of a header, the first row is text too.
	headed := shape.named
	switch {
	case shape.header == nil:
	case column != opts.Column:
		if t.text = position - 1; position < 1 || position > len(shape.header) {
			err = input.Doubt(shape.line, input.Column, "there is no column %s among the table's %d", opts.Column, len(shape.header))
		}
	case headed || column != "" || len(shape.header) > 1:
		t.text, err = input.TextColumn(shape.line, "column", shape.header, column)
	}
	if err != nil {
		return nil, err
	}
	t.names = make([]string, max(1, len(shape.header)))
	if headed {
		t.names = columnNames(shape.header)
		for err == nil && s.Line() <= shape.line {
			_, _, err = t.rows.next()
		}
	} else if len(opts.Sample) > 0 && isHint(opts.Sample[0]) {
		s.Scan()
	}
	return t.next, nil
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
	rows  rows
	names []string
	text  int
}

func (t *table) next() (input.Record, error) {
	for {
		cells, line, err := t.rows.next()
		if err != nil {
			return input.Record{}, err
		}
		if filled(cells) == 0 || slices.Equal(cells, t.names) { // joined files repeat the header
			continue
		}
		// An unquoted separator or line break has moved the text to another cell.
		if len(cells) <= t.text || filled(cells[min(len(cells), len(t.names)):]) > 0 {
			return input.Record{}, input.Errorf(line, "the table has %d columns and this row has %d; "+
				"a cell that holds the separator or a line break needs quotes", len(t.names), len(cells))
		}
		return input.Record{Text: cells[t.text], Line: line, Fields: t.fields(cells)}, nil
	}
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
