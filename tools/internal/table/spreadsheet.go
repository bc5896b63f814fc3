package table

import (
	"cmp"
	"io"
	"strconv"

	"github.com/mixtag/mixtag/core/write"
)

// WriteAs writes the tables as csv, tsv or xlsx, and in any other case as Write
// does. A figure is a number there, rounded as it is shown.
func WriteAs(w io.Writer, format string, tables ...*Table) error {
	if format != "csv" && format != "tsv" && format != "xlsx" {
		return Write(w, tables...)
	}
	sheet, err := write.NewSpreadsheet(w, write.Options{Format: format})
	if err != nil {
		return err
	}
	for _, t := range tables {
		if err := t.addTo(sheet); err != nil {
			return err
		}
	}
	return sheet.Close()
}

func (t *Table) addTo(sheet *write.Spreadsheet) error {
	err := sheet.Table(cmp.Or(t.Title, t.Columns[0]), t.Columns...)
	for r := 0; r < len(t.Rows) && err == nil; r++ {
		cells := make([]any, len(t.Columns))
		for c, given := range t.given[r][:min(len(cells), len(t.given[r]))] {
			switch given.(type) {
			case nil:
			case int, float64, Rounded:
				if number, err := strconv.ParseFloat(t.Rows[r][c], 64); err == nil {
					cells[c] = number
				}
			default:
				cells[c] = t.Rows[r][c]
			}
		}
		err = sheet.Row(cells...)
	}
	if err == nil && t.Note != "" {
		err = sheet.Row(t.Note)
	}
	return err
}
