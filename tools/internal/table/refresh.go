package table

import (
	"fmt"
	"slices"
	"strings"
)

// Refresh rewrites the grids of a Markdown document. A table's grid is the first
// one after the heading that is its title. Where a cell of the table is None,
// the document's cell stays, so a quick run can refresh just a few figures.
func Refresh(document string, tables ...*Table) (string, error) {
	lines := strings.SplitAfter(document, "\n")
	inGrid := func(line string) bool { return strings.HasPrefix(line, "|") }
	for _, t := range tables {
		title := slices.IndexFunc(lines, func(line string) bool { return strings.HasSuffix(strings.TrimSpace(line), "# "+t.Title) })
		start := title + 1 + slices.IndexFunc(lines[title+1:], inGrid)
		if title < 0 || start == title {
			return "", fmt.Errorf("no table under a heading %q", t.Title)
		}
		end := start
		for end < len(lines) && inGrid(lines[end]) {
			end++
		}
		lines = slices.Replace(lines, start, end, slices.Collect(strings.Lines(t.over(lines[start:end]).Grid()))...)
	}
	return strings.Join(lines, ""), nil
}

// over returns the table with its gaps filled from an old grid of the same shape.
func (t *Table) over(grid []string) *Table {
	merged := &Table{Columns: t.Columns}
	for r, row := range t.Rows {
		row = slices.Clone(row)
		if len(grid) == len(t.Rows)+2 {
			old := strings.Split(strings.Trim(grid[r+2], "|\n"), "|")
			for c := range row {
				if row[c] == None && len(old) == len(row) {
					row[c] = strings.TrimSpace(old[c])
				}
			}
		}
		merged.Rows = append(merged.Rows, row)
	}
	return merged
}
