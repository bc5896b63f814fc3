package respell

import (
	"maps"
	"slices"
	"unicode"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/keyset"
	"github.com/mixtag/mixtag/core/internal/script"
	"github.com/mixtag/mixtag/core/internal/wire"
)

// Encode returns the streams of a language's spelling section. Words must be
// sorted, since each is stored as what it adds to the one before.
func (s *Speller) Encode() [][]byte {
	head := wire.AppendInt(wire.AppendInt(nil, int(s.Script)), len(s.Words))
	for _, row := range s.Costs {
		head = append(head, row[:]...)
	}
	var lengths, letters, costs, indexes []byte
	var previous []rune
	for _, word := range s.Words {
		runes, shared := []rune(word.Text), 0
		for shared < min(len(runes), len(previous)) && runes[shared] == previous[shared] {
			shared++
		}
		lengths = wire.AppendInt(wire.AppendInt(lengths, shared), len(runes)-shared)
		for _, r := range runes[shared:] {
			letters = wire.AppendInt(letters, int(r^s.Script.Block()))
		}
		costs, previous = append(costs, word.Cost), runes
	}
	keys := slices.Sorted(maps.Keys(s.Listed))
	for _, key := range keys {
		indexes = wire.AppendInt(indexes, s.Listed[key])
	}
	return slices.Concat([][]byte{head, lengths, letters, costs}, keyset.Encode(keys, ^keyset.Mask(0)), [][]byte{indexes})
}

// MaxWordLength is the most characters in a standard spelling.
const MaxWordLength = 40

// Decode reads the joined streams of Encode.
func Decode(r *wire.Reader) *Speller {
	s := &Speller{Script: script.Script(r.Int(int(script.Telugu))), Words: make([]Word, r.Count()), Listed: map[hashing.Key]int{}}
	for i := range s.Costs {
		copy(s.Costs[i][:], r.Bytes(Letters))
	}
	lengths := make([][2]int, len(s.Words))
	for i := range lengths {
		lengths[i] = [2]int{r.Int(MaxWordLength), r.Int(MaxWordLength)}
	}
	var runes []rune
	for i, length := range lengths {
		runes = runes[:min(len(runes), length[0])]
		for range length[1] {
			runes = append(runes, rune(r.Int(unicode.MaxRune))^s.Script.Block())
		}
		s.Words[i].Text = string(runes)
	}
	for i, cost := range r.Bytes(len(s.Words)) {
		s.Words[i].Cost = cost
	}
	keys := keyset.Decode(r)
	for _, key := range keys.Keys() {
		s.Listed[key] = r.Int(len(s.Words) - 1)
	}
	if r.Err() != nil {
		return nil
	}
	s.Index()
	return s
}
