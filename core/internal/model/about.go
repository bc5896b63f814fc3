package model

import (
	"slices"

	"github.com/mixtag/mixtag/core/internal/script"
	"github.com/mixtag/mixtag/core/internal/token"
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
	// ProperWords are its proper nouns that are not names, such as its days.
	ProperWords []string
	// Unruled has a bit for each kind of token that, in a sentence of its pair,
	// is tagged by weights and not by the Rules.
	Unruled uint32
	// Doubt and Sag, in thousandths, calibrate the confidence p of a tag in a
	// sentence of its pair: it loses Doubt times p, and Sag times p(1-p).
	Doubt, Sag int
}

// MaxDoubt is the largest Doubt or Sag.
const MaxDoubt = 500

// Encode returns the content of a language's about section.
func (a About) Encode() []byte {
	data := wire.AppendStrings(wire.AppendString(nil, a.Name), a.Scripts)
	data = wire.AppendStrings(wire.AppendInt(data, a.Hue), a.Abbreviations)
	data = wire.AppendInt(wire.AppendStrings(data, a.ProperWords), int(a.Unruled))
	return wire.AppendInt(wire.AppendInt(data, a.Doubt), a.Sag)
}

func decodeAbout(r *wire.Reader) About {
	return About{
		Name: r.Text(), Scripts: r.Texts(), Hue: r.Int(359), Abbreviations: r.Texts(),
		ProperWords: r.Texts(), Unruled: uint32(r.Int(1 << 30)), Doubt: r.Int(MaxDoubt), Sag: r.Int(MaxDoubt),
	}
}

// ScriptCodes gives the ISO 15924 code of each script that features tell apart.
var ScriptCodes = [...]string{
	script.Latin: "Latn", script.Devanagari: "Deva", script.Bengali: "Beng", script.Telugu: "Telu", script.Han: "Hani",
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
		about.Abbreviations = token.Version1List()
	}
	return about
}
