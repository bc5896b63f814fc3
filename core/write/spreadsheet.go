package write

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
)

// A Spreadsheet writes any rows as csv, tsv or xlsx, in flat memory. Text stays
// text: no cell runs as a formula.
type Spreadsheet struct {
	output
	grid  grid
	begun bool
	row   []byte
}

// NewSpreadsheet returns a Spreadsheet that writes opts.Format to w. Call Table,
// then Row for each row, and Close.
func NewSpreadsheet(w io.Writer, opts Options) (*Spreadsheet, error) {
	g := newGrid(opts)
	if g == nil {
		return nil, fmt.Errorf("unknown spreadsheet format %q: use csv, tsv or xlsx", opts.Format)
	}
	return &Spreadsheet{output: output{out: w}, grid: g}, nil
}

// Table starts a table with a row of headings. In xlsx it is a worksheet of that
// name. In csv and tsv an empty line parts it from the table before.
func (s *Spreadsheet) Table(name string, columns ...string) error {
	s.begun = true
	return s.keep(s.grid.table(s.buffer, name, columns))
}

// Row adds a row to the table. A cell is a string, an int or a float64. It is
// left empty for nil, NaN and the infinities.
func (s *Spreadsheet) Row(cells ...any) error {
	if !s.begun {
		return errors.New("a row came before any table")
	}
	s.row = s.row[:0]
	for _, cell := range cells {
		switch value := cell.(type) {
		case nil:
			s.row = s.grid.text(s.row, "")
		case string:
			s.row = s.grid.text(s.row, value)
		case int:
			s.row = appendInt(s.grid.number(s.row), value)
		case float64:
			if math.IsNaN(value) || math.IsInf(value, 0) {
				s.row = s.grid.text(s.row, "")
			} else {
				s.row = strconv.AppendFloat(s.grid.number(s.row), value, 'f', -1, 64)
			}
		default:
			return fmt.Errorf("a cell cannot hold a %T", cell)
		}
	}
	return s.keep(s.grid.row(s.buffer, s.row))
}

// Close completes the output. It does not close the io.Writer.
func (s *Spreadsheet) Close() error {
	if err := s.keep(s.grid.end(s.buffer)); err != nil {
		return err
	}
	return s.flush()
}

// A grid is the file format of a spreadsheet. Cells are gathered by text and
// number, which are safe for concurrent use, and then given to row.
type grid interface {
	text(cells []byte, text string) []byte
	// number starts a cell, to which the caller appends the digits.
	number(cells []byte) []byte
	table(dst []byte, name string, columns []string) ([]byte, error)
	row(dst, cells []byte) ([]byte, error)
	end(dst []byte) ([]byte, error)
}

func newGrid(opts Options) grid {
	switch opts.Format {
	case "csv":
		return newCSV(opts.style())
	case "tsv":
		return newTSV(opts.style())
	case "xlsx":
		return new(workbook)
	}
	return nil
}

func textCells(g grid, texts []string) (cells []byte) {
	for _, text := range texts {
		cells = g.text(cells, text)
	}
	return cells
}
