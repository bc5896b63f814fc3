// Package ruling holds labels that are given and not predicted: a user's word
// list, and the corrections that a model has been taught. They overrule the
// weights for the words that they name, and touch no others.
package ruling

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/wire"
)

// A Ruling fixes some labels of a word. An empty one is left to the model.
type Ruling struct{ Language, Tag, Lemma string }

// A Table holds rulings under the hashes of the places where they apply.
type Table struct {
	Rulings map[hashing.Hash]Ruling
	// Cuts gives, for the hash of a stretch of text, the length of each of its
	// words. Longest is the most bytes in such a stretch.
	Cuts    map[hashing.Hash][]int
	Longest int
}

// MaxStretch is the most bytes that one entry of Cuts may cover.
const MaxStretch = 240

// New returns an empty table.
func New() *Table {
	return &Table{Rulings: map[hashing.Hash]Ruling{}, Cuts: map[hashing.Hash][]int{}}
}

// AddCuts says that the words, wherever they are written together, are words.
func (t *Table) AddCuts(words ...string) {
	key, size := hashing.Empty, 0
	var lengths []int
	for _, word := range words {
		key, size, lengths = Extend(key, word), size+len(word), append(lengths, len(word))
	}
	if size <= MaxStretch {
		t.Cuts[key], t.Longest = lengths, max(t.Longest, size)
	}
}

// Extend adds text to the hash of a stretch, which ignores the case of ASCII.
func Extend(stretch hashing.Hash, text string) hashing.Hash {
	for i := range len(text) {
		c := text[i]
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		stretch = stretch.Byte(c)
	}
	return stretch
}

// WordKeys returns the keys of a listed word: as spelt, and in any case.
func WordKeys(word string) (exact, caseless hashing.Hash) {
	var room, lower [64]byte
	normal := spelling.AppendNormal(room[:0], word)
	return hashing.Of(normal).Byte(0), hashing.Of(spelling.AppendLower(lower[:0], string(normal)))
}

// Listed returns the ruling on a word wherever it stands. The table may be nil.
func (t *Table) Listed(word string) (r Ruling, found bool) {
	if t == nil {
		return r, false
	}
	exact, caseless := WordKeys(word)
	if r, found = t.Rulings[exact]; !found {
		r, found = t.Rulings[caseless]
	}
	return r, found
}

// Encode returns the content of a model's corrections section.
func (t *Table) Encode() []byte {
	appendKey := func(data []byte, key hashing.Hash) []byte { return binary.BigEndian.AppendUint64(data, uint64(key)) }
	data := wire.AppendInt(nil, len(t.Rulings))
	for _, key := range slices.Sorted(maps.Keys(t.Rulings)) {
		data = wire.AppendString(wire.AppendString(appendKey(data, key), t.Rulings[key].Language), t.Rulings[key].Tag)
	}
	data = wire.AppendInt(data, len(t.Cuts))
	for _, key := range slices.Sorted(maps.Keys(t.Cuts)) {
		data = wire.AppendInt(appendKey(data, key), len(t.Cuts[key]))
		for _, length := range t.Cuts[key] {
			data = wire.AppendInt(data, length)
		}
	}
	return data
}

// Decode reads what Encode wrote.
func Decode(r *wire.Reader) *Table {
	readKey := func() (key hashing.Hash) {
		for _, b := range r.Bytes(8) {
			key = key<<8 | hashing.Hash(b)
		}
		return key
	}
	t := New()
	for range r.Count() {
		key := readKey()
		t.Rulings[key] = Ruling{Language: r.Text(), Tag: r.Text()}
	}
	for range r.Count() {
		key, lengths, size := readKey(), make([]int, r.Count()), 0
		for i := range lengths {
			if lengths[i] = r.Int(MaxStretch - size); lengths[i] == 0 {
				r.Fail()
			}
			size += lengths[i]
		}
		t.Cuts[key], t.Longest = lengths, max(t.Longest, size)
	}
	return t
}
