package main

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/methods/zhao"
)

type zhaoCmd struct {
	studyFlags
	Glosses string   `placeholder:"FILE" help:"Translate with this word list or gloss file instead, as for mixtag synth."`
	Mixed   []string `placeholder:"FILE" sep:"none" help:"Real mixed text with tags on its English words. Repeat for several."`
}

func (zhaoCmd) Help() string {
	return "--train and --test name segmented Chinese with UD tags. With them, only the real text that --mixed names is scored."
}

func (c *zhaoCmd) Run(std *streams, shared *experimentCmd) (err error) {
	if (len(shared.Train) == 0) != (len(shared.Test) == 0) {
		return usageError{errors.New("give both --train and --test, or neither")}
	}
	if err := shared.check(map[string]bool{"--train": shared.Train != nil, "--test": shared.Test != nil, "--glosses": c.Glosses != ""}); err != nil {
		return err
	}
	var e zhao.Experiment
	if e.Setting, err = c.setting(std, shared, "zhao", ""); err != nil {
		return err
	}
	e.SaveModel = func(name string, model []byte) error { return shared.save("zhao-"+name+".model", model) }
	if e.Train, err = readTagged("", shared.files(shared.Train, "zh-gsdsimp/train.conllu.gz")...); err != nil {
		return err
	}
	if e.Test, err = readTagged("", shared.files(shared.Test, "zh-gsdsimp/test.conllu")...); err != nil {
		return err
	}
	if e.Real, err = c.realSets(shared); err != nil {
		return err
	}
	const glosses, folds = "lexicons/zh-en-glosses.tsv.gz", "lexicons/zh-traditional-simplified.tsv.gz"
	if c.Glosses == "" {
		c.Glosses = filepath.Join(shared.Corpora, glosses)
	}
	if e.Glossary, err = corpus.ReadGlossary(c.Glosses); err != nil {
		return err
	}
	if _, err := os.Stat(filepath.Join(shared.Corpora, folds)); err == nil && shared.Corpora != "" {
		e.Corpora, e.Folds = shared.Corpora, folds
	} else {
		std.note("with no %s under --corpora, the taggers will read only the script that they train on", folds)
	}
	tables, err := e.Run()
	if err != nil {
		return err
	}
	return c.print(std, tables)
}

func (c *zhaoCmd) realSets(shared *experimentCmd) (sets []zhao.RealSet, err error) {
	paths, nameOf := c.Mixed, filepath.Base
	if len(paths) == 0 && len(shared.Train) == 0 {
		paths = shared.files(nil, "zh-en-model-labelled/test.conllu", "yue-en-hkcancor/test.conllu")
		nameOf = func(path string) string { return filepath.Base(filepath.Dir(path)) }
	}
	for _, path := range paths {
		sentences, err := readTagged("", path)
		if err != nil {
			return nil, err
		}
		sets = append(sets, zhao.RealSet{Name: nameOf(path), Sentences: sentences})
	}
	return sets, nil
}
