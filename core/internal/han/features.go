package han

import "github.com/mixtag/mixtag/core/internal/hashing"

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
	// Thorough is no feature, but asks for a wide search for the one best
	// path, as weights that are not log probabilities need.
	Thorough

	allGroups = Thorough<<1 - 1
)

// Each feature is a template's number and a value.
const (
	transitionTemplate hashing.Hash = iota * 64
	lentTemplates
	unitTemplates
	wordTemplates
	cantoneseTemplates
	englishTemplates
	dynamicTemplates
)

func key(template, value hashing.Hash) hashing.Key { return template.With(value).Key() }

// AppendKeys appends all the static features of a unit.
func (s *Sentence) AppendKeys(keys []hashing.Key, i int) []hashing.Key {
	for role := range roles {
		keys = s.padded[margin+i-1+role].appendLent(keys, role)
	}
	return s.appendContext(keys, i)
}

// roles are the ways in which a unit weighs on a label: as the unit before,
// as the unit itself, and as the unit after.
const roles = 3

// appendLent appends the features that a unit gives in a role. They depend on
// its symbol alone, so a tagger keeps their sums.
func (u *Unit) appendLent(keys []hashing.Key, role int) []hashing.Key {
	first := lentTemplates + 8*hashing.Hash(role)
	keys = append(keys, key(first, u.Symbol))
	if role == 1 {
		keys = append(keys, key(first+1, 0))
	}
	if u.root != 0 {
		keys = append(keys, key(first+2, hashing.Hash(u.own)),
			key(first+3, hashing.Hash(u.traits.Starts)), key(first+4, hashing.Hash(u.traits.Ends)))
	}
	return keys
}

// appendContext appends the rest of a unit's static features.
func (s *Sentence) appendContext(keys []hashing.Key, i int) []hashing.Key {
	around := (*[2*margin + 1]Unit)(s.padded[i:])
	before, u, after := &around[1], &around[2], &around[3]
	keys = append(keys, key(unitTemplates, before.Symbol.With(u.Symbol)), key(unitTemplates+1, u.Symbol.With(after.Symbol)))
	if s.model.groups&Wide != 0 {
		keys = append(keys, key(unitTemplates+2, before.Symbol.With(after.Symbol)),
			key(unitTemplates+3, around[0].Symbol), key(unitTemplates+4, around[4].Symbol))
	}
	if s.Cantonese {
		keys = append(keys, key(cantoneseTemplates, u.Symbol), key(cantoneseTemplates+1, u.word.With(hashing.Hash(u.index))),
			key(cantoneseTemplates+2, hashing.Hash(u.length)<<16|hashing.Hash(u.index)<<8|hashing.Hash(u.class)),
			key(cantoneseTemplates+3, hashing.Hash(u.length)<<8|hashing.Hash(u.index)))
	}
	if u.length > 0 {
		start := margin + i - int(u.index)
		place := hashing.Hash(u.length)<<2 | hashing.Hash(u.index)
		classed := place<<8 | hashing.Hash(u.class)
		return append(keys,
			key(wordTemplates, classed),
			key(wordTemplates+1, place<<8|hashing.Hash(u.cost)),
			key(wordTemplates+2, u.word+place<<56),
			key(wordTemplates+3, classed+s.padded[start-1].wordClass()<<16),
			key(wordTemplates+4, classed+s.padded[start+int(u.length)].wordClass()<<16),
			key(wordTemplates+5, place<<24|hashing.Hash(u.starting)<<16|hashing.Hash(u.ending)<<8|hashing.Hash(u.crossing)),
			key(wordTemplates+6, place<<16|hashing.Hash(before.pair)<<8|hashing.Hash(u.pair)))
	}
	if u.Symbol == latinSymbol && s.model.groups&English != 0 {
		return s.appendEnglish(keys, around)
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
