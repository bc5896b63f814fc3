// Package chinese trains the character model that segments and tags Chinese.
package chinese

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"

	"github.com/mixtag/mixtag/core/workbench"
	"github.com/mixtag/mixtag/tools/internal/corpus"
	"github.com/mixtag/mixtag/tools/internal/crf"
	"github.com/mixtag/mixtag/tools/internal/synth"
)

// Inputs are what training needs besides a recipe.
type Inputs struct {
	// Corpora is the folder of the recipe's files. If it is empty, the model
	// has no dictionary.
	Corpora string
	// Extra are a user's own segmented sentences.
	Extra []corpus.Sentence
	// English, if set, looks a Latin word up, as written but normalised.
	English func(word string) workbench.Entry
	Seed    uint64
	// AfterEpoch, if set, is called Recipe.Training.Epochs times.
	AfterEpoch func()
}

func (in Inputs) path(file string) string {
	if filepath.IsAbs(file) {
		return file
	}
	return filepath.Join(in.Corpora, file)
}

// keySafety makes about one absent feature in 2^keySafety pass for a stored one.
const keySafety = 9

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
	dictionary := lists.encode(recipe.Dictionary.Size)
	encode := func(cells []workbench.Weight) [][]byte {
		return workbench.EncodeHan(recipe.groups(), dictionary, cells, workbench.MaskFor(len(cells)/2, keySafety))
	}
	// A model with no weights yet gives the features.
	blank, err := Open(encode(nil))
	if err != nil {
		return nil, err
	}
	examples := examplesOf(in.Extra, Source{}, blank, in)
	for i, source := range recipe.Sources {
		sentences, err := corpus.Read(in.path(source.File))
		if err != nil {
			return nil, err
		}
		source.replace(sentences, lists.glossary, rand.New(rand.NewPCG(in.Seed, uint64(i))))
		examples = append(examples, examplesOf(sentences, source, blank, in)...)
	}
	if len(examples) == 0 {
		return nil, errors.New("there is no labelled Chinese to learn from")
	}
	recipe.Training.Seed, recipe.Training.AfterEpoch = in.Seed, in.AfterEpoch
	if recipe.Learner == PassiveAggressive {
		return encode(trainPassive(examples, recipe).quantised(recipe)), nil
	}
	return encode(trainCRF(examples, recipe)), nil
}

// Open loads the streams that Train returned.
func Open(streams [][]byte) (*workbench.HanModel, error) {
	return workbench.LoadHan(bytes.Join(streams, nil))
}

func (s Source) replace(sentences []corpus.Sentence, glossary synth.Glossary, random *rand.Rand) {
	replacer := synth.Replacer{Rate: s.ReplacementRate, Tags: s.ReplacementTags, Language: "en", Random: random}
	switch {
	case s.Replacement == Unified:
		replacer.Placeholder = synth.Placeholder
	case s.Replacement == Respective && glossary != nil:
		replacer.Glossary = glossary
	default:
		return
	}
	for i := range sentences {
		sentences[i] = replacer.Replace(sentences[i])
	}
}

func trainCRF(examples []example, recipe Recipe) []workbench.Weight {
	if recipe.groups()&workbench.HanDynamic != 0 {
		freezeHistories(examples, recipe)
	}
	const table = 0
	data := crf.NewData(workbench.HanLabelCount)
	edges := []crf.ID{data.Edge(table, workbench.HanTransitionKey)}
	offsets, golds := map[workbench.HanLabels][]int16{}, map[workbench.HanLabels][]uint16{}
	describe := func(set workbench.HanLabels) {
		if offsets[set] != nil {
			return
		}
		offsets[set] = make([]int16, workbench.HanLabelCount)
		for label := range workbench.HanLabelCount {
			if set.Has(label) {
				golds[set] = append(golds[set], uint16(label))
			} else {
				offsets[set][label] = workbench.Forbidden
			}
		}
	}
	var ids []crf.ID
	for _, e := range examples {
		positions := make([]crf.Position, len(e.units))
		for i, u := range e.units {
			describe(u.allowed)
			describe(u.gold)
			p := crf.Position{Edges: edges, Offsets: offsets[u.allowed]}
			if len(golds[u.allowed]) > 1 {
				ids = data.Number(ids[:0], table, u.keys)
				p.Features = data.Keep(ids)
			}
			if u.gold != u.allowed {
				p.Gold = golds[u.gold]
			}
			positions[i] = p
		}
		data.Sequences = append(data.Sequences, crf.Sequence{Positions: positions, Rate: e.rate})
	}
	if recipe.Budget > 0 {
		recipe.Training.Budgets = map[uint8]int{table: recipe.Budget}
	}
	return crf.Train(data, recipe.Training)[table]
}

// freezeHistories adds to each unit its dynamic features, which a CRF needs
// fixed. They come from the best paths of a model that has not seen the
// sentence, and so hold mistakes as they will when tagging.
func freezeHistories(examples []example, recipe Recipe) {
	recipe.Training.Epochs, recipe.Training.AfterEpoch = 3, nil
	// Sentences are dealt by their length, which keeps copies of one together.
	const folds = 3
	var learners [folds]*passive
	for fold := range learners {
		rest := slices.DeleteFunc(slices.Clone(examples), func(e example) bool { return len(e.units)%folds == fold })
		learners[fold] = trainPassive(rest, recipe)
	}
	for _, e := range examples {
		learner := learners[len(e.units)%folds]
		learner.decode(e.units)
		for i := range e.units {
			e.units[i].keys = slices.Clone(learner.keys[i])
		}
	}
}
