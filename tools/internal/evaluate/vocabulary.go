package evaluate

import (
	"strings"

	"github.com/mixtag/mixtag/core/train"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// A Vocabulary says how familiar a word is to the tagger.
type Vocabulary func(form string) Familiarity

// Familiarity is what training showed of a word.
type Familiarity uint8

// The degrees of familiarity. Ambiguous words count as known too.
const (
	Unstated  Familiarity = iota // there is no vocabulary
	Unknown                      // never seen with a label
	Known                        // always seen with the same label
	Ambiguous                    // seen with several labels
)

// VocabularyOf returns the vocabulary of training sentences. It ignores case.
func VocabularyOf(training []corpus.Sentence, label Label) Vocabulary {
	first, ambiguous := map[string]string{}, map[string]bool{}
	for _, sentence := range training {
		for _, word := range sentence.Words() {
			form, tag := strings.ToLower(word.Form), label.Of(word)
			if first[form] == "" {
				first[form] = tag
			} else if tag != "" && tag != first[form] {
				ambiguous[form] = true
			}
		}
	}
	return func(form string) Familiarity {
		switch form = strings.ToLower(form); {
		case ambiguous[form]:
			return Ambiguous
		case first[form] != "":
			return Known
		default:
			return Unknown
		}
	}
}

// VocabularyOfModel returns the vocabulary that a model file remembers of its
// training, for one goroutine. Its lexicons leave out rare words and rare tags,
// and say nothing of words in Han characters.
func VocabularyOfModel(file []byte, label Label) (Vocabulary, error) {
	memory, err := train.MemoryOf(file)
	if err != nil {
		return nil, err
	}
	return func(form string) Familiarity {
		labels, languages, ok := memory.Recall(form)
		if !ok {
			return Unstated
		}
		if label == Lang {
			labels = languages
		}
		return Unknown + Familiarity(min(labels, 2))
	}, nil
}
