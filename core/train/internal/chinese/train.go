// Package chinese trains the character model that segments and tags Chinese.
package chinese

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"

	"github.com/mixtag/mixtag/core/internal/han"
	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/weights"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/core/train/internal/crf"
)

// Inputs are what training needs besides a recipe.
type Inputs struct {
	// Corpora is the folder of the recipe's files. If it is empty, the model
	// has no dictionary.
	Corpora string
	// Extra are segmented sentences besides those of the recipe's sources.
	Extra []Extra
	// English, if set, looks a Latin word up, as written but normalised.
	English func(word string) lexicon.Entry
	Seed    uint64
	// AfterEpoch, if set, is called Recipe.Training.Epochs times.
	AfterEpoch func()
}

// An Extra is some sentences, and how often an epoch sees each if not once.
type Extra struct {
	Sentences []corpus.Sentence
	Rate      float32
}

func (in Inputs) path(file string) string {
	if filepath.IsAbs(file) {
		return file
	}
	return filepath.Join(in.Corpora, file)
}

// Train returns the streams of a model's Chinese section. The same recipe and
// inputs give the same bytes.
func Train(recipe Recipe, in Inputs) ([][]byte, error) {
	if err := recipe.check(); err != nil {
		return nil, fmt.Errorf("the recipe for Chinese: %w", err)
	}
	lists, err := readWordLists(recipe.Dictionary, in)
	if err != nil {
		return nil, err
	}
	t := trainer{Inputs: in, glossary: lists.glossary, dictionary: lists.encode(recipe.Dictionary.Size)}
	var sources []loaded
	for _, extra := range in.Extra {
		sources = append(sources, loaded{Source{Rate: extra.Rate}, extra.Sentences})
	}
	for _, source := range recipe.Sources {
		sentences, err := source.read(in)
		if err != nil {
			return nil, err
		}
		sources = append(sources, loaded{source, sentences})
	}
	if recipe.Dictionary.Mixed != "" && in.Corpora != "" {
		judge, err := t.trainJudge(recipe, sources)
		if err != nil {
			return nil, err
		}
		if t.habits, err = readHabits(in.path(recipe.Dictionary.Mixed), judge); err != nil {
			return nil, err
		}
	}
	recipe.Training.AfterEpoch = in.AfterEpoch
	return t.train(recipe, sources)
}

// A trainer holds all of a model but its weights.
type trainer struct {
	Inputs
	glossary   corpus.Glossary
	dictionary [][]byte
	habits     map[string]lexicon.Entry
}

type loaded struct {
	Source
	sentences []corpus.Sentence
}

func (t *trainer) train(recipe Recipe, sources []loaded) ([][]byte, error) {
	// A model with no weights yet gives the features.
	blank, err := open(han.Encode(recipe.groups(), t.dictionary, t.habits, nil))
	if err != nil {
		return nil, err
	}
	var examples []example
	for i, source := range sources {
		sentences := source.mixed(t.glossary, rand.New(rand.NewPCG(t.Seed, uint64(i))))
		examples = append(examples, examplesOf(sentences, source.Source, blank, t.English)...)
	}
	if len(examples) == 0 {
		return nil, errors.New("there is no labelled Chinese to learn from")
	}
	recipe.Training.Seed = t.Seed
	var cells []weights.Weight
	if recipe.Learner == PassiveAggressive {
		cells = trainPassive(examples, recipe).quantised(examples, recipe)
	} else {
		cells = trainCRF(examples, recipe)
	}
	return han.Encode(recipe.groups(), t.dictionary, t.habits, cells), nil
}

// trainJudge quickly trains a model that tags a Latin word by its context alone.
func (t *trainer) trainJudge(recipe Recipe, sources []loaded) (*han.Model, error) {
	recipe.Features, recipe.Learner, recipe.Budget = []string{"words", "wide"}, CRF, 0
	recipe.Training = crf.Settings{Epochs: 3, Rate: 0.2, MinCount: 2}
	sources = slices.Clone(sources)
	for i := range sources {
		s := &sources[i]
		s.Replacement, s.ReplacementRate, s.ReplacementTags = corpus.Unified, 0.15, []string{"NOUN", "PROPN", "VERB", "ADJ"}
	}
	streams, err := t.train(recipe, sources)
	if err != nil {
		return nil, err
	}
	return open(streams)
}

// open loads the streams that Train returned.
func open(streams [][]byte) (*han.Model, error) {
	return han.Load(bytes.Join(streams, nil))
}

func (s Source) read(in Inputs) ([]corpus.Sentence, error) {
	file, err := corpus.TrainFile(in.path(s.Corpus))
	if err != nil {
		return nil, err
	}
	return corpus.Read(file)
}

// mixed returns the source's sentences after replacement, if it asks for any.
func (s loaded) mixed(glossary corpus.Glossary, random *rand.Rand) []corpus.Sentence {
	replacer := corpus.Replacer{Rate: s.ReplacementRate, Tags: s.ReplacementTags, Language: "en", Random: random}
	switch {
	case s.Replacement == corpus.Unified:
		replacer.Placeholder = corpus.Placeholder
	case s.Replacement == corpus.Respective && glossary != nil:
		replacer.Glossary = glossary
	default:
		return s.sentences
	}
	return replacer.ReplaceAll(s.sentences)
}
