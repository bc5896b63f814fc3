package corpus

import (
	"math/rand/v2"
	"slices"
)

// The kinds of replacement.
const (
	Unified    = "unified"
	Respective = "respective"
)

// Placeholder is the usual stand-in of unified replacement.
const Placeholder = "ENG"

// A Replacer makes mixed text from labelled monolingual text, by the two kinds
// of replacement of Zhao et al. A replaced word keeps its tag.
type Replacer struct {
	// Rate is the chance that a word that can be replaced is.
	Rate float64
	// Tags are the UPOS or XPOS tags of the words that can be.
	Tags []string
	// Glossary, if not nil, limits them to the words that it translates.
	Glossary Glossary
	// Placeholder, if not empty, takes every word's place (unified
	// replacement). Otherwise its translation does (respective replacement).
	Placeholder string
	// Language is the language of the new words.
	Language string
	Random   *rand.Rand

	// Tagged counts the words seen with one of the tags, Eligible those of
	// them that could be replaced, and Replaced those that were.
	Tagged, Eligible, Replaced int
}

// ReplaceAll returns a copy of the sentences with some words replaced.
// Contractions stay as they are.
func (r *Replacer) ReplaceAll(sentences []Sentence) []Sentence {
	mixed := make([]Sentence, len(sentences))
	for i, s := range sentences {
		mixed[i] = r.replace(s)
	}
	return mixed
}

func (r *Replacer) replace(s Sentence) Sentence {
	tokens, changed := slices.Clone(s.Tokens), false
	for i := range tokens {
		if len(tokens[i].Words) != 1 {
			continue
		}
		word := tokens[i].Words[0]
		form := r.choose(word)
		if form == "" {
			continue
		}
		tokens[i].Form, changed = form, true
		tokens[i].Words = []Word{{Form: form, UPOS: word.UPOS, XPOS: word.XPOS, Lang: r.Language}}
		// Two words of a spaced script must not run together.
		if i > 0 && runTogether(tokens[i-1].Form, form) {
			tokens[i-1].SpaceAfter = true
		}
		if i+1 < len(tokens) && runTogether(form, tokens[i+1].Form) {
			tokens[i].SpaceAfter = true
		}
	}
	if changed {
		s.Tokens, s.Text = tokens, Text(tokens)
	}
	return s
}

// choose returns what replaces a word, or "" if it stays. Both kinds of
// replacement draw the same numbers, so a seed picks the same words for both.
func (r *Replacer) choose(word Word) string {
	if word.Lang == r.Language || !slices.Contains(r.Tags, word.UPOS) && !slices.Contains(r.Tags, word.XPOS) {
		return ""
	}
	r.Tagged++
	translations := r.Glossary.Translate(word)
	if r.Glossary != nil && len(translations) == 0 {
		return ""
	}
	r.Eligible++
	if r.Random.Float64() >= r.Rate {
		return ""
	}
	r.Replaced++
	pick := r.Random.Float64()
	if r.Placeholder != "" {
		return r.Placeholder
	}
	return translations[int(pick*float64(len(translations)))]
}
