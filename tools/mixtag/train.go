package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/engine"
	"github.com/mixtag/mixtag/tools/internal/outfile"
)

type trainCmd struct {
	Files   []string       `arg:"" help:"Labelled files. Words may lack some labels, or all."`
	Out     string         `required:"" short:"o" placeholder:"MODEL" help:"The model file to write."`
	Reading corpus.Options `embed:"" group:"Input:"`
	Dev     []string       `group:"Input:" placeholder:"FILE" sep:"none" help:"Report scores on this file. Default: on a tenth of the sentences, held out of a trial run."`

	Base     string            `group:"Training:" xor:"base" placeholder:"MODEL" help:"Start from this model file, or from 'shipped' or 'open', and adapt it."`
	Features []string          `group:"Training:" xor:"base" placeholder:"GROUP" help:"The feature groups for tags, as docs/training.md lists them."`
	NoXPOS   bool              `group:"Training:" name:"no-xpos" help:"Do not learn XPOS as a second tagset, which takes time and space if it is fine."`
	Name     map[string]string `group:"Training:" placeholder:"ga=Irish" mapsep:"," help:"Name the new languages, for the page and the element to show."`
	Epochs   int               `group:"Training:" placeholder:"N" help:"Passes over the text. Default: by its size."`
	Seed     uint64            `group:"Training:" default:"1" help:"The same seed and files give the same model."`
}

// Help adds to --help.
func (*trainCmd) Help() string {
	return `Examples:

  mixtag train irish-english.conllu --out ga.model
  mixtag train corrected.conllu --base shipped --out mine.model
  mixtag tag --model ga.model tweets.txt`
}

// Validate is called by kong.
func (c *trainCmd) Validate() error {
	if c.Epochs < 0 {
		return errors.New("--epochs must be at least 1")
	}
	for _, name := range c.Features {
		if !slices.Contains(train.FeatureGroups(), name) {
			return fmt.Errorf("--features: unknown group %q: choose from %s", name, strings.Join(train.FeatureGroups(), ", "))
		}
	}
	return nil
}

func (c *trainCmd) Run(std *streams) error {
	if outfile.IsStdout(c.Out) {
		return usageError{errors.New("--out must name a file: the scores go to standard output")}
	}
	file, err := std.outputs(c.Files, c.Dev, []string{c.Base}).OpenModel(c.Out)
	if err != nil {
		return err
	}
	sentences, _, err := readLabelled(c.Files, c.Reading)
	if err != nil {
		return err
	}
	dev, _, err := readLabelled(c.Dev, c.Reading)
	if err != nil {
		return err
	}
	opts := train.Options{Features: c.Features, Epochs: c.Epochs, Seed: c.Seed, SkipXPOS: c.NoXPOS, Names: c.Name}
	if opts.Base, err = c.readBase(); err != nil {
		return err
	}
	return file.Write(func(out io.Writer) error {
		if len(c.Dev) == 0 {
			if err := c.trial(std, sentences, opts); err != nil {
				return err
			}
		}
		std.note("training on %d sentences", len(sentences))
		model, err := c.train(std, sentences, opts)
		if err == nil && len(c.Dev) > 0 {
			err = reportTraining(std.out, model, opts.Base, dev)
		}
		if err == nil {
			err = reportUnlearned(std.out, model, sentences)
		}
		if err == nil {
			_, err = out.Write(model)
		}
		return err
	})
}

func (c *trainCmd) readBase() ([]byte, error) {
	if c.Base == "" {
		return nil, nil
	}
	file, err := engine.ReadModel(c.Base)
	if err != nil {
		return nil, err
	}
	if _, err := core.Load(file); err != nil {
		return nil, fmt.Errorf("%s: %w", c.Base, err)
	}
	return file, nil
}

func (c *trainCmd) train(std *streams, sentences []corpus.Sentence, opts train.Options) ([]byte, error) {
	opts.Progress = showProgress(std.err)
	model, err := train.Model(sentences, opts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", strings.Join(c.Files, ", "), err)
	}
	return model, nil
}

// trial scores a model that has not seen every tenth sentence. The model that
// is saved then learns from them all.
func (c *trainCmd) trial(std *streams, sentences []corpus.Sentence, opts train.Options) error {
	const oneIn, fewest = 10, 20
	if len(sentences) < fewest {
		std.note("too few sentences to hold some out for scoring: name a file with --dev")
		return nil
	}
	var kept, heldOut []corpus.Sentence
	for n, sentence := range sentences {
		if n%oneIn == oneIn-1 {
			heldOut = append(heldOut, sentence)
		} else {
			kept = append(kept, sentence)
		}
	}
	std.note("a trial run, with %d of %d sentences held out for scoring", len(heldOut), len(sentences))
	opts.SkipIncremental = true
	model, err := c.train(std, kept, opts)
	if err != nil {
		return err
	}
	return reportTraining(std.out, model, opts.Base, heldOut)
}

// readLabelled returns the sentences of labelled files, and the file that each
// is from.
func readLabelled(paths []string, reading corpus.Options) (all []corpus.Sentence, files []string, err error) {
	for _, path := range paths {
		sentences, err := corpus.ReadWith(path, reading)
		if err != nil {
			return nil, nil, err
		}
		all, files = append(all, sentences...), append(files, slices.Repeat([]string{path}, len(sentences))...)
	}
	return all, files, nil
}
