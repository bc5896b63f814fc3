package write

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/mixtag/mixtag/core"
)

// tableFormat is for people. Its columns have fixed widths, so that it can stream.
type tableFormat struct {
	style
	// colour is nil for a plain table.
	colour func(lang string) string
}

func newTable(o Options) format {
	t := tableFormat{style: o.style()}
	if o.Colour {
		t.colour = o.Palette()
	}
	return t
}

const (
	wordWidth, langWidth, tagWidth = 20, 6, 10
	xposWidth                      = 12
)

func (t tableFormat) body(dst []byte, s sentence) []byte {
	for i := range s.Tokens {
		token := &s.Tokens[i]
		if t.colour != nil {
			dst = append(dst, t.colour(token.Lang)...)
		}
		lang := token.Lang
		if lang == "" {
			lang = "-"
		}
		word := joinWords(token)
		dst = appendShare(t.cells(dst, token.Text, lang, word.POS, word.XPOS, word.Lemma, token.Norm), token.Confidence)
		for _, other := range token.Alternatives {
			dst = appendShare(t.cell(append(dst, "  or "...), other.POS, 0), other.Confidence)
		}
		if t.colour != nil {
			dst = append(dst, plain...)
		}
		dst = append(dst, '\n')
	}
	return dst
}

// joinWords shows a contraction's labels as "ADP+DET".
func joinWords(token *core.Token) core.Word {
	if len(token.Words) == 0 {
		return core.Word{Text: token.Text, POS: token.POS, XPOS: token.XPOS, Lemma: token.Lemma}
	}
	all := token.Words[0]
	for _, word := range token.Words[1:] {
		all.Text += "+" + word.Text
		all.POS += "+" + word.POS
		all.Lemma += "+" + word.Lemma
		if all.XPOS != "" || word.XPOS != "" {
			all.XPOS += "+" + word.XPOS
		}
	}
	return all
}

func (t tableFormat) cells(dst []byte, text, lang, pos, xpos, lemma, norm string) []byte {
	dst = t.cell(t.cell(t.cell(dst, text, wordWidth), lang, langWidth), pos, tagWidth)
	if t.XPOS {
		dst = t.cell(dst, xpos, xposWidth)
	}
	if dst = t.cell(dst, lemma, wordWidth); t.Norm {
		dst = t.cell(dst, norm, wordWidth)
	}
	return dst
}

const spaces = "                    "

// cell always cleans as for a terminal, since a table is often piped to a pager.
func (t tableFormat) cell(dst []byte, text string, columns int) []byte {
	text = style{Terminal: true}.clean(text)
	return append(append(dst, text...), spaces[:max(1, columns-displayWidth(text))]...)
}

// displayWidth estimates the columns that a terminal gives text.
func displayWidth(text string) int {
	if isPlainASCII(text) {
		return len(text)
	}
	columns, joined := 0, false
	for _, char := range text {
		switch kind := width.LookupRune(char).Kind(); {
		case joined && unicode.IsSymbol(char), unicode.In(char, unicode.Mn, unicode.Me, unicode.Cf), char >= '🏻' && char <= '🏿':
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
		joined = char == '\u200d'
	}
	return columns
}

func (t tableFormat) frame(dst []byte, f frame) ([]byte, error) {
	if f.opensOutput() {
		dst = append(t.cells(dst, "TOKEN", "LANG", "POS", "XPOS", "LEMMA", "NORM"), "CONFIDENCE\n"...)
	} else if f.opens() {
		dst = append(dst, '\n')
	}
	if f.opens() && len(f.Fields) > 0 {
		details := make([]string, len(f.Fields))
		for i, field := range f.Fields {
			details[i] = field.Name + ": " + field.Value
		}
		dst = append(dst, "# "+style{Terminal: true}.clean(strings.Join(details, " | "))+"\n"...)
	}
	return append(dst, f.Body...), nil
}

func (tableFormat) end(dst []byte, _ int) ([]byte, error) { return dst, nil }
