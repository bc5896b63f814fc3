package write

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/read"
)

// tokenRows writes one token a row, for a spreadsheet.
type tokenRows struct {
	grid grid
	norm bool
	// fields are the first record's, which have a column each. They are nil if
	// the input has no records.
	fields []string
	row    []byte
}

func newTokenRows(opts Options) format { return &tokenRows{grid: newGrid(opts), norm: opts.Norm} }

// The record's fields stand between these. A new column goes last, so that a
// script that counts columns keeps working.
var firstColumns = []string{"sentence", "token", "lang", "pos", "xpos", "lemma", "confidence", "lang_confidence", "start", "end", "words"}

func (r *tokenRows) lastColumns() []string {
	if r.norm {
		return []string{"token_number", "norm"}
	}
	return []string{"token_number"}
}

// otherFields is the column of the fields that the first record lacked.
const otherFields = "other_fields"

// fieldsGoHere marks the place of the fields in a row. No cell holds a control.
const fieldsGoHere = 0

// body appends rows that lack the sentence's number and the fields.
func (r *tokenRows) body(dst []byte, s sentence) []byte {
	g, offsets := r.grid, s.cursor()
	for i := range s.Tokens {
		token := &s.Tokens[i]
		for _, text := range [...]string{token.Text, token.Lang, token.POS, token.XPOS, token.Lemma} {
			dst = g.text(dst, text)
		}
		dst = appendShare(g.number(dst), token.Confidence)
		dst = appendShare(g.number(dst), token.LangConfidence)
		dst = appendInt(g.number(dst), offsets.at(token.Start))
		dst = appendInt(g.number(dst), offsets.at(token.End))
		words := make([]string, len(token.Words))
		for i, word := range token.Words {
			words[i] = word.Text + "/" + word.POS
		}
		dst = append(g.text(dst, strings.Join(words, " ")), fieldsGoHere)
		if dst = appendInt(g.number(dst), s.TokensBefore+i+1); r.norm {
			dst = g.text(dst, token.Norm)
		}
		dst = append(dst, '\n')
	}
	return dst
}

func (r *tokenRows) frame(dst []byte, f frame) (_ []byte, err error) {
	if f.opensOutput() {
		if dst, err = r.header(dst, f.Fields); err != nil {
			return nil, err
		}
	}
	fields := r.fieldCells(f.Fields)
	for row := range bytes.Lines(f.Body) {
		at := bytes.IndexByte(row, fieldsGoHere)
		r.row = appendInt(r.grid.number(r.row[:0]), f.Number)
		r.row = append(append(append(r.row, row[:at]...), fields...), row[at+1:len(row)-1]...)
		if dst, err = r.grid.row(dst, r.row); err != nil {
			return nil, fmt.Errorf("sentence %d, from line %d: %w", f.Number, f.Passage.Line, err)
		}
	}
	return dst, nil
}

func (r *tokenRows) end(dst []byte, sentences int) (_ []byte, err error) {
	if sentences == 0 {
		if dst, err = r.header(dst, nil); err != nil {
			return nil, err
		}
	}
	return r.grid.end(dst)
}

func (r *tokenRows) header(dst []byte, fields []read.Field) ([]byte, error) {
	columns, lastColumns := slices.Clone(firstColumns), r.lastColumns()
	if fields != nil {
		r.fields = make([]string, len(fields))
		for i, field := range fields {
			name := field.Name
			if r.fields[i] = name; slices.Contains(firstColumns, name) || slices.Contains(lastColumns, name) || name == otherFields {
				name = "source_" + name
			}
			columns = append(columns, name)
		}
		columns = append(columns, otherFields)
	}
	return r.grid.table(dst, "Tokens", append(columns, lastColumns...))
}

func (r *tokenRows) fieldCells(fields []read.Field) (cells []byte) {
	if r.fields == nil {
		return nil
	}
	values := make([]string, len(r.fields)+1)
	var others []read.Field
	for at, field := range fields {
		if at >= len(r.fields) || r.fields[at] != field.Name {
			at = slices.Index(r.fields, field.Name)
		}
		if at < 0 {
			others = append(others, field)
		} else if !field.JSON || field.Value != "null" {
			values[at] = field.Value
		}
	}
	if others != nil {
		values[len(r.fields)] = string(appendFields(nil, others))
	}
	return textCells(r.grid, values)
}
