package huang

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/tools/align"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/tools/internal/methods/bleu"
	"github.com/mixtag/mixtag/tools/internal/methods/phrasal"
	"github.com/mixtag/mixtag/tools/internal/table"
)

// translators are the rows of the paper's Table 3 with their BLEU, and the
// aligner as it comes.
var translators = []struct {
	system
	bleu any
}{
	{baseline, 29.15}, {ibm3, 30.24}, {bothConstraints, 31.59}, {coTraining, 31.04}, {everything, 31.79},
	{system{name: "default aligner", unstemmed: true}, nil},
}

const sourceText, referenceText = "source", "reference"

// Texts returns the names that Translate passes to Experiment.Translated.
func Texts() []string {
	names := []string{sourceText, referenceText}
	for _, s := range translators {
		names = append(names, s.name)
	}
	return names
}

// Tunings is how many times each system is tuned, each on its own part of dev.
const Tunings = 3

// Translate trains a phrase-based system on each aligner's links, and scores its
// translations of the bitext's target into its source: for zh-en, English into
// Chinese, as in the paper.
func (e *Experiment) Translate() ([]*table.Table, error) {
	devNumbers, testNumbers, rest, err := e.holdOut(repeated(e.Pairs))
	if err != nil {
		return nil, err
	}
	train := evaluate.Pick(e.Pairs, rest)
	tuned, err := e.tune(bothConstraints, train, e.Mixed)
	if err != nil {
		return nil, err
	}
	dev, test := reversed(evaluate.Pick(e.Pairs, devNumbers)), reversed(evaluate.Pick(e.Pairs, testNumbers))
	corpus := phrasal.NewCorpus(reversed(train), slices.Concat(dev, test))
	var sources, references []string
	for _, pair := range test {
		sources, references = append(sources, strings.Join(pair.Source, " ")), append(references, strings.Join(pair.Target, " "))
	}
	e.Translated(sourceText, sources)
	e.Translated(referenceText, references)

	results := table.New(fmt.Sprintf("The systems of Huang and Yates's Table 3 (%v)", tuned),
		"System", "Paper's BLEU", "F1", "BLEU", "Gain", "Gain in each tuning")
	var first *outcome
	for _, s := range translators {
		model, err := e.train(s.system, tuned, train, e.Mixed)
		if err == nil {
			err = e.Trained(s.name, model)
		}
		if err != nil {
			return nil, err
		}
		aligned, err := model.Align(train, align.Decoding{})
		if err != nil {
			return nil, err
		}
		f1 := total(e.testScores(aligned, nil)).F1()
		o := tuneAndTest(corpus.Train(reversedLinks(aligned)), dev, test, references)
		e.Translated(s.name, o.lines)
		e.Log(fmt.Sprintf("translated with %s: BLEU %.2f", s.name, total(o.stats).Score()))
		var gain, gains any
		if first == nil {
			first = o
		} else {
			gain, gains = gainOver(o.stats, first.stats, bleu.Stats.Score, e.Seed), o.gainsOver(first)
		}
		results.Add(s.name, s.bleu, f1, total(o.stats).Score(), gain, gains)
	}
	results.Note = fmt.Sprintf("Trained on %d pairs, tuned on %d and tested on %d. F1 is of the links, on %d gold pairs.\n"+
		"BLEU is sacreBLEU's with --tokenize zh, under the mean weights of %d tunings on separate parts of dev.\n"+
		"Gain is over the first row, with a 95%% paired bootstrap interval. The last column uses each tuning's own weights.",
		len(train), len(dev), len(test), len(e.Gold)-e.Dev, Tunings)
	return []*table.Table{results}, nil
}

// An outcome is a system's translation of the test.
type outcome struct {
	lines []string
	stats []bleu.Stats
	// alone is the BLEU under each tuning's weights. A bootstrap over sentences
	// cannot see how much that varies.
	alone [Tunings]float64
}

func tuneAndTest(system *phrasal.System, dev, test []align.Pair, references []string) *outcome {
	compare := func(lines []string) (stats []bleu.Stats) {
		for n, line := range lines {
			stats = append(stats, bleu.NewReference(references[n]).Compare(line))
		}
		return stats
	}
	var o outcome
	var mean phrasal.Vector
	for part := range Tunings {
		weights := system.Tune(dev[part*len(dev)/Tunings : (part+1)*len(dev)/Tunings])
		o.alone[part] = total(compare(system.Translate(test, weights))).Score()
		mean.Add(&weights, 1.0/Tunings)
	}
	o.lines = system.Translate(test, mean)
	o.stats = compare(o.lines)
	return &o
}

func (o *outcome) gainsOver(other *outcome) string {
	var gains []string
	for part, score := range o.alone {
		gains = append(gains, fmt.Sprintf("%+.2f", score-other.alone[part]))
	}
	return strings.Join(gains, ", ")
}

func reversed(pairs []align.Pair) (turned []align.Pair) {
	for _, pair := range pairs {
		turned = append(turned, align.Pair{Source: pair.Target, Target: pair.Source})
	}
	return turned
}

// reversedLinks turns the links around in place.
func reversedLinks(aligned [][]align.Link) [][]align.Link {
	for _, links := range aligned {
		for i, link := range links {
			links[i] = align.Link{Source: link.Target, Target: link.Source}
		}
	}
	return aligned
}
