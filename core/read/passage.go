package read

import (
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read/internal/input"
)

// A Passage is a piece of the input that can be tagged on its own: some
// paragraphs, a cell, a message, or one sentence that is already split.
//
// Its method Tag tags it.
type Passage struct {
	Text   string
	Layout core.Layout
	// Before and After hold the text around a cut in a very long paragraph,
	// which Tag needs to find the sentences of the whole. Elsewhere they are empty.
	Before, After string
	// Offset counts the code points of the input before Text in the formats
	// text and lines, whose passages rejoin to the input. Elsewhere it is 0.
	Offset int
	// Line is where the passage starts, from 1.
	Line int
	// Fields holds the rest of a record: "speaker" and "time", or the other
	// columns. It is nil in the formats that have no records.
	Fields []Field
	// Comments (with their "#") and Rows are a sentence of CoNLL-U or columns.
	Comments []string
	Rows     []Row
	// ID is the name that the file has for the passage: in ELAN, its ANNOTATION_ID.
	ID string
	// Languages are those that the file says it is in, and Marks are the words
	// whose language it gives, in order. Tag obeys both. They come from CHAT.
	Languages []string
	Marks     []Mark
}

// A Mark says that Text[Start:End] is in the language Lang.
type Mark = input.Mark

// A Field has a Name and a Value. JSON is set when the Value is the source of
// a JSON number, array or the like, and not a string.
type Field = input.Field

// A Row is a line of CoNLL-U, with the strings ID, Form, Lemma, UPOS, XPOS,
// Feats, Head, Deprel, Deps and Misc. A label that the file leaves out with "_"
// is empty. Its method Get returns the value of a MISC key, such as "Lang".
type Row = input.Row

func newPassage(record *input.Record, layout core.Layout) *Passage {
	p := &Passage{
		Text: record.Text, Before: record.Before, After: record.After,
		Layout: max(layout, record.Layout), Offset: record.Offset, Line: record.Line,
		Fields: record.Fields, Comments: record.Comments, Rows: record.Rows,
		ID: record.ID, Languages: record.Languages, Marks: record.Marks,
	}
	if p.Rows != nil && !p.spelledByRows() {
		p.Text = p.joinRows()
	}
	return p
}

// Field returns the value of a field, or of a comment such as "# speaker = Ana",
// whatever the case of its name. It returns "" if there is none.
func (p *Passage) Field(name string) string {
	for _, field := range p.Fields {
		if strings.EqualFold(field.Name, name) {
			return field.Value
		}
	}
	for _, comment := range p.Comments {
		if key, value, _ := strings.Cut(comment, "="); strings.EqualFold(strings.Trim(key, "# "), name) {
			return strings.TrimSpace(value)
		}
	}
	return ""
}

// EachToken calls visit with the row of each token and the rows of its words,
// which for a contraction are other rows. It leaves out empty nodes.
func (p *Passage) EachToken(visit func(token *Row, words []Row)) {
	for i := 0; i < len(p.Rows); i++ {
		row := &p.Rows[i]
		switch n := row.Covers(); {
		case n == 1:
			visit(row, p.Rows[i:i+1])
		case n > 1:
			words := make([]Row, 0, n)
			for len(words) < n && i+1 < len(p.Rows) {
				if i++; p.Rows[i].Covers() == 1 {
					words = append(words, p.Rows[i])
				}
			}
			visit(row, words)
		}
	}
}

// Tokens returns the tokens of Rows, with their offsets in Text and the labels
// that the file gave them. It returns nil when there are no Rows.
func (p *Passage) Tokens() []core.Token {
	if p.Rows == nil {
		return nil
	}
	tokens, at := make([]core.Token, 0, len(p.Rows)), 0
	p.EachToken(func(row *Row, words []Row) {
		start := at + max(0, strings.Index(p.Text[at:], row.Form))
		at = min(start+len(row.Form), len(p.Text))
		token := core.Token{Text: row.Form, Start: start, End: at, Lang: row.Get("Lang"), Norm: row.Get("Norm")}
		for i := range words {
			word := &words[i]
			if i == 0 {
				token.POS, token.XPOS, token.Lemma = word.UPOS, word.XPOS, word.Lemma
			}
			if i == 0 && len(words) > 1 && token.Norm == "" {
				token.Norm = word.Get("Norm")
			}
			if len(words) > 1 {
				token.Words = append(token.Words, core.Word{Text: word.Form, POS: word.UPOS, XPOS: word.XPOS, Lemma: word.Lemma})
			}
			if token.Lang == "" {
				token.Lang = word.Get("Lang")
			}
		}
		tokens = append(tokens, token)
	})
	return tokens
}

// spelledByRows reports whether Text is the tokens with only spaces between.
func (p *Passage) spelledByRows() bool {
	rest, spelled := p.Text, true
	p.EachToken(func(row *Row, _ []Row) {
		if spelled {
			rest, spelled = strings.CutPrefix(strings.TrimLeftFunc(rest, unicode.IsSpace), row.Form)
		}
	})
	return spelled && rest == ""
}

func (p *Passage) joinRows() string {
	var text strings.Builder
	space := false
	p.EachToken(func(row *Row, _ []Row) {
		if space {
			text.WriteByte(' ')
		}
		text.WriteString(row.Form)
		space = row.Get("SpaceAfter") != "No"
	})
	return text.String()
}
