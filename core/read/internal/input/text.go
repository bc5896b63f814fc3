package input

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// textNames are the usual names of the column or key that holds the text.
var textNames = []string{
	"text", "sentence", "utterance", "message", "tweet", "content", "body", "comment", "post", "transcript", "review",
	"full text", "tweet text", "message text", "texto", "mensaje", "frase", "oración", "文本", "句子", "内容", "內容",
}

var nameSeparators = strings.NewReplacer("_", " ", "-", " ")

func plainName(name string) string {
	return nameSeparators.Replace(strings.ToLower(strings.TrimSpace(name)))
}

// TextColumns returns the places of the names that may be the text's: those
// like wanted or, when that is empty, the usual ones. An exact match, or the
// name "text", puts the others out of the running.
func TextColumns(names []string, wanted string) []int {
	var exact, alike []int
	for i, name := range names {
		switch {
		case wanted != "" && name == wanted, wanted == "" && plainName(name) == "text":
			exact = append(exact, i)
		case wanted != "" && plainName(name) == plainName(wanted), wanted == "" && slices.Contains(textNames, plainName(name)):
			alike = append(alike, i)
		}
	}
	if exact != nil {
		return exact
	}
	return alike
}

// TextColumn is TextColumns where there must be just one. Its error calls the
// names by the noun.
func TextColumn(line int, noun string, names []string, wanted string) (int, error) {
	found := TextColumns(names, wanted)
	if len(found) == 1 {
		return found[0], nil
	}
	list := QuoteAll(names)
	if wanted != "" && len(found) == 0 {
		return 0, Doubt(line, Column, "there is no %s %q among %s", noun, wanted, list)
	}
	return 0, Doubt(line, Column, "cannot tell which %s holds the text: %s", noun, list)
}

// Quote shows the start of a piece of input safely in a message.
func Quote(text string) string { return fmt.Sprintf("%.40q", text) }

// QuoteAll shows the first of some names in a message.
func QuoteAll(names []string) string {
	quoted := make([]string, min(len(names), 20))
	for i := range quoted {
		quoted[i] = Quote(names[i])
	}
	if len(names) > len(quoted) {
		quoted = append(quoted, "...")
	}
	return strings.Join(quoted, ", ")
}

// OneLine puts one space for each run of white space, and none at the ends.
func OneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// HasLetter reports whether text holds a letter of any script.
func HasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

// Blank reports whether a line holds only white space.
func Blank(line string) bool { return strings.TrimSpace(line) == "" }

// FirstLine returns the first line that is not blank, trimmed, and the lines
// after it.
func FirstLine(lines []string) (string, []string) {
	for i, line := range lines {
		if !Blank(line) {
			return strings.TrimSpace(line), lines[i+1:]
		}
	}
	return "", nil
}

// Digits reports whether text is a run of ASCII digits.
func Digits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// Without puts a space for each stretch from an opening to a closing mark.
func Without(text, opening, closing string) string {
	return Replace(text, opening, closing, func(string) (string, bool) { return " ", true })
}

// Replace calls with for the inside of each stretch from an opening to a
// closing mark, and replaces the stretch and its marks if that returns true.
func Replace(text, opening, closing string, with func(inside string) (string, bool)) string {
	if !strings.Contains(text, opening) {
		return text
	}
	var kept strings.Builder
	for {
		before, after, closed := strings.Cut(text, closing)
		if !closed {
			return kept.String() + text
		}
		replacement, replaced := "", false
		at := strings.LastIndex(before, opening)
		if at >= 0 {
			replacement, replaced = with(before[at+len(opening):])
		}
		if replaced {
			kept.WriteString(before[:at] + replacement)
		} else {
			kept.WriteString(before + closing)
		}
		text = after
	}
}
