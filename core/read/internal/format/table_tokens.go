package format

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// tokenColumns are the places of the columns in a table with one token a row.
type tokenColumns struct {
	form, sentence int
	// own is set for a table that mixtag wrote.
	own bool
}

const sentenceNames = " sentence sent utterance utt turn sentence_id sent_id utterance_id utt_id turn_id sentence_number sentence_no sentence_# oración frase "

func findTokenColumns(header []string) *tokenColumns {
	find := func(names string) int {
		return slices.IndexFunc(header, func(name string) bool {
			return len(name) < 20 && isListed(names, strings.ReplaceAll(strings.ToLower(strings.TrimSpace(name)), " ", "_"))
		})
	}
	c := &tokenColumns{form: find(formNames), sentence: find(sentenceNames), own: find(" lang_confidence ") >= 0}
	if c.form < 0 || c.sentence < 0 {
		return nil
	}
	return c
}

// A tokenTable gathers the rows that have one sentence's number.
type tokenTable struct {
	*table
	*tokenColumns
	// ahead is the first row of the next sentence.
	ahead numberedRow
	err   error
}

func (t *tokenTable) next() (input.Record, error) {
	var rows []numberedRow
	speaker := slices.IndexFunc(t.names, func(name string) bool { return strings.EqualFold(name, "speaker") })
	differs := func(column int) bool { // some tables fill these only on a sentence's first row
		return column >= 0 && !input.Blank(t.ahead.cells[column]) && t.cell(t.ahead, column) != t.cell(rows[0], column)
	}
	for size := 0; t.err == nil; {
		if t.ahead.cells != nil {
			if rows != nil && (differs(t.sentence) || differs(speaker)) {
				break
			}
			if rows, size = append(rows, t.ahead), size+len(t.ahead.cells[t.form])+len(t.ahead.cells); size > input.MaxRecordBytes {
				return input.Record{}, input.TooLong(rows[0].line, "sentence")
			}
		}
		t.ahead.cells, t.ahead.line, t.err = t.row()
		t.ahead.cells = append(t.ahead.cells, make([]string, max(0, len(t.names)-len(t.ahead.cells)))...)
	}
	if rows == nil || t.err != nil && !errors.Is(t.err, io.EOF) {
		return input.Record{}, t.err
	}
	return t.sentenceOf(rows), nil
}

// sentenceOf makes a field of each column that is the same all through.
func (t *tokenTable) sentenceOf(rows []numberedRow) input.Record {
	tokens, fields := make([]givenToken, len(rows)), []input.Field{}
	for column, name := range t.names {
		first, taken := t.cell(rows[0], column), column == t.form || name == "" || t.own && column == t.sentence
		varies := slices.ContainsFunc(rows, func(row numberedRow) bool { return row.cells[column] != "" && t.cell(row, column) != first })
		for i, row := range rows {
			value := t.cell(row, column)
			switch {
			case column == t.form:
				tokens[i].form = value
			case tokens[i].set(name, value), t.own && tokens[i].setOwn(name, value):
				taken = true
			case varies && value != "" && name != "":
				tokens[i].misc = append(tokens[i].misc, miscEscapes.Replace(strings.ReplaceAll(name, "=", "_")+"="+value))
			}
		}
		switch original, renamed := strings.CutPrefix(name, "source_"); {
		case taken, varies:
		case t.own && name == "other_fields":
			fields = append(fields, jsonObject(first)...)
		case t.own && renamed && (new(givenToken).set(original, "") || new(givenToken).setOwn(original, "") || isListed(" sentence token ", original)):
			fields = append(fields, input.Field{Name: original, Value: first})
		default:
			fields = append(fields, input.Field{Name: name, Value: first})
		}
	}
	for i := range tokens {
		if token := &tokens[i]; token.words != nil { // the row has its first word's labels
			token.words[0].pos, token.words[0].xpos, token.words[0].lemma = token.pos, token.xpos, token.lemma
		}
	}
	return tokenRecord(rows[0].line, tokens, fields)
}

// cell drops the apostrophe that keeps one of our cells from running as a formula.
func (t *tokenTable) cell(row numberedRow, column int) string {
	rest, guarded := strings.CutPrefix(row.cells[column], "'")
	if first, _ := utf8.DecodeRuneInString(strings.TrimSpace(rest)); t.own && guarded && strings.ContainsRune("=+-@＝＋－＠", first) {
		return rest
	}
	return strings.TrimSpace(row.cells[column])
}

// setOwn takes a cell of the other columns that mixtag writes for a token.
func (t *givenToken) setOwn(name, value string) bool {
	switch name {
	case "start":
		t.start, _ = strconv.Atoi(value)
	case "end":
		t.end, _ = strconv.Atoi(value)
	case "words": // a/ADP el/DET
		for word := range strings.FieldsSeq(value) {
			at := strings.LastIndexByte(word, '/')
			t.words = append(t.words, givenToken{form: word[:max(0, at)], pos: word[at+1:]})
		}
	case "confidence", "lang_confidence", "token_number", "norm":
	default:
		return false
	}
	return true
}
