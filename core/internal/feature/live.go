package feature

import "github.com/mixtag/mixtag/core/internal/hashing"

// The features of incremental tagging. Their weights correct the scores that
// the ordinary weights give from the left context alone, and they see the
// decisions already made.

// LiveLanguage adds the features of the last word, given the languages of
// the words before it and the sentence's host language so far.
func (e *Extractor) LiveLanguage(s *Set, w *Word, earlier []int, host int) {
	var last [3]hashing.Hash
	for back := range min(len(last), len(earlier)) {
		last[back] = e.codes[earlier[len(earlier)-1-back]]
	}
	s.add(lowerWord, w.lowerID)
	s.add(tagBeforeWord, last[0].With(w.lowerID))
	s.add(tagsBefore, last[0].With(hashing.Hash(w.Case)))
	s.add(tagsBefore.at(-2), last[0].With(last[1]).With(last[2]))
	s.add(hostClass, e.codes[host].With(hashing.Hash(min(len(earlier), 4))))
	s.file(Shared)
}

// LiveTag adds the features of the last word, given the tags of the words
// before it and the token that it is part of.
func (e *Extractor) LiveTag(s *Set, sentence *Sentence, earlier []int, whole *Word) {
	i := len(sentence.Words) - 1
	r, before := sentence.Words[i], sentence.at(i-1)
	var last [2]hashing.Hash
	for back := range min(len(last), len(earlier)) {
		last[back] = hashing.Hash(earlier[len(earlier)-1-back] + 1)
	}
	register := hashing.Hash(sentence.Register / Edited)
	s.add(registerWord, r.id.With(register))
	s.add(wholeToken, r.id.With(whole.plainID))
	s.add(topTags, r.class.With(hashing.Hash(r.Case)))
	s.add(suffix, hashing.Of(tail(r.plain, 2)))
	s.add(tagHere, last[0].With(hashing.Hash(r.Case)).With(register))
	s.add(tagsBefore, last[0].With(last[1]))
	s.add(tagBeforeWord, last[0].With(r.id).With(register))
	s.add(tagBeforeClass, last[0].With(r.class))
	s.add(tagBeforeWord.at(-2), last[0].With(last[1]).With(r.id))
	s.add(tagBeforeClass.at(-2), last[0].With(last[1]).With(r.class))
	s.add(tagWord, last[0].With(before.id))
	s.add(wordsBefore, before.id.With(r.id))
	s.add(wordsBefore.at(-2), sentence.at(i-2).id.With(before.id).With(r.id))
	s.file(TableOf(foreign(r.Language, foreign(before.Language, sentence.Host))))
}
