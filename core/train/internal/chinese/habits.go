package chinese

import (
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/han"
	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// minSightings is how often a Latin word must occur to be given habits.
const minSightings = 3

// sightings counts how unlabelled mixed text uses one Latin word.
type sightings struct {
	all, capitalised, alone int
	// These sum the chances of two roles, where it is alone among Chinese words.
	verb, adjective float64
}

// readHabits sums up how each Latin word is written in a file of mixed
// sentences, and which roles its contexts suggest. The judge sees no Latin
// word, so it passes on nothing that it learned of one.
func readHabits(path string, judge *han.Model) (map[string]lexicon.Entry, error) {
	lines, err := corpus.ReadLexicon(path, 1)
	if err != nil {
		return nil, err
	}
	tagger, seen := judge.NewTagger(), map[string]*sightings{}
	for _, line := range lines {
		pieces, _ := piecesOf(strings.Join(line, " "), nil)
		latin := func(i int) bool { return i >= 0 && i < len(pieces) && pieces[i].Kind == token.Word }
		for _, word := range tagger.Tag(pieces, false) {
			if !latin(word.Piece) {
				continue
			}
			text := pieces[word.Piece].Text
			lower := strings.ToLower(text)
			if seen[lower] == nil {
				seen[lower] = &sightings{}
			}
			s := seen[lower]
			s.all++
			if first, _ := utf8.DecodeRuneInString(text); unicode.IsUpper(first) {
				s.capitalised++
			}
			if !latin(word.Piece-1) && !latin(word.Piece+1) {
				s.alone++
				s.add(model.UniversalTags[word.Tag], word.Confidence)
				s.add(model.UniversalTags[word.Second], word.SecondConfidence)
			}
		}
	}
	habits := map[string]lexicon.Entry{}
	for word, s := range seen {
		if s.all >= minSightings {
			habits[word] = s.entry()
		}
	}
	return habits, nil
}

func (s *sightings) add(tag string, chance float64) {
	switch tag {
	case "VERB":
		s.verb += chance
	case "ADJ":
		s.adjective += chance
	}
}

// entry packs the counts, coarsely: the word's frequency, and in two bits
// each how often it has a capital, and is a verb, an adjective and alone.
func (s *sightings) entry() lexicon.Entry {
	level := func(part float64, whole int, thresholds ...float64) (level uint8) {
		for _, threshold := range thresholds {
			if part > threshold*float64(whole+1) {
				level++
			}
		}
		return level
	}
	return lexicon.Entry{
		Listed: uint8(min(3, bits.Len(uint(s.all))/2)),
		Hint: level(float64(s.capitalised), s.all, 0.15, 0.45, 0.72) | level(s.verb, s.alone, 0.12, 0.25, 0.45)<<2 |
			level(s.adjective, s.alone, 0.06, 0.15, 0.3)<<4 | level(float64(s.alone), s.all, 0.15, 0.4, 0.65)<<6,
	}
}
