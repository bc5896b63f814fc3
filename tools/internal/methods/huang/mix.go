package huang

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/tools/align"
)

const (
	// switchesPerSentence is the most words that a simulated sentence borrows.
	switchesPerSentence = 3
	// One in this many of the target's distinct words, the commonest, is taken
	// for a function word. Writers seldom borrow those.
	functionWords = 300
)

// A simulation is sentences of the source language with words of the target.
type simulation struct {
	sentences [][]align.Word
	switches  []switched
}

// A switched word is at a position of a sentence, in place of its original.
type switched struct {
	sentence, position int
	original           align.Word
}

// mix puts words of each target in place of the source words that they alone are
// linked to. No two are neighbours, and none replaces a word that its sentence
// has twice: so all is as the paper assumes.
func mix(pairs []align.Pair, aligned [][]align.Link, languages [2]string, random *rand.Rand) (s simulation) {
	common := commonTargets(pairs)
	for n, pair := range pairs {
		sentence := make([]align.Word, len(pair.Source))
		for i, text := range pair.Source {
			if sentence[i].Text = text; strings.ContainsFunc(text, unicode.IsLetter) {
				sentence[i].Lang = languages[0]
			}
		}
		links := aligned[n]
		var taken []int
		for _, l := range random.Perm(len(links)) {
			i, j := links[l].Source, links[l].Target
			own, borrowed := pair.Source[i], pair.Target[j]
			if len(taken) < min(switchesPerSentence, len(sentence)/4) &&
				sentence[i].Lang != "" && strings.ContainsFunc(borrowed, unicode.IsLetter) && borrowed != own && !common[borrowed] &&
				count(links, func(link align.Link) bool { return link.Source == i || link.Target == j }) == 1 &&
				count(pair.Source, func(word string) bool { return word == own }) == 1 &&
				!slices.Contains(taken, i-1) && !slices.Contains(taken, i+1) {
				taken, s.switches = append(taken, i), append(s.switches, switched{n, i, sentence[i]})
				sentence[i] = align.Word{Text: borrowed, Lang: languages[1]}
			}
		}
		s.sentences = append(s.sentences, sentence)
	}
	return s
}

func count[T any](items []T, counts func(T) bool) (n int) {
	for _, item := range items {
		if counts(item) {
			n++
		}
	}
	return n
}

func commonTargets(pairs []align.Pair) map[string]bool {
	counts, common := map[string]int{}, map[string]bool{}
	for _, pair := range pairs {
		for _, word := range pair.Target {
			counts[word]++
		}
	}
	words := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	for _, word := range words[:len(words)/functionWords] {
		common[word] = true
	}
	return common
}

func (s simulation) borrowed(at switched) align.Word { return s.sentences[at.sentence][at.position] }

// with returns the sentences with another word at each switch.
func (s simulation) with(word func(n int) align.Word) (sentences [][]align.Word) {
	for _, sentence := range s.sentences {
		sentences = append(sentences, slices.Clone(sentence))
	}
	for n, at := range s.switches {
		sentences[at.sentence][at.position] = word(n)
	}
	return sentences
}

// scrambled deals the borrowed words out to the wrong places. That text has the
// same words, and nothing true to say about their translations.
func (s simulation) scrambled(random *rand.Rand) [][]align.Word {
	order := random.Perm(len(s.switches))
	return s.with(func(n int) align.Word { return s.borrowed(s.switches[order[n]]) })
}

// withOriginals adds the sentences as they were, so that the language model has
// seen the right word in every gap.
func (s simulation) withOriginals() [][]align.Word {
	return append(s.with(func(n int) align.Word { return s.switches[n].original }), s.sentences...)
}
