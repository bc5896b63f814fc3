package main

import (
	"errors"

	"github.com/mixtag/mixtag/tools/internal/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
)

func (c *evalCmd) crossValidate(*streams, []corpus.Sentence, evaluate.Options) (evaluate.Outcome, error) {
	return nil, errors.New("--folds needs the trainer, which this build lacks")
}
