package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
)

// reportTraining prints the dev scores of a model, and of its base if it has one.
func reportTraining(out io.Writer, model, base []byte, dev []corpus.Sentence) error {
	scores, err := devScores(model, dev)
	if errors.Is(err, evaluate.ErrNoLabels) {
		_, err = fmt.Fprintln(out, "dev: no word has a label to score against")
		return err
	}
	var before map[string]float64
	if err == nil && base != nil {
		before, err = devScores(base, dev)
	}
	if err != nil {
		return err
	}
	for _, name := range []string{"upos", "xpos", "lang", "lang_minority"} {
		if score, ok := scores[name]; ok {
			line := fmt.Sprintf("dev %-13s %6.2f", name, score)
			if old, ok := before[name]; ok {
				line += fmt.Sprintf("   (%.2f before)", old)
			}
			if _, err := fmt.Fprintln(out, line); err != nil {
				return err
			}
		}
	}
	return nil
}

func devScores(model []byte, dev []corpus.Sentence) (map[string]float64, error) {
	tagger, err := core.Load(model)
	if err != nil {
		return nil, err
	}
	var opts evaluate.Options
	if slices.Contains(tagger.Tagsets(), "xpos") {
		opts.Tagging.Tagset = "xpos"
	}
	opts.Label = evaluate.ChooseLabel(dev, "")
	report, err := evaluate.Run(tagger, dev, opts)
	if opts.Tagging.Tagset == "" {
		delete(report.Scores, "xpos")
	}
	return report.Scores, err
}

// reportUnlearned says how many of the given labels a model does not follow.
// Chinese is given to it unsegmented, as it will be in use.
func reportUnlearned(out io.Writer, model []byte, sentences []corpus.Sentence) error {
	tagger, err := core.Load(model)
	if err != nil {
		return err
	}
	given, wrong := 0, 0
	count := func(gold, got string) {
		if gold != "" {
			if given++; gold != got {
				wrong++
			}
		}
	}
	for n, sentence := range sentences {
		raw := strings.ContainsFunc(sentence.Text, func(r rune) bool { return unicode.Is(unicode.Han, r) })
		outcome, err := evaluate.Predict(tagger, sentences[n:n+1], evaluate.Options{Raw: raw})
		if err != nil {
			return err
		}
		for _, p := range outcome[0].Pairs {
			count(p.Gold.UPOS, p.Got.UPOS)
			count(p.Gold.Lang, p.Got.Lang)
		}
	}
	_, err = fmt.Fprintf(out, "the new model gets %d of the %d given tags and languages wrong\n", wrong, given)
	return err
}
