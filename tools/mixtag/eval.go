package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/tools/internal/methods/smpost"
)

type evalCmd struct {
	Gold      []string       `arg:"" help:"Labelled files."`
	Reading   corpus.Options `embed:"" group:"Input:"`
	TrainedOn []string       `group:"Input:" placeholder:"FILE" sep:"none" help:"A training file, which makes words known, ambiguous or unknown. Repeat for several. Default: the model's own word lists."`

	Engine taggerFlags `embed:"" group:"Tagging:"`
	Raw    bool        `group:"Tagging:" help:"Give the tagger each sentence's text instead of the gold tokens."`
	Tagged string      `group:"Tagging:" placeholder:"FILE" help:"Score this file, which some tagger has already tagged."`
	Folds  int         `group:"Tagging:" placeholder:"K" help:"Cross-validate: tag each of K parts with a model trained on the others."`

	Against       string `group:"Comparison:" xor:"against" placeholder:"MODEL" help:"Test the difference from this model file, or from 'shipped'."`
	AgainstTagged string `group:"Comparison:" xor:"against" placeholder:"FILE" help:"Test the difference from this tagged file."`
	Seed          uint64 `group:"Comparison:" default:"1" help:"Seed of the folds and the tests."`

	Label string `group:"Output:" enum:"upos,xpos,lang," default:"" placeholder:"NAME" help:"Report upos, xpos or lang in detail. Default: xpos with --tagset, else upos."`
	To    string `group:"Output:" short:"t" enum:"table,json,html,csv,tsv,xlsx," default:"" placeholder:"FORMAT" help:"One of table, json, html, csv, tsv or xlsx. Default: by the extension of --out, else table."`
	Out   string `group:"Output:" short:"o" placeholder:"FILE" help:"Write here, and replace the file only if the run succeeds."`
}

// Help adds to --help.
func (*evalCmd) Help() string {
	return `Examples:

  mixtag eval test.conllu
  mixtag eval test.conllu --model mine.model --trained-on train.conllu --against shipped
  mixtag eval all.conllu --folds 10 --out report.html`
}

// Validate is called by kong.
func (c *evalCmd) Validate() error {
	chosen := c.Engine.Model != "" || c.Engine.Wasm != ""
	switch {
	case c.Folds < 0 || c.Folds == 1:
		return errors.New("--folds must be at least 2")
	case c.Folds > 0 && (chosen || c.Tagged != "" || len(c.TrainedOn) > 0):
		return errors.New("--folds trains its own models, so it cannot go with --model, --wasm, --tagged or --trained-on")
	case c.Tagged != "" && chosen:
		return errors.New("--tagged runs no tagger, so it cannot go with --model or --wasm")
	}
	return nil
}

func (c *evalCmd) Run(std *streams) error {
	inputs := slices.Concat(c.Gold, c.TrainedOn, c.Engine.paths(), []string{c.Against, c.Tagged, c.AgainstTagged})
	file, format, err := std.outputs(inputs).OpenAs(c.Out, c.To, "table", ".md", "json", "html", "csv", "tsv", "xlsx")
	if err != nil {
		return err
	}
	gold, files, err := c.read(c.Gold)
	if err != nil {
		return err
	}
	opts := evaluate.Options{Raw: c.Raw, Label: cmp.Or(evaluate.Label(c.Label), evaluate.ChooseLabel(gold, c.Engine.Tagset))}
	if !opts.Label.In(gold) {
		return fmt.Errorf("%s: no word has a label for %s", strings.Join(c.Gold, ", "), opts.Label)
	}
	if len(c.TrainedOn) > 0 {
		training, _, err := c.read(c.TrainedOn)
		if err != nil {
			return err
		}
		opts.Vocabulary = evaluate.VocabularyOf(training, opts.Label)
	}
	return file.Write(func(out io.Writer) error {
		report, err := c.report(std, gold, files, opts)
		if err != nil {
			return err
		}
		if report.Label == evaluate.XPOS && report.Scores["xpos"] < unlikelyScore {
			std.note("few XPOS tags match: does --tagset name the tagset of the gold files?")
		}
		return c.write(out, format, report)
	})
}

// unlikelyScore is so low an accuracy that the tagsets probably differ.
const unlikelyScore = 25

// read returns the sentences of labelled files, and the file that each is from.
func (c *evalCmd) read(paths []string) (all []corpus.Sentence, files []string, err error) {
	if all, files, err = readLabelled(paths, c.Reading); err != nil {
		return nil, nil, err
	}
	if strings.EqualFold(c.Engine.Tagset, "bis-coarse") {
		all = corpus.Rewrite(all, func(word *corpus.Word) { word.XPOS = smpost.Coarse(word.XPOS) })
	}
	return all, files, nil
}

func (c *evalCmd) report(std *streams, gold []corpus.Sentence, files []string, opts evaluate.Options) (report evaluate.Report, err error) {
	var outcome evaluate.Outcome
	if c.Folds > 0 {
		outcome, err = c.crossValidate(std, gold, opts)
	} else {
		opts.Files = files
		outcome, err = c.predict(std, c.Engine, c.Tagged, gold, opts)
		for n := 0; len(c.Gold) > 1 && n < len(outcome); n++ {
			outcome[n].Part = files[n]
		}
	}
	if err == nil {
		report, err = evaluate.Score(outcome, opts.Label)
	}
	if err != nil {
		return report, err
	}
	if c.Folds > 0 {
		report.Folds = new(evaluate.SpreadOf(report.PartAccuracies()))
	}
	if c.Against != "" || c.AgainstTagged != "" {
		report.Comparison, err = c.compare(std, outcome, gold, opts)
	}
	return report, err
}

// predict pairs the gold words with those of a tagged file or, if none is named,
// with the answers of the tagger that the flags choose.
func (c *evalCmd) predict(std *streams, flags taggerFlags, file string, gold []corpus.Sentence, opts evaluate.Options) (outcome evaluate.Outcome, err error) {
	if file != "" {
		tagged, _, err := c.read([]string{file})
		if err != nil {
			return nil, err
		}
		if outcome, err = evaluate.Match(tagged, gold, opts.Vocabulary); err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		return outcome, nil
	}
	tagger, tagging, err := flags.open(std)
	if err != nil {
		return nil, err
	}
	opts.Tagging = tagging
	if native, ok := tagger.(interface{ ModelFile() []byte }); ok && opts.Vocabulary == nil {
		opts.Vocabulary, err = evaluate.VocabularyOfModel(native.ModelFile(), opts.Label)
	}
	if err == nil {
		outcome, err = evaluate.Predict(tagger, gold, opts)
	}
	return outcome, errors.Join(err, tagger.Close())
}

func (c *evalCmd) compare(std *streams, outcome evaluate.Outcome, gold []corpus.Sentence, opts evaluate.Options) (*evaluate.Comparison, error) {
	flags := c.Engine
	flags.Wasm, flags.Model = "", c.Against
	other, err := c.predict(std, flags, c.AgainstTagged, gold, opts)
	if err != nil {
		return nil, err
	}
	comparison := evaluate.Compare(outcome, other, opts.Label, c.Seed)
	comparison.Against = c.Against + c.AgainstTagged
	if c.Folds > 0 {
		comparison.PairedT = new(evaluate.CompareParts(outcome, other, opts.Label))
	}
	return &comparison, nil
}

func (c *evalCmd) write(out io.Writer, format string, report evaluate.Report) error {
	switch format {
	case "json":
		return report.WriteJSON(out)
	case "html":
		return report.WriteHTML(out, strings.Join(c.Gold, ", "))
	default:
		return report.WriteTables(out, format)
	}
}
