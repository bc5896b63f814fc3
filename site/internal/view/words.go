package view

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/wasm/legend"
)

// A Scene is all that decides how the words are drawn.
type Scene struct {
	Document *document.Document
	Part     Part
	Palette  *Palette
	Filter   Filter
	Selected *document.Position
}

// A Row is one sentence, or the piece of it that is in the part.
type Row struct {
	Index   int
	Caption string
	Phrase
}

// A Phrase is the words of a row. Equal phrases draw the same wherever they
// stand, so a phrase serves as the key of its drawing.
type Phrase struct {
	sentence          *document.Sentence
	from, to          int
	selected, tabStop int // -1 for no token
	// before is the language in which the text was, ahead of this row.
	before  string
	filter  Filter
	palette *Palette
}

// Rows returns the sentences of the part.
func (s Scene) Rows() []Row {
	sentences, stop := s.Document.Sentences(), s.Part.From
	if s.Selected != nil && s.Part.Holds(*s.Selected) {
		stop = *s.Selected
	}
	var rows []Row
	before := languageBefore(s.Document, s.Part.From)
	for at := s.Part.From; precedes(at, s.Part.To); at = (document.Position{Sentence: at.Sentence + 1}) {
		sentence := sentences[at.Sentence]
		row := Row{at.Sentence, s.Document.PassageAt(sentence.Start).Caption(), Phrase{
			sentence: sentence.Sentence, from: at.Token, to: len(sentence.Tokens), selected: -1, tabStop: -1,
			before: before, filter: s.Filter, palette: s.Palette,
		}}
		if at.Sentence == s.Part.To.Sentence {
			row.to = s.Part.To.Token
		}
		if s.Selected != nil && at.Sentence == s.Selected.Sentence {
			row.selected = s.Selected.Token
		}
		if at.Sentence == stop.Sentence {
			row.tabStop = stop.Token
		}
		for t := row.from; t < row.to; t++ {
			before = cmp.Or(sentence.Tokens[t].Lang, before)
		}
		rows = append(rows, row)
	}
	return rows
}

func languageBefore(d *document.Document, at document.Position) string {
	if !d.Holds(at) {
		return ""
	}
	for at, ok := d.Step(at, -1); ok; at, ok = d.Step(at, -1) {
		if lang := d.Sentences()[at.Sentence].Tokens[at.Token].Lang; lang != "" {
			return lang
		}
	}
	return ""
}

// A Word is one token in the running text.
type Word struct {
	Token     int
	Text, POS string
	// Label goes beneath the word, and Description is for screen readers.
	Label, Description string
	Language           Language
	Class              string
	Selected, TabStop  bool
}

// Words returns the tokens of the phrase.
func (r Phrase) Words() []Word {
	words := make([]Word, 0, r.to-r.from)
	before, opened := r.before, false
	for i := r.from; i < r.to; i++ {
		t, kind := &r.sentence.Tokens[i], r.sentence.Kind(i)
		w := Word{
			Token: i, Text: t.Text, POS: t.POS, Language: r.palette.Of(t.Lang),
			Label:    joinWords(t, "+", func(w core.Word) string { return cmp.Or(w.XPOS, w.POS) }),
			Selected: i == r.selected, TabStop: i == r.tabStop,
		}
		w.Class = "word " + w.Language.Class
		w.Description = joinWords(t, " and ", func(w core.Word) string { return legend.Explain(w.POS).Name })
		mark := func(class, description string) {
			w.Class, w.Description = w.Class+" "+class, w.Description+", "+description
		}
		switch {
		case t.Lang == "":
		case before != "" && before != t.Lang:
			mark("opens switch", "switches to "+w.Language.Name)
		case !opened:
			mark("opens", w.Language.Name)
		default:
			w.Description += ", " + w.Language.Name
		}
		before, opened = cmp.Or(t.Lang, before), opened || t.Lang != ""
		if kind.Doubtful {
			mark("doubtful", "doubtful")
		}
		if r.sentence.Origin(i) == document.FromUser {
			mark("corrected", "corrected")
		}
		if !r.filter.Matches(kind) {
			mark("dimmed", "filtered out")
		}
		words = append(words, w)
	}
	return words
}

// wordsOf returns the parts of a contraction, or else the token as one word.
func wordsOf(t *core.Token) []core.Word {
	if len(t.Words) > 0 {
		return t.Words
	}
	return []core.Word{{Text: t.Text, POS: t.POS, XPOS: t.XPOS, Lemma: t.Lemma}}
}

func joinWords(t *core.Token, separator string, field func(core.Word) string) string {
	var fields []string
	for _, w := range wordsOf(t) {
		if f := field(w); f != "" {
			fields = append(fields, f)
		}
	}
	return strings.Join(fields, separator)
}

func lemmaOf(t *core.Token) string {
	return joinWords(t, " + ", func(w core.Word) string { return w.Lemma })
}

// A Line is one token in the table.
type Line struct {
	Word
	Sentence                      int
	UPOS, XPOS, Lemma, Confidence string
}

// doubts says which of a token's labels is doubtful, each with its own number.
func doubts(t *core.Token) string {
	var parts []string
	if legend.Doubtful(&core.Token{Confidence: t.Confidence}) {
		parts = append(parts, "tag "+percent(t.Confidence))
	}
	if legend.Doubtful(&core.Token{Confidence: 1, Lang: t.Lang, LangConfidence: t.LangConfidence}) {
		parts = append(parts, "language "+percent(t.LangConfidence))
	}
	return "doubtful " + strings.Join(parts, ", ")
}

// Lines returns the tokens of the part that match the filter.
func (s Scene) Lines() []Line {
	var lines []Line
	for _, row := range s.Rows() {
		for i := row.from; i < row.to; i++ {
			t, kind := &row.sentence.Tokens[i], row.sentence.Kind(i)
			if !s.Filter.Matches(kind) {
				continue
			}
			line := Line{
				Word:     Word{Token: i, Text: t.Text, POS: t.POS, Language: s.Palette.Of(t.Lang), Selected: i == row.selected},
				Sentence: row.Index,
				UPOS:     joinWords(t, "+", func(w core.Word) string { return w.POS }),
				XPOS:     joinWords(t, "+", func(w core.Word) string { return w.XPOS }),
				Lemma:    lemmaOf(t), Confidence: percent(t.Confidence),
			}
			switch origin := row.sentence.Origin(i); {
			case origin == document.FromUser:
				line.Confidence = "corrected"
			case kind.Doubtful:
				line.Confidence = doubts(t)
			case origin == document.FromFile:
				line.Confidence = "from the file"
			}
			lines = append(lines, line)
		}
	}
	if len(lines) > 0 {
		lines[max(slices.IndexFunc(lines, func(l Line) bool { return l.Selected }), 0)].TabStop = true
	}
	return lines
}
