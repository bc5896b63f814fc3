package evaluate

import (
	"strings"

	"github.com/mixtag/mixtag/core/workbench"
	"github.com/mixtag/mixtag/tools/internal/corpus"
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
	model, err := workbench.OpenModel(file)
	if err != nil {
		return nil, err
	}
	speller, lexicons := workbench.NewSpeller(), model.Lexicons()
	return func(form string) Familiarity {
		word := speller.Analyse(form)
		if word.Writing == workbench.HanWriting {
			return Unstated
		}
		labels := map[int]bool{}
		for language, l := range lexicons {
			if entry := l.Lexicon.Lookup(word.LexiconKey(l.Romanised)); label != Lang {
				labels[int(entry.Usual)], labels[int(entry.Second)] = true, true
			} else if entry.Seen > 0 {
				labels[language+1] = true
			}
		}
		delete(labels, 0)
		return Unknown + Familiarity(min(len(labels), 2))
	}, nil
}
