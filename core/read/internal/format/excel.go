package format

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

var workbook = Format{Name: "xlsx", Title: "Excel", Extensions: []string{".xlsx"}, Folder: "xl/", Unpack: rare(openWorkbook), HasColumns: true, HasSheets: true}

type sheet struct {
	name, part string
	hidden     bool
	// rows gives all its rows, of which sample holds the first.
	sample []numberedRow
	rows   rowSource
}

// openWorkbook reads a sheet as a table.
func openWorkbook(a *Archive, opts input.Options) (input.Next, error) {
	book := &cellValues{}
	sheets, err := book.read(a)
	if err != nil {
		return nil, err
	}
	if opts.Sheet != "" {
		at := slices.IndexFunc(sheets, func(s *sheet) bool {
			return strings.EqualFold(strings.TrimSpace(s.name), strings.TrimSpace(opts.Sheet))
		})
		if number, _ := strconv.Atoi(opts.Sheet); at < 0 && number <= len(sheets) {
			at = number - 1
		}
		if at < 0 {
			return nil, input.Doubt(0, input.Sheet, "there is no sheet %s among %s", input.Quote(opts.Sheet), sheetNames(sheets))
		}
		sheets = sheets[at : at+1]
	} else {
		sheets = slices.DeleteFunc(sheets, func(s *sheet) bool { return s.hidden })
	}
	for _, s := range sheets {
		if err := s.open(a, book); err != nil {
			return nil, err
		}
	}
	chosen, err := chooseSheet(slices.DeleteFunc(sheets, func(s *sheet) bool { return s.sample == nil }), opts)
	if chosen == nil {
		return input.List(nil), err
	}
	return openRows(chosen.rows, chosen.shape(opts), opts)
}

func (s *sheet) shape(opts input.Options) shape {
	wide := slices.ContainsFunc(s.sample, func(row numberedRow) bool { return filled(row.cells) > 1 })
	return shapeOf(s.sample, columnName(opts), !wide)
}

// chooseSheet takes the only sheet, or the only one whose header names the text.
func chooseSheet(sheets []*sheet, opts input.Options) (*sheet, error) {
	if len(sheets) == 0 {
		return nil, nil
	}
	named := slices.DeleteFunc(slices.Clone(sheets), func(s *sheet) bool { return !s.shape(opts).named })
	switch {
	case len(sheets) == 1:
		return sheets[0], nil
	case len(named) == 1:
		others := slices.DeleteFunc(sheets, func(s *sheet) bool { return s == named[0] })
		opts.Note(0, input.Sheet, "reading the sheet %s, and not %s", sheetNames(named), sheetNames(others))
		return named[0], nil
	}
	return nil, input.Doubt(0, input.Sheet, "cannot tell which sheet holds the text: %s", sheetNames(sheets))
}

func sheetNames(sheets []*sheet) string {
	names := make([]string, len(sheets))
	for i, s := range sheets {
		names[i] = s.name
	}
	return input.QuoteAll(names)
}

// open reads the first rows. A sheet leaves out the empty cells at the end of a
// row, so all rows are made as wide as the widest of those.
func (s *sheet) open(a *Archive, book *cellValues) error {
	x, err := a.openXML(s.part)
	if err != nil {
		return err
	}
	rows, width := &sheetRows{x: x, book: book}, 0
	for len(s.sample) < 100 && err == nil {
		var row numberedRow
		if row.cells, row.line, err = rows.next(); filled(row.cells) > 0 {
			s.sample, width = append(s.sample, row), max(width, len(row.cells))
		}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	padded := func(cells []string) []string { return append(cells, make([]string, max(0, width-len(cells)))...) }
	for i := range s.sample {
		s.sample[i].cells = padded(s.sample[i].cells)
	}
	waiting := s.sample
	s.rows = func() ([]string, int, error) {
		if len(waiting) == 0 {
			cells, line, err := rows.next()
			return padded(cells), line, err
		}
		row := waiting[0]
		waiting = waiting[1:]
		return row.cells, row.line, nil
	}
	return nil
}

type sheetRows struct {
	x    *xmlReader
	book *cellValues
	line int
}

const maxSheetColumns = 1 << 14

func (r *sheetRows) next() (cells []string, line int, err error) {
	var kind, style string
	var value strings.Builder
	column, size := -1, 0
	for e := range r.x.events {
		switch {
		case e.opens == "row":
			number, _ := strconv.Atoi(e.attribute("r"))
			r.line = max(r.line+1, min(number, 1<<30))
		case e.opens == "c":
			kind, style, column = e.attribute("t"), e.attribute("s"), max(column+1, columnNumber(e.attribute("r")))
			value.Reset()
		case r.x.at("v"), r.x.at("t") && !r.x.within("rPh"):
			value.WriteString(e.text)
		case e.closes == "c" && value.Len() > 0:
			text, ok := r.book.show(kind, style, value.String())
			if size += len(text); size > input.MaxRecordBytes {
				return nil, r.line, input.TooLong(r.line, "row")
			}
			if !ok || column >= maxSheetColumns || column < len(cells) {
				return nil, r.line, input.Errorf(r.line, "the workbook is damaged: a cell of this row cannot be read")
			}
			cells = append(append(cells, make([]string, column-len(cells))...), text)
		case e.closes == "row":
			return cells, r.line, nil
		}
	}
	return nil, r.line, cmp.Or(r.x.err, io.EOF)
}

// columnNumber reads the letters of "B7", and counts from 0.
func columnNumber(reference string) int {
	number := 0
	for _, letter := range strings.TrimRight(reference, "0123456789") {
		number = min(26*number+int(letter-'A')&31+1, maxSheetColumns+1)
	}
	return number - 1
}
