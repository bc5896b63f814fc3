package train

import (
	"errors"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/modelfile"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/core/train/internal/chinese"
)

// Subset returns a model file with only its first language and the given ones.
func Subset(file []byte, languages ...string) ([]byte, error) { return model.Subset(file, languages) }

// Sizes gives the bytes that each section takes in a model file.
func Sizes(file []byte) (map[string]int, error) {
	sections, err := modelfile.Parse(file)
	sizes := map[string]int{}
	for _, section := range sections {
		sizes[section.Name] = section.Size()
	}
	return sizes, err
}

// A Segmenter trains a character model for Chinese by itself.
type Segmenter struct {
	// Recipe is the content of a recipe's [chinese] table, in TOML.
	Recipe string
	// Corpora is the folder of the files that the recipe names, if any.
	Corpora string
	Seed    uint64
}

// Replace returns base with a character model learned from the sentences in
// place of its own.
func (s Segmenter) Replace(base []byte, sentences []corpus.Sentence) ([]byte, error) {
	var r chinese.Recipe
	if err := decodeStrictly(s.Recipe, &r); err != nil {
		return nil, err
	}
	m, err := model.Open(base)
	if err != nil {
		return nil, err
	}
	if m.Chinese < 0 {
		return nil, errors.New("the model has no character model to replace")
	}
	streams, err := chinese.Train(r, chinese.Inputs{Corpora: s.Corpora, Extra: []chinese.Extra{{Sentences: sentences}}, Seed: s.Seed})
	if err != nil {
		return nil, err
	}
	m.File.Put(m.SectionName(feature.TableOf(m.Chinese), model.HanSection), streams...)
	return m.File.Bytes(), nil
}

// A Memory tells what a model file keeps of its training text. Rare words and
// rare tags are left out of it. It is for one goroutine.
type Memory struct {
	model   *model.Model
	speller speller
}

// MemoryOf opens the lexicons of a model file.
func MemoryOf(file []byte) (*Memory, error) {
	m, err := model.Open(file)
	if err != nil {
		return nil, err
	}
	return &Memory{m, newSpeller()}, nil
}

// Recall counts the different tags and languages that a word was seen with.
// For a word in Han characters, which no lexicon holds, ok is false.
func (m *Memory) Recall(form string) (tags, languages int, ok bool) {
	word := m.speller.Analyse(form)
	seen := map[uint8]bool{0: true}
	for _, l := range m.model.Lexicons() {
		if l.Lexicon == nil {
			continue
		}
		entry := l.Lexicon.Lookup(word.LexiconKey(l.Romanised))
		if seen[entry.Usual], seen[entry.Second] = true, true; entry.Seen > 0 {
			languages++
		}
	}
	return len(seen) - 1, languages, word.Writing != feature.Han
}
