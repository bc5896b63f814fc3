// Package lexicon holds what word lists and corpora say about each word of a
// language. It stores hashes, never the words.
package lexicon

import (
	"maps"
	"slices"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/keyset"
	"github.com/mixtag/mixtag/core/internal/wire"
)

// An Entry describes a word. Zero means unknown in every field.
type Entry struct {
	// Listed grows with the word's frequency in the language's word list,
	// and Seen with its frequency in the training text.
	Listed, Seen uint8
	// Usual and Second are its two commonest tags, as a label's index plus 1.
	Usual, Second uint8
	// Hint is what other sources say of its part of speech: the word classes
	// that a dictionary gives it, or its usual tag in another tagset.
	Hint uint8
	// Cluster is its Brown cluster. Close numbers are similar clusters.
	Cluster uint16
}

// A Lexicon maps words to entries.
type Lexicon struct {
	keys    keyset.Set
	entries []Entry
}

// Encode returns the streams of a lexicon. The keys of entries are cut by mask.
func Encode(entries map[hashing.Key]Entry, mask keyset.Mask) [][]byte {
	keys := slices.Sorted(maps.Keys(entries))
	var frequency, tags, hints, clusters []byte
	for _, key := range keys {
		e := entries[key]
		frequency, hints = append(frequency, e.Listed<<4|e.Seen), append(hints, e.Hint)
		if e.Seen > 0 {
			tags = append(tags, e.Usual, e.Second)
		}
		clusters = wire.AppendInt(clusters, int(e.Cluster))
	}
	return append(keyset.Encode(keys, mask), frequency, hints, tags, clusters)
}

// Decode reads a lexicon from the joined streams of Encode.
func Decode(r *wire.Reader) *Lexicon {
	l := &Lexicon{keys: keyset.Decode(r)}
	l.entries = make([]Entry, l.keys.Len()+1)
	entries := l.entries[1:]
	for i, b := range r.Bytes(len(entries)) {
		entries[i].Listed, entries[i].Seen = b>>4, b&15
	}
	for i, b := range r.Bytes(len(entries)) {
		entries[i].Hint = b
	}
	for i := range entries {
		if entries[i].Seen == 0 {
			continue
		}
		if tags := r.Bytes(2); tags != nil {
			entries[i].Usual, entries[i].Second = tags[0], tags[1]
		}
	}
	for i := range entries {
		entries[i].Cluster = uint16(r.Int(1<<16 - 1))
	}
	return l
}

// Touch starts to load what Lookup will wait for, as keyset.Set.Touch does.
func (l *Lexicon) Touch(word hashing.Key) uint32 { return l.keys.Touch(word) }

// Lookup returns the entry of a word, or the zero Entry.
func (l *Lexicon) Lookup(word hashing.Key) Entry { return l.entries[l.keys.Find(word)] }
