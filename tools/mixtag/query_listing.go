package main

import (
	"bytes"
	"encoding/json"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core/write"
)

// A listing writes rows as they come: to a spreadsheet, as JSON objects, or as
// lines for a person to read.
type listing struct {
	out      io.Writer
	format   string
	terminal bool
	columns  []string
	// sheet is nil in the other formats.
	sheet *write.Spreadsheet
	rows  int
}

// A listed is one row: a line of text, or else its cells. A cell is nil, a string,
// a number, a bool, or in JSON anything that encoding/json takes.
type listed struct {
	cells []any
	line  []byte
}

func newListing(out io.Writer, opts write.Options, name string, columns ...string) (l *listing, err error) {
	l = &listing{out: out, format: opts.Format, terminal: opts.Terminal, columns: distinct(columns)}
	if !isSpreadsheet(opts.Format) {
		return l, nil
	}
	if l.sheet, err = write.NewSpreadsheet(out, opts); err != nil {
		return nil, err
	}
	return l, l.sheet.Table(name, l.columns...)
}

func isSpreadsheet(format string) bool { return format == "csv" || format == "tsv" || format == "xlsx" }

// distinct renames a user's field that has the name of an earlier column.
func distinct(columns []string) (names []string) {
	for _, name := range columns {
		for slices.Contains(names, name) {
			name = "source_" + name
		}
		names = append(names, name)
	}
	return names
}

// row does the work that can be done on any core.
func (l *listing) row(cells ...any) listed {
	if l.sheet != nil {
		for i, cell := range cells {
			if truth, ok := cell.(bool); ok {
				cells[i] = strconv.FormatBool(truth)
			}
		}
		return listed{cells: cells}
	}
	line := bytes.NewBuffer(make([]byte, 0, 512))
	encoder := json.NewEncoder(line)
	encoder.SetEscapeHTML(false)
	separator := `{`
	for i, cell := range cells {
		line.WriteString(separator)
		writeJSON(line, encoder, l.columns[i])
		line.WriteByte(':')
		writeJSON(line, encoder, cell)
		separator = ","
	}
	if line.WriteByte('}'); l.terminal {
		return listed{line: []byte(printable(line.String()))}
	}
	return listed{line: line.Bytes()}
}

func writeJSON(line *bytes.Buffer, encoder *json.Encoder, value any) {
	if text, ok := value.(string); ok && !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' }) {
		line.Write(append(append(append(line.AvailableBuffer(), '"'), text...), '"'))
	} else if encoder.Encode(value) == nil { // no cell is NaN, or of a type that could fail
		line.Truncate(line.Len() - len("\n"))
	}
}

func (l *listing) write(row listed) error {
	before, after := "", "\n"
	switch l.rows++; {
	case l.sheet != nil:
		return l.sheet.Row(row.cells...)
	case l.format == "json" && l.rows == 1:
		before, after = "[\n", ""
	case l.format == "json":
		before, after = ",\n", ""
	}
	if _, err := io.WriteString(l.out, before); err != nil {
		return err
	}
	_, err := l.out.Write(append(row.line, after...))
	return err
}

func (l *listing) close() (err error) {
	switch {
	case l.sheet != nil:
		err = l.sheet.Close()
	case l.format == "json" && l.rows == 0:
		_, err = io.WriteString(l.out, "[]\n")
	case l.format == "json":
		_, err = io.WriteString(l.out, "\n]\n")
	}
	return err
}

// orNil makes a missing value an empty cell, or null.
func orNil(text string) any {
	if text == "" {
		return nil
	}
	return text
}
