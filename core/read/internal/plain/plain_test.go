package plain

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// prose joins random words, and wraps them at a width if that is not 0.
func prose(random *rand.Rand, vocabulary, space string, width int) string {
	words := strings.Split(vocabulary, " ")
	var text strings.Builder
	for column := 0; text.Len() < 3*searchBytes; {
		word := words[random.IntN(len(words))]
		if column += 1 + len(word); width > 0 && column > width {
			text.WriteString("\r\n")
			column = len(word)
		} else {
			text.WriteString(space)
		}
		text.WriteString(word)
	}
	return text.String()
}

func TestPassagesRejoinAndKeepTheSentencesOfTheWhole(t *testing.T) {
	const words = "the niño of Madrid walked casa and quickly que something otra I"
	random := rand.New(rand.NewPCG(1, 2))
	for name, text := range map[string]string{
		"paragraphs":       prose(random, words+" end.\n\n", " ", 70),
		"wrapped":          prose(random, words+" "+words+" Mr. done. yes, 😀", " ", 70),
		"wrapped, no stop": prose(random, words, " ", 70),
		"chat":             prose(random, words+" ok\n ya?\n jaja\r", " ", 0),
		"one line":         prose(random, words+" done. \"Why?\"", " ", 0),
		"no punctuation":   prose(random, words, " ", 0),
		"one word":         prose(random, "la", " ", 0),
		"no spaces":        prose(random, words+" , !", "", 0),
		"Chinese":          prose(random, "我们 今天 去 meeting 𠮷 。 ，", "", 0),
		"only Han":         prose(random, "我们 今天 去", "", 0),
		"only spaces":      "a" + strings.Repeat(" ", input.MaxRecordBytes+1) + "\n\nb",
	} {
		next, _ := OpenText(input.NewScanner(strings.NewReader(text), false), input.Options{})
		var starts []int
		at, codePoints, passages := 0, 0, 0
		for record, err := next(); err == nil; record, err = next() {
			if !strings.HasPrefix(text[at:], record.Text) || record.Offset != codePoints {
				t.Fatalf("%s: the passage at %d is out of place", name, at)
			}
			for _, start := range sentenceStarts(record.Before+record.Text+record.After, 0) {
				if start -= len(record.Before); start >= 0 && start < len(record.Text) {
					starts = append(starts, at+start)
				}
			}
			at, codePoints, passages = at+len(record.Text), codePoints+utf8.RuneCountInString(record.Text), passages+1
		}
		if at != len(text) || passages < 3 {
			t.Errorf("%s: %d passages hold %d bytes of %d", name, passages, at, len(text))
		}
		if !slices.Equal(starts, sentenceStarts(text, 0)) {
			t.Errorf("%s: the sentences differ from those of the whole", name)
		}
	}
}
