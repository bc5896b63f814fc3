package han

import (
	"cmp"
	"maps"
	"slices"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/keyset"
	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/weights"
	"github.com/mixtag/mixtag/core/internal/wire"
)

// safety makes about one absent key in 2^safety pass for a stored one.
const safety = 9

// Encode returns the streams of a model, given those of its dictionary and the
// habits of Latin words in mixed text. A habit's Hint has four fields of two bits.
func Encode(groups Groups, dictionary [][]byte, habits map[string]lexicon.Entry, cells []weights.Weight) [][]byte {
	mask, entries := keyset.MaskFor(len(habits), safety), map[hashing.Key]lexicon.Entry{}
	for _, word := range slices.Sorted(maps.Keys(habits)) {
		entries[mask.Cut(hashing.Of(spelling.AppendLower(nil, word)).Key())] = habits[word]
	}
	// A feature keeps two weights or so.
	return slices.Concat([][]byte{wire.AppendInt(nil, int(groups))}, dictionary,
		lexicon.Encode(entries, mask), weights.Encode(cells, keyset.MaskFor(len(cells)/2, safety)))
}

// EncodeDictionary returns the streams of a dictionary. The words are in
// simplified characters, and at most MaxWordLength long.
func EncodeDictionary(words map[string]Listing, traits map[rune]Traits, folds map[rune]rune) [][]byte {
	alphabet := alphabetOf(words, traits)
	letters := wire.AppendInt(nil, len(alphabet))
	var classes []byte
	for _, r := range alphabet {
		letters = wire.AppendInt(letters, int(r))
		classes = wire.AppendInt(wire.AppendInt(classes, int(traits[r].Starts)), int(traits[r].Ends))
	}
	from := wire.AppendInt(nil, len(folds))
	var to []byte
	var previous rune
	for _, r := range slices.Sorted(maps.Keys(folds)) {
		from, to, previous = wire.AppendInt(from, int(r-previous)), wire.AppendInt(to, int(folds[r])), r
	}
	return slices.Concat([][]byte{letters}, encodeTrie(words, alphabet), [][]byte{classes, from, to})
}

// alphabetOf puts first the characters that continue most words, which keeps
// the gaps between a node's children small.
func alphabetOf(words map[string]Listing, traits map[rune]Traits) []rune {
	uses := map[rune]int{}
	for r := range traits {
		uses[r] = 0
	}
	for word := range words {
		for i, r := range word {
			uses[r] += min(i, 1)
		}
	}
	return slices.SortedFunc(maps.Keys(uses), func(a, b rune) int { return cmp.Or(uses[b]-uses[a], int(a-b)) })
}

// encodeTrie writes each level as four streams: how many children each node of
// the level above has, the gaps between their ranks, their classes and costs.
func encodeTrie(words map[string]Listing, alphabet []rune) [][]byte {
	ranks := map[rune]int{}
	for rank, r := range alphabet {
		ranks[r] = rank
	}
	children := map[string][]int{}
	for word := range words {
		for i, r := range word {
			children[word[:i]] = append(children[word[:i]], ranks[r])
		}
	}
	var streams [][]byte
	parents, total := []string{""}, 0
	for range MaxWordLength {
		var counts, gaps, classes, costs []byte
		var level []string
		for _, parent := range parents {
			below, previous := slices.Compact(slices.Sorted(slices.Values(children[parent]))), -1
			counts = wire.AppendInt(counts, len(below))
			for _, rank := range below {
				prefix := parent + string(alphabet[rank])
				gaps, previous, level = wire.AppendInt(gaps, rank-previous-1), rank, append(level, prefix)
				listing, listed := words[prefix]
				if classes = append(classes, listing.Class); listed {
					costs = append(costs, listing.Cost)
				}
			}
		}
		streams, parents, total = append(streams, counts, gaps, classes, costs), level, total+len(level)
	}
	return append([][]byte{wire.AppendInt(nil, total)}, streams...)
}
