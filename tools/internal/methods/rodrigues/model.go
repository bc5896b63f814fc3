// Package rodrigues repeats Rodrigues and Kübler, "Part of speech tagging
// bilingual speech transcripts with intrasentential model switching": an SVM
// that tags each word as it arrives.
package rodrigues

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/methods/learn"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
)

// A Model tags a word from its spelling and the two tags before it, as SVMTool's
// model 0 does without right context.
type Model struct {
	Classes []study.Class
	// Lexicon holds each known word's ambiguity class: the classes it was seen with.
	Lexicon map[string][]int
	// Known chooses within an ambiguity class. Unknown chooses among Open, the
	// classes of rare words.
	Known, Unknown Classifier
	Open           []int
	// WordFeatures adds word n-grams, which the paper's tables leave out.
	WordFeatures bool
}

// A history is the two words before a word, with their classes.
type history struct {
	forms   [2]string
	classes [2]int
}

// These stand in a history for a class.
const (
	beforeStart = -1
	unlabelled  = -2
)

var start = history{classes: [2]int{beforeStart, beforeStart}}

func (h history) then(form string, class int) history {
	return history{[2]string{h.forms[1], form}, [2]int{h.classes[1], class}}
}

// parts is how many parts the training sequences are dealt into. A word found
// in only one would be unknown to the others, and so teaches Unknown.
const parts = 10

// trainModel learns from sequences of lower-case words, of which some must have
// a tag. Its classes keep whatever languages the words have.
func trainModel(sequences [][]corpus.Word, wordFeatures bool) *Model {
	m := &Model{Lexicon: map[string][]int{}, WordFeatures: wordFeatures}
	seenIn := map[string]uint{}
	var words []instance
	for n, sequence := range sequences {
		h := start
		for _, word := range sequence {
			class := unlabelled
			if word.UPOS != "" {
				class = study.Number(&m.Classes, study.Class{Tag: word.UPOS, Lang: word.Lang})
				m.Lexicon[word.Form] = withClass(m.Lexicon[word.Form], class)
				seenIn[word.Form] |= 1 << (n % parts)
				words = append(words, instance{h, word.Form, class})
			}
			h = h.then(word.Form, class)
		}
	}
	var known, unknown []example
	for _, w := range words {
		if candidates := m.Lexicon[w.form]; len(candidates) > 1 {
			known = append(known, example{m.features(w.history, w.form, candidates), w.class, candidates})
		}
		if seen := seenIn[w.form]; seen&(seen-1) == 0 {
			unknown = append(unknown, example{m.features(w.history, w.form, nil), w.class, nil})
			m.Open = withClass(m.Open, w.class)
		}
	}
	for i := range unknown {
		unknown[i].candidates = m.Open
	}
	m.Known, m.Unknown = trainClassifier(known, len(m.Classes)), trainClassifier(unknown, len(m.Classes))
	return m
}

// An instance is a training word in its place.
type instance struct {
	history history
	form    string
	class   int
}

func withClass(sorted []int, class int) []int {
	if i, found := slices.BinarySearch(sorted, class); !found {
		return slices.Insert(sorted, i, class)
	}
	return sorted
}

const maxAffix = 4

// features is the paper's Table 6 and, for a word with no ambiguity class, its
// Table 7. The word's own tag is not yet known, so its ambiguity class stands
// in the tag n-grams.
func (m *Model) features(h history, form string, ambiguity []int) []string {
	t2, t1, t0 := strconv.Itoa(h.classes[0]), strconv.Itoa(h.classes[1]), fmt.Sprint(ambiguity)
	features := []string{
		"t-2=" + t2, "t-1=" + t1, "t0=" + t0,
		"t-2,t-1=" + t2 + " " + t1, "t-1,t0=" + t1 + " " + t0, "t-2,t-1,t0=" + t2 + " " + t1 + " " + t0,
	}
	for _, class := range ambiguity {
		features = append(features, "maybe="+strconv.Itoa(class))
	}
	if m.WordFeatures {
		w2, w1 := h.forms[0], h.forms[1]
		features = append(features, "w-2="+w2, "w-1="+w1, "w0="+form,
			"w-2,w-1="+w2+" "+w1, "w-1,w0="+w1+" "+form, "w-2,w-1,w0="+w2+" "+w1+" "+form)
	}
	if ambiguity != nil {
		return features
	}
	letters := []rune(form)
	for n := 1; n <= min(len(letters), maxAffix); n++ {
		features = append(features, "prefix="+string(letters[:n]), "suffix="+string(letters[len(letters)-n:]))
	}
	features = append(features, "length="+strconv.Itoa(len(letters)))
	for _, mark := range []string{".", "-"} {
		if strings.Contains(form, mark) {
			features = append(features, "has="+mark)
		}
	}
	return features
}

// next tags a lower-case word, and returns the history of the word after it.
func (m *Model) next(h history, form string) (study.Guess, history) {
	ambiguity := m.Lexicon[form]
	classifier, candidates := m.Known, ambiguity
	if ambiguity == nil {
		classifier, candidates = m.Unknown, m.Open
	}
	shares := classifier.SVM.Shares(vector(m.features(h, form, ambiguity), classifier.Features.Find), candidates)
	return study.Decide(m.Classes, shares), h.then(form, learn.Best(shares))
}
