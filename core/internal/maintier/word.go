package maintier

import (
	"strings"
	"unicode"
)

const (
	// overlaps bracket speech that overlaps. A digit after one pairs it with another.
	overlaps = "⌈⌉⌊⌋"
	// delivery holds the other marks that transcribers put in and around words:
	// of stress, pitch, pace, voice, breath, blocking, latching and clitics.
	delivery = "^ˈˌː↑↓⇗↗→↘⇘⇑⇓∞≈≋≡∙∆∇⁎⁑⁇°◉▁▔☺♋∬∮§∾↻↺⤇⤆≠⁋ΫἩʰ£=~‹›〔〕"
	// stutter stands on each side of the sounds that were repeated: ↫b-b↫boy.
	stutter = "↫"

	stops         = ".?!,;"
	openingQuotes = "“«\"¿¡"
	// ClosingQuotes may stand in an Item's After.
	ClosingQuotes = "”»\""
)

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
		return "", "", strings.Trim(item[len(strings.TrimRight(item, stops)):], ",")
	}
	rest := strings.TrimLeft(item, "<"+openingQuotes)
	word = strings.TrimRight(rest, ">"+stops+ClosingQuotes)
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
	if word = strings.Join(strings.Fields(strings.Map(spell, word)), " "); word == "xxx" || word == "yyy" || word == "www" || word == "xx" {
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
