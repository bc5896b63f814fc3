package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/methods/smpost"
	"github.com/mixtag/mixtag/tools/internal/table"
)

type smpostCmd struct {
	studyFlags
	Extra []string `placeholder:"FILE" sep:"none" help:"With --train: more training data, for a third run. Repeat for several."`
}

func (smpostCmd) Help() string {
	return "For a language pair of your own, give one --train and one --test for each platform, in the same order."
}

// smpostFiles names the files of one language pair, with a training and a test
// file for each platform.
type smpostFiles struct {
	pair                          string
	platforms, train, test, extra []string
}

func (c *smpostCmd) Run(std *streams, shared *experimentCmd) error {
	if err := shared.check(map[string]bool{"--train": shared.Train != nil, "--test": shared.Test != nil}); err != nil {
		return err
	}
	files, err := c.files(shared)
	if err != nil {
		return err
	}
	tagsets, err := tagsetsOf(files[0].test[0])
	if err != nil {
		return err
	}
	pairs := make([]smpost.Pair, len(files))
	for i, f := range files {
		if pairs[i], err = f.read(tagsets[0]); err != nil {
			return err
		}
	}
	tables := make([]*table.Table, len(tagsets))
	for i, tagset := range tagsets {
		setting, err := c.setting(std, shared, "smpost", tagset)
		if err != nil {
			return err
		}
		if tables[i], err = smpost.Run(pairs, tagset, setting); err != nil {
			return err
		}
	}
	return c.print(std, tables)
}

func (c *smpostCmd) files(shared *experimentCmd) ([]smpostFiles, error) {
	if len(shared.Train) != len(shared.Test) || len(shared.Train) == 0 && len(c.Extra) > 0 {
		return nil, usageError{errors.New("give one --train and one --test for each platform")}
	}
	if len(shared.Train) > 0 {
		own := smpostFiles{train: shared.Train, test: shared.Test, extra: c.Extra}
		for i, path := range shared.Test {
			own.platforms = append(own.platforms, fmt.Sprint(i+1, " ", filepath.Base(path)))
		}
		return []smpostFiles{own}, nil
	}
	var all []smpostFiles
	for _, pair := range []string{"bn-en", "hi-en", "te-en"} {
		f := smpostFiles{pair: pair, platforms: []string{"facebook", "twitter", "whatsapp"}}
		for _, platform := range f.platforms {
			folder := filepath.Join(shared.Corpora, pair+"-icon16-"+platform)
			f.train, f.test = append(f.train, filepath.Join(folder, "train.conllu.gz")), append(f.test, filepath.Join(folder, "test.conllu"))
		}
		if pair != "te-en" { // The corpora hold no Telugu from 2015.
			f.extra = []string{filepath.Join(shared.Corpora, pair+"-icon15", "train.conllu.gz")}
		}
		all = append(all, f)
	}
	return all, nil
}

// tagsetsOf returns the tagsets to run on a file: the paper's two if it has the
// fine tags, and otherwise its own.
func tagsetsOf(path string) ([]string, error) {
	sentences, err := corpus.Read(path)
	if slices.ContainsFunc(sentences, func(s corpus.Sentence) bool {
		return slices.ContainsFunc(s.Words(), func(word corpus.Word) bool { return word.XPOS == "N_NN" })
	}) {
		return []string{smpost.FineTagset, smpost.CoarseTagset}, nil
	}
	return []string{tagsetOf(sentences)}, err
}

func (f smpostFiles) read(tagset string) (pair smpost.Pair, err error) {
	pair.Name = f.pair
	for i, name := range f.platforms {
		platform := smpost.Platform{Name: name}
		if platform.Train, err = readTagged(tagset, f.train[i]); err != nil {
			return pair, err
		}
		if platform.Test, err = readTagged(tagset, f.test[i]); err != nil {
			return pair, err
		}
		pair.Platforms = append(pair.Platforms, platform)
	}
	pair.Extra, err = readTagged(tagset, f.extra...)
	return pair, err
}
