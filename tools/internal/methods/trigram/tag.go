package trigram

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/tools/internal/methods/learn"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
)

// A Reading is the tagger's answer for one word.
type Reading struct {
	// Guess has no lemma if the word is Unknown.
	study.Guess
	// Foreign is a word that the tagger takes for another language's, and
	// Unknown one that its lexicon lacks.
	Foreign, Unknown bool
}

// Read gives each word the tag of highest posterior probability, which, to three
// decimals, is its confidence.
func (t *Tagger) Read(forms []string) []Reading {
	// Two places before the sentence give the first word its context.
	start := []Entry{{Tag: 0}}
	lattice := [][]Entry{start, start}
	readings := make([]Reading, len(forms))
	for i, form := range forms {
		entries := t.lookUp(form)
		if readings[i].Unknown = entries == nil; entries == nil {
			entries = t.guess(form)
		}
		lattice = append(lattice, entries)
	}
	for i, posterior := range t.posteriors(lattice) {
		best := learn.Best(posterior)
		r, entry := &readings[i], lattice[i+2][best]
		r.Tag, r.Confidence = t.Tags[entry.Tag], math.Round(1000*posterior[best])/1000
		if r.Foreign = r.Tag == foreignTag; r.Foreign {
			r.Tag = "X"
		}
		if !r.Unknown {
			r.Lemma = cmp.Or(entry.Lemma, strings.ToLower(forms[i]))
		}
		if study.HasLetter(forms[i]) {
			r.Lang = t.Lang
		}
	}
	return readings
}

// InDictionary reports whether training showed the word as one of this
// language's own: not only as a name or a foreign word.
func (t *Tagger) InDictionary(form string) bool {
	return slices.ContainsFunc(t.lookUp(form), func(e Entry) bool { return t.isNative(e) })
}

func (t *Tagger) isNative(e Entry) bool {
	return !slices.Contains([]string{foreignTag, "PROPN", "X"}, t.Tags[e.Tag])
}

// Words returns the words of the dictionary with their frequencies.
func (t *Tagger) Words() map[string]int {
	words := map[string]int{}
	for form, entries := range t.Lexicon {
		for _, entry := range entries {
			if t.isNative(entry) && study.HasLetter(form) {
				words[form] += int(entry.Count)
			}
		}
	}
	return words
}

// lookUp tries the word as written and in lower case, and failing those with a
// capital, which transcripts often leave off.
func (t *Tagger) lookUp(form string) []Entry {
	entries := slices.Clone(t.Lexicon[form])
	lower := []rune(strings.ToLower(form))
	if string(lower) != form {
		entries = merge(entries, t.Lexicon[string(lower)]...)
	}
	if entries == nil && len(lower) > 0 {
		lower[0] = unicode.ToTitle(lower[0])
		return t.Lexicon[string(lower)]
	}
	return entries
}

const (
	// backOff is how many words' worth of trust the next shorter suffix has.
	backOff = 5
	// A tag that is this much less likely than the best is not worth the time.
	negligible = 1e-3
)

// guess returns the tags that an unknown word's endings suggest.
func (t *Tagger) guess(form string) []Entry {
	shares := learn.Normalise(slices.Clone(t.Totals))
	for _, ending := range endings(form) {
		for tag := range shares {
			shares[tag] = t.Suffixes[ending][tag] + backOff*shares[tag]
		}
		learn.Normalise(shares)
	}
	var entries []Entry
	least := negligible * slices.Max(shares)
	for tag, share := range shares {
		if share > least {
			entries = append(entries, Entry{Tag: tag, Count: share})
		}
	}
	return entries
}

// posteriors is the forward-backward algorithm. The state at place i is the
// pair of entries at i-1 and i.
func (t *Tagger) posteriors(lattice [][]Entry) [][]float64 {
	forward := make([][]float64, len(lattice))
	forward[1] = []float64{1}
	for i := 2; i < len(lattice); i++ {
		forward[i] = make([]float64, len(lattice[i-1])*len(lattice[i]))
		t.steps(lattice, i, func(from, to int, weight float64) { forward[i][to] += forward[i-1][from] * weight })
		learn.Normalise(forward[i])
	}
	posteriors := make([][]float64, len(lattice)-2)
	backward := slices.Repeat([]float64{1}, len(forward[len(lattice)-1]))
	for i := len(lattice) - 1; i >= 2; i-- {
		posterior := make([]float64, len(lattice[i]))
		for state, weight := range forward[i] {
			posterior[state%len(posterior)] += weight * backward[state]
		}
		posteriors[i-2] = learn.Normalise(posterior)
		earlier := make([]float64, len(forward[i-1]))
		t.steps(lattice, i, func(from, to int, weight float64) { earlier[from] += weight * backward[to] })
		backward = learn.Normalise(earlier)
	}
	return posteriors
}

// steps visits each move from a state at i-1 to one at i, with the probability
// of the tag times that of the word given the tag.
func (t *Tagger) steps(lattice [][]Entry, i int, visit func(from, to int, weight float64)) {
	for a, first := range lattice[i-2] {
		for b, second := range lattice[i-1] {
			next := t.Transitions.after([2]int{first.Tag, second.Tag})
			for c, entry := range lattice[i] {
				visit(a*len(lattice[i-1])+b, b*len(lattice[i])+c, next[entry.Tag]*entry.Count/t.Totals[entry.Tag])
			}
		}
	}
}
