package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/tools/align"
	"github.com/mixtag/mixtag/tools/internal/bitext"
	"github.com/mixtag/mixtag/tools/internal/methods/huang"
	"github.com/mixtag/mixtag/tools/internal/outfile"
	"github.com/mixtag/mixtag/tools/internal/table"
)

// huangCmd takes --train for a tokenised bitext, and --test for the gold links of
// its first pairs.
type huangCmd struct {
	Mixed       string   `placeholder:"FILE" help:"Learn from this raw code-switched text instead."`
	Languages   []string `placeholder:"SOURCE,TARGET" help:"The bitext's two languages. Found automatically if left out."`
	Dev         int      `default:"100" placeholder:"N" help:"Tune on this many gold pairs, and report on the rest (${default})."`
	TuningPairs int      `default:"5000" placeholder:"N" help:"Train each trial of σ and α on this many pairs (${default})."`

	Translate    bool   `help:"Score phrase-based translation from each aligner's links, instead of the links."`
	Simulate     bool   `help:"Score links learnt with mixed text that is simulated from the news pairs."`
	News         int    `placeholder:"N" help:"The first N pairs are news, or whatever the gold is (24000 of zh-en, and all of your own)."`
	HeldOut      []int  `default:"1500,2000" placeholder:"DEV,TEST" help:"Hold out so many news pairs to tune and to test translation (${default})."`
	Translations string `placeholder:"DIR" help:"Write the test's source, its reference and each system's translation to this folder."`
}

// publicNews is how many of the public zh-en pairs are news. Talks, reviews and
// everyday sentences follow.
const publicNews = 24000

func (c *huangCmd) check(shared *experimentCmd) error {
	switch {
	case len(shared.Train) > 1 || len(shared.Train) != len(shared.Test):
		return errors.New("huang takes one bitext as --train, together with one file of its gold links as --test")
	case len(c.Languages) != 0 && len(c.Languages) != 2:
		return errLanguagePair
	case len(c.HeldOut) != 2 || c.HeldOut[0] < huang.Tunings || c.HeldOut[1] < 1:
		return fmt.Errorf("--held-out takes two numbers of pairs: at least %d to tune on, and at least 1 to test on", huang.Tunings)
	case c.News < 0:
		return errors.New("--news is negative")
	case c.Translations != "" && !c.Translate:
		return errors.New("--translations needs --translate")
	case shared.Save != "" && c.Simulate:
		return errors.New("--simulate keeps no models, so it cannot go with --save")
	}
	return nil
}

func (c *huangCmd) Run(std *streams, shared *experimentCmd) error {
	if err := c.check(shared); err != nil {
		return usageError{err}
	}
	if err := shared.check(map[string]bool{"--train": shared.Train != nil, "--test": shared.Test != nil, "--mixed": c.Mixed != ""}); err != nil {
		return err
	}
	translations, err := c.openTranslations(shared)
	if err != nil {
		return err
	}
	e := &huang.Experiment{Dev: c.Dev, TuningPairs: c.TuningPairs, DevPairs: c.HeldOut[0], TestPairs: c.HeldOut[1], Seed: shared.Seed}
	if err := c.read(std, shared, e); err != nil {
		return err
	}
	if err := e.Check(); err != nil {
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
		return shared.save("huang-"+huangFileName(system)+".align", file.Bytes())
	}
	texts := map[string][]string{}
	e.Translated = func(name string, lines []string) { texts[name] = lines }
	var tables []*table.Table
	for _, study := range c.studies(e) {
		results, err := study()
		if err != nil {
			return err
		}
		tables = append(tables, results...)
	}
	for name, file := range translations {
		if err := file.WriteBytes([]byte(strings.Join(texts[name], "\n") + "\n")); err != nil {
			return err
		}
	}
	return table.Write(std.out, tables...)
}

func (c *huangCmd) studies(e *huang.Experiment) (studies []func() ([]*table.Table, error)) {
	if c.Translate {
		studies = append(studies, e.Translate)
	}
	if c.Simulate {
		studies = append(studies, e.Simulate)
	}
	if studies == nil {
		studies = append(studies, e.Align)
	}
	return studies
}

func huangFileName(system string) string { return strings.ReplaceAll(strings.ToLower(system), " ", "") }

// openTranslations checks the files of --translations, if it is given.
func (c *huangCmd) openTranslations(shared *experimentCmd) (files map[string]*outfile.File, err error) {
	if c.Translations == "" {
		return nil, nil
	}
	if err := os.MkdirAll(c.Translations, 0o777); err != nil {
		return nil, fmt.Errorf("--translations: %w", err)
	}
	run := outfile.NewRun(nil, nil, slices.Concat(shared.Train, shared.Test, []string{c.Mixed})...)
	files = map[string]*outfile.File{}
	for _, name := range huang.Texts() {
		if files[name], err = run.Open(filepath.Join(c.Translations, huangFileName(name)+".txt")); err != nil {
			return nil, err
		}
	}
	return files, nil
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
	if shared.Train == nil {
		c.News = cmp.Or(c.News, publicNews)
	}
	e.News = min(cmp.Or(c.News, len(e.Pairs)), len(e.Pairs))
	if c.Languages != nil {
		e.Languages = [2]string(c.Languages)
	} else if e.Languages, err = bitext.Languages(input.name, input.texts); err != nil {
		return err
	}
	e.Mixed, err = readMixed(std, cmp.Or(c.Mixed, shared.files(nil, "alignment/zh-en-mixed.txt.gz")[0]), "", e.Languages)
	return err
}
