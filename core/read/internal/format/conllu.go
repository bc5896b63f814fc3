package format

import (
	"io"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read/internal/input"
)

// conllu is the format of Universal Dependencies.
var conllu = Format{
	Name: "conllu", Title: "CoNLL-U", Extensions: []string{".conllu"},
	Matches: matchesCoNLLU, Open: openCoNLLU, Layout: core.Single,
}

const conlluColumns = 10

// matchesCoNLLU recognises a first word of ten columns.
func matchesCoNLLU(sample []string) bool {
	for _, line := range sample {
		if !input.Blank(line) && line[0] != '#' {
			id, _, _ := strings.Cut(line, "\t")
			starts := id == "1" || id == "0.1" || strings.HasPrefix(id, "1-")
			return starts && strings.Count(line, "\t") == conlluColumns-1
		}
	}
	return false
}

// openCoNLLU reads one sentence a record.
func openCoNLLU(s *input.Scanner, _ input.Options) (input.Next, error) {
	var scratch []input.Row
	return func() (input.Record, error) {
		sentence := conlluSentence{Rows: scratch[:0]}
		record, err := sentence.read(s)
		scratch = sentence.Rows
		record.Rows = append([]input.Row(nil), scratch...)
		return record, err
	}, nil
}

type conlluSentence struct {
	Rows []input.Row
	// words is the last word's ID, and rangeEnd the last that a range promised.
	words, rangeEnd int
}

func (c *conlluSentence) read(s *input.Scanner) (input.Record, error) {
	var record input.Record
	for size := 0; ; {
		number := s.Line()
		line, ok := s.Scan()
		if !ok || (input.Blank(line) && len(c.Rows) > 0) {
			break
		}
		if input.Blank(line) {
			continue
		}
		if c.words > 0 && startsSentence(line) { // the blank line was left out
			s.Unscan()
			break
		}
		if record.Line == 0 {
			record.Line = number
		}
		if size += len(line); size > input.MaxRecordBytes {
			return record, input.TooLong(record.Line, "sentence")
		}
		if line[0] == '#' {
			addComment(&record, strings.TrimRight(line, " \t"))
		} else if err := c.addRow(number, line); err != nil {
			return record, err
		}
	}
	switch {
	case len(c.Rows) == 0 && record.Text == "":
		return record, io.EOF
	case c.words == 0:
		return record, input.Errorf(record.Line, "this sentence has no words")
	case c.rangeEnd > c.words:
		return record, input.Errorf(record.Line, "this sentence ends at word %d, inside a range that runs to %d", c.words, c.rangeEnd)
	}
	return record, nil
}

func startsSentence(line string) bool {
	return line[0] == '#' || strings.HasPrefix(line, "1\t") || strings.HasPrefix(line, "1-")
}

func addComment(record *input.Record, line string) {
	record.Comments = append(record.Comments, line)
	if key, value, _ := strings.Cut(line[1:], "="); strings.TrimSpace(key) == "text" {
		record.Text = strings.TrimSpace(value)
	}
}

func (c *conlluSentence) addRow(number int, line string) error {
	line = strings.TrimRight(line, " ")
	if n := strings.Count(line, "\t") + 1; n < conlluColumns || (n > conlluColumns && strings.Count(strings.TrimRight(line, "\t"), "\t") >= conlluColumns) {
		return input.Doubt(number, input.Format, "CoNLL-U has %d columns with tabs between, and this line has %d", conlluColumns, n)
	}
	var f [conlluColumns]string
	for i := range f {
		if f[i], line, _ = strings.Cut(line, "\t"); f[i] == "_" && i > 1 {
			f[i] = ""
		}
	}
	row := input.Row{
		ID: f[0], Form: strings.TrimSpace(f[1]), Lemma: f[2], UPOS: f[3], XPOS: f[4],
		Feats: f[5], Head: f[6], Deprel: f[7], Deps: f[8], Misc: f[9],
	}
	if row.Form == "" {
		return input.Errorf(number, "the FORM column is empty")
	}
	if !c.follow(row.ID) {
		return input.Errorf(number, "the ID is %s where word %d should come", input.Quote(row.ID), c.words+1)
	}
	c.Rows = append(c.Rows, row)
	return nil
}

// follow moves on to an ID, and reports whether it may come here.
func (c *conlluSentence) follow(id string) bool {
	if word, node, ok := strings.Cut(id, "."); ok {
		return wordNumber(word) == c.words && wordNumber(node) > 0
	}
	if first, last, ok := strings.Cut(id, "-"); ok {
		nested := c.rangeEnd > c.words
		c.rangeEnd = wordNumber(last)
		return !nested && wordNumber(first) == c.words+1 && c.rangeEnd > c.words+1
	}
	if wordNumber(id) != c.words+1 {
		return false
	}
	c.words++
	return true
}

// wordNumber returns -1 for anything that cannot number a word.
func wordNumber(digits string) int {
	if n, err := strconv.Atoi(digits); err == nil && input.Digits(digits) && n < input.MaxRecordBytes {
		return n
	}
	return -1
}
