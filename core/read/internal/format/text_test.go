package format

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/scan"
	"github.com/mixtag/mixtag/core/internal/token"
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
	odd, err := token.NewAbbreviations([]string{"title done", "plain end"})
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for name, text := range map[string]string{
		"paragraphs":       prose(random, words+" end.\n\n", " ", 70),
		"wrapped":          prose(random, words+" "+words+" Mr. done. yes, 😀", " ", 70),
		"wrapped, no stop": prose(random, words, " ", 70),
		"chat":             prose(random, words+" ok\n ya?\n jaja\r", " ", 0),
		"one line":         prose(random, words+" done. \"Why?\"", " ", 0),
		"only stops":       prose(random, words+" done. end. Mr. yesterday.", " ", 0),
		"no punctuation":   prose(random, words, " ", 0),
		"one word":         prose(random, "la", " ", 0),
		"no spaces":        prose(random, words+" , !", "", 0),
		"Chinese":          prose(random, "我们 今天 去 meeting 𠮷 。 ，", "", 0),
		"only Han":         prose(random, "我们 今天 去", "", 0),
		"only spaces":      "a" + strings.Repeat(" ", input.MaxRecordBytes+1) + "\n\nb",
	} {
		t.Run(name, func(t *testing.T) {
			var records []input.Record
			next, _ := openText(input.NewScanner(strings.NewReader(text), false), input.Options{})
			at, codePoints := 0, 0
			for record, err := next(); err == nil; record, err = next() {
				if !strings.HasPrefix(text[at:], record.Text) || record.Offset != codePoints {
					t.Fatalf("the passage at %d is out of place", at)
				}
				at, codePoints, records = at+len(record.Text), codePoints+utf8.RuneCountInString(record.Text), append(records, record)
			}
			if at != len(text) || len(records) < 3 {
				t.Errorf("%d passages hold %d bytes of %d", len(records), at, len(text))
			}
			for model, set := range map[string]token.Abbreviations{"no": nil, "the first": token.Version1(), "odd": odd} {
				if !slices.Equal(startsInPieces(records, set), sentenceStarts(text, set)) {
					t.Errorf("with %s abbreviations, the sentences differ from those of the whole", model)
				}
			}
		})
	}
}

func startsInPieces(records []input.Record, set token.Abbreviations) (starts []int) {
	at := 0
	for _, record := range records {
		opened := false
		for _, start := range sentenceStarts(record.Before+record.Text+record.After, set) {
			if start -= len(record.Before); start >= 0 && start < len(record.Text) {
				starts, opened = append(starts, at+start), opened || start == 0
			}
		}
		if record.Before != "" && !opened {
			starts = append(starts, at) // the cut has split a sentence
		}
		at += len(record.Text)
	}
	return starts
}

func sentenceStarts(text string, set token.Abbreviations) (starts []int) {
	scanner := scan.Scanner{Abbreviations: set}
	scanner.Reset(text, false, false)
	for spans := scanner.Next(); spans != nil; spans = scanner.Next() {
		starts = append(starts, spans[0].Start)
	}
	return starts
}
