package han

import "github.com/mixtag/mixtag/core/internal/hashing"

// A History is the last words of a path: the unfinished one, if any, and the
// two before it. The zero History starts a sentence.
type History struct {
	words [3]hashing.Hash
	// tags are each a tag plus 1.
	tags   [3]uint8
	length uint8
}

// After returns the history of the path that goes on to label a unit.
func (h History) After(label int, symbol hashing.Hash) History {
	h.words[0], h.tags[0], h.length = h.words[0].With(symbol), labelTag[label]+1, min(h.length, 8)+1
	if closers.Has(label) {
		return History{words: [3]hashing.Hash{0, h.words[0], h.words[1]}, tags: [3]uint8{0, h.tags[0], h.tags[1]}}
	}
	return h
}

// AppendKeys appends the dynamic features of the next unit, which are those of
// Table 5 in Zhao et al. The current word runs up to and including that unit.
func (h *History) AppendKeys(keys []hashing.Key, symbol hashing.Hash) []hashing.Key {
	word0, word1, word2 := h.words[0].With(symbol), h.words[1], h.words[2]
	tag0, tag1, tag2 := hashing.Hash(h.tags[0]), hashing.Hash(h.tags[1]), hashing.Hash(h.tags[2])
	for i, pair := range [...][2]hashing.Hash{
		{tag2, tag1}, {tag1, tag0},
		{tag2, word1}, {tag1, word0},
		{tag1, word1}, {tag0, word0},
		{word2, word1}, {word1, word0},
		{word0, hashing.Hash(h.length)},
	} {
		keys = append(keys, key(dynamicTemplates+hashing.Hash(i), pair[0].With(pair[1])))
	}
	return keys
}
