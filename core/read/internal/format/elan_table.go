package format

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// elanTable is ELAN's export as tab-delimited text. A row is a tier, a
// participant, some times and an annotation, of which the first two can be left
// out. Or else a header names the times and then a column for each tier.
var elanTable = Format{Name: "elan-tab", Title: "ELAN's tab export", Matches: matchesELANTable, Open: rare(openELANTable), HasTiers: true}

func matchesELANTable(sample []string) bool {
	titles, rows, sure := 0, 0, 0
	for _, line := range sample {
		if input.Blank(line) || namesMedia(line) {
			continue
		}
		cells := strings.Split(strings.ReplaceAll(line, `"`, ""), "\t")
		if rows == 0 && filled(cells) == 1 && titles < maxTitleLines {
			titles++
			continue
		}
		if rows++; rows == 1 && timeColumns(cells) > 0 {
			return true
		}
		if row, ok := readTimedRow(cells); ok && row.sure {
			sure++
		} else if rows == 1 {
			return false
		}
	}
	return sure > 0 && sure*10 >= rows*8
}

func namesMedia(line string) bool { return strings.HasPrefix(strings.TrimPrefix(line, `"`), "#file:") }

// timeColumns counts the headings such as "Begin Time - msec" that open a header.
func timeColumns(header []string) (n int) {
	for _, name := range header {
		name, _, formatted := strings.Cut(strings.Trim(name, `"`), " - ")
		if !formatted || name != "Begin Time" && name != "End Time" && name != "Duration" {
			break
		}
		n++
	}
	return n
}

// A timedRow has a run of times, and cells before and after it.
type timedRow struct {
	before, after []string
	start, end    int
	// sure is set if the numbers can hardly be anything but times.
	sure bool
}

// timeKind tells apart the ways in which one row may give the same time.
func timeKind(cell string) string {
	if cell = strings.TrimSpace(cell); milliseconds(cell) == unknownTime {
		return "none"
	}
	return strings.Map(func(char rune) rune {
		if char >= '0' && char <= '9' {
			return -1
		}
		return char
	}, cell)
}

func readTimedRow(cells []string) (row timedRow, ok bool) {
	isTimeCell := func(cell string) bool { return timeKind(cell) != "none" }
	first := slices.IndexFunc(cells, isTimeCell)
	// A participant may be a number.
	if first == 1 && len(cells) > 4 && timeKind(cells[1]) == "" && timeKind(cells[2]) != "" && isTimeCell(cells[2]) {
		first = 2
	}
	if first < 0 || first > 2 {
		return row, false
	}
	end := first + 1
	for end < len(cells)-1 && isTimeCell(cells[end]) {
		end++
	}
	kind := timeKind(cells[first])
	var times []int // the beginning, end and duration, as far as they are given
	for _, cell := range cells[first:end] {
		if ms := milliseconds(strings.TrimSpace(cell)); timeKind(cell) == kind && kind == "" {
			times = append(times, ms/1000)
		} else if timeKind(cell) == kind {
			times = append(times, ms)
		}
	}
	row = timedRow{before: cells[:first], after: cells[end:], start: times[0], end: unknownTime}
	if len(times) > 1 && times[1] >= times[0] {
		row.end = times[1]
		addsUp := len(times) == 3 && max(times[1]-times[0]-times[2], times[0]+times[2]-times[1]) <= 1
		row.sure = addsUp && (kind != "" || times[2] > 50) || strings.Contains(kind, ":") || kind == "." && first != 1 ||
			kind == "" && first == 2 && len(times) == 2 && times[1]-times[0] > 50 && cells[1] != "" && strings.Contains(cells[0], cells[1]) // tx@Ana, Ana
	}
	return row, len(row.after) > 0
}

// openELANTable reads one annotation a record.
func openELANTable(s *input.Scanner, opts input.Options) (input.Next, error) {
	var tiers []*tier
	byName := map[[2]string]*tier{}
	add := func(name, participant string, a annotation) {
		key := [2]string{name, participant}
		if byName[key] == nil {
			byName[key] = &tier{name: name, participant: participant}
			tiers = append(tiers, byName[key])
		}
		byName[key].add(a)
	}
	var header []string
	for table, size := (rows{s: s, separator: '\t'}), 0; ; {
		cells, line, err := table.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if size += len(strings.Join(cells, "")); size > input.MaxDocumentBytes {
			return nil, input.TooLarge("this export")
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		if filled(cells) == 0 || namesMedia(cells[0]) {
			continue
		}
		if filled(cells) == 1 && tiers == nil && header == nil {
			opts.Note(line, input.Format, "leaving out the title %s", input.Quote(strings.Join(cells, "")))
			continue
		}
		if timeColumns(cells) > 0 {
			header = cells
			continue
		}
		times := timeColumns(header)
		row, ok := readTimedRow(cells)
		if header != nil {
			row, ok = readTimedRow(append(slices.Clone(cells[:min(times, len(cells))]), ""))
		}
		if !ok {
			return nil, input.Doubt(line, input.Format, "a row of ELAN's export has times and then an annotation, unlike %s", input.Quote(strings.Join(cells, " ")))
		}
		a := annotation{text: row.after[0], line: line, start: row.start, end: row.end}
		if names := append(slices.Clone(row.before), "", ""); header == nil {
			add(names[0], names[1], a)
		}
		for i := times; i < min(len(header), len(cells)); i++ {
			if a.text = cells[i]; header[i] != "File" && header[i] != "File Path" {
				add(header[i], "", a)
			}
		}
	}
	tiers, err := chooseTiers(tiers, opts)
	return tierRecords(tiers), err
}
