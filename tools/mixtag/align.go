package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/mixtag/mixtag/tools/align"
	"github.com/mixtag/mixtag/tools/internal/bitext"
	"github.com/mixtag/mixtag/tools/internal/outfile"
)

type alignCmd struct {
	Bitext string `arg:"" optional:"" default:"-" help:"Lines of 'source ||| target' or of two tab-separated columns; or the source, if TARGET is named. Standard input if left out."`
	Target string `arg:"" optional:"" help:"The translation of each line of BITEXT."`

	Raw       bool     `group:"Input" help:"The text is not tokenised: split it with the tagger."`
	Encoding  string   `group:"Input" placeholder:"NAME" help:"Encoding of the text files, such as gb18030. Found automatically if left out."`
	MaxLength int      `group:"Input" default:"200" placeholder:"WORDS" help:"Leave a pair unaligned if a sentence is longer (${default})."`
	Languages []string `group:"Input" placeholder:"SOURCE,TARGET" help:"The two languages, for --stem, --mixed and gloss. Found automatically if left out."`

	Method     string `group:"Training" placeholder:"NAME" help:"agreement (the default and the best), model1, hmm or model3."`
	Iterations int    `group:"Training" placeholder:"N" help:"Iterations of each model, instead of the method's own numbers."`
	Stem       bool   `group:"Training" help:"Treat English words with the same stem as one."`
	Model      string `group:"Training" placeholder:"FILE" help:"Do not train: apply this model from --save."`

	Mixed string   `group:"Mixed text" placeholder:"FILE" help:"Also learn from this raw code-switched text."`
	Learn []string `group:"Mixed text" placeholder:"WAY" enum:"blocked,encouraged,cotrain" help:"Only in these ways: blocked, encouraged, cotrain."`
	Sigma *float64 `group:"Mixed text" placeholder:"σ" help:"Strength of the blocked and encouraged links (0.1)."`
	Alpha *float64 `group:"Mixed text" placeholder:"α" help:"Weight of the encouraged links against the blocked (1)."`

	Symmetrize string   `group:"Output" placeholder:"NAME" help:"posterior (the default for agreement), grow-diag-final-and (for the others), grow-diag-final, intersection, union, forward or reverse."`
	Threshold  *float64 `group:"Output" placeholder:"P" help:"Probability that a link needs under posterior (0.4). Higher is more precise."`
	Out        string   `group:"Output" short:"o" placeholder:"FILE" help:"Write the links here, not to standard output."`
	Tokens     string   `group:"Output" placeholder:"FILE" help:"Write the words that the links count, as 'source ||| target'."`
	Save       string   `group:"Output" placeholder:"FILE" help:"Write the model, for --model and gloss."`
	Lexicon    string   `group:"Output" placeholder:"FILE" help:"Write the translations of each word, tab-separated."`
	HTML       string   `group:"Output" placeholder:"FILE" help:"Write a page of alignment grids."`
	Grids      int      `group:"Output" default:"100" placeholder:"N" help:"Pairs on that page (${default})."`
	Gold       string   `group:"Output" placeholder:"FILE" help:"Score the first pairs against these links, on standard error."`
}

var errLanguagePair = errors.New("--languages takes the source's and the target's, as in zh,en")

// Validate finds the mistakes in the flags, before any file is read.
func (c *alignCmd) Validate() error {
	outside := func(value *float64, limit float64) bool { return value != nil && !(0 < *value && *value < limit) }
	trains := c.Method != "" || c.Iterations != 0 || c.Stem || c.Mixed != "" || c.Languages != nil
	switch {
	case c.Model != "" && trains:
		return errors.New("--model is already trained: it cannot go with --method, --iterations, --stem, --mixed or --languages")
	case c.Mixed == "" && (c.Learn != nil || c.Sigma != nil || c.Alpha != nil):
		return errors.New("--learn, --sigma and --alpha need --mixed")
	case outside(c.Sigma, math.Inf(1)) || outside(c.Alpha, math.Inf(1)):
		return errors.New("--sigma and --alpha must be above 0; to leave a constraint out, use --learn")
	case outside(c.Threshold, 1):
		return errors.New("--threshold must be between 0 and 1")
	case c.MaxLength < 1 || c.MaxLength > align.MaxLength:
		return fmt.Errorf("--max-length must be from 1 to %d", align.MaxLength)
	case c.Grids < 1:
		return errors.New("--grids must be at least 1")
	case len(c.Languages) != 0 && len(c.Languages) != 2:
		return errLanguagePair
	}
	return errors.Join(c.checkFiles(), c.options().Check(), c.decoding().Check())
}

func (c *alignCmd) inputs() []string { return []string{c.Bitext, c.Target, c.Mixed, c.Gold, c.Model} }

func (c *alignCmd) checkFiles() error {
	if at := slices.Index(c.inputs(), "-"); at >= 0 && slices.Contains(c.inputs()[at+1:], "-") {
		return errors.New("only one file can be standard input")
	}
	return nil
}

// alignOutputs are nil where no file was asked for.
type alignOutputs struct{ links, tokens, lexicon, html, model *outfile.File }

func (c *alignCmd) openOutputs(std *streams) (out alignOutputs, err error) {
	run := std.outputs(c.inputs())
	open := func(path string, offers ...string) (file *outfile.File) {
		if path != "" && err == nil {
			file, _, err = run.OpenAs(path, "", offers...)
		}
		return file
	}
	out = alignOutputs{
		links: open(cmp.Or(c.Out, "-"), "Pharaoh links"), tokens: open(c.Tokens, "lines of text"),
		lexicon: open(c.Lexicon, "tsv"), html: open(c.HTML, "html"),
	}
	if c.Save != "" && err == nil {
		out.model, err = run.OpenModel(c.Save)
	}
	return out, err
}

func (c *alignCmd) options() align.Options {
	return align.Options{Method: align.Method(c.Method), Iterations: c.Iterations, Stem: c.Stem}
}

func (c *alignCmd) decoding() align.Decoding {
	return align.Decoding{Symmetrization: align.Symmetrization(c.Symmetrize), Threshold: orZero(c.Threshold)}
}

func orZero(value *float64) float64 { return *cmp.Or(value, new(float64)) }

func (c *alignCmd) Run(std *streams) error {
	out, err := c.openOutputs(std)
	if err != nil {
		return err
	}
	input, err := readBitext(std, c.Bitext, c.Target, c.Encoding, c.Raw)
	if err != nil {
		return err
	}
	gold, err := input.readGold(std, c.Gold)
	if err != nil {
		return err
	}
	usable := input.usable(std, c.MaxLength)
	model, err := c.model(std, input, usable)
	if err != nil {
		return err
	}
	aligned, err := model.Align(usable, c.decoding())
	if err != nil {
		return err
	}
	if gold != nil {
		std.note("%d gold pairs: %v", len(gold), bitext.Total(gold, aligned))
	}

	// One file that cannot be written is no reason to lose the others.
	var errs []error
	write := func(file *outfile.File, fill func(io.Writer) error) {
		if file != nil {
			errs = append(errs, file.Write(fill))
		}
	}
	write(out.model, model.Save)
	write(out.tokens, func(w io.Writer) error { return bitext.WritePairs(w, input.pairs) })
	write(out.lexicon, func(w io.Writer) error { return bitext.WriteLexicon(w, model.Lexicon()) })
	write(out.html, func(w io.Writer) error { return bitext.WriteGrids(w, usable, aligned, gold, c.Grids) })
	write(out.links, func(w io.Writer) error { return bitext.WriteLinks(w, aligned) })
	return errors.Join(errs...)
}

// model loads or trains the model.
func (c *alignCmd) model(std *streams, input *bitextInput, usable []align.Pair) (_ *align.Model, err error) {
	if c.Model != "" {
		return loadAligner(c.Model)
	}
	opts := c.options()
	if c.Languages != nil {
		opts.Languages = [2]string(c.Languages)
	} else if c.Stem || c.Mixed != "" || c.Save != "" {
		if opts.Languages, err = bitext.Languages(input.name, input.texts); err != nil {
			return nil, err
		}
	}
	if c.Stem && !slices.Contains(opts.Languages[:], "en") {
		return nil, fmt.Errorf("%s: --stem is for English, and neither side is; name the languages with --languages", input.name)
	}
	if c.Mixed != "" {
		learns := func(way string) bool { return c.Learn == nil || slices.Contains(c.Learn, way) }
		opts.Mixed = &align.Mixed{Blocked: learns("blocked"), Encouraged: learns("encouraged"), CoTrain: learns("cotrain"),
			Sigma: orZero(c.Sigma), Alpha: orZero(c.Alpha)}
		if opts.Mixed.Sentences, err = readMixed(std, c.Mixed, c.Encoding, opts.Languages); err != nil {
			return nil, err
		}
	}
	if len(usable) >= pairsWorthProgress {
		opts.Progress = func(done, total int) { std.note("iteration %d of %d", done, total) }
	}
	return align.Train(usable, opts)
}

// pairsWorthProgress is the size of corpus that takes some seconds to train on.
const pairsWorthProgress = 10_000
