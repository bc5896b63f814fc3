package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// A layout says which column holds what. A missing column is -1.
type layout struct {
	tabs                   bool
	width, headerLines     int
	form, lang, upos, xpos int
	rows                   [][]string
}

// matchesColumns recognises rows of equal width that hold labels after the token.
// Prose must not pass, since all but its first words would be lost: "es" and
// "hi" are words too, and a text may repeat one line many times.
func matchesColumns(sample []string) bool {
	l := study(sample)
	if len(l.rows) == 0 || headsTable(l.rows[0]) {
		return false
	}
	l.rows = distinctRows(l.rows)
	regular := 0
	for _, row := range l.rows {
		if len(row) == l.width && strings.Count(row[l.form], " ") < 2 {
			regular++
		}
	}
	if l.width <= l.form+1 || regular*10 < len(l.rows)*9 {
		return false
	}
	for i := l.form + 1; i < l.width; i++ {
		if labels := l.column(i); labels != nil && !l.areLabels(labels) {
			return false
		}
	}
	labels := l.column(l.form + 1)
	kinds := len(slices.Compact(slices.Sorted(slices.Values(labels))))
	known := mostly(labels, isKnownLanguage) || mostly(labels, isUniversal)
	repeated := kinds > 1 && len(labels) >= max(8, 3*kinds) &&
		(mostly(labels, isLanguageCode) || mostly(labels, isTag) && slices.ContainsFunc(labels, isCapitalised))
	if l.tabs {
		return known || repeated || l.upos >= 0 || l.headerLines > 0
	}
	if len(l.rows) >= 3 && known && (l.upos >= 0 || l.xpos >= 0 && mostly(l.column(l.xpos), isTag) || kinds > 1) {
		return true
	}
	return repeated && len(labels) >= 8*kinds
}

func (l *layout) areLabels(labels []string) bool {
	if l.tabs {
		return mostly(labels, func(label string) bool { return !strings.Contains(label, " ") })
	}
	return mostly(labels, isKnownLanguage) || mostly(labels, isTag) || mostly(labels, isEntity) ||
		(l.width == l.form+2 && mostly(labels, isLanguageCode))
}

// headsTable tells the header "text, lang" from the token "text" and its label.
func headsTable(row []string) bool {
	return len(row) > 1 && row[1] != "" && input.TextColumns(row, "") != nil && !isKnownLanguage(row[1]) && !isUniversal(row[1])
}

func distinctRows(rows [][]string) [][]string {
	slices.SortFunc(rows, slices.Compare)
	return slices.CompactFunc(rows, slices.Equal)
}

func study(sample []string) *layout {
	l := &layout{lang: -1, upos: -1, xpos: -1}
	var lines []string
	tabbed := 0
	for i, line := range sample {
		switch {
		case input.Blank(line), metaFields(line) != nil, strings.HasPrefix(line, "# ") && !isLabelledHash(line):
		case lines == nil && l.headerLines == 0 && isHeader(line):
			l.headerLines = i + 1
		default:
			lines = append(lines, line)
			tabbed += min(1, strings.Count(strings.TrimSpace(line), "\t"))
		}
	}
	l.tabs = tabbed > 0 && tabbed*10 >= len(lines)
	widths := map[int]int{}
	for _, line := range lines {
		row := l.split(line)
		l.rows = append(l.rows, row)
		// With tabs a short row is one that lacks labels, so the widest is right.
		if widths[len(row)]++; (l.tabs && len(row) > l.width) || (!l.tabs && widths[len(row)] > widths[l.width]) {
			l.width = len(row)
		}
	}
	l.width = max(l.width, 1)
	if l.width > 1 && l.numbered() {
		l.form = 1
	}
	l.findLabels()
	return l
}

// isLabelledHash recognises the token "#" before the width is known.
func isLabelledHash(line string) bool {
	cells := strings.Fields(line)
	return len(cells) > 1 && isKnownLanguage(cells[1]) && !strings.Contains(line, " = ")
}

func isHeader(line string) bool {
	cells := strings.Fields(strings.ToLower(line))
	return len(cells) > 1 && slices.Contains([]string{"token", "word", "form"}, cells[0]) &&
		slices.Contains([]string{"lang", "language", "lid", "pos", "upos", "tag", "label"}, cells[1])
}

// numbered reports whether the first column counts each sentence's tokens.
func (l *layout) numbered() bool {
	previous := 0
	for _, row := range l.rows {
		n, err := strconv.Atoi(row[0])
		if err != nil || (n != 1 && n != previous+1) {
			return false
		}
		previous = n
	}
	return len(l.rows) > 1
}

func (l *layout) findLabels() {
	for i := l.form + 1; i < l.width; i++ {
		switch labels := l.column(i); {
		case mostly(labels, isEntity):
		case l.upos < 0 && mostly(labels, isUniversal):
			l.upos = i
		case l.lang < 0 && (mostly(labels, isKnownLanguage) || mostly(labels, isLanguageCode)):
			l.lang = i
		case l.xpos < 0 && (mostly(labels, isTag) || i == l.width-1 && l.upos < 0):
			l.xpos = i
		}
	}
}

// column returns the labels that the sample has in a column.
func (l *layout) column(i int) []string {
	var labels []string
	for _, row := range l.rows {
		if i < len(row) && row[i] != "" && row[i] != "_" {
			labels = append(labels, row[i])
		}
	}
	return labels
}

func mostly(labels []string, is func(string) bool) bool {
	n := 0
	for _, label := range labels {
		if is(label) {
			n++
		}
	}
	return n > 0 && n*10 >= len(labels)*9
}

// isComment tells "# sent_enum = 1" from the tokens "#" and "#blessed".
func (l *layout) isComment(line string) bool {
	if !strings.HasPrefix(line, "# ") || input.Blank(line[1:]) || strings.Contains(line, "\t") {
		return false
	}
	return l.tabs || strings.Contains(line, " = ") || len(strings.Fields(line)) != l.width
}

func (l *layout) split(line string) []string {
	if !l.tabs || !strings.Contains(line, "\t") {
		// A line typed with spaces may stray into a file of tabs.
		cells := strings.FieldsFunc(strings.TrimSpace(line), func(r rune) bool { return r == ' ' || r == '\t' })
		if !l.tabs || len(cells) == l.width {
			return cells
		}
	}
	cells := strings.Split(strings.TrimRight(line, " \t"), "\t")
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	return cells
}
