package align

import (
	"io"
	"iter"
	"sync"

	"github.com/mixtag/mixtag/tools/align/internal/em"
	"github.com/mixtag/mixtag/tools/align/internal/lexicon"
	"github.com/mixtag/mixtag/tools/align/internal/mixed"
	"github.com/mixtag/mixtag/tools/align/internal/trigram"
)

// A Model is a trained aligner, with a language model for each side. It is safe
// for concurrent use.
type Model struct {
	spelling spelling
	trained  *em.Model

	// Aligning needs none of these, so each is built on its first use.
	languageModels func() [2]*trigram.Model
	dictionary     func() lexicon.Dictionary
	known          func() vocabularies
}

func newModel(s spelling, trained *em.Model, languageModels func() [2]*trigram.Model) *Model {
	m := &Model{spelling: s, trained: trained, languageModels: languageModels}
	m.known = sync.OnceValue(m.vocabularies)
	m.dictionary = sync.OnceValue(func() lexicon.Dictionary { return trained.Lexicon.Dictionary(m.known().sizes()) })
	return m
}

// vocabularies returns the model's words, in vocabularies that may be added to.
func (m *Model) vocabularies() vocabularies { return m.spelling.vocabularies(m.trained.Words) }

// Languages returns the Options.Languages of training.
func (m *Model) Languages() [2]string { return m.spelling.languages }

// Save writes the model, with a version and a checksum.
func (m *Model) Save(w io.Writer) error {
	file := &contents{Languages: m.spelling.languages, Stemmed: m.spelling.stemmed, Model: m.trained}
	for side, model := range m.languageModels() {
		file.Trigrams[side] = model.Counts()
	}
	return writeFile(w, file)
}

// Load reads what Save wrote.
func Load(r io.Reader) (*Model, error) {
	file, err := readFile(r)
	if err != nil {
		return nil, err
	}
	languageModels := sync.OnceValue(func() (models [2]*trigram.Model) {
		for side, counts := range file.Trigrams {
			models[side] = trigram.New(len(file.Model.Words[side]), counts)
		}
		return models
	})
	return newModel(spelling{file.Languages, file.Stemmed}, file.Model, languageModels), nil
}

// An Entry is a source word and one of its translations, each in its commonest
// spelling.
type Entry struct {
	Source, Target string
	// Forward is P(Target|Source), and Reverse is P(Source|Target).
	Forward, Reverse float64
	// Count is the expected number of links between them in training.
	Count float64
}

// Lexicon yields the entries by source word, the commonest first, and then by
// falling count.
func (m *Model) Lexicon() iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		words := m.trained.Words
		for source, translations := range m.dictionary()[0] {
			for _, t := range translations {
				if !yield(Entry{words[0][source].Form, words[1][t.Word].Form, float64(t.Forward), float64(t.Back), float64(t.Count)}) {
					return
				}
			}
		}
	}
}

// A Gloss says what a switched word may stand for.
type Gloss struct {
	// Position is the word's place in its sentence, counting from 0.
	Position int
	// Suggestions are words of the surrounding language, the likeliest first.
	// There are none for a word that the model has no translation of.
	Suggestions []Suggestion
}

// A Suggestion has a probability among the others of its Gloss.
type Suggestion struct {
	Text        string
	Probability float64
}

// Gloss explains the words of a sentence that are in the one of the model's
// Languages that it uses less. A model without Languages finds none.
func (m *Model) Gloss(sentence []Word) []Gloss {
	if !distinct(m.Languages()) {
		return nil
	}
	s := readMixed(sentence, m.Languages(), func(side int, form string) int32 {
		if id, ok := m.known()[side].Find(form); ok {
			return id
		}
		return mixed.Unknown
	})
	var glosses []Gloss
	for n, candidates := range s.Gloss(m.dictionary(), m.languageModels()[s.Side]) {
		gloss := Gloss{Position: s.Switches[n]}
		for _, c := range candidates {
			gloss.Suggestions = append(gloss.Suggestions, Suggestion{m.trained.Words[s.Side][c.Word].Form, c.Probability})
		}
		glosses = append(glosses, gloss)
	}
	return glosses
}
