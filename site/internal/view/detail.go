package view

import (
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/wasm/legend"
)

// A Detail is all that the page can say about one token.
type Detail struct {
	Text, Norm string
	// Note says why the word has no language or tag of the model's.
	Note          string
	Language      Language
	LanguageLabel string
	Languages     []Language
	// Parts has one entry, or one for each word of a contraction.
	Parts []DetailPart
	// Odds are the tagger's own, whatever was chosen since.
	Odds       []Odds
	Provenance string
	Corrected  bool
	// Cuts are the places where the token can be split, and Joined is what it
	// would be with the next one, if there is any.
	Cuts   []Cut
	Joined string
}

// A Cut is a place between two letters of a token.
type Cut struct {
	At    int
	Label string
}

// cuts never parts a letter from its marks, or from the rest of its cluster.
func cuts(word string) (all []Cut) {
	const most, joiner = 40, '\u200d'
	var last rune
	for i, r := range word {
		bound := unicode.In(r, unicode.M, unicode.Sk, unicode.Space) || r == joiner || last == joiner || strings.ContainsRune("्্్", last)
		if i > 0 && !bound && len(all) < most {
			all = append(all, Cut{i, strings.TrimSpace(word[:i]) + " | " + word[i:]})
		}
		last = r
	}
	return all
}

// A DetailPart is one word's tag, with the tags it can be corrected to.
type DetailPart struct {
	// Of names the word, if the token has several.
	Of, XPOS, Lemma string
	Tag             legend.Tag
	Choices         []legend.Tag
}

// Odds is how likely the tagger thought one tag.
type Odds struct {
	Tag     legend.Tag
	Share   float64
	Percent string
	Chosen  bool
}

// Detail describes the selected token, or returns nil if there is none.
func (s Scene) Detail() *Detail {
	if s.Selected == nil || !s.Document.Holds(*s.Selected) {
		return nil
	}
	sentence, i := s.Document.Sentences()[s.Selected.Sentence], s.Selected.Token
	t, predicted := &sentence.Tokens[i], &sentence.Predicted[i]
	d := &Detail{
		Text: t.Text, Cuts: cuts(t.Text), Norm: t.Norm, Note: noteOn(sentence.Kind(i)),
		Language: s.Palette.Of(t.Lang), LanguageLabel: "Language",
		Languages: append(slices.Clone(*s.Palette), s.Palette.Of(core.Undetermined), s.Palette.Of("")),
	}
	if !slices.ContainsFunc(d.Languages, func(l Language) bool { return l.Code == t.Lang }) {
		d.Languages = append(d.Languages, d.Language)
	}
	if t.Lang != "" && t.Lang == predicted.Lang {
		d.LanguageLabel += " (" + percent(predicted.LangConfidence) + " sure)"
	}

	odds := append([]core.Alternative{{POS: predicted.POS, Confidence: predicted.Confidence}}, predicted.Alternatives...)
	choices := map[string]int{}
	for _, o := range odds {
		d.Odds = append(d.Odds, Odds{legend.Explain(o.POS), o.Confidence, percent(o.Confidence), o.POS == t.POS})
		choices[o.POS] = 0
	}
	for kind := range s.Document.Counts() {
		choices[kind.POS] = 0
	}
	for _, tag := range legend.Tags {
		choices[tag.Code] = 0
	}
	for _, w := range wordsOf(t) {
		part := DetailPart{Lemma: w.Lemma, XPOS: w.XPOS, Tag: legend.Explain(w.POS)}
		if len(t.Words) > 0 {
			part.Of = " of “" + w.Text + "”"
		}
		choices[w.POS] = 0
		for _, code := range inOrder(choices, len(legend.Tags), tagCode) {
			part.Choices = append(part.Choices, legend.Explain(code))
		}
		d.Parts = append(d.Parts, part)
	}

	if i+1 < len(sentence.Tokens) {
		next := &sentence.Tokens[i+1]
		d.Joined = t.Text + strings.Repeat(" ", min(next.Start-t.End, 1)) + next.Text
	}

	said := "The tagger said " + predicted.POS + ", " + s.Palette.Of(predicted.Lang).Name + "."
	switch sentence.Origin(i) {
	case document.FromUser:
		d.Provenance, d.Corrected = "You corrected this. "+said, true
		if sentence.Reshaped {
			d.Provenance = "You corrected this."
		}
	case document.FromFile:
		d.Provenance = "Labelled in the file. " + said
	case document.FromTagger:
	}
	return d
}
