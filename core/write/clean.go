package write

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/spelling"
)

// clean makes text safe inside one field of one line. Tabs and line breaks
// become spaces, and other controls their pictures: ESC becomes ␛.
func (s style) clean(text string) string {
	if isPlainASCII(text) {
		return text
	}
	// A word that is hyphenated across lines may hold one space, and no more.
	if head, tail, found := spelling.CutHyphenated(text); found {
		var joined strings.Builder
		for ; found; head, tail, found = spelling.CutHyphenated(text) {
			_, hyphen := utf8.DecodeRuneInString(text[len(head):])
			joined.WriteString(text[:len(head)+hyphen] + " ")
			text = tail
		}
		text = joined.String() + text
	}
	return strings.Map(func(char rune) rune {
		switch {
		case char >= '\t' && char <= '\r', char == '\u0085', char == '\u2028', char == '\u2029':
			return ' '
		case char < ' ':
			return '␀' + char
		case char == 0x7f:
			return '␡'
		case s.Terminal && steersTerminal(char):
			return utf8.RuneError
		}
		return char
	}, text)
}

func isPlainASCII(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

// steersTerminal recognises the controls, and the marks that reverse the text
// that follows them.
func steersTerminal(char rune) bool {
	return unicode.IsControl(char) || (char >= '\u202a' && char <= '\u202e') || (char >= '\u2066' && char <= '\u2069')
}

// field is clean for formats that write "_" for nothing.
func (s style) field(text string) string {
	if text = strings.TrimSpace(s.clean(text)); text == "" {
		return "_"
	}
	return text
}

// xmlEscapes also replaces the two characters past the controls that XML bans.
var xmlEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\ufffe", "\ufffd", "\uffff", "\ufffd")

// escapeXML makes text safe in an element or an attribute.
func escapeXML(text string) string { return xmlEscapes.Replace(style{}.clean(text)) }

// original returns the file to add tiers to. On a terminal it is no copy, since
// its controls are hidden.
func (o Options) original() string {
	if !o.Terminal {
		return o.Original
	}
	return strings.Map(func(char rune) rune {
		switch {
		case char == '\x15': // CHAT's media bullet
			return '•'
		case steersTerminal(char) && !strings.ContainsRune("\t\r\n", char):
			return utf8.RuneError
		}
		return char
	}, o.Original)
}
