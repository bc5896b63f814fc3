package feature

import (
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/token"
)

// The features that tell a sentence in a language that the model lacks. A
// sentence has those of all its words.

// OtherOwn adds the features of a word's spelling.
func (e *Extractor) OtherOwn(s *Set, w *Word) {
	const longest = 4
	if w.Kind == token.Hashtag {
		return
	}
	s.add(lowerWord, w.lowerID)
	var grams [longest]hashing.Hash
	for i, r := range " " + w.lower + " " {
		copy(grams[1:], grams[:])
		grams[0] = hashing.Empty
		for n := range min(longest, i+1) {
			if grams[n] = grams[n].With(hashing.Hash(r)); n > 0 || r != ' ' {
				s.add(ngram, grams[n])
			}
		}
	}
	s.file(Shared)
}

// OtherFit adds the features of how well words[i] fits the language that was
// found for it, with some confidence, after a word of the language before.
func (e *Extractor) OtherFit(s *Set, words []*Word, i, language, before int, confidence float64) {
	w, code := words[i], e.codes[language]
	if i == 0 {
		s.add(length, small(min(len(words), 8), int(w.Writing)))
	}
	entry, capital := w.Entries[language], hashing.Hash(min(w.Case, Capitalised)).With(hashing.Hash(min(i, 1)))
	s.add(frequency, code.With(small(min(entry.Seen, 7), entry.Listed/2)).With(hashing.Hash(min(len(w.plain)/3, 2))))
	s.add(frequencies, capital.With(small(min(entry.Seen, 3), min(entry.Listed, 1))).With(hashing.Hash(w.Kind)))
	s.add(languagesAround, code.With(e.codes[before]).With(hashing.Hash(confidence*confidence*4)))
	s.file(Shared)
}
