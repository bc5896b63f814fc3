package main

import (
	"errors"

	"github.com/mixtag/mixtag/tools/internal/methods/rodrigues"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
)

type rodriguesCmd struct {
	sampleFlags
	Verbatim bool `help:"Keep the interjections and punctuation that the paper removes."`
}

func (rodriguesCmd) Help() string {
	return "--test names mixed text with tags and languages, on a sample of which the taggers are cross-validated."
}

func (c *rodriguesCmd) Run(std *streams, shared *experimentCmd) error {
	if len(shared.Train) > 0 {
		return usageError{errors.New("rodrigues trains and tests on the same files, by cross-validation: name them with --test")}
	}
	if err := shared.check(map[string]bool{"--test": shared.Test != nil}); err != nil {
		return err
	}
	mixed, tagset, err := mixedText(shared)
	if err != nil {
		return err
	}
	setting, err := c.setting(std, shared, "rodrigues", tagset)
	if err != nil {
		return err
	}
	sample := rodrigues.Preprocess(study.Sample(mixed, c.Words, shared.Seed), c.Verbatim)
	folds, err := c.divide(sample, setting)
	if err != nil {
		return err
	}
	tables, err := rodrigues.Run(sample, folds, setting)
	if err != nil {
		return err
	}
	return c.print(std, tables)
}
