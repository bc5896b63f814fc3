package feature

import (
	"github.com/mixtag/mixtag/core/internal/hashing"
)

// A Sentence is what the tagging features see.
type Sentence struct {
	Words    []*Reading
	Register Register
	// Host is the language that the first language mixes with here, or 0.
	Host int
	// Style is the corpus whose habits a second tagset should follow.
	Style int
}

// Spread gives each token without a language, marked -1, that of the word
// before it, and returns the commonest language other than the first, or 0.
func Spread(languages []int) (host int) {
	var counts [MaxLanguages]uint16
	current := -1
	for i, language := range languages {
		if language < 0 {
			languages[i] = max(current, 0)
			continue
		}
		for before := 0; current < 0 && before < i; before++ {
			languages[before] = language
		}
		current = language
		if counts[language]++; language != 0 && (host == 0 || counts[language] > counts[host]) {
			host = language
		}
	}
	return host
}

// MaxLanguages is the most languages that one model can hold.
const MaxLanguages = 32

// beyond stands for the words beyond the sentence.
var beyond = &Reading{Word: &Word{}}

func (s *Sentence) at(i int) *Reading {
	if uint(i) >= uint(len(s.Words)) {
		return beyond
	}
	return s.Words[i]
}

// TagBehind adds the features that join a word to those before it.
func (e *Extractor) TagBehind(s *Set, sentence *Sentence, i int, groups Groups) {
	before, r := sentence.at(i-1), sentence.Words[i]
	if groups&Pairs != 0 {
		s.Keys = append(s.Keys,
			wordsBefore.key(before.id.With(r.id)),
			wordThenClass.key(before.id.With(r.class)),
			classThenWord.key(before.class.With(r.id)),
			classesBehind.key(sentence.at(i-2).class.With(before.class).With(hashing.Hash(r.usual))))
	}
	if groups&Setting != 0 {
		first := hashing.Hash(min(i, 1))
		s.Keys = append(s.Keys,
			registerWord.key(r.id.With(hashing.Hash(sentence.Register/Edited))),
			registerClass.key(r.class.With(small(uint8(sentence.Register), uint8(r.Case))).With(first)))
	}
	// A feature that joins two languages belongs to the one that is not the
	// first, since every model holds the first.
	s.file(TableOf(foreign(r.Language, before.Language)))
	if groups&Setting != 0 && sentence.Host != 0 && sentence.Host != r.Language {
		s.Keys = append(s.Keys,
			hostWord.key(r.id),
			hostClass.key(r.class.With(hashing.Hash(r.Case))))
		s.file(TableOf(sentence.Host))
	}
}

// TagAhead adds the features that need the words after a word.
func (e *Extractor) TagAhead(s *Set, sentence *Sentence, i int, groups Groups) {
	before, r, after := sentence.at(i-1), sentence.Words[i], sentence.at(i+1)
	if groups&Pairs != 0 {
		ahead := after.class.With(sentence.at(i + 2).class)
		s.Keys = append(s.Keys,
			wordsAfter.key(r.id.With(after.id)),
			classAfter.key(r.id.With(after.class)),
			classBefore.key(r.class.With(after.id)),
			classesAround.key(before.class.With(r.class).With(after.class)),
			classesAhead.key(r.class.With(ahead)),
			wordClassesAhead.key(r.id.With(ahead)),
			wordsAround.key(before.class.With(r.id).With(after.class)))
	}
	if groups&Setting != 0 {
		cases := hashing.Hash(before.Case) | hashing.Hash(r.Case)<<4 | hashing.Hash(after.Case)<<8
		s.add(casesAround, cases|hashing.Hash(sentence.Register)<<12|hashing.Hash(min(i, 1))<<16)
	}
	if groups&Position != 0 {
		s.add(place, hashing.Hash(10*i/len(sentence.Words)))
	}
	s.file(TableOf(foreign(r.Language, foreign(after.Language, before.Language))))
}

func foreign(language, otherwise int) int {
	if language != 0 {
		return language
	}
	return otherwise
}

// TagEdges returns the transitions from a word of one language to a word of
// another, or the same.
func (e *Extractor) TagEdges(before, language int) []Edge {
	return []Edge{{Shared, 0}, {TableOf(foreign(language, before)), e.codes[before].With(e.codes[language])}}
}
