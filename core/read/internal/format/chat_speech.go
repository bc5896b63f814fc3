package format

import (
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

const (
	// overlaps bracket speech that overlaps. A digit after one pairs it with another.
	overlaps = "⌈⌉⌊⌋"
	// delivery holds the other marks that transcribers put in and around words:
	// of stress, pitch, pace, voice, breath, blocking, latching and clitics.
	delivery = "^ˈˌː↑↓⇗↗→↘⇘⇑⇓∞≈≋≡∙∆∇⁎⁑⁇°◉▁▔☺♋∬∮§∾↻↺⤇⤆≠⁋ΫἩʰ£=~‹›〔〕"
	// stutter stands on each side of the sounds that were repeated: ↫b-b↫boy.
	stutter = "↫"

	chatStops     = ".?!,;"
	openingQuotes = "“«\"¿¡"
	closingQuotes = "”»\""
)

// An utterance is what was said, in ordinary spelling, and the languages that
// the transcriber gave to parts of it.
type utterance struct {
	text  []byte
	marks []input.Mark
}

// readUtterance reads a main tier. Its text is empty if no word was said.
func readUtterance(tier string, languages []string) (u utterance) {
	own := "" // the language of a precode such as [- spa]
	tier = input.Replace(tier, "[", "]", func(code string) (string, bool) {
		if language, ok := strings.CutPrefix(code, "- "); ok {
			own = shortCode(strings.TrimSpace(language))
		}
		return " ", true
	})
	opening := ""
	for item := range strings.FieldsSeq(withoutDelivery(tier)) {
		before, word, after := cutPunctuation(item)
		opening += before
		if word, marker := spoken(word); word == "," {
			after = "," + after
		} else if word != "" {
			u.add(opening, word, languageOf(marker, own, languages))
			opening = ""
		}
		if opening != "" && strings.ContainsAny(after, closingQuotes) { // nothing clear was quoted
			opening, after = "", strings.Trim(after, closingQuotes)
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
		return shortCode(code)
	// A bare @s names the language that the utterance is not in.
	case own != "" && len(languages) > 0 && own != languages[0]:
		return languages[0]
	case len(languages) > 1:
		return languages[1]
	}
	return ""
}

func withoutDelivery(tier string) string {
	var kept strings.Builder
	previous, repeating := ' ', false
	for at, char := range tier {
		switch {
		case string(char) == stutter:
			word, _, _ := strings.Cut(tier[at+len(stutter):min(len(tier), at+200)], " ")
			repeating = !repeating && strings.Contains(word, stutter)
		case repeating, char >= '0' && char <= '9' && strings.ContainsRune(overlaps, previous):
		case char < '\t': // CLAN's codes for underlining and italics
		case previous == '&', !strings.ContainsRune(overlaps+delivery, char):
			kept.WriteRune(char)
		}
		previous = char
	}
	return kept.String()
}

// cutPunctuation parts a word from the quotes and stops around it, and drops the
// angle brackets of a group.
func cutPunctuation(item string) (before, word, after string) {
	if strings.HasPrefix(item, "+") { // a terminator such as "+//." or "+...", or a linker such as "+,"
		return "", "", strings.Trim(item[len(strings.TrimRight(item, chatStops)):], ",")
	}
	rest := strings.TrimLeft(item, "<"+openingQuotes)
	word = strings.TrimRight(rest, ">"+chatStops+closingQuotes)
	if strings.Trim(item, `"`) == "" { // a straight quote alone may open or close
		return "", "", ""
	}
	return strings.ReplaceAll(item[:len(item)-len(rest)], "<", ""), word, strings.ReplaceAll(rest[len(word):], ">", "")
}

// spoken returns the word that an item stands for, if any, and its form marker,
// such as "@s:eng".
func spoken(item string) (word, marker string) {
	switch {
	case item == "":
		return "", ""
	case item == "„" || item == "‡":
		return ",", ""
	case strings.HasPrefix(item, "&-"): // a filler is a word
		item = item[2:]
	case item[0] == '&', item[0] == '+', isPause(item), isOmitted(item): // a laugh, a fragment or a non-word
		return "", ""
	}
	word, _, _ = strings.Cut(item, "$")
	if at := strings.IndexByte(word, '@'); at >= 0 {
		word, marker = word[:at], word[at:]
	}
	if word = input.OneLine(strings.Map(spell, word)); word == "xxx" || word == "yyy" || word == "www" || word == "xx" {
		return "", ""
	}
	return word, marker
}

func isPause(word string) bool {
	return word[0] == '#' || (word[0] == '(' && strings.Trim(word, "().:0123456789") == "")
}

// isOmitted recognises "0", an act with no speech, and "0is", a word not said.
func isOmitted(word string) bool {
	return word[0] == '0' && (len(word) == 1 || !unicode.IsDigit(rune(word[1])))
}

// spell turns "(be)cause", "no:" and "ice+cream" into their usual spelling.
func spell(char rune) rune {
	switch char {
	case '+', '_':
		return ' '
	case '(', ')', ':':
		return -1
	}
	return char
}
