package format

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/read"
)

// CSV writes one token a row, for a spreadsheet.
type CSV struct {
	Style
	// fields are the first record's, which have a column each. They are nil if
	// the input has no records.
	fields []string
}

var csvColumns = []string{"sentence", "token", "lang", "pos", "xpos", "lemma", "confidence", "lang_confidence", "start", "end", "words"}

// otherFields is the column of the fields that the first record lacked.
const otherFields = "other_fields"

// Body implements Format. Its rows lack the sentence's number and the fields.
func (c *CSV) Body(dst []byte, s Sentence) []byte {
	offsets := s.cursor()
	for i := range s.Tokens {
		token := &s.Tokens[i]
		for _, text := range [...]string{token.Text, token.Lang, token.POS, token.XPOS, token.Lemma} {
			dst = c.cell(dst, text)
		}
		dst = appendShare(append(dst, ','), token.Confidence)
		dst = appendShare(append(dst, ','), token.LangConfidence)
		dst = appendInt(append(dst, ','), offsets.at(token.Start))
		dst = appendInt(append(dst, ','), offsets.at(token.End))
		words := make([]string, len(token.Words))
		for i, word := range token.Words {
			words[i] = word.Text + "/" + word.POS
		}
		dst = append(c.cell(dst, strings.Join(words, " ")), '\n')
	}
	return dst
}

// Frame implements Format.
func (c *CSV) Frame(dst []byte, f Frame) []byte {
	if f.opensOutput() {
		dst = c.header(dst, f.Passage.Fields)
	}
	tail := append(c.fieldCells(f.Passage.Fields), "\r\n"...)
	for row := range bytes.Lines(f.Body) {
		dst = append(append(appendInt(dst, f.Number), row[:len(row)-1]...), tail...)
	}
	return dst
}

// End implements Format.
func (c *CSV) End(dst []byte, sentences int) []byte {
	if sentences == 0 {
		return c.header(dst, nil)
	}
	return dst
}

func (c *CSV) header(dst []byte, fields []read.Field) []byte {
	if !c.Terminal {
		dst = append(dst, "\ufeff"...) // or Excel takes the file for a legacy encoding
	}
	dst = append(dst, strings.Join(csvColumns, ",")...)
	if fields != nil {
		c.fields = make([]string, len(fields))
		for i, field := range fields {
			name := field.Name
			if c.fields[i] = name; slices.Contains(csvColumns, name) || name == otherFields {
				name = "source_" + name
			}
			dst = c.cell(dst, name)
		}
		dst = c.cell(dst, otherFields)
	}
	return append(dst, "\r\n"...)
}

func (c *CSV) fieldCells(fields []read.Field) (cells []byte) {
	if c.fields == nil {
		return nil
	}
	values := make([]string, len(c.fields)+1)
	var others []read.Field
	for at, field := range fields {
		if at >= len(c.fields) || c.fields[at] != field.Name {
			at = slices.Index(c.fields, field.Name)
		}
		if at < 0 {
			others = append(others, field)
		} else if !field.JSON || field.Value != "null" {
			values[at] = field.Value
		}
	}
	if others != nil {
		values[len(c.fields)] = string(appendFields(nil, others))
	}
	for _, value := range values {
		cells = c.cell(cells, value)
	}
	return cells
}

// cell appends a comma and the text. It quotes semicolons too, at which some
// spreadsheets split.
func (c *CSV) cell(dst []byte, text string) []byte {
	if text = c.clean(text); isFormula(text) {
		text = "'" + text
	}
	if !strings.ContainsAny(text, `,;"`) {
		return append(append(dst, ','), text...)
	}
	return append(append(append(dst, `,"`...), strings.ReplaceAll(text, `"`, `""`)...), '"')
}

// isFormula reports whether a spreadsheet could run text. A negative number is
// not a formula, and should stay a number.
func isFormula(text string) bool {
	text = strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsSpace(r) || (r > '~' && unicode.Is(unicode.Cf, r)) })
	first, _ := utf8.DecodeRuneInString(text)
	if first == '-' && len(text) > 1 && text[1] != '.' && strings.Trim(text[1:], "0123456789.") == "" {
		return false
	}
	return strings.ContainsRune("=+-@＝＋－＠", first)
}
