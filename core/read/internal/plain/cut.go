package plain

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/internal/scan"
	"github.com/mixtag/mixtag/core/read/internal/input"
)

const (
	// searchBytes is how far to look for a blank line.
	searchBytes = 4 * passageBytes
	// sightBytes is more than the sentence splitter looks to either side.
	sightBytes = 4 << 10
	// maxTries bounds the boundaries that are tried for one cut.
	maxTries = 8
)

// A cut ends a passage at an offset, which is 0 if more must be seen first.
type cut struct {
	at int
	// before and after are the text around it, if the two sides need that to
	// keep their sentences.
	before, after string
}

// cutText ends a passage after a blank line, across which the tagger never
// looks, or else between two sentences.
func cutText(ahead string) cut {
	if n := afterBlankLine(ahead[:min(len(ahead), searchBytes)]); n > 0 {
		return cut{at: n}
	}
	for size := searchBytes; size < len(ahead); size *= 2 {
		text := ahead[:runeStart(ahead, size)]
		if c := nearTheEnd(text); c.at > 0 {
			return c
		}
		// Each sentence's end depends on the one before, as in text with no stops.
		if c := boundary(text, sentenceStarts(text)); c.at > 0 {
			return c
		}
		if size > core.MaxTokenBytes {
			// A sea of spaces, or a token that the tagger will refuse.
			if space := strings.LastIndexFunc(text, unicode.IsSpace); space > 0 {
				return cut{at: space}
			}
			return cut{at: len(text)}
		}
	}
	return cut{}
}

func afterBlankLine(text string) int {
	_, _, rest := input.CutLine(text[min(len(text), passageBytes):])
	for rest != "" {
		var line string
		if line, _, rest = input.CutLine(rest); input.Blank(line) && rest != "" {
			return len(text) - len(rest)
		}
	}
	return 0
}

// nearTheEnd finds a boundary by reading only the last of text, which keeps the
// work off the serial path. Splitting soon forgets where it began: if it gives
// the same sentences from two beginnings, they are those of the whole text.
func nearTheEnd(text string) cut {
	from := runeStart(text, len(text)-4*sightBytes)
	tail := text[from:]
	shift := runeStart(tail, sightBytes/8+1)
	starts, shifted := sentenceStarts(tail), sentenceStarts(tail[shift:])
	for i := range shifted {
		shifted[i] += shift
	}
	starts = between(starts, sightBytes, len(tail))
	if !slices.Equal(starts, between(shifted, sightBytes, len(tail))) {
		return cut{}
	}
	c := boundary(tail, starts)
	if c.at > 0 {
		c.at += from
	}
	return c
}

// boundary picks one of the last sentence starts that are out of sight of the
// end, if it can one whose two sides keep their sentences when they are apart.
func boundary(text string, starts []int) (c cut) {
	sure := between(starts, 1, len(text)-sightBytes)
	for _, at := range slices.Backward(sure[max(0, len(sure)-maxTries):]) {
		from := starts[0]
		if earlier := between(starts, 0, at-sightBytes/2); len(earlier) > 0 {
			from = earlier[len(earlier)-1]
		}
		apart := sentenceStarts(text[from:at])
		for _, start := range sentenceStarts(text[at:]) {
			apart = append(apart, at-from+start)
		}
		if slices.Equal(apart, sentenceStarts(text[from:])) {
			return cut{at: at}
		}
		if c.at == 0 {
			c = cut{at, text[from:at], text[at:]}
		}
	}
	return c
}

func sentenceStarts(text string) []int {
	var scanner scan.Scanner
	scanner.Reset(text, false, false)
	var starts []int
	for spans := scanner.Next(); spans != nil; spans = scanner.Next() {
		starts = append(starts, spans[0].Start)
	}
	return starts
}

// between returns the sorted offsets from low up to, but not including, high.
func between(offsets []int, low, high int) []int {
	first, _ := slices.BinarySearch(offsets, low)
	end, _ := slices.BinarySearch(offsets, high)
	return offsets[first:max(first, end)]
}

func runeStart(text string, at int) int {
	for at > 0 && !utf8.RuneStart(text[at]) {
		at--
	}
	return at
}
