package format

import (
	"strings"

	"github.com/mixtag/mixtag/core/internal/maintier"
	"github.com/mixtag/mixtag/core/read/internal/input"
)

// An utterance is what was said, in ordinary spelling, and the languages that
// the transcriber gave to parts of it.
type utterance struct {
	text  []byte
	marks []input.Mark
}

// readUtterance spells out a main tier. Its text is empty if no word was said.
func readUtterance(tier maintier.Utterance, languages []string) (u utterance) {
	own, opening := maintier.ShortCode(tier.Language), ""
	for _, item := range tier.Items {
		after := item.After
		if opening += item.Before; item.Word == "," {
			after = "," + after
		} else if item.Word != "" {
			u.add(opening, item.Word, languageOf(item.Marker, own, languages))
			opening = ""
		}
		if opening != "" && strings.ContainsAny(after, maintier.ClosingQuotes) { // nothing clear was quoted
			opening, after = "", strings.Trim(after, maintier.ClosingQuotes)
		}
		if len(u.text) > 0 {
			u.text = append(u.text, after...)
		}
	}
	return u
}

func (u *utterance) add(opening, word, language string) {
	if len(u.text) > 0 {
		u.text = append(u.text, ' ')
	}
	u.text = append(append(u.text, opening...), word...)
	if language != "" {
		u.marks = append(u.marks, input.Mark{Start: len(u.text) - len(word), End: len(u.text), Lang: language})
	}
}

// languageOf returns the language that a word's marker gives it, or else that of
// its utterance. It is empty where the transcriber has left it open.
func languageOf(marker, own string, languages []string) string {
	_, code, marked := strings.Cut(marker+":", "@s:")
	code = strings.TrimSuffix(code, ":")
	switch {
	case !marked:
		return own
	case strings.ContainsAny(code, "&+"): // of either language, or of both
		return ""
	case code != "":
		code, _, _ = strings.Cut(code, "@")
		return maintier.ShortCode(code)
	// A bare @s names the language that the utterance is not in.
	case own != "" && len(languages) > 0 && own != languages[0]:
		return languages[0]
	case len(languages) > 1:
		return languages[1]
	}
	return ""
}
