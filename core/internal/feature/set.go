package feature

import "github.com/mixtag/mixtag/core/internal/hashing"

// Groups is a choice of feature groups. A recipe names them.
type Groups uint32

// The groups. GroupNames says what each holds.
const (
	Identity Groups = 1 << iota
	Affixes
	NGrams
	Shape
	FullShape
	TopTags
	Clusters
	Skeleton
	Context
	Pairs
	Setting
	Position
	Capitals
	Flags
	Porter
	Metaphone
	FoldedNGrams
	Romanised
)

// GroupNames names the groups, in the order of their bits.
var GroupNames = []string{
	"word",          // the word, with and without its case and accents
	"affixes",       // its first and last letters
	"ngrams",        // its character n-grams
	"shape",         // its kind, and its squeezed shape
	"full-shape",    // its shape, character by character
	"lexicon",       // its frequency, top two tags and dictionary classes
	"clusters",      // its Brown cluster
	"skeleton",      // its consonants
	"context",       // the two words on each side
	"pairs",         // the word or its class, joined to a neighbour or its class
	"setting",       // the sentence's register and its other language
	"position",      // how far along the sentence it is
	"capitals",      // its share of capitals
	"flags",         // its length, and whether it holds digits, capitals or signs
	"porter",        // its Porter stem
	"metaphone",     // its Double Metaphone key
	"folded-ngrams", // its n-grams, for romanised languages only
	"romanised",     // for those too: its own cluster, and more of its spelling and its neighbours
}

// Shared is the table of the features that belong to no one language.
const Shared uint8 = 0

// TableOf returns the table of a language, given its index.
func TableOf(language int) uint8 { return uint8(language + 1) }

// A Set collects features, in runs that belong to one table each.
type Set struct {
	Keys []hashing.Key
	Runs []Run
	// Sum is where, among the sums of several words, the next features count.
	Sum int32
}

// A Run is the keys from Start up to End.
type Run struct {
	Table      uint8
	Sum        int32
	Start, End int
}

// Reset empties the set.
func (s *Set) Reset() { s.Keys, s.Runs, s.Sum = s.Keys[:0], s.Runs[:0], 0 }

func (s *Set) add(t template, value hashing.Hash) { s.Keys = append(s.Keys, t.key(value)) }

// key is for the features of every token, which one append adds faster.
func (t template) key(value hashing.Hash) hashing.Key { return hashing.Hash(t).With(value).Key() }

// file puts the keys added since the last call in a table.
func (s *Set) file(table uint8) {
	start := 0
	if n := len(s.Runs); n > 0 {
		last := &s.Runs[n-1]
		if last.Table == table && last.Sum == s.Sum {
			last.End = len(s.Keys)
			return
		}
		start = last.End
	}
	s.Runs = append(s.Runs, Run{table, s.Sum, start, len(s.Keys)})
}

// A template tells one kind of feature from another. Model files depend on
// the values, so new ones go at the end.
type template uint16

const (
	bias template = iota
	lowerWord
	plainWord
	foldedWord
	casedWord
	skeletonWord
	prefix
	suffix
	foldedSuffix
	ngram
	shortShape
	longShape
	length
	frequency
	frequencies
	topTags
	usualTag
	hint
	cluster
	capitalShare
	flag
	stem
	soundsLike
	writing
	boundary
	wordsBefore
	wordsAfter
	classBefore
	classAfter
	wordThenClass
	classThenWord
	classesAround
	classesAhead
	wordClassesAhead
	wordsAround
	casesAround
	registerWord
	registerClass
	hostWord
	hostClass
	languagesAround
	place
	edge
	tagHere
	tagWord
	tagSuffix
	tagsAround
	tagsBefore
	tagBeforeWord
	tagBeforeClass
	wholeToken
	classesBehind
	company
	firstLexicon
	style
	knownStem
)

// at makes a template speak of the word at an offset from the one tagged.
func (t template) at(offset int) template { return t + template(offset+Reach+1)<<8 }

// Reach is how many words on each side features may look at.
const Reach = 2

// small packs small numbers into one value.
func small[T ~uint8 | ~uint16 | ~int](a, b T) hashing.Hash {
	return hashing.Hash(a)<<16 | hashing.Hash(b)
}

// An Edge names a matrix of weights on pairs of adjacent labels.
type Edge struct {
	Table uint8
	Name  hashing.Hash
}

// Row is the key of the weights that follow a label.
func (e Edge) Row(previous int) hashing.Key {
	return hashing.Hash(edge).With(e.Name).With(hashing.Hash(previous)).Key()
}
