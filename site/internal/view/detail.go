package view

import (
	"slices"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/wasm/legend"
)

// A Detail is all that the page can say about one token.
type Detail struct {
	Text, Lemma, Norm string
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
}

// A DetailPart is one word's tag, with the tags it can be corrected to.
type DetailPart struct {
	Label, XPOS string
	Tag         legend.Tag
	Choices     []legend.Tag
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
		Text: t.Text, Lemma: lemmaOf(t), Norm: t.Norm, Note: noteOn(sentence.Kind(i)),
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
		part := DetailPart{Label: "Part of speech", XPOS: w.XPOS, Tag: legend.Explain(w.POS)}
		if len(t.Words) > 0 {
			part.Label += " of “" + w.Text + "”"
		}
		choices[w.POS] = 0
		for _, code := range inOrder(choices, len(legend.Tags), tagCode) {
			part.Choices = append(part.Choices, legend.Explain(code))
		}
		d.Parts = append(d.Parts, part)
	}

	said := "The tagger said " + predicted.POS + ", " + s.Palette.Of(predicted.Lang).Name + "."
	switch sentence.Origin(i) {
	case document.FromUser:
		d.Provenance, d.Corrected = "You corrected this. "+said, true
	case document.FromFile:
		d.Provenance = "Labelled in the file. " + said
	case document.FromTagger:
	}
	return d
}
