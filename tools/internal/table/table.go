// Package table prints results in aligned Markdown, which reads well on a
// terminal and can be pasted into the docs, or writes them as a spreadsheet.
package table

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"
)

// A Table is a titled grid of results.
type Table struct {
	Title   string
	Columns []string
	Rows    [][]string
	// Note is printed under the table.
	Note string
	// given holds the cells as Add got them, which tells a figure from a label.
	given [][]any
}

// Rounded is a figure that is shown with its own number of decimals.
type Rounded struct {
	Value    float64
	Decimals int
}

func (r Rounded) String() string { return strconv.FormatFloat(r.Value, 'f', r.Decimals, 64) }

// None is the cell of a figure that does not exist.
const None = "-"

// New starts a table with the given column headings.
func New(title string, columns ...string) *Table {
	return &Table{Title: title, Columns: columns}
}

// Add appends a row. A float64 is given two decimals, nil and NaN become None,
// and anything else is printed as fmt.Sprint would. Cells left out are None.
func (t *Table) Add(cells ...any) {
	row := make([]string, len(t.Columns))
	for i := range row {
		row[i] = None
		if i < len(cells) {
			row[i] = format(cells[i])
		}
	}
	t.Rows, t.given = append(t.Rows, row), append(t.given, slices.Clone(cells))
}

// escape keeps a label from a user's file inside its cell, and off the
// terminal's controls.
var escape = strings.NewReplacer("|", `\|`, "\n", " ", "\r", " ", "\t", " ", "\x1b", " ")

func format(cell any) string {
	switch cell := cell.(type) {
	case nil:
		return None
	case float64:
		if math.IsNaN(cell) {
			return None
		}
		return strconv.FormatFloat(cell, 'f', 2, 64)
	default:
		return fmt.Sprint(cell)
	}
}

// Write prints the tables, with a blank line between them.
func Write(w io.Writer, tables ...*Table) error {
	blocks := make([]string, len(tables))
	for i, t := range tables {
		blocks[i] = t.String()
	}
	_, err := io.WriteString(w, strings.Join(blocks, "\n"))
	return err
}

// String returns the title, the grid and the note.
func (t *Table) String() string {
	text := t.Grid()
	if t.Title != "" {
		text = t.Title + "\n\n" + text
	}
	if t.Note != "" {
		text += "\n" + t.Note + "\n"
	}
	return text
}

// Grid returns the headings and rows. Columns of numbers align right.
func (t *Table) Grid() string {
	lines := make([]string, len(t.Rows)+2)
	for c, heading := range t.Columns {
		width, numeric := max(uniseg.StringWidth(heading), 3), true
		for _, row := range t.Rows {
			width = max(width, uniseg.StringWidth(escape.Replace(row[c])))
			_, err := strconv.ParseFloat(row[c], 64)
			numeric = numeric && (err == nil || row[c] == None)
		}
		rule := strings.Repeat("-", width)
		if numeric {
			rule = rule[1:] + ":"
		}
		lines[0] += pad(heading, width, numeric)
		lines[1] += pad(rule, width, numeric)
		for r, row := range t.Rows {
			lines[r+2] += pad(escape.Replace(row[c]), width, numeric)
		}
	}
	return strings.Join(lines, "|\n") + "|\n"
}

func pad(cell string, width int, right bool) string {
	space := strings.Repeat(" ", width-uniseg.StringWidth(cell))
	if right {
		return "| " + space + cell + " "
	}
	return "| " + cell + space + " "
}
