package scan

import (
	"slices"

	"github.com/mixtag/mixtag/core/internal/sentence"
)

// maxTries bounds the ends that are tried for one cut.
const maxTries = 8

// A Cut divides a text between two sentences. Before and After are the text
// around it that the two sides need to keep their sentences.
type Cut struct {
	At            int
	Before, After string
}

// FindCut picks a place near the end of text, which goes on, to cut it for a
// model that is not known yet. It takes the firmest end there is. Its At is 0 if
// there is none. Since a sentence's end depends on where it began, this takes a
// reading from the start: before is that of the last cut.
func FindCut(before, text string) Cut {
	text = before + text
	starts, firmness := sentenceStarts(text, 0)
	// The rules have not seen enough to judge the last ends.
	unsure, _ := sentence.Sight(text, len(text), len(text))
	var firmest []int
	most := 0
	for i, at := range starts {
		if at > len(before) && at < unsure && i > 0 && firmness[i] >= most {
			if firmness[i] > most {
				most, firmest = firmness[i], firmest[:0]
			}
			firmest = append(firmest, at)
		}
	}
	// Best is an end whose sides keep their sentences even for a program that
	// ignores Before and After, and next one where they do with them.
	var best Cut
	settled := false
	for _, at := range slices.Backward(firmest[max(0, len(firmest)-maxTries):]) {
		from, to := sentence.Sight(text, at, at)
		from, _ = sentence.Sight(text, from, from)
		earlier := between(starts, 0, max(from, starts[0])+1)
		from = earlier[len(earlier)-1]
		cut := Cut{at - len(before), text[from:at], text[at:to]}
		_, far := sentence.Sight(text, to, to)
		agrees := func(found []int, low int) bool {
			return slices.Equal(between(found, low, to), between(starts, low, to))
		}
		left, _ := sentenceStarts(text[:at], from)
		right, _ := sentenceStarts(text[:far], at)
		together, _ := sentenceStarts(text[:far], from)
		if agrees(together, at) && agrees(append(left, right...), from) {
			return cut
		}
		if !settled {
			best, settled = cut, agrees(together, at)
		}
	}
	return best
}

// sentenceStarts splits text[from:] with no abbreviations. It returns offsets
// in text, and the firmness of the end before each.
func sentenceStarts(text string, from int) (starts, firmness []int) {
	var s Scanner
	s.Reset(text[from:], false, false)
	last := 0
	for spans := s.Next(); spans != nil; spans = s.Next() {
		starts, firmness = append(starts, from+spans[0].Start), append(firmness, last)
		last = sentence.Firmness(s.text, s.spans[s.next-len(spans):], len(spans))
	}
	return starts, firmness
}

// between returns the sorted offsets from low up to, but not including, high.
func between(offsets []int, low, high int) []int {
	first, _ := slices.BinarySearch(offsets, low)
	end, _ := slices.BinarySearch(offsets, high)
	return offsets[first:max(first, end)]
}
