package model

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/internal/script"
	"github.com/mixtag/mixtag/core/internal/wire"
)

// About is what a model says of a language besides its weights.
type About struct {
	// Name is the language's name in English.
	Name string
	// Scripts holds ISO 15924 codes, that of its own script first.
	Scripts []string
	// Hue is its colour, in degrees of the HSL wheel.
	Hue int
	// Abbreviations holds, for each, its class, a space, and the word in lower
	// case without its stop: "title dr". The classes are title, plain,
	// capitalised and numbering, which package token explains.
	Abbreviations []string
}

// Encode returns the content of a language's about section.
func (a About) Encode() []byte {
	data := wire.AppendStrings(wire.AppendString(nil, a.Name), a.Scripts)
	return wire.AppendStrings(wire.AppendInt(data, a.Hue), a.Abbreviations)
}

func decodeAbout(r *wire.Reader) About {
	return About{Name: r.Text(), Scripts: r.Texts(), Hue: r.Int(359), Abbreviations: r.Texts()}
}

// ScriptCodes gives the ISO 15924 code of each script that features tell apart.
var ScriptCodes = [...]string{
	script.Latin: "Latn", script.Devanagari: "Deva", script.Bengali: "Beng", script.Telugu: "Telu", script.Han: "Hani",
}

// Abbreviations joins lists of words, by class, in the form that About holds.
func Abbreviations(title, plain, capitalised, numbering string) (all []string) {
	for _, class := range [...][2]string{{"title ", title}, {"plain ", plain}, {"capitalised ", capitalised}, {"numbering ", numbering}} {
		for word := range strings.FieldsSeq(class[1]) {
			all = append(all, class[0]+word)
		}
	}
	return all
}

// AssumedAbout describes a language of which nothing is said, as in every
// version 1 file. Those were all split by one list of abbreviations, which goes
// to the first language. The values are part of that format.
func (h *Header) AssumedAbout(index int) About {
	l := h.Languages[index]
	// Steps of the golden angle keep any number of hues apart.
	about := About{Name: l.Code, Hue: (50 + 137*index) % 360}
	for _, known := range [...]struct {
		code, name string
		hue        int
	}{{"en", "English", 220}, {"es", "Spanish", 25}, {"hi", "Hindi", 328}, {"bn", "Bengali", 146}, {"te", "Telugu", 264}, {"zh", "Chinese", 0}} {
		if known.code == l.Code {
			about.Name, about.Hue = known.name, known.hue
		}
	}
	for _, writing := range slices.Backward(l.Writings) {
		if int(writing) < len(ScriptCodes) && ScriptCodes[writing] != "" {
			about.Scripts = append(about.Scripts, ScriptCodes[writing])
		}
	}
	if index == 0 {
		about.Abbreviations = Abbreviations(
			"mr mrs ms messrs dr drs prof rev capt lt sgt cpl maj gov mt ft st sra srta sres dra lic ing avda smt vs e.g i.e cf viz डॉ डा प्रो पं ড ডা డా",
			"etc inc corp ltd pvt bros jr sr dept govt univ assn ave blvd rd approx appt jan feb apr aug sept oct nov dec tues thur thurs fri "+
				"esq lbs oz yrs pp rs ud uds vd pág págs núm aprox dpto admon ptas attn kms",
			"co gen sen rep col pres mar jun jul sep mon tue wed thu sat sun calif fla",
			"no nos vol fig art ext tel ch sec cap p ph")
	}
	return about
}
