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
// looks, or else between two sentences. Each sentence's end depends on where it
// began, so that takes a reading from the start: the last cut's before.
func cutText(before, ahead string) cut {
	if n := afterBlankLine(ahead[:min(len(ahead), searchBytes)]); n > 0 {
		return cut{at: n}
	}
	for size := searchBytes; size < len(ahead); size *= 2 {
		text := ahead[:runeStart(ahead, size)]
		if c := boundary(before+text, len(before)); c.at > 0 {
			c.at -= len(before)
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

// boundary picks one of the last sentence starts that lie past first and out of
// sight of the end. Best is one whose two sides keep their sentences when they
// are apart, and next one where they do with the text around them.
func boundary(text string, first int) cut {
	starts := sentenceStarts(text, 0)
	sure := between(starts, first+1, len(text)-sightBytes)
	var best cut
	settled := false
	for _, at := range slices.Backward(sure[max(0, len(sure)-maxTries):]) {
		from := starts[0]
		if earlier := between(starts, 0, at-sightBytes/2); len(earlier) > 0 {
			from = earlier[len(earlier)-1]
		}
		apart := append(sentenceStarts(text[:at], from), sentenceStarts(text, at)...)
		if slices.Equal(apart, between(starts, from, len(text))) {
			return cut{at: at}
		}
		if !settled {
			best = cut{at, text[from:at], text[at:]}
			settled = slices.Equal(between(sentenceStarts(text, from), at, len(text)), between(starts, at, len(text)))
		}
	}
	return best
}

// sentenceStarts splits text[from:], and returns offsets in text.
func sentenceStarts(text string, from int) []int {
	var scanner scan.Scanner
	scanner.Reset(text[from:], false, false)
	var starts []int
	for spans := scanner.Next(); spans != nil; spans = scanner.Next() {
		starts = append(starts, from+spans[0].Start)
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
