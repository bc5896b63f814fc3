package vocab

import (
	"math/bits"
	"slices"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// stemLengths are the prefixes that stand in for a stemmer in any language.
var stemLengths = []int{4, 6}

// A Spelling is a word's key, prepared for comparison.
type Spelling struct {
	letters []rune // without accents
	bigrams uint64 // a Bloom filter of neighbouring letters
}

// Spell prepares a key.
func Spell(key string) Spelling {
	var s Spelling
	previous := rune(0)
	for _, r := range norm.NFD.String(key) {
		if '\u0300' <= r && r <= '\u036f' {
			continue
		}
		s.letters = append(s.letters, r)
		s.bigrams |= 1 << (uint32(previous*31+r) * 0x9e3779b1 >> 26)
		previous = r
	}
	return s
}

// Parts returns what the word shares with words of related meaning: its
// characters if it is Chinese, and otherwise its stems.
func (s Spelling) Parts() []string {
	var parts []string
	for _, r := range s.letters {
		if unicode.Is(unicode.Han, r) {
			parts = append(parts, string(r))
		}
	}
	if parts == nil {
		for _, length := range stemLengths {
			parts = append(parts, string(s.letters[:min(length, len(s.letters))]))
		}
	}
	slices.Sort(parts)
	return slices.Compact(parts)
}

// longestCompared bounds the quadratic comparison of two spellings.
const longestCompared = 32

// Likeness is 1 for the same spelling or the same number ("22nd", "22日"),
// and falls to 0 for words that share no more than half their letters in order.
func (s *Spelling) Likeness(other *Spelling) float32 {
	shared := bits.OnesCount64(s.bigrams & other.bigrams)
	if shared == 0 {
		return 0
	}
	a, b := s.letters, other.letters
	if slices.Equal(a, b) {
		return 1
	}
	if x, y := leadingDigits(a), leadingDigits(b); len(x)+len(y) > 0 {
		if slices.Equal(x, y) {
			return 1
		}
		return 0
	}
	longer := max(len(a), len(b))
	if min(len(a), len(b)) < 3 || longer > longestCompared || 3*shared < longer {
		return 0
	}
	return max(0, 2*float32(commonSubsequence(a, b))/float32(longer)-1)
}

func leadingDigits(letters []rune) []rune {
	n := 0
	for n < len(letters) && '0' <= letters[n] && letters[n] <= '9' {
		n++
	}
	return letters[:n]
}

// commonSubsequence is the length of the longest one.
func commonSubsequence(a, b []rune) int {
	var row [longestCompared + 1]int
	for _, x := range a {
		diagonal := 0
		for j, y := range b {
			above := row[j+1]
			if x == y {
				row[j+1] = diagonal + 1
			} else {
				row[j+1] = max(above, row[j])
			}
			diagonal = above
		}
	}
	return row[len(b)]
}
