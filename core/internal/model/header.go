// Package model gives meaning to the sections of a model file, and unpacks
// each one when it is first needed.
package model

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/internal/wire"
)

// A Header says what a model holds.
type Header struct {
	// Languages starts with the one that the others mix with.
	Languages []Language
	Heads     []Head
	// RivalPenalty, in weight units, is taken from every language but the
	// first and a sentence's likeliest other one.
	RivalPenalty int
	// Rules gives the tag that a kind of token must take, where there is one.
	Rules []Rule
}

// A Rule says that every token of a kind has one tag.
type Rule struct {
	Kind token.Kind
	Tag  string
}

// A Language is one language of a model.
type Language struct {
	Code      string
	Romanised bool
	// Writings lists the scripts that its words may have.
	Writings []feature.Writing
	// About has a section of its own, which Open reads.
	About
}

// A Head is one classifier. It has a shared table of weights, and may have
// one for each language.
type Head struct {
	Name   string
	Labels []string
	Groups feature.Groups
	// Covers lists the languages whose words a tagset labels; none means all.
	Covers []string
}

// The heads that the tagger knows by name. Any other head is a tagset.
const (
	LanguageHead     = "language"
	TagHead          = "pos"
	LiveLanguageHead = "live-language"
	LiveTagHead      = "live-pos"
	// OtherHead weighs, on its second label, the odds of a language that the
	// model lacks. It covers the pairs that it was trained beside.
	OtherHead = "other-language"
)

// StyleSuffix, after the name of a tagset, names the head that chooses whose
// habits it follows.
const StyleSuffix = "-style"

// The sections that are not weights. All but the first three belong to a
// language.
const (
	HeaderSection      = "header"
	PolicySection      = "policy"
	CorrectionsSection = "corrections"
	SpellingSection    = "spelling"
	AboutSection       = "about"
	LexiconSection     = "lexicon"
	MorphologySection  = "morphology"
	HanSection         = "han"
)

// Undetermined is the code of a language that the model lacks.
const Undetermined = "und"

// MaxLabels is the most labels that one head can have.
const MaxLabels = 1000

// SectionName returns the name of a section in a table: "pos" in the shared
// one, "es/pos" in that of Spanish.
func (h *Header) SectionName(table uint8, name string) string {
	if table == feature.Shared {
		return name
	}
	return h.Languages[table-1].Code + "/" + name
}

// LanguageIndex returns the index of a language, or -1.
func (h *Header) LanguageIndex(code string) int {
	return slices.IndexFunc(h.Languages, func(l Language) bool { return l.Code == code })
}

// NearestLanguage is LanguageIndex for a code that someone typed, in any case.
func (h *Header) NearestLanguage(code string) int {
	index := h.LanguageIndex(code)
	for i := 0; index < 0 && i < len(h.Languages); i++ {
		if strings.EqualFold(h.Languages[i].Code, code) {
			index = i
		}
	}
	return index
}

// Codes lists the codes of the languages.
func (h *Header) Codes() []string {
	codes := make([]string, len(h.Languages))
	for i, language := range h.Languages {
		codes[i] = language.Code
	}
	return codes
}

// Encode returns the content of the header section.
func (h *Header) Encode() []byte {
	data := wire.AppendInt(wire.AppendInt(nil, h.RivalPenalty), len(h.Languages))
	for _, l := range h.Languages {
		romanised := 0
		if l.Romanised {
			romanised = 1
		}
		data = wire.AppendInt(wire.AppendInt(wire.AppendString(data, l.Code), romanised), len(l.Writings))
		for _, writing := range l.Writings {
			data = wire.AppendInt(data, int(writing))
		}
	}
	data = wire.AppendInt(data, len(h.Heads))
	for _, head := range h.Heads {
		data = wire.AppendStrings(wire.AppendString(data, head.Name), head.Labels)
		data = wire.AppendStrings(wire.AppendInt(data, int(head.Groups)), head.Covers)
	}
	data = wire.AppendInt(data, len(h.Rules))
	for _, rule := range h.Rules {
		data = wire.AppendString(wire.AppendInt(data, int(rule.Kind)), rule.Tag)
	}
	return data
}

func decodeHeader(r *wire.Reader) Header {
	h := Header{RivalPenalty: r.Int(1 << 10), Languages: make([]Language, r.Int(feature.MaxLanguages))}
	for i := range h.Languages {
		l := Language{Code: r.Text(), Romanised: r.Int(1) == 1, Writings: make([]feature.Writing, r.Count())}
		for j := range l.Writings {
			l.Writings[j] = feature.Writing(r.Int(1<<16 - 1))
		}
		h.Languages[i] = l
	}
	h.Heads = make([]Head, r.Int(64))
	for i := range h.Heads {
		head := Head{Name: r.Text(), Labels: r.Texts(), Groups: feature.Groups(r.Int(1<<31 - 1)), Covers: r.Texts()}
		if len(head.Labels) == 0 || len(head.Labels) > MaxLabels {
			r.Fail()
		}
		h.Heads[i] = head
	}
	h.Rules = make([]Rule, r.Count())
	for i := range h.Rules {
		h.Rules[i] = Rule{token.Kind(r.Int(int(token.Email))), r.Text()}
	}
	return h
}

// UniversalTags lists the UD v2 tags, in the order that the Chinese model
// numbers them.
var UniversalTags = []string{
	"ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM",
	"PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X",
}

// UniversalRules are the tags of the tokens that are not words, under UD.
var UniversalRules = []Rule{
	{token.Handle, "PROPN"}, {token.Link, "X"}, {token.Email, "X"}, {token.Emoji, "SYM"}, {token.Emoticon, "SYM"},
}
