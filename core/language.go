package core

import "slices"

// A Language is what a model says of one of its languages.
type Language struct {
	// Code is what Token.Lang holds, and Name is in English.
	Code, Name string
	// Scripts holds ISO 15924 codes, that of the language's own script first.
	Scripts []string
	// Hue is the language's colour, from 0 to 359 on the HSL wheel.
	Hue int
}

// Describe lists the model's languages, in the order of Languages.
func (t *Tagger) Describe() []Language {
	languages := make([]Language, len(t.model.Languages))
	for i, l := range t.model.Languages {
		languages[i] = Language{l.Code, l.Name, slices.Clone(l.Scripts), l.Hue}
	}
	return languages
}
