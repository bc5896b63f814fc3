package main

import (
	"sync"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
)

// crossValidate tags each fold with the model that `mixtag train` would make
// of the others.
func (c *evalCmd) crossValidate(std *streams, gold []corpus.Sentence, opts evaluate.Options) (evaluate.Outcome, error) {
	folds, err := evaluate.Folds(len(gold), c.Folds, c.Seed)
	if err != nil {
		return nil, err
	}
	words, err := c.Engine.wordList(std)
	if err != nil {
		return nil, err
	}
	var speaking sync.Mutex
	return evaluate.CrossValidate(folds, func(fold evaluate.Fold) (evaluate.Outcome, error) {
		speaking.Lock()
		std.note("training for %s of %d", fold.Name, len(folds))
		speaking.Unlock()
		training, opts := evaluate.Pick(gold, fold.Train), opts
		model, err := train.Model(training, train.Options{Seed: c.Seed, SkipIncremental: !c.Engine.Incremental})
		if err != nil {
			return nil, err
		}
		tagger, err := core.Load(model)
		if err != nil {
			return nil, err
		}
		opts.Vocabulary = evaluate.VocabularyOf(training, opts.Label)
		opts.Tagging = core.Options{Languages: c.Engine.Languages, Incremental: c.Engine.Incremental, Alone: c.Engine.Alone, Words: words}
		// A trained model has one name for the files' tagset, whatever --tagset calls it.
		if opts.Label == evaluate.XPOS {
			opts.Tagging.Tagset = ownTagset
		}
		return evaluate.Predict(tagger, evaluate.Pick(gold, fold.Test), opts)
	})
}
