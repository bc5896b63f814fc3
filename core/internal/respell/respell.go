// Package respell finds a word's standard spelling: the full form of a chat
// spelling, or a romanised word in its own script.
//
// A romanised word is compared with the romanisation of each common word that
// has the same consonants, by an edit distance whose costs were learned from
// people's spellings. Spellings for which that goes wrong are listed, and a word
// that is like no common one is transliterated by rule.
package respell

import (
	"math"
	"strings"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/script"
)

// A Word is a standard spelling. Cost grows with its rarity.
type Word struct {
	Text string
	Cost uint8
}

// Letters is the size of the alphabet of Costs: nothing, and then a to z.
const Letters = 27

// Costs[a][b] is the cost of typing b where the rules write a. A cost is a
// negative log probability, in units of which PerNat make a nat.
type Costs [Letters][Letters]uint8

// PerNat is the scale of costs.
const PerNat = 4

// A Speller holds the spellings of one language. It is safe for concurrent use
// once Index has been called.
type Speller struct {
	// Script is script.Latin for a language that has only listed spellings.
	Script script.Script
	Words  []Word
	Costs  Costs
	// Listed gives an index into Words for each ListedKey.
	Listed map[hashing.Key]int

	romans      []string
	byConsonant map[string][]int32
}

// ListedKey names a spelling in lower case, with one tag or, if that is empty, any.
func ListedKey(lower, tag string) hashing.Key { return hashing.Of(lower).With(hashing.Of(tag)).Key() }

// Index prepares the search.
func (s *Speller) Index() {
	s.romans, s.byConsonant = make([]string, len(s.Words)), map[string][]int32{}
	for i := 0; i < len(s.Words) && s.Script != script.Latin; i++ {
		s.romans[i] = string(script.AppendRoman(nil, s.Words[i].Text))
		key := consonants(s.romans[i])
		s.byConsonant[key] = append(s.byConsonant[key], int32(i))
	}
}

// Standard returns the standard spelling of a word in lower-case Latin letters,
// or "" if it knows none.
func (s *Speller) Standard(lower, tag string) string {
	for _, key := range [...]hashing.Key{ListedKey(lower, tag), ListedKey(lower, "")} {
		if i, found := s.Listed[key]; found {
			return s.Words[i].Text
		}
	}
	if s.Script == script.Latin {
		return ""
	}
	return s.Search(lower)
}

// Search is Standard without the listed spellings.
func (s *Speller) Search(lower string) string {
	const longest, unknownWord, unknownLetter = 40, 15 * PerNat, PerNat
	if len(lower) > longest || strings.Trim(lower, "abcdefghijklmnopqrstuvwxyz") != "" {
		return script.Transliterate(lower, s.Script)
	}
	best, least := "", unknownWord+unknownLetter*len(lower)
	for _, i := range s.byConsonant[consonants(lower)] {
		if cost := int(s.Words[i].Cost) + s.Costs.Align(s.romans[i], lower, nil); cost < least {
			best, least = s.Words[i].Text, cost
		}
	}
	if best == "" {
		return script.Transliterate(lower, s.Script)
	}
	return best
}

// consonants keeps what every romanisation of a word shares: its consonants,
// but not those that people leave out, and with like sounds made one.
func consonants(roman string) string {
	const sounds = " bct pk  ckl  " + " pktct" + " bbc c" // what each of a to z becomes
	key, last := make([]byte, 0, len(roman)), byte(0)
	for i := range len(roman) {
		c := letter(roman[i])
		if c == 0 {
			continue
		}
		sound := sounds[c-1]
		if roman[i] == 'n' && (i == 0 || i+1 < len(roman) && strings.IndexByte("aeiouhy", roman[i+1]) >= 0) {
			sound = 'n' // only a nasal at the end of a syllable comes and goes
		}
		if roman[i] == 'c' && i+1 < len(roman) && roman[i+1] == 'k' || roman[i] == 'w' && i > 0 || roman[i] == 'v' && i > 0 {
			continue
		}
		if sound != ' ' && sound != last {
			key, last = append(key, sound), sound
		}
	}
	return string(key)
}

// letter numbers a to z from 1, and anything else 0.
func letter(c byte) byte {
	if c < 'a' || c > 'z' {
		return 0
	}
	return c - 'a' + 1
}

// Align returns the least cost of typing typed where the rules write roman. If
// visit is not nil, it is given each pair of letters on that path.
func (c *Costs) Align(roman, typed string, visit func(written, typed byte)) int {
	width := len(typed) + 1
	least := make([]int, (len(roman)+1)*width)
	// step returns the cheapest way into a cell: its cost, and how far back it starts.
	step := func(i, j int) (cost, up, left int) {
		cost = math.MaxInt32
		for _, move := range [...][2]int{{1, 1}, {1, 0}, {0, 1}} {
			if i < move[0] || j < move[1] {
				continue
			}
			a, b := pairAt(roman, i, move[0]), pairAt(typed, j, move[1])
			if total := least[(i-move[0])*width+j-move[1]] + int(c[a][b]); total < cost {
				cost, up, left = total, move[0], move[1]
			}
		}
		return cost, up, left
	}
	for cell := 1; cell < len(least); cell++ {
		least[cell], _, _ = step(cell/width, cell%width)
	}
	for i, j := len(roman), len(typed); visit != nil && i+j > 0; {
		_, up, left := step(i, j)
		visit(pairAt(roman, i, up), pairAt(typed, j, left))
		i, j = i-up, j-left
	}
	return least[len(least)-1]
}

// pairAt is the letter before text[end] if a step takes it, and else nothing.
func pairAt(text string, end, taken int) byte {
	if taken == 0 {
		return 0
	}
	return letter(text[end-1])
}
