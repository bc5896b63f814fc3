package main

import (
	"bytes"
	"cmp"
	"errors"
	"strings"

	"github.com/mixtag/mixtag/tools/align"
	"github.com/mixtag/mixtag/tools/internal/bitext"
	"github.com/mixtag/mixtag/tools/internal/methods/huang"
	"github.com/mixtag/mixtag/tools/internal/table"
)

// huangCmd takes --train for a tokenised bitext, and --test for the gold links of
// its first pairs.
type huangCmd struct {
	Mixed       string   `placeholder:"FILE" help:"Learn from this raw code-switched text instead."`
	Languages   []string `placeholder:"SOURCE,TARGET" help:"The bitext's two languages. Found automatically if left out."`
	Dev         int      `default:"100" placeholder:"N" help:"Tune on this many gold pairs, and report on the rest (${default})."`
	TuningPairs int      `default:"5000" placeholder:"N" help:"Train each trial of σ and α on this many pairs (${default})."`
}

func (c *huangCmd) Run(std *streams, shared *experimentCmd) error {
	switch {
	case len(shared.Train) > 1 || len(shared.Train) != len(shared.Test):
		return usageError{errors.New("huang takes one bitext as --train, together with one file of its gold links as --test")}
	case len(c.Languages) != 0 && len(c.Languages) != 2:
		return usageError{errLanguagePair}
	}
	if err := shared.check(map[string]bool{"--train": shared.Train != nil, "--test": shared.Test != nil, "--mixed": c.Mixed != ""}); err != nil {
		return err
	}
	e := &huang.Experiment{Dev: c.Dev, TuningPairs: c.TuningPairs, Seed: shared.Seed}
	if err := c.read(std, shared, e); err != nil {
		return err
	}
	e.Log = func(message string) { std.note("%s", message) }
	e.Trained = func(system string, model *align.Model) error {
		e.Log("trained " + system)
		if shared.Save == "" {
			return nil
		}
		var file bytes.Buffer
		if err := model.Save(&file); err != nil {
			return err
		}
		return shared.save("huang-"+strings.ReplaceAll(strings.ToLower(system), " ", "")+".align", file.Bytes())
	}
	tables, err := e.Run()
	if err != nil {
		return err
	}
	return table.Write(std.out, tables...)
}

func (c *huangCmd) read(std *streams, shared *experimentCmd, e *huang.Experiment) error {
	input, err := readBitext(std, shared.files(shared.Train, "alignment/zh-en.txt.gz")[0], "", "", false)
	if err != nil {
		return err
	}
	if e.Gold, err = input.readGold(std, shared.files(shared.Test, "alignment/zh-en.gold")[0]); err != nil {
		return err
	}
	e.Pairs = input.usable(std, align.MaxLength)
	if c.Languages != nil {
		e.Languages = [2]string(c.Languages)
	} else if e.Languages, err = bitext.Languages(input.name, input.texts); err != nil {
		return err
	}
	e.Mixed, err = readMixed(std, cmp.Or(c.Mixed, shared.files(nil, "alignment/zh-en-mixed.txt.gz")[0]), "", e.Languages)
	return err
}
