package core

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/ruling"
)

// A WordList gives labels that the tagger always obeys, with no training. It is
// safe for concurrent use.
type WordList struct {
	text  string
	table *ruling.Table
	// labels holds the first line that uses each language and each tag.
	labels []listedLabel
}

type listedLabel struct {
	name  string
	isTag bool
	line  int
}

// ParseWords reads a word list. A line is a word, its language, and if wanted
// its tag and its lemma, with tabs between. A list with no tab may have commas or
// semicolons, and cells may be quoted, as a spreadsheet saves them. Blank lines
// are skipped, as are those that start with "# ". A word matches in any case,
// unless it is listed in that case too.
func ParseWords(text string) (*WordList, error) {
	list := &WordList{text: text, table: ruling.New()}
	lines := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\uFEFF"))
	separator := separatorOf(lines)
	for n, line := range strings.Split(lines, "\n") {
		cells := cellsOf(line, separator)
		if len(cells) == 0 || strings.HasPrefix(cells[0], "# ") || strings.HasPrefix(line, "# ") || line == "sep="+separator {
			continue
		}
		if cause := list.add(n+1, cells); cause != "" {
			return nil, wordListError(n+1, cause)
		}
	}
	return list, nil
}

func separatorOf(text string) string {
	switch {
	case strings.Contains(text, "\t"):
		return "\t"
	case strings.Count(text, ";") > strings.Count(text, ","):
		return ";"
	}
	return ","
}

// cellsOf splits a line, and drops the empty cells at its end. A quote is part of
// the word unless it is closed at the end of a cell.
func cellsOf(line, separator string) (cells []string) {
	for line += separator; line != ""; {
		cell, rest, _ := strings.Cut(line, separator)
		if inside, after, closed := strings.Cut(line[1:], `"`+separator); line[0] == '"' && closed {
			cell, rest = strings.ReplaceAll(inside, `""`, `"`), after
		}
		cells, line = append(cells, strings.TrimSpace(cell)), rest
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// String returns the text that the list was read from.
func (l *WordList) String() string { return l.text }

func (l *WordList) add(line int, cells []string) (fault string) {
	var cell [4]string
	if len(cells) < 2 || len(cells) > len(cell) {
		return "want a word, a language, and at most a tag and a lemma, with tabs between"
	}
	for i := range cells {
		if cell[i] = cells[i]; i > 1 && cell[i] == "_" {
			cell[i] = ""
		}
	}
	word, r := cell[0], ruling.Ruling{Language: cell[1], Tag: cell[2], Lemma: cell[3]}
	if strings.EqualFold(r.Language, Undetermined) {
		r.Language = Undetermined
	}
	if upper := strings.ToUpper(r.Tag); slices.Contains(model.UniversalTags, upper) {
		r.Tag = upper
	}
	exact, caseless := ruling.WordKeys(word)
	switch earlier, listed := l.table.Rulings[exact]; {
	case len(l.labels) == 0 && strings.EqualFold(word, "word") && len(r.Language) > 3:
		return "" // a header
	case word == "" || r.Language == "":
		return "the word or its language is empty"
	case len(strings.Fields(word)) > 1:
		return strconv.Quote(word) + " holds a space: list each word by itself"
	case len(word) > ruling.MaxStretch || !utf8.ValidString(word+r.Lemma):
		return "the word is too long, or is not in UTF-8"
	case listed && earlier != r:
		return strconv.Quote(word) + " is already listed with other labels"
	}
	l.table.Rulings[exact] = r
	if _, listed := l.table.Rulings[caseless]; !listed || word == strings.ToLower(word) {
		l.table.Rulings[caseless] = r
	}
	l.table.AddCuts(word)
	for i, name := range [...]string{r.Language, r.Tag} {
		if name != "" && !slices.ContainsFunc(l.labels, func(known listedLabel) bool { return known.name == name && known.isTag == (i == 1) }) {
			l.labels = append(l.labels, listedLabel{name, i == 1, line})
		}
	}
	return ""
}

// check makes sure that the model has every label of the list.
func (l *WordList) check(m *model.Model) error {
	for _, label := range l.labels {
		if label.isTag && !slices.Contains(m.Tag.Labels, label.name) {
			return wordListError(label.line, notAmong("tag", label.name, m.Tag.Labels).Error())
		} else if !label.isTag && m.NearestLanguage(label.name) < 0 && label.name != Undetermined {
			return wordListError(label.line, notAmong("language", label.name, m.Codes()).Error())
		}
	}
	return nil
}

func wordListError(line int, cause string) error {
	return errors.New("line " + strconv.Itoa(line) + " of the word list: " + cause)
}
