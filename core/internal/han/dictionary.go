package han

import (
	"math/bits"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/wire"
)

// MaxWordLength is the number of characters in a dictionary's longest word.
const MaxWordLength = 4

// A Listing is what a dictionary says of a word.
type Listing struct {
	// Class stands for its parts of speech. It is never 0.
	Class uint8
	// Cost is its rarity in nats, below 32.
	Cost uint8
}

// Traits are the usual classes of the words that a character starts and ends.
// They speak for a character that training seldom saw.
type Traits struct{ Starts, Ends uint8 }

// A Dictionary folds traditional characters to simplified ones, and finds the
// words that start at a character.
type Dictionary struct {
	common []character // from firstCommon
	rare   map[rune]character
	// nodes is a trie in an open-addressed table. A node's name is its index.
	nodes []node
	shift uint
}

// The block of unified ideographs.
const firstCommon, lastCommon = 0x4e00, 0x9fff

// cantoneseMarkers are function words and particles that Mandarin does not write.
const cantoneseMarkers = "唔佢哋咗嘅喺啲嘢冇噉嗰咁乜嚟睇喎囖嚹𡃉𠻺吖㗎嘞啩啱諗谂攞畀"

type character struct {
	folded rune
	// root is its node in the trie, and own its class as a word.
	root      uint32
	own       uint8
	traits    Traits
	cantonese bool
}

// A node packs its parent, its character, whether it has children, and the
// cost and class of the word that ends at it. Zero is a vacant slot.
type node uint64

const (
	maxNodes    = 1 << 21
	hasChildren = 1 << 13
	edgeShift   = 14
)

func edge(parent uint32, r rune) node { return node(parent)<<21 | node(r) }
func (n node) class() uint8           { return uint8(n) }
func (n node) cost() int32            { return int32(n >> 8 & 31) }

func (d *Dictionary) home(e node) uint32 { return uint32(e * 0x9e3779b97f4a7c15 >> (d.shift & 63)) }

// slot returns the node at the end of an edge, or the vacant slot for it.
func (d *Dictionary) slot(e node) uint32 {
	at := d.home(e)
	for at == 0 || d.nodes[at] != 0 && d.nodes[at]>>edgeShift != e {
		at = (at + 1) & uint32(len(d.nodes)-1)
	}
	return at
}

func (d *Dictionary) character(r rune) character {
	if at := uint32(r - firstCommon); at < uint32(len(d.common)) {
		return d.common[at]
	}
	if c, ok := d.rare[r]; ok {
		return c
	}
	return character{folded: r}
}

func (d *Dictionary) setCharacter(r rune, c character) {
	if r >= firstCommon && r <= lastCommon {
		d.common[r-firstCommon] = c
	} else {
		d.rare[r] = c
	}
}

// Simplified returns text in simplified characters, folding each by itself.
func (d *Dictionary) Simplified(text string) string {
	var out []byte
	copied := 0
	for i, r := range text {
		if r < 0x2e80 || r == utf8.RuneError {
			continue
		}
		if folded := d.character(r).folded; folded != r {
			out, copied = utf8.AppendRune(append(out, text[copied:i]...), folded), i+utf8.RuneLen(r)
		}
	}
	if out == nil {
		return text
	}
	return string(append(out, text[copied:]...))
}

// decodeDictionary reads what EncodeDictionary wrote.
func decodeDictionary(r *wire.Reader) *Dictionary {
	d := &Dictionary{common: make([]character, lastCommon-firstCommon+1), rare: map[rune]character{}}
	for i := range d.common {
		d.common[i].folded = firstCommon + rune(i)
	}
	alphabet := make([]rune, r.Count())
	for i := range alphabet {
		alphabet[i] = rune(r.Int(utf8.MaxRune))
	}
	d.decodeTrie(r, alphabet)
	for _, letter := range alphabet {
		root := d.slot(edge(0, letter))
		d.setCharacter(letter, character{folded: letter, root: root, own: d.nodes[root].class(), traits: Traits{uint8(r.Int(255)), uint8(r.Int(255))}})
	}
	traditional := make([]rune, r.Count())
	var previous rune
	for i := range traditional {
		previous += rune(r.Int(int(utf8.MaxRune - previous)))
		traditional[i] = previous
	}
	for _, from := range traditional {
		d.setCharacter(from, d.character(rune(r.Int(utf8.MaxRune))))
	}
	for _, marker := range cantoneseMarkers {
		c := d.character(marker)
		c.cantonese = true
		d.setCharacter(marker, c)
	}
	return d
}

// decodeTrie reads the trie a level at a time.
func (d *Dictionary) decodeTrie(r *wire.Reader, alphabet []rune) {
	left := min(r.Count(), maxNodes)
	size := bits.Len(uint(left+left/2) + 2)
	d.nodes, d.shift = make([]node, 1<<size), uint(64-size)
	parents := []uint32{0}
	for range MaxWordLength {
		counts := make([]int, len(parents))
		for i := range counts {
			counts[i] = r.Int(left)
			left -= counts[i]
		}
		var level []uint32
		for i, parent := range parents {
			rank := -1
			for range counts[i] {
				if rank += 1 + r.Int(len(alphabet)-rank-2); r.Err() != nil {
					return
				}
				e := edge(parent, alphabet[rank])
				at := d.slot(e)
				d.nodes[at], level = e<<edgeShift, append(level, at)
			}
			if counts[i] > 0 && parent != 0 {
				d.nodes[parent] |= hasChildren
			}
		}
		for i, class := range r.Bytes(len(level)) {
			d.nodes[level[i]] |= node(class)
		}
		for _, at := range level {
			if d.nodes[at].class() != 0 {
				d.nodes[at] |= node(r.Int(31)) << 8
			}
		}
		parents = level
	}
}
