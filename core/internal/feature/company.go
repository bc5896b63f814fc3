package feature

import (
	"math/bits"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/lexicon"
)

// typicalOf finds the languages that know a word better than the first does.
// The first is marked if it knows the word well.
func typicalOf(entries []lexicon.Entry) (typical uint32) {
	for i, entry := range entries {
		first := entries[0]
		if i == 0 && first.Seen >= 5 || entry.Seen > first.Seen+1 || i > 0 && entry.Seen+entry.Listed > 0 && first.Seen+first.Listed == 0 {
			typical |= 1 << i
		}
	}
	return typical
}

// Company counts the words of a sentence that are typical of each language.
type Company struct {
	words  int
	counts [MaxLanguages]int32
}

// CompanyOf counts a sentence.
func CompanyOf(words []*Word) Company {
	c := Company{words: len(words)}
	for _, w := range words {
		for typical := w.Typical; typical != 0; typical &= typical - 1 {
			c.counts[bits.TrailingZeros32(typical)]++
		}
	}
	return c
}

// Shares is the number of values that Share has.
const Shares = 5 * 6 * 3

// Share sums up how much of the rest of the sentence is in a language, as seen
// from a word that is typical of it (1) or is not (0).
func (c *Company) Share(language int, typical uint32) int {
	others := max(0, int(c.counts[language])-int(typical))
	return min(others, 4) + 5*min(6*others/c.words, 5) + 30*min(c.words/4, 2)
}

// LanguageShare adds the feature of one language's Share.
func (e *Extractor) LanguageShare(s *Set, language, share int, groups Groups) {
	if groups&Setting != 0 {
		s.add(company, small(share%5, share/5%6).With(hashing.Hash(share/30)))
		s.file(TableOf(language))
	}
}
