// Package trigram is a monolingual tagger after the design of Schmid's
// TreeTagger: a second-order Markov model whose transitions come from a
// decision tree, with a lexicon, and suffixes for words outside it.
package trigram

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/methods/learn"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
)

// A Tagger tags one language.
type Tagger struct {
	Lang string
	// Tags and Totals hold each tag's name and count. Tag 0 stands before a sentence.
	Tags    []string
	Totals  []float64
	Lexicon map[string][]Entry
	// Suffixes counts the tags of rare words by their endings (see endings).
	Suffixes    map[string]map[int]float64
	Transitions *Node
}

// An Entry is one reading of a word.
type Entry struct {
	Tag   int
	Count float64
	Lemma string `json:",omitempty"`
}

// foreignTag is the tag of a foreign word inside the model. Outside it is X.
const foreignTag = "(foreign)"

const (
	// Words this rare stand in for those that training never saw.
	rareCount = 10
	maxSuffix = 5
)

// Train learns the language lang from the words that have a UPOS.
func Train(sentences []corpus.Sentence, lang string) *Tagger {
	type reading struct{ form, lemma, tag string }
	readings, trigrams := map[reading]float64{}, map[[3]int]float64{}
	tags := learn.Index{"": 0}
	for _, sentence := range sentences {
		var window [3]int
		for _, word := range sentence.Words() {
			window = [3]int{window[1], window[2], learn.Unseen}
			if word.UPOS == "" {
				continue
			}
			tag := tagOf(word, lang)
			window[2] = tags.Add(tag)
			readings[reading{word.Form, word.Lemma, tag}]++
			if !slices.Contains(window[:], learn.Unseen) {
				trigrams[window]++
			}
		}
	}
	t := &Tagger{
		Lang: lang, Tags: make([]string, len(tags)), Totals: make([]float64, len(tags)),
		Lexicon: map[string][]Entry{}, Transitions: growTree(contextsOf(trigrams, len(tags)), len(tags)),
	}
	for tag, n := range tags {
		t.Tags[n] = tag
	}
	// Commonest first, so that a reading keeps its usual lemma.
	for _, r := range slices.SortedFunc(maps.Keys(readings), func(a, b reading) int {
		return cmp.Or(cmp.Compare(readings[b], readings[a]), strings.Compare(a.lemma, b.lemma), strings.Compare(a.tag, b.tag))
	}) {
		t.Lexicon[r.form] = merge(t.Lexicon[r.form], Entry{tags[r.tag], readings[r], r.lemma})
		t.Totals[tags[r.tag]] += readings[r]
	}
	t.countSuffixes()
	return t
}

// tagOf marks a word foreign if it has another language, or the foreign tag of
// the Penn Treebank (FW), of Spanish TreeTagger (PE) or, failing an XPOS, of UD (X).
func tagOf(word corpus.Word, lang string) string {
	switch {
	case word.Lang != "" && word.Lang != lang, word.XPOS == "FW", word.XPOS == "PE",
		word.XPOS == "" && word.UPOS == "X" && study.HasLetter(word.Form):
		return foreignTag
	default:
		return word.UPOS
	}
}

func merge(entries []Entry, more ...Entry) []Entry {
	for _, entry := range more {
		i := slices.IndexFunc(entries, func(e Entry) bool { return e.Tag == entry.Tag })
		if i < 0 {
			entries = append(entries, entry)
			continue
		}
		entries[i].Count += entry.Count
		entries[i].Lemma = cmp.Or(entries[i].Lemma, entry.Lemma)
	}
	return entries
}

func (t *Tagger) countSuffixes() {
	t.Suffixes = map[string]map[int]float64{}
	for form, entries := range t.Lexicon {
		total := 0.0
		for _, entry := range entries {
			total += entry.Count
		}
		if total > rareCount {
			continue
		}
		for _, ending := range endings(form) {
			if t.Suffixes[ending] == nil {
				t.Suffixes[ending] = map[int]float64{}
			}
			for _, entry := range entries {
				t.Suffixes[ending][entry.Tag] += entry.Count
			}
		}
	}
}

// endings returns a word's suffixes from the empty one up, each after a letter
// that says whether the word has a capital.
func endings(form string) []string {
	shape := "a"
	if first, _ := utf8.DecodeRuneInString(form); unicode.IsUpper(first) {
		shape = "A"
	}
	letters := []rune(strings.ToLower(form))
	var result []string
	for n := range min(len(letters), maxSuffix) + 1 {
		result = append(result, shape+string(letters[len(letters)-n:]))
	}
	return result
}
