// Package solorio repeats Solorio and Liu (2008), "Part-of-speech tagging for
// English-Spanish code-switched text": ways to combine two monolingual taggers.
package solorio

import (
	"slices"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/methods/langid"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
	"github.com/mixtag/mixtag/tools/internal/methods/trigram"
)

// A Pair is the two monolingual taggers. The first plays the part of English in
// the paper, and the second that of Spanish.
type Pair [2]*trigram.Tagger

const first, second = 0, 1

// Languages returns the two taggers' languages.
func (p Pair) Languages() []string { return []string{p[first].Lang, p[second].Lang} }

// A view is one word as both taggers read it.
type view struct {
	form     string
	readings [2]trigram.Reading
}

// read gives the whole sentence to both taggers.
func (p Pair) read(forms []string) []view {
	views := make([]view, len(forms))
	for side, tagger := range p {
		for i, reading := range tagger.Read(forms) {
			views[i].form, views[i].readings[side] = forms[i], reading
		}
	}
	return views
}

// A Rule is a way to choose between the two taggers.
type Rule string

// The rules of the paper's Table 2 that need no gold label.
const (
	Alone      Rule = "alone"
	Confidence Rule = "confidence"
	Marks      Rule = "marks"
	Dictionary Rule = "dictionary"
	NGram      Rule = "ngram"
)

// A Heuristic takes each word's tag from one tagger, chosen by a rule.
type Heuristic struct {
	Pair Pair
	Rule Rule
	// Side is the tagger that Alone uses, and that wins a tie under Confidence.
	Side int
	// Models is for the NGram rule.
	Models [2]*langid.NGram
}

// Languages returns the two taggers' languages.
func (h *Heuristic) Languages() []string { return h.Pair.Languages() }

// Tag tags a sentence.
func (h *Heuristic) Tag(forms []string) ([]study.Guess, error) {
	return h.decide(h.Pair.read(forms)), nil
}

func (h *Heuristic) decide(views []view) []study.Guess {
	guesses := make([]study.Guess, len(views))
	side := first
	for i, v := range views {
		side = h.choose(v, side)
		guesses[i] = v.readings[side].Guess
	}
	return guesses
}

func (h *Heuristic) choose(v view, previous int) int {
	a, b := v.readings[first], v.readings[second]
	switch h.Rule {
	case Confidence:
		return firstThatHolds(h.Side, a.Confidence > b.Confidence, b.Confidence > a.Confidence)
	case Marks:
		return byMarks(a, b)
	case Dictionary:
		return firstThatHolds(previous, h.Pair[first].InDictionary(v.form), h.Pair[second].InDictionary(v.form))
	case NGram:
		return firstThatHolds(second, h.Models[first].LogProbability(v.form) >= h.Models[second].LogProbability(v.form))
	default:
		return h.Side
	}
}

// firstThatHolds returns the first side whose condition holds, or otherwise.
func firstThatHolds(otherwise int, conditions ...bool) int {
	if side := slices.Index(conditions, true); side >= 0 {
		return side
	}
	return otherwise
}

// byMarks is the six steps of the paper's third heuristic.
func byMarks(a, b trigram.Reading) int {
	switch {
	case a.Foreign:
		return second
	case b.Foreign:
		return first
	case a.Unknown:
		return second
	case b.Unknown, a.Confidence > b.Confidence:
		return first
	default:
		return second
	}
}

// byGoldLanguage gives each tagger only the fragments in its language.
func (p Pair) byGoldLanguage(words []corpus.Word) []study.Guess {
	var guesses []study.Guess
	for _, chunk := range study.Chunks(words, p[first].Lang) {
		tagger := p[firstThatHolds(second, chunk.Lang != p[second].Lang)]
		for _, reading := range tagger.Read(study.Forms(words[chunk.Start:chunk.End])) {
			guesses = append(guesses, reading.Guess)
		}
	}
	return guesses
}

// oracle takes a right tag whenever either tagger has one, and prefers the
// tagger of the word's own language.
func oracle(views []view, words []corpus.Word) []study.Guess {
	guesses := make([]study.Guess, len(views))
	for i, v := range views {
		own := firstThatHolds(second, v.readings[second].Lang != words[i].Lang)
		if v.readings[own].Tag != words[i].UPOS && v.readings[1-own].Tag == words[i].UPOS {
			own = 1 - own
		}
		guesses[i] = v.readings[own].Guess
	}
	return guesses
}
