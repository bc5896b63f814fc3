package write

import (
	"math"
	"strconv"

	"github.com/mixtag/mixtag/core"
)

// assumedLanguages keeps the HTML of callers that name no model as it was in
// release 0.1.0, and their tables in colour. A new language needs no entry.
var assumedLanguages = []core.Language{
	{Code: "en", Hue: 180}, {Code: "es", Hue: 60},
	{Code: "hi", Hue: 300, Scripts: []string{"Deva"}}, {Code: "bn", Hue: 120, Scripts: []string{"Beng"}},
	{Code: "te", Hue: 240, Scripts: []string{"Telu"}}, {Code: "zh", Hue: 0, Scripts: []string{"Hani"}},
}

func (o Options) languages() []core.Language {
	if o.Model != nil {
		if described := o.Model.Describe(); len(described) > 0 {
			return described
		}
	}
	return assumedLanguages
}

const bold, dim, plain = "\x1b[1m", "\x1b[2m", "\x1b[0m"

// Palette returns a function that gives the escape sequence with which a table
// colours a language on a terminal. One that the model lacks is bold.
func (o Options) Palette() func(lang string) string {
	colours := map[string]string{"": dim, core.Undetermined: dim}
	for _, language := range o.languages() {
		colours[language.Code] = "\x1b[38;5;" + strconv.Itoa(cubeColour(language.Hue)) + "m"
	}
	return func(lang string) string {
		if colour, known := colours[lang]; known {
			return colour
		}
		return bold
	}
}

// cubeColour finds a hue in xterm's cube of 6×6×6 colours. Green looks brightest
// and blue darkest, so their ranges differ: all hues then suit light and dark.
func cubeColour(hue int) int {
	level := func(turn, highest float64) int {
		sector := math.Mod(turn+float64(hue)/60, 6)
		return int(math.Round(highest - (highest-1)*max(0, min(sector, 4-sector, 1))))
	}
	return 16 + 36*level(5, 4) + 6*level(3, 3) + level(1, 5)
}
