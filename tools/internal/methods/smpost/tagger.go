// Package smpost repeats Gupta and others (2017), "SMPOST: parts of speech
// tagger for code-mixed Indic social media text": rules, and then a CRF.
package smpost

import (
	"slices"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/core/wordform"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
)

// features names the trainer's groups that hold the paper's eleven features.
var features = []string{
	"word", "context", "ngrams", "full-shape", "affixes", "shape", "position", "capitals", "lexicon", "flags", "porter", "metaphone",
}

// A Tagger tags what it can by rule. Its CRF sees only the other words.
type Tagger struct {
	// Rules holds the tag to give for each result of rule.
	Rules map[string]string
	CRF   *study.CRF
}

// rule returns the fine tag that a word's form decides, or "" if it decides none.
// Unlike the paper's rules, it does not call every word outside ASCII unknown.
func rule(form string) string {
	switch wordform.KindOf(form) {
	case wordform.Punctuation:
		return "RD_PUNC"
	case wordform.Symbol:
		return "RD_SYM"
	case wordform.Number:
		return "$"
	case wordform.Address:
		return "U"
	case wordform.Face:
		return "E"
	case wordform.Handle:
		return "@"
	case wordform.Hashtag:
		return "#"
	}
	return ""
}

// Train learns the tags in UPOS.
func Train(sentences []corpus.Sentence, seed uint64) (*Tagger, error) {
	var rest []corpus.Sentence
	for _, sentence := range sentences {
		words := slices.DeleteFunc(sentence.Words(), func(word corpus.Word) bool { return rule(word.Form) != "" })
		if len(words) > 0 {
			rest = append(rest, corpus.Sentence{Tokens: []corpus.Token{{Words: words}}})
		}
	}
	crf, err := study.TrainCRF(rest, features, seed)
	return &Tagger{ruleTags(sentences), crf}, err
}

// ruleTags puts the rules' tags in the sentences' tagset. A rule keeps its fine
// or coarse tag if the sentences use it, and otherwise takes the commonest tag
// of the words that it catches.
func ruleTags(sentences []corpus.Sentence) map[string]string {
	used, caught := map[string]bool{}, map[string]map[string]int{}
	for _, sentence := range sentences {
		for _, word := range sentence.Words() {
			used[word.UPOS] = true
			if r := rule(word.Form); r != "" && word.UPOS != "" {
				if caught[r] == nil {
					caught[r] = map[string]int{}
				}
				caught[r][word.UPOS]++
			}
		}
	}
	tags := map[string]string{}
	for r, counts := range caught {
		switch {
		case used[r]:
			tags[r] = r
		case used[Coarse(r)]:
			tags[r] = Coarse(r)
		default:
			tags[r] = evaluate.CommonestFirst(counts)[0]
		}
	}
	return tags
}

// Languages returns the languages that the CRF was trained on.
func (t *Tagger) Languages() []string { return t.CRF.Languages() }

// Tag tags a sentence. A rule that caught nothing in training leaves its words
// to the CRF.
func (t *Tagger) Tag(forms []string) ([]study.Guess, error) {
	guesses := make([]study.Guess, len(forms))
	var rest []int
	for i, form := range forms {
		if guesses[i] = (study.Guess{Tag: t.Rules[rule(form)], Confidence: 1}); guesses[i].Tag == "" {
			rest = append(rest, i)
		}
	}
	learned, err := t.CRF.Tag(evaluate.Pick(forms, rest))
	for n, guess := range learned {
		guesses[rest[n]] = guess
	}
	return guesses, err
}
