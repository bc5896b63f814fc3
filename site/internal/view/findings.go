package view

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/search"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/study"
	"github.com/mixtag/mixtag/wasm/legend"
)

// PageLines is how many lines of a list are drawn at once.
const PageLines = 40

// A Listing is one page of a concordance, a frequency list or the switches.
type Listing struct {
	Hits   []HitLine
	Counts []CountLine
	// HasSources, HasSpeakers and HasFiles say which columns have something to tell.
	HasSources, HasSpeakers, HasFiles bool
}

// A HitLine is a hit with the words around it.
type HitLine struct {
	study.Hit
	Source, Left, Right string
	Match               []MatchWord
	// Change and Kind describe a switch.
	Change, Kind string
}

// A MatchWord is one token of a hit.
type MatchWord struct {
	Text, Label string
	Language    Language
}

// A CountLine is one value of a frequency list.
type CountLine struct {
	Value, Count, Rate, Speakers, Files string
	Share                               float64
}

// NewListing returns a page of some findings, counted from 0.
func NewListing(f *study.Findings, page int, palette Palette) Listing {
	const context, longestMatch = 10, 12
	l := Listing{HasFiles: len(f.Corpus) > 1}
	for h := range f.Hits(page*PageLines, (page+1)*PageLines) {
		text := h.Line(context)
		line := HitLine{Hit: h, Source: f.Corpus.Source(*h.Place), Left: text.Left, Right: text.Right}
		start, end := h.Span()
		for i := start; i < min(end, start+longestMatch); i++ {
			t := &h.Tokens[i]
			line.Match = append(line.Match, MatchWord{t.Text, joinWords(t, "+", func(w core.Word) string { return w.POS }), palette.Of(t.Lang)})
		}
		if end > start+longestMatch {
			line.Match = append(line.Match, MatchWord{"…", "", palette.Of("")})
		}
		if s := h.Switch; s != nil {
			line.Change, line.Kind = s.From.Lang+" → "+s.To.Lang, string(s.Kind)
			if s.Back {
				line.Kind += ", back"
			}
		}
		l.Hits, l.HasSources = append(l.Hits, line), l.HasSources || line.Source != ""
	}
	for _, r := range f.Frequencies[min(page*PageLines, len(f.Frequencies)):min((page+1)*PageLines, len(f.Frequencies))] {
		l.Counts = append(l.Counts, CountLine{
			r.Value, Number(r.Count), strconv.FormatFloat(r.PerThousand, 'f', 2, 64), Number(r.Speakers), Number(r.Files),
			float64(r.Count) / float64(f.Frequencies[0].Count),
		})
		l.HasSpeakers = l.HasSpeakers || r.Speakers > 0
	}
	return l
}

// A Choice is one option of a list.
type Choice struct{ Value, Label string }

// SwitchKinds explains the kinds of switch, after the choice of all.
var SwitchKinds = []Choice{
	{"", "All"},
	{string(search.WordInsertion), "One word, and back"},
	{string(search.PhraseInsertion), "A phrase, and back"},
	{string(search.Alternation), "To the sentence's end"},
	{string(search.Between), "Between sentences"},
}

// Starters returns patterns to start from, for the two main languages of some texts.
func Starters(corpus study.Corpus, palette Palette) []Choice {
	words := map[string]int{}
	for _, t := range corpus {
		for kind, n := range t.Document.Counts() {
			words[kind.Lang] += n
		}
	}
	if len(palette) < 2 {
		return []Choice{{"NOUN", "Nouns"}, {"ADJ NOUN", "Adjective + noun"}}
	}
	ranked := slices.Clone(palette)
	slices.SortStableFunc(ranked, func(a, b Language) int { return words[b.Code] - words[a.Code] })
	host, guest := ranked[0], ranked[1]
	if host.Code == palette[0].Code { // studies ask about the English in the other language
		host, guest = guest, host
	}
	h, g := func(pos string) string { return study.Word(host.Code, pos) }, func(pos string) string { return study.Word(guest.Code, pos) }
	return []Choice{
		{g("NOUN"), guest.Name + " nouns"},
		{h("DET") + " ADJ* " + g("NOUN"), host.Name + " determiner + " + guest.Name + " noun"},
		{g("VERB") + " " + h("") + " | " + h("VERB") + " " + g("VERB"), guest.Name + " verbs beside " + host.Name},
		{h("") + " " + g("") + " " + h(""), "One " + guest.Name + " word among " + host.Name},
	}
}

// A Slot is one word of a pattern that is built by clicking, and the ways to match it.
type Slot struct {
	Choices []Choice
	Chosen  string
}

// NewSlot starts from a token's language and tag.
func NewSlot(t *core.Token, palette Palette) Slot {
	language, tag := palette.Of(t.Lang).Name, legend.Explain(t.POS).Name
	var choices []Choice
	if t.Lang != "" {
		choices = []Choice{{study.Word(t.Lang, t.POS), "any " + language + " " + tag}, {study.Word(t.Lang, ""), "any " + language + " word"}}
	}
	choices = append(choices,
		Choice{study.Word("", t.POS), "any " + tag},
		Choice{"[" + study.Test("word", t.Text) + "%c]", "just “" + t.Text + "”"},
		Choice{"[" + study.Test("lemma", cmp.Or(t.Lemma, t.Text)) + "]", "any form of “" + cmp.Or(t.Lemma, t.Text) + "”"},
		Choice{"[]", "any word"}, Choice{"[]{0,3}", "up to three words"})
	return Slot{choices, choices[0].Value}
}

// Pattern joins slots.
func Pattern(slots []Slot) string {
	words := make([]string, len(slots))
	for i, s := range slots {
		words[i] = s.Chosen
	}
	return strings.Join(words, " ")
}

// Sample returns the start of a sentence, to build a pattern from.
func Sample(s *document.Sentence, palette *Palette) []Word {
	const most = 40
	return Phrase{sentence: s, to: min(len(s.Tokens), most), selected: -1, tabStop: -1, palette: palette}.Words()
}
