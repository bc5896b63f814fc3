package view

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/wasm/legend"
)

// looks is the number of classes hue0, hue1 ... in theme.css.
const looks = 8

// A Language is a language as the page shows it.
type Language struct {
	core.Language
	// Class is the CSS class that gives its colour and its pattern of line.
	Class string
}

// A Palette holds the languages of one model.
type Palette []Language

// NewPalette gives a model's languages the patterns of line in turn.
func NewPalette(languages []core.Language) Palette {
	p := make(Palette, len(languages))
	for i, l := range languages {
		p[i] = Language{l, "hue" + strconv.Itoa(i%looks)}
	}
	return p
}

// Style gives each class the hue of its language, as CSS declarations.
func (p Palette) Style() string {
	var style strings.Builder
	for i, l := range p[:min(len(p), looks)] {
		style.WriteString("--angle" + strconv.Itoa(i) + ":" + strconv.Itoa(l.Hue) + ";")
	}
	return style.String()
}

// Of returns the language of any code that a token may carry.
func (p Palette) Of(code string) Language {
	if i := slices.IndexFunc(p, func(l Language) bool { return l.Code == code }); i >= 0 {
		return p[i]
	}
	switch code {
	case "":
		return Language{core.Language{Name: "No language"}, "neutral"}
	case core.Undetermined:
		return Language{core.Language{Code: code, Name: legend.Undetermined}, "foreign"}
	}
	return Language{core.Language{Code: code, Name: code}, "foreign"}
}

// HTMLLang returns the value of a word's lang attribute.
func (l Language) HTMLLang(word string) string {
	if l.Code == "" {
		return "zxx" // "no linguistic content"
	}
	return l.Tag(word)
}
