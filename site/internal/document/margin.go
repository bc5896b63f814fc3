package document

import (
	"strings"
	"unicode/utf8"
)

// Whether a line break ends a sentence, or only wraps a paragraph, depends on
// the lines around it. So an edit is retagged with a margin of lines on each
// side, and each job is given another margin to look at. A margin ends early
// at a blank line.
const (
	marginLines = 5
	marginBytes = 600
)

// marginBefore returns where the margin before an offset starts.
func marginBefore(text string, offset int) int {
	limit := runeStart(text, max(offset-marginBytes, 0))
	for range marginLines {
		i := strings.LastIndexByte(text[limit:offset], '\n')
		if i < 0 {
			return limit
		}
		if offset = limit + i; offset > 0 && text[offset-1] == '\n' {
			break
		}
	}
	return offset
}

// marginAfter returns where the margin after an offset ends.
func marginAfter(text string, offset int) int {
	limit := runeStart(text, offset+marginBytes)
	for range marginLines {
		i := strings.IndexByte(text[offset:limit], '\n')
		if i < 0 {
			return limit
		}
		if offset += i + 1; endsParagraph(text[:offset]) {
			break
		}
	}
	return offset
}

func endsParagraph(text string) bool { return strings.HasSuffix(text, "\n\n") }

// runeStart moves an offset back to the start of a letter, or to the end of the text.
func runeStart(text string, offset int) int {
	if offset >= len(text) {
		return len(text)
	}
	for offset > 0 && !utf8.RuneStart(text[offset]) {
		offset--
	}
	return offset
}
