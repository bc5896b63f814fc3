package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/methods/solorio"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
	"github.com/mixtag/mixtag/tools/internal/methods/trigram"
)

type solorioCmd struct{ sampleFlags }

func (solorioCmd) Help() string {
	return "--train names monolingual files of two languages, and the first named plays the part of English. " +
		"A file's language is its commonest language label, or else its name up to the first - or dot. " +
		"--test names mixed text, on a sample of which the methods are cross-validated."
}

func (c *solorioCmd) Run(std *streams, shared *experimentCmd) error {
	if err := shared.check(map[string]bool{"--train": shared.Train != nil, "--test": shared.Test != nil}); err != nil {
		return err
	}
	mixed, tagset, err := mixedText(shared)
	if err != nil {
		return err
	}
	setting, err := c.setting(std, shared, "solorio", tagset)
	if err != nil {
		return err
	}
	sample := study.Sample(mixed, c.Words, shared.Seed)
	folds, err := c.divide(sample, setting)
	if err != nil {
		return err
	}
	setting.Say("Training the monolingual taggers")
	pair, err := trainPair(shared.files(shared.Train, "en-ewt/train.conllu.gz", "es-ancora/train.conllu.gz", "es-gsd/train.conllu.gz"), tagset)
	if err != nil {
		return err
	}
	tables, err := solorio.Run(pair, sample, folds, setting)
	if err != nil {
		return err
	}
	return c.print(std, tables)
}

func trainPair(paths []string, tagset string) (pair solorio.Pair, err error) {
	var languages []string
	texts := map[string][]corpus.Sentence{}
	for _, path := range paths {
		sentences, err := readTagged(tagset, path)
		if err != nil {
			return pair, err
		}
		name, _, _ := strings.Cut(strings.ReplaceAll(filepath.Base(path), "-", "."), ".")
		lang := append(study.Languages(sentences), name)[0]
		if !slices.Contains(languages, lang) {
			languages = append(languages, lang)
		}
		texts[lang] = append(texts[lang], sentences...)
	}
	if len(languages) != len(pair) {
		return pair, usageError{fmt.Errorf("--train must name files of two languages, but these are of %s", strings.Join(languages, ", "))}
	}
	for side, lang := range languages {
		pair[side] = trigram.Train(texts[lang], lang)
	}
	return pair, nil
}
