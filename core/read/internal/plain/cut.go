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

// cutText ends a passage where that changes no sentence: after a blank line,
// across which the tagger never looks, or else at a boundary that is tested.
func cutText(ahead string) int {
	if n := afterBlankLine(ahead[:min(len(ahead), searchBytes)]); n > 0 {
		return n
	}
	for size := searchBytes; size < len(ahead); size *= 2 {
		text := ahead[:runeStart(ahead, size)]
		if n := nearTheEnd(text); n > 0 {
			return n
		}
		// Each sentence's end depends on the one before, as in text with no stops.
		if n, _ := boundary(text, sentenceStarts(text)); n > 0 {
			return n
		}
		if size > core.MaxTokenBytes {
			// A sea of spaces, or a token that the tagger will refuse.
			if space := strings.LastIndexFunc(text, unicode.IsSpace); space > 0 {
				return space
			}
			return len(text)
		}
	}
	return 0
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
func nearTheEnd(text string) int {
	from := runeStart(text, len(text)-4*sightBytes)
	tail := text[from:]
	shift := runeStart(tail, sightBytes/8+1)
	starts, shifted := sentenceStarts(tail), sentenceStarts(tail[shift:])
	for i := range shifted {
		shifted[i] += shift
	}
	starts = between(starts, sightBytes, len(tail))
	if !slices.Equal(starts, between(shifted, sightBytes, len(tail))) {
		return 0
	}
	if n, tested := boundary(tail, starts); tested {
		return from + n
	}
	return 0
}

// boundary picks one of the last sentence starts that are out of sight of the
// end. It is tested if the two sides keep their sentences when they are apart.
func boundary(text string, starts []int) (at int, tested bool) {
	sure := between(starts, 1, len(text)-sightBytes)
	if len(sure) == 0 {
		return 0, false
	}
	for _, cut := range slices.Backward(sure[max(0, len(sure)-maxTries):]) {
		from := starts[0]
		if earlier := between(starts, 0, cut-sightBytes/2); len(earlier) > 0 {
			from = earlier[len(earlier)-1]
		}
		apart := sentenceStarts(text[from:cut])
		for _, start := range sentenceStarts(text[cut:]) {
			apart = append(apart, cut-from+start)
		}
		if slices.Equal(apart, sentenceStarts(text[from:])) {
			return cut, true
		}
	}
	return sure[len(sure)-1], false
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
