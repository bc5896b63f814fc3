package lexicon

import (
	"cmp"
	"slices"
)

// A Translation is a word of the other language, seen from a headword.
type Translation struct {
	Word int32
	// Count is the expected number of their links: the mean of both directions'.
	Count float32
	// Forward is P(Word|headword), and Back is P(headword|Word).
	Forward, Back float32
}

// A Dictionary lists, for each side and each word, its translations, the most
// often linked first.
type Dictionary [2][][]Translation

// leastListed is the count that earns a place in a Dictionary.
const leastListed = 0.01

// Dictionary returns the lexicon in a form for looking words up.
func (c *Counts) Dictionary(words [2]int) Dictionary {
	totals := c.Totals(words)
	d := Dictionary{make([][]Translation, words[0]), make([][]Translation, words[1])}
	for source, row := range c.Rows {
		for _, entry := range row {
			if count := entry.mean(); count >= leastListed {
				// A word with under one link in all has not earned certainty.
				forward := entry.Count[0] / max(1, totals[0][source])
				back := entry.Count[1] / max(1, totals[1][entry.Target])
				d[0][source] = append(d[0][source], Translation{entry.Target, count, forward, back})
				d[1][entry.Target] = append(d[1][entry.Target], Translation{int32(source), count, back, forward})
			}
		}
	}
	for _, side := range d {
		for _, translations := range side {
			slices.SortFunc(translations, func(a, b Translation) int {
				return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(a.Word, b.Word))
			})
		}
	}
	return d
}
