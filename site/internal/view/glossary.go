package view

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
)

// A Tag is a part of speech, explained for someone who has not met it.
type Tag struct{ Code, Name, Meaning string }

// Tags lists the tags of Universal Dependencies v2, content words first.
var Tags = []Tag{
	{"NOUN", "noun", "Names a person, thing, place or idea: dog, casa, kitaab."},
	{"PROPN", "proper noun", "The name of one person, place or thing, or a handle: María, Delhi."},
	{"VERB", "verb", "Says what happens or what someone does: run, comer, dekho."},
	{"ADJ", "adjective", "Describes a noun: green, bonita, accha."},
	{"ADV", "adverb", "Says how, when, where or how much: slowly, aquí, bahut."},
	{"INTJ", "interjection", "An exclamation, greeting or filler that stands alone: wow, hola, arre."},
	{"PRON", "pronoun", "Stands in for a noun: she, lo, tum."},
	{"DET", "determiner", "Goes with a noun to say which or how many: the, esta, har."},
	{"AUX", "auxiliary", "A helping or linking verb that adds tense or mood: will, ha, hai."},
	{"ADP", "adposition", "Ties a noun to the rest, before or after it: in, con, mein."},
	{"CCONJ", "coordinating conjunction", "Joins equal words or clauses: and, pero, aur."},
	{"SCONJ", "subordinating conjunction", "Makes one clause part of another: because, si, ki."},
	{"PART", "particle", "A small word that marks negation, possession or emphasis: not, bhi, 的."},
	{"NUM", "numeral", "A number, in digits or in words: 42, tres, paanch."},
	{"PUNCT", "punctuation", "A mark that divides the text, such as a comma or a full stop."},
	{"SYM", "symbol", "A sign or an emoji that is not punctuation: $, %, 🙂."},
	{"X", "other", "Fits no other class: a link, a broken word, an unknown script."},
}

func tagCode(i int) string { return Tags[i].Code }

// Explain returns the tag of a code. A model may bring tags of its own.
func Explain(code string) Tag {
	if i := slices.IndexFunc(Tags, func(t Tag) bool { return t.Code == code }); i >= 0 {
		return Tags[i]
	}
	return Tag{code, code, "A tag from outside Universal Dependencies, defined by the model or the file."}
}

// A Language is a language as the page shows it.
type Language struct {
	Code, Name string
	// Class is the CSS class that gives its colour and its pattern of line.
	Class string
}

// Shipped holds the languages of the built-in model.
var Shipped = Palette{
	{"en", "English", "hue0"}, {"es", "Spanish", "hue1"}, {"hi", "Hindi", "hue2"},
	{"bn", "Bengali", "hue3"}, {"te", "Telugu", "hue4"}, {"zh", "Chinese", "hue5"},
}

// A Palette holds the languages of one model.
type Palette []Language

// NewPalette gives each shipped language its usual look, and the others the
// looks that are left over.
func NewPalette(codes []string) Palette {
	spare := []string{"hue6", "hue7"}
	for _, l := range Shipped {
		if !slices.Contains(codes, l.Code) {
			spare = append(spare, l.Class)
		}
	}
	var p Palette
	others := 0
	for _, code := range codes {
		l, known := Shipped.find(code)
		if !known {
			l = Language{code, code, spare[others%len(spare)]}
			others++
		}
		p = append(p, l)
	}
	return p
}

func (p Palette) find(code string) (Language, bool) {
	if i := slices.IndexFunc(p, func(l Language) bool { return l.Code == code }); i >= 0 {
		return p[i], true
	}
	return Language{}, false
}

// Of returns the language of any code that a token may carry.
func (p Palette) Of(code string) Language {
	if l, ok := p.find(code); ok {
		return l
	}
	switch code {
	case "":
		return Language{"", "No language", "neutral"}
	case core.Undetermined:
		return Language{code, "Undetermined", "foreign"}
	}
	return Language{code, code, "foreign"}
}

// HTMLLang returns the value of a word's lang attribute, which must be a
// well-formed language tag whatever a file or a model calls the language.
func (l Language) HTMLLang() string {
	switch {
	case l.Code == "":
		return "zxx" // "no linguistic content"
	case len(l.Code) < 2 || len(l.Code) > 3 || strings.Trim(l.Code, "abcdefghijklmnopqrstuvwxyz") != "":
		return core.Undetermined
	}
	return l.Code
}

// TagsetName describes a value of core.Options.Tagset.
func TagsetName(tagset string) string {
	names := map[string]string{
		"":                  "Universal Dependencies",
		"penn":              "Penn Treebank (English)",
		"bis":               "BIS, fine (Indic)",
		"bis-coarse":        "BIS, coarse (Indic)",
		"universal":         "Universal, 12 tags",
		"language-distinct": "Language and tag",
	}
	if name, ok := names[tagset]; ok {
		return name
	}
	return tagset
}
