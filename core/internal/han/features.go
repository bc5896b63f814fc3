package han

import (
	"github.com/mixtag/mixtag/core/internal/hashing"
)

// Groups is the set of features that a model uses. Every model has the units
// within one place of the current one, alone and in pairs.
type Groups uint8

// The groups of features.
const (
	// Wide adds the units two places away, and the pair on either side of the
	// current one. It completes the static templates of Zhao et al.
	Wide Groups = 1 << iota
	// Words are the dictionary's words around a character.
	Words
	// English is the spelling and the lexicon entry of a Latin word.
	English
	// Literal makes a Latin word stand for itself among the units. Otherwise
	// all share one symbol, as under unified replacement.
	Literal
	// Dynamic are the words and tags on the best path so far.
	Dynamic

	allGroups = Dynamic<<1 - 1
)

// Each feature is a template's number and a value.
const (
	transitionTemplate hashing.Hash = iota * 64
	unitTemplates
	wordTemplates
	englishTemplates
	dynamicTemplates
)

func key(template, value hashing.Hash) hashing.Key { return template.With(value).Key() }

// AppendKeys appends the static features of a unit.
func (s *Sentence) AppendKeys(keys []hashing.Key, i int) []hashing.Key {
	around := (*[2*margin + 1]Unit)(s.padded[i:])
	before, u, after := &around[1], &around[2], &around[3]
	n := 0
	add := func(on bool, v hashing.Hash) {
		if on {
			keys = append(keys, key(unitTemplates+hashing.Hash(n), v))
		}
		n++
	}
	type H = hashing.Hash
	wide := s.model.groups&Wide != 0
	add(true, 0) // 0
	add(true, before.Symbol)
	add(true, u.Symbol)
	add(true, after.Symbol)
	add(true, before.Symbol.With(u.Symbol))
	add(true, u.Symbol.With(after.Symbol)) // 5
	add(wide, before.Symbol.With(after.Symbol))
	add(wide, around[0].Symbol)
	add(wide, around[4].Symbol)
	w := u.length > 0
	place := H(u.length)<<2 | H(u.index)
	prev, next := &s.padded[margin+i-int(u.index)-1], &s.padded[margin+i-int(u.index)+max(1, int(u.length))]
	add(w, place<<8|H(u.class))
	add(w, place<<24|H(u.starting)<<16|H(u.ending)<<8|H(u.crossing)) // 10
	add(w, place<<8|H(u.cost))
	add(w, u.word.With(place))
	add(w, prev.wordClass().With(H(PlaceOf(int(u.index), int(u.length)))))
	add(w, next.wordClass().With(H(PlaceOf(int(u.index), int(u.length)))))
	add(w, prev.wordName().With(H(min(1, u.index)))) // 15
	add(w, next.wordName().With(H(min(1, u.length-1-u.index))))
	add(w, H(u.pair))
	add(w, H(before.pair))
	add(w, u.Symbol.With(place))
	add(w, H(u.own)) // 20
	add(w, H(u.Starts))
	add(w, H(u.Ends))
	add(w, H(before.Starts))
	add(w, H(before.Ends))
	add(w, H(after.Starts)) // 25
	add(w, H(after.Ends))
	add(w, H(after.own))
	add(w, H(before.own))
	add(w, H(around[0].pair))
	add(w, H(after.pair)) // 30
	add(w, H(before.length)<<16|H(after.length)<<8|place)
	if u.Symbol == latinSymbol && s.model.groups&English != 0 {
		keys = s.appendEnglish(keys, around)
	}
	return keys
}

// wordClass is the class of a character's word, or another unit's symbol.
func (u *Unit) wordClass() hashing.Hash {
	if u.length == 0 {
		return u.Symbol
	}
	return hashing.Hash(u.class) + 1
}

// wordName is a character's word, or another unit's symbol.
func (u *Unit) wordName() hashing.Hash {
	if u.length == 0 {
		return u.Symbol
	}
	return u.word
}
