package feature

import (
	"slices"

	"github.com/mixtag/mixtag/core/internal/hashing"
)

// The features of language identification. Those that draw on one language's
// lexicon go in that language's table and weigh on its label alone, so leaving
// a language out of a model changes no score of the others.

// LanguageOwn adds the features of a word for its own language.
func (e *Extractor) LanguageOwn(s *Set, w *Word, groups Groups) {
	s.add(bias, 0)
	if groups&Identity != 0 {
		s.add(lowerWord, w.lowerID)
		s.add(foldedWord, w.foldedID)
	}
	if groups&Skeleton != 0 {
		s.add(skeletonWord, w.skeleton)
	}
	if groups&NGrams != 0 {
		e.addNGrams(s, w.lower, 2, 4)
	}
	if groups&Affixes != 0 && len(w.plain) > 4 {
		s.add(prefix, hashing.Of(w.plain[:4]))
		s.add(suffix, hashing.Of(w.plain[len(w.plain)-4:]))
	}
	size := hashing.Hash(min(len(w.plain), 8))
	if groups&Shape != 0 {
		s.add(shortShape, w.shape.With(min(size, 5)))
	}
	if groups&Clusters != 0 {
		s.add(cluster, hashing.Hash(w.Entries[0].Cluster))
	}
	if groups&TopTags != 0 && w.Entries[0].Listed+w.Entries[0].Seen == 0 {
		// An English stem with another language's ending, as in "googlear".
		if root, ending := e.splitKnownStem(w, 0); root.Listed > 0 && len(w.plain)-len(ending) > 3 {
			s.add(knownStem, hashing.Of(ending))
			s.add(knownStem.at(0), small(len(ending), min(len(w.plain)-len(ending), 7)))
		}
	}
	s.file(Shared)
	if groups&TopTags == 0 {
		return
	}
	first := w.Entries[0]
	for i, entry := range w.Entries {
		if i > 0 && entry.Listed+entry.Seen == 0 {
			continue
		}
		s.add(frequency, small(entry.Listed, entry.Seen))
		s.add(length, small(min(entry.Listed, 1), min(entry.Seen, 2)).With(size))
		if i > 0 {
			s.add(frequencies, small(entry.Listed, first.Listed))
			s.add(frequencies.at(0), small(entry.Seen, first.Seen))
		}
		s.file(TableOf(i))
	}
}

// LanguageNeighbour adds the features of a word that stands at an offset from
// the word being identified. It is nil beyond the sentence.
func (e *Extractor) LanguageNeighbour(s *Set, w *Word, offset int, groups Groups) {
	if groups&Context == 0 {
		return
	}
	if w == nil {
		s.add(boundary.at(offset), 0)
		s.file(Shared)
		return
	}
	if offset == -1 || offset == 1 {
		s.add(lowerWord.at(offset), w.lowerID)
		s.add(writing.at(offset), small(Writing(w.Case), w.Writing))
		s.file(Shared)
	}
	// How much better another language knows the word than the first does.
	for i := 1; i < len(w.Entries); i++ {
		if entry := w.Entries[i]; entry.Seen > 0 {
			s.add(frequencies.at(offset), small(entry.Seen/2, w.Entries[0].Seen/2))
			s.file(TableOf(i))
		}
	}
}

// LanguagePairs adds the features that join a word to its neighbours. With
// ahead false, it looks only to the left.
func (e *Extractor) LanguagePairs(s *Set, words []*Word, i int, ahead bool, groups Groups) {
	if groups&Pairs == 0 {
		return
	}
	var before, after hashing.Hash
	if i > 0 {
		before = words[i-1].plainID
	}
	s.add(wordsBefore, before.With(words[i].plainID))
	if ahead {
		if i+1 < len(words) {
			after = words[i+1].plainID
		}
		s.add(wordsAfter, words[i].plainID.With(after))
	}
	s.file(Shared)
}

// LanguageEdges returns the transitions into a word. Speakers switch more
// often after a pause, which any token without a language stands for.
func LanguageEdges(afterPause bool) []Edge {
	if afterPause {
		return []Edge{{Shared, 0}, {Shared, 1}}
	}
	return []Edge{{Shared, 0}}
}

// addNGrams adds the n-grams of text between marks for its two ends.
func (e *Extractor) addNGrams(s *Set, text string, shortest, longest int) {
	e.buffer = append(append(append(e.buffer[:0], ' '), text...), ' ')
	marked, count := e.buffer, len(s.Keys)
	keys := slices.Grow(s.Keys, len(marked)*longest)[:count+len(marked)*longest]
	for start := range marked {
		h := hashing.Empty
		for n, b := range marked[start:min(start+longest, len(marked))] {
			h = h.Byte(b)
			if keys[count] = ngram.key(h); n+1 >= shortest {
				count++
			}
		}
	}
	s.Keys = keys[:count]
}
