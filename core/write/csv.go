package write

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// separated is the grid of CSV and TSV.
type separated struct {
	style
	separator byte
	// quoted holds the characters that put a cell in quotes.
	quoted  string
	lineEnd string
	// opening comes before the next table.
	opening string
}

// newCSV quotes semicolons too, at which some spreadsheets split.
func newCSV(s style) grid {
	csv := &separated{style: s, separator: ',', quoted: `,;"`, lineEnd: "\r\n"}
	if !s.Terminal {
		csv.opening = "\ufeff" // or Excel takes the file for a legacy encoding
	}
	return csv
}

// newTSV quotes as Excel, R and pandas expect: a bare quote would swallow the
// rows that follow it.
func newTSV(s style) grid {
	return &separated{style: s, separator: '\t', quoted: `"`, lineEnd: "\n"}
}

func (s *separated) text(cells []byte, text string) []byte {
	if text = s.clean(text); isFormula(text) {
		text = "'" + text
	}
	if cells = append(cells, s.separator); !strings.ContainsAny(text, s.quoted) {
		return append(cells, text...)
	}
	return append(append(append(cells, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}

func (s *separated) number(cells []byte) []byte { return append(cells, s.separator) }

func (s *separated) table(dst []byte, _ string, columns []string) ([]byte, error) {
	dst, s.opening = append(dst, s.opening...), s.lineEnd
	return s.row(dst, textCells(s, columns))
}

func (s *separated) row(dst, cells []byte) ([]byte, error) {
	return append(append(dst, cells[min(1, len(cells)):]...), s.lineEnd...), nil
}

func (*separated) end(dst []byte) ([]byte, error) { return dst, nil }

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
