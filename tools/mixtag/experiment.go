package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/tools/internal/outfile"
)

// experimentCmd holds the flags that the experiments share. Each experiment
// has a file of its own, and a method Run(*streams, *experimentCmd) error.
type experimentCmd struct {
	Corpora string   `env:"CORPORA" placeholder:"DIR" help:"Read the public corpora from this folder, where no file of your own is named. It holds a folder for each, such as es-en-miami and en-ewt: see docs/methods.md."`
	Train   []string `placeholder:"FILE" sep:"none" help:"Train on this labelled file instead. Repeat for several."`
	Test    []string `placeholder:"FILE" sep:"none" help:"Test on this labelled file instead. Repeat for several."`
	Save    string   `placeholder:"DIR" help:"Write the taggers that are trained to this folder, for use with --model."`
	Seed    uint64   `default:"1" help:"Seed of every random choice."`

	Solorio   solorioCmd   `cmd:"" help:"Combine two monolingual taggers by heuristics and by stacking (Solorio and Liu)."`
	Rodrigues rodriguesCmd `cmd:"" help:"Tag incrementally with one SVM, or switch between several (Rodrigues and Kübler)."`
	Huang     huangCmd     `cmd:"" help:"Word alignment that learns from mixed text (Huang and Yates 2014). --train is a bitext, and --test its gold links."`
	Zhao      zhaoCmd      `cmd:"" help:"Tag Chinese mixed with English by static and by dynamic features (Zhao and others)."`
	Smpost    smpostCmd    `cmd:"" help:"Tag Indic social media by rules and then a CRF (Gupta and others)."`
}

// check finds what would stop an experiment, before it trains anything. It takes
// the flags that name its files, and whether each was given: those that were not
// need the corpora folder.
func (e *experimentCmd) check(given map[string]bool) (err error) {
	missing := slices.DeleteFunc(slices.Sorted(maps.Keys(given)), func(flag string) bool { return given[flag] })
	if len(missing) > 0 && e.Corpora == "" {
		const advice = "name your own files with %s, or give --corpora the folder that holds the public corpora (see docs/methods.md)"
		return usageError{fmt.Errorf(advice, strings.Join(missing, " and "))}
	}
	if e.Save != "" {
		_, err = e.openModel("any.model")
	}
	return err
}

// files returns the user's own files if there are any, and otherwise the
// given paths inside the corpora folder.
func (e *experimentCmd) files(own []string, inCorpora ...string) []string {
	if len(own) > 0 {
		return own
	}
	paths := make([]string, len(inCorpora))
	for i, path := range inCorpora {
		paths[i] = filepath.Join(e.Corpora, path)
	}
	return paths
}

// save writes a model into the --save folder. Without that flag it does nothing.
func (e *experimentCmd) save(name string, model []byte) error {
	if e.Save == "" {
		return nil
	}
	file, err := e.openModel(name)
	if err != nil {
		return err
	}
	return file.WriteBytes(model)
}

func (e *experimentCmd) openModel(name string) (*outfile.File, error) {
	if err := os.MkdirAll(e.Save, 0o777); err != nil {
		return nil, fmt.Errorf("--save: %w", err)
	}
	return outfile.NewRun(nil, nil, slices.Concat(e.Train, e.Test)...).OpenModel(filepath.Join(e.Save, name))
}
