package format

import (
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// prosody holds the marks of intonation, pace and overlap that transcribers
// put in and around words.
const prosody = "^ˈˌ↑↓⇗↗→↘⇘∞≈≋≡∙⌈⌉⌊⌋∆∇⁎⁇°◉▁▔☺♋∬∮§↫"

// speech returns what was said in ordinary spelling, or "" if no word was.
func speech(utterance string) string {
	var words []string
	for item := range strings.FieldsSeq(input.Without(utterance, "[", "]")) {
		word := spoken(strings.Trim(item, "<>‹›"))
		if last := len(words) - 1; last >= 0 && strings.Trim(word, ".?!,;") == "" && len(words[last]) < 100 {
			words[last] += word
		} else if strings.Trim(word, ".?!,;") != "" {
			words = append(words, word)
		}
	}
	return strings.Join(words, " ")
}

// spoken returns the word or punctuation that one item stands for, if any.
func spoken(item string) string {
	word := strings.TrimRight(item, ".?!,;")
	mark := item[len(word):]
	word = strings.TrimRight(word, ">")
	switch {
	case word == "":
		return mark
	case word == "„" || word == "‡":
		return ","
	case word[0] == '+': // a terminator such as "+//." or "+...", or a linker such as "+,"
		return strings.Trim(mark, ",")
	case strings.HasPrefix(word, "&-"): // a filler is a word
		word = word[2:]
	case word[0] == '&', isPause(word), isOmitted(word): // a laugh, a fragment or a non-word
		return mark
	}
	word, _, _ = strings.Cut(word, "@") // "@s:eng" and other form markers
	word, _, _ = strings.Cut(word, "$")
	if word == "xxx" || word == "yyy" || word == "www" || word == "xx" {
		return mark
	}
	return strings.TrimSpace(strings.Map(spell, word)) + mark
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
	switch {
	case char == '+' || char == '_':
		return ' '
	case char == '(' || char == ')' || char == ':' || (char > 'Z' && strings.ContainsRune(prosody, char)):
		return -1
	}
	return char
}
