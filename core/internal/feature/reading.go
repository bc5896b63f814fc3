package feature

import (
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/phonetic"
	"github.com/mixtag/mixtag/core/internal/script"
	"github.com/mixtag/mixtag/core/internal/token"
)

// A Reading is a word taken as a word of one language. Everything in this file
// depends on the reading alone, so a tagger can keep the sums.
type Reading struct {
	*Word
	Language int
	// id identifies the word, and class the words that behave like it.
	id, class hashing.Hash
	usual     uint8
}

// Read takes a word as one of a language.
func (e *Extractor) Read(w *Word, language int) Reading {
	r := Reading{Word: w, Language: language, id: w.plainID}
	if e.languages[language].Romanised {
		r.id = w.foldedID
	}
	entry := w.Entries[language]
	r.usual = entry.Usual
	switch {
	case entry.Usual != 0:
		r.class = small(entry.Usual, entry.Second)
	case entry.Hint != 0:
		r.class = hashing.Hash(hint).With(small(entry.Hint, uint8(min(w.Case, Capitalised))))
	default:
		r.class = hashing.Hash(shortShape).With(small(uint8(w.Kind), uint8(w.Case)))
	}
	r.class = r.class.With(e.codes[language])
	return r
}

// TagOwn adds the features of a reading for its own tag.
func (e *Extractor) TagOwn(s *Set, r *Reading, groups Groups) {
	s.add(bias, 0)
	if groups&Shape != 0 {
		s.add(shortShape, r.shape)
		if token.IsNumberWord(r.lower) {
			s.add(flag.at(0), 0)
		}
	}
	if groups&Identity != 0 {
		// This one holds even where the language is misjudged.
		s.add(plainWord, r.plainID)
	}
	e.addSurface(s, r.Word, groups)
	s.file(Shared)

	native := hashing.Hash(0)
	if r.Writing != Writing(script.Latin) {
		native = 1
	}
	s.add(bias, native)
	if groups&Identity != 0 {
		s.add(lowerWord, r.lowerID)
		s.add(foldedWord, r.id)
		if r.Case > Lowercase {
			s.add(casedWord, r.id.With(hashing.Hash(r.Case)))
		}
	}
	if groups&Shape != 0 {
		s.add(shortShape, r.shape.With(hashing.Hash(min(len(r.plain), 5))))
	}
	romanised := e.languages[r.Language].Romanised
	if groups&Skeleton != 0 && romanised {
		s.add(skeletonWord, r.skeleton)
	}
	if groups&Affixes != 0 {
		r.addAffixes(s, romanised, native)
	}
	if groups&(NGrams|FoldedNGrams) != 0 && romanised {
		e.addNGrams(s, r.folded, 1, 3)
	} else if groups&NGrams != 0 {
		e.addNGrams(s, r.plain, 1, 3)
	}
	if groups&Romanised != 0 && romanised {
		s.add(skeletonWord.at(0), r.skeleton.With(hashing.Of(tail(r.folded, 1))))
		s.add(prefix.at(0), hashing.Of(r.folded[:min(3, len(r.folded))]).With(hashing.Of(tail(r.folded, 2))))
		if own := r.Entries[r.Language].Cluster; own != 0 {
			s.add(cluster.at(0), hashing.Hash(own))
		}
	}
	r.addEntry(s, groups, native)
	if groups&TopTags != 0 && r.Entries[r.Language].Seen < 2 {
		if root, ending := e.splitKnownStem(r.Word, r.Language); root.Usual != 0 {
			s.add(knownStem, small(root.Usual, uint8(min(len(ending), 3))))
			s.add(knownStem.at(0), hashing.Of(ending).With(hashing.Hash(root.Usual)))
		}
	}
	s.file(TableOf(r.Language))
}

func (r *Reading) addAffixes(s *Set, romanised bool, native hashing.Hash) {
	// Accents mark tense in Spanish, so suffixes keep them.
	ending, beginning := r.lower, r.plain
	if romanised {
		ending, beginning = r.plain, r.folded
		for n := 2; n <= min(6, len(r.folded)); n++ {
			s.add(foldedSuffix, hashing.Of(tail(r.folded, n)))
		}
		s.add(suffix.at(0), hashing.Of(tail(ending, 2)).With(native))
	}
	for n := 1; n <= min(5, len(ending)); n++ {
		s.add(suffix, hashing.Of(tail(ending, n)))
	}
	for n := 1; n <= min(5, len(beginning)); n++ {
		s.add(prefix, hashing.Of(beginning[:n]))
	}
}

func (r *Reading) addEntry(s *Set, groups Groups, native hashing.Hash) {
	entry := r.Entries[r.Language]
	if groups&TopTags != 0 {
		capital := hashing.Hash(min(r.Case, Capitalised))
		s.add(topTags, small(entry.Usual, entry.Second).With(native))
		s.add(usualTag, small(entry.Usual, min(entry.Seen, 4)).With(capital))
		s.add(hint, small(entry.Hint, entry.Usual))
		s.add(hint.at(0), hashing.Of(tail(r.plain, 2)).With(hashing.Hash(entry.Hint)))
		s.add(frequency, small(entry.Listed, min(entry.Hint, 1)).With(capital))
	}
	// The first language's lexicon is the richest, and knows names and loans.
	first := r.Entries[0]
	if groups&TopTags != 0 && r.Language != 0 {
		s.add(firstLexicon, small(first.Usual, min(first.Listed, 1)).With(hashing.Hash(min(entry.Seen, 2))))
	}
	if groups&Clusters != 0 && first.Cluster != 0 {
		for _, coarseness := range [...]uint16{0, 2, 4} {
			s.add(cluster, small(first.Cluster>>coarseness, coarseness))
		}
	}
}

// addSurface adds the groups that describe a word's look or sound.
func (e *Extractor) addSurface(s *Set, w *Word, groups Groups) {
	if groups&(FullShape|Capitals|Flags) != 0 && w.lower != "" {
		c := censusOf(w.Normal)
		if groups&FullShape != 0 {
			s.add(longShape, shapeOf(tail(w.Normal, longestSpelling), false))
		}
		if groups&Capitals != 0 {
			s.add(capitalShare, hashing.Hash(10*c.upper/c.all))
		}
		if groups&Flags != 0 {
			for name, set := range [...]bool{
				c.all > 4, w.Case == Capitalised, c.upper == c.all, c.upper > 0, c.lower == c.all,
				c.digits == c.all, c.digits > 0 && c.lower+c.upper > 0, c.signs > 0, c.signs == c.all,
			} {
				if set {
					s.add(flag, hashing.Hash(name))
				}
			}
		}
	}
	if groups&Porter != 0 {
		e.buffer = phonetic.AppendPorter(e.buffer[:0], w.plain)
		s.add(stem, hashing.Of(e.buffer))
	}
	if groups&Metaphone != 0 {
		e.buffer = phonetic.AppendDoubleMetaphone(e.buffer[:0], w.plain)
		s.add(soundsLike, hashing.Of(e.buffer))
	}
}

// TagNeighbour adds the features of a reading that stands at an offset from
// the word being tagged. It is nil beyond the sentence.
func (e *Extractor) TagNeighbour(s *Set, r *Reading, offset int, groups Groups) {
	if groups&Context == 0 {
		return
	}
	if r == nil {
		s.add(boundary.at(offset), 0)
		s.file(Shared)
		return
	}
	s.add(foldedWord.at(offset), r.id)
	if groups&TopTags != 0 {
		s.add(topTags.at(offset), r.class)
	}
	if offset == -1 || offset == 1 {
		if groups&Affixes != 0 {
			s.add(suffix.at(offset), hashing.Of(tail(r.plain, 2)))
			s.add(foldedSuffix.at(offset), hashing.Of(tail(r.plain, 3)))
		}
		if groups&Romanised != 0 && e.languages[r.Language].Romanised {
			s.add(skeletonWord.at(offset), r.skeleton)
			s.add(prefix.at(offset), hashing.Of(r.folded[:min(3, len(r.folded))]))
		}
		if number := r.Entries[r.Language].Cluster; groups&Clusters != 0 && number != 0 {
			s.add(cluster.at(offset), hashing.Hash(number))
		}
	}
	s.file(TableOf(r.Language))
}

func tail(text string, bytes int) string { return text[max(0, len(text)-bytes):] }

// splitKnownStem finds the longest start of a word that a language's corpora
// hold, and returns its entry and the rest: "friend" and "ko" in "friendko".
func (e *Extractor) splitKnownStem(w *Word, language int) (root lexicon.Entry, ending string) {
	const shortestStem, longestEnding = 3, 5
	l, text := &e.languages[language], w.plain
	if l.Romanised {
		text = w.folded
	}
	for end := len(text) - 1; l.Lexicon != nil && end >= max(shortestStem, len(text)-longestEnding); end-- {
		if root = l.Lexicon.Lookup(hashing.Of(text[:end]).Key()); root.Seen > 0 {
			return root, text[end:]
		}
	}
	return lexicon.Entry{}, ""
}
