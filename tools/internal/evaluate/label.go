package evaluate

import (
	"slices"

	"github.com/mixtag/mixtag/core/train/corpus"
)

// A Label names one of the things that a word is labelled with.
type Label string

// The labels that can be scored in detail.
const (
	UPOS Label = "upos"
	XPOS Label = "xpos"
	Lang Label = "lang"
)

// Of returns the word's label, which is empty if it has none.
func (l Label) Of(word corpus.Word) string {
	switch l {
	case XPOS:
		return word.XPOS
	case Lang:
		return word.Lang
	default:
		return word.UPOS
	}
}

// ChooseLabel picks the label that a user most likely wants in detail: XPOS if
// they asked for a tagset, else the first of UPOS, Lang and XPOS that the gold
// sentences hold.
func ChooseLabel(gold []corpus.Sentence, tagset string) Label {
	order := []Label{UPOS, Lang, XPOS}
	if tagset != "" {
		order = []Label{XPOS, UPOS, Lang}
	}
	for _, label := range order {
		if label.In(gold) {
			return label
		}
	}
	return UPOS
}

// In reports whether any word of the sentences has this label.
func (l Label) In(sentences []corpus.Sentence) bool {
	return slices.ContainsFunc(sentences, func(sentence corpus.Sentence) bool {
		return slices.ContainsFunc(sentence.Words(), func(word corpus.Word) bool { return l.Of(word) != "" })
	})
}
