package feature

import (
	"math/bits"

	"github.com/mixtag/mixtag/core/internal/hashing"
)

// Tagset adds the features of a word for a second tagset, which sees the
// main tags of the sentence.
func (e *Extractor) Tagset(s *Set, sentence *Sentence, tags []int, i int, groups Groups) {
	r := sentence.Words[i]
	e.TagOwn(s, r, groups)
	tagAt := func(i int) hashing.Hash {
		if uint(i) >= uint(len(tags)) {
			return 0
		}
		return hashing.Hash(tags[i] + 1)
	}
	for _, offset := range [...]int{-2, -1, 1} {
		if neighbour := sentence.at(i + offset); neighbour != beyond {
			e.TagNeighbour(s, neighbour, offset, groups)
		}
	}
	if groups&Pairs != 0 {
		e.TagBehind(s, sentence, i, groups)
		e.TagAhead(s, sentence, i, groups)
	}
	tag := tagAt(i)
	addJoined := func(name hashing.Hash) {
		s.add(tagHere, name.With(tag).With(r.shape))
		s.add(tagWord, name.With(tag).With(r.id))
		s.add(tagSuffix, name.With(tag).With(hashing.Of(tail(r.plain, 2))))
		s.add(tagsBefore, name.With(tag).With(tagAt(i-1)))
		s.add(tagsAround, name.With(tag).With(tagAt(i+1)))
	}
	addJoined(0)
	s.add(tagBeforeWord, tag.With(sentence.at(i-1).id))
	s.add(tagsBefore.at(-2), tag.With(tagAt(i-1)).With(tagAt(i-2)))
	s.file(TableOf(r.Language))
	if groups&Setting != 0 {
		// Each pair's corpora have habits of their own, for English words too.
		addJoined(e.codes[r.Language])
		s.add(hostWord, e.codes[r.Language].With(r.id))
		// So has each corpus.
		here := hashing.Hash(sentence.Style)
		s.add(style, here.With(tag).With(e.codes[r.Language]))
		s.add(style.at(0), here.With(r.id))
		s.add(style.at(-1), here.With(r.lowerID).With(hashing.Hash(r.Case)))
		s.add(style.at(-2), here.With(hashing.Of(tail(r.plain, 2))))
		s.add(style.at(1), here.With(r.class))
		s.add(style.at(2), here.With(r.shape).With(e.codes[r.Language]))
		s.add(languagesAround, e.codes[r.Language].With(e.codes[sentence.at(i-1).Language]).With(e.codes[sentence.at(i+1).Language]))
		s.file(TableOf(sentence.Host))
	}
}

// StyleOf adds the features that tell which corpus a sentence is most like.
// The corpora of one tagset can differ so much that it pays to follow that one.
func (e *Extractor) StyleOf(s *Set, sentence *Sentence) {
	const mostWords = 60 // more could overflow a sum
	host := e.codes[sentence.Host]
	s.add(length, host.With(hashing.Hash(bits.Len(uint(len(sentence.Words))))))
	s.add(registerClass, host.With(hashing.Hash(sentence.Register)))
	s.add(shortShape.at(-1), sentence.Words[0].shape)
	s.add(shortShape.at(1), sentence.Words[len(sentence.Words)-1].shape)
	for _, r := range sentence.Words[:min(mostWords, len(sentence.Words))] {
		s.add(lowerWord, r.lowerID)
		s.add(foldedWord, r.foldedID)
		s.add(shortShape, r.shape.With(e.codes[r.Language]))
	}
	s.file(Shared)
}
