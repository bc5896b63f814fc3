// Package huang repeats the word alignment experiment of Huang and Yates (2014),
// "Improving word alignment using linguistic code switching data".
package huang

import (
	"fmt"
	"strings"

	"github.com/mixtag/mixtag/tools/align"
	"github.com/mixtag/mixtag/tools/internal/bitext"
	"github.com/mixtag/mixtag/tools/internal/table"
)

// An Experiment is the data and the settings of one run.
type Experiment struct {
	Pairs     []align.Pair
	Languages [2]string
	Mixed     [][]align.Word
	// Gold is for the first Pairs. Its first Dev pairs tune σ and α, and the
	// rest are the test.
	Gold []bitext.Gold
	Dev  int
	// TuningPairs is how many pairs each trial of σ and α trains on.
	TuningPairs int
	Seed        uint64
	// Trained is told of each model, and tuning's progress goes to Log.
	Trained func(system string, model *align.Model) error
	Log     func(message string)
}

// A system is a row of the results.
type system struct {
	name   string
	method align.Method
	mixed  *align.Mixed // without its sentences, σ and α
	paper  any          // the F1 that the paper reports, in percent
}

var bothConstraints = system{"PR+", align.HMM, &align.Mixed{Blocked: true, Encouraged: true}, 73}

// paperSystems are the rows of the paper's Table 1.
var paperSystems = []system{
	{"Baseline", align.HMM, nil, 68},
	{"IBM 3", align.Model3, nil, 70},
	{"PR+BA", align.HMM, &align.Mixed{Blocked: true}, 71},
	{"PR+EA", align.HMM, &align.Mixed{Encouraged: true}, 70},
	bothConstraints,
	{"co-training", align.HMM, &align.Mixed{CoTrain: true}, 74},
	{"co-training+PR+", align.HMM, &align.Mixed{Blocked: true, Encouraged: true, CoTrain: true}, 76},
}

// ownSystems ask the same question of the default aligner, at the default σ and α.
var ownSystems = []system{
	{"agreement", align.Agreement, nil, nil},
	{"agreement+mixed", align.Agreement, &align.Mixed{Blocked: true, Encouraged: true, CoTrain: true}, nil},
}

// A setting is σ and α.
type setting struct{ sigma, alpha float64 }

func (s setting) String() string { return fmt.Sprintf("σ = %v, α = %v", s.sigma, s.alpha) }

// Run tunes σ and α, trains every system, and returns the tables of results.
func (e *Experiment) Run() ([]*table.Table, error) {
	if e.Dev < 1 || e.Dev >= len(e.Gold) {
		return nil, fmt.Errorf("tuning on %d of the %d gold pairs must leave some to tune on and some to test on", e.Dev, len(e.Gold))
	}
	tuned, err := e.tune()
	if err != nil {
		return nil, err
	}
	paper, err := e.compare(fmt.Sprintf("The systems of Huang and Yates's Table 1 (%v)", tuned), paperSystems, tuned)
	if err != nil {
		return nil, err
	}
	own, err := e.compare("The default aligner, with English stems", ownSystems, setting{})
	if err != nil {
		return nil, err
	}
	own.Note = fmt.Sprintf("Tuned on the first %d gold pairs and tested on the other %d.\n"+
		"Gain is in F1 over the table's first row, with a 95%% paired bootstrap interval.\n"+
		"Seen counts only the links whose word of the lesser language occurs in a mixed sentence.",
		e.Dev, len(e.Gold)-e.Dev)
	return []*table.Table{paper, own}, nil
}

// links trains a system on pairs, and aligns those that have gold.
func (e *Experiment) links(s system, at setting, pairs []align.Pair) (*align.Model, [][]align.Link, error) {
	opts := align.Options{Method: s.method, Languages: e.Languages, Stem: true}
	if s.mixed != nil {
		opts.Mixed = new(*s.mixed)
		opts.Mixed.Sentences, opts.Mixed.Sigma, opts.Mixed.Alpha = e.Mixed, at.sigma, at.alpha
	}
	model, err := align.Train(pairs, opts)
	if err != nil {
		return nil, nil, err
	}
	aligned, err := model.Align(e.Pairs[:len(e.Gold)], align.Decoding{})
	return model, aligned, err
}

// tune searches the paper's values for the best F1 of PR+: σ with α at 1, and
// then α. That is 9 of its 25 trials.
func (e *Experiment) tune() (setting, error) {
	pairs := e.Pairs[:min(len(e.Pairs), max(e.TuningPairs, e.Dev))]
	best, bestF1 := setting{}, -1.0
	try := func(at setting) error {
		_, aligned, err := e.links(bothConstraints, at, pairs)
		if err != nil {
			return err
		}
		f1 := bitext.Total(e.Gold[:e.Dev], aligned).F1()
		e.Log(fmt.Sprintf("tuning: %v gives F1 %.2f", at, f1))
		if f1 > bestF1 {
			best, bestF1 = at, f1
		}
		return nil
	}
	for _, sigma := range []float64{0.1, 1, 10, 100, 1000} {
		if err := try(setting{sigma, 1}); err != nil {
			return best, err
		}
	}
	for _, alpha := range []float64{0.01, 0.1, 10, 100} {
		if err := try(setting{best.sigma, alpha}); err != nil {
			return best, err
		}
	}
	return best, nil
}

// compare tests each system against the first.
func (e *Experiment) compare(title string, systems []system, at setting) (*table.Table, error) {
	results := table.New(title, "System", "Paper's F1", "Precision", "Recall", "F1", "AER", "Gain", "Seen F1", "Seen gain")
	seen := e.seenInMixed()
	var firstAll, firstSeen scores
	for _, s := range systems {
		model, aligned, err := e.links(s, at, e.Pairs)
		if err == nil {
			err = e.Trained(s.name, model)
		}
		if err != nil {
			return nil, err
		}
		var onAll, onSeen scores
		for n := e.Dev; n < len(e.Gold); n++ {
			onAll = append(onAll, e.Gold[n].Score(aligned[n], nil))
			onSeen = append(onSeen, e.Gold[n].Score(aligned[n], func(link align.Link) bool { return seen(e.Pairs[n], link) }))
		}
		var gain, seenGain any
		if firstAll == nil {
			firstAll, firstSeen = onAll, onSeen
		} else {
			gain, seenGain = onAll.gainOver(firstAll, e.Seed), onSeen.gainOver(firstSeen, e.Seed)
		}
		total := onAll.total()
		results.Add(s.name, s.paper, total.Precision(), total.Recall(), total.F1(), total.AER(), gain, onSeen.total().F1(), seenGain)
	}
	results.Note = fmt.Sprintf("%d sure links, of which %d are seen.", firstAll.total().Sure, firstSeen.total().Sure)
	return results, nil
}

// seenInMixed returns a test of whether the mixed text has a link's word in its
// lesser language. It has nearly every common word of the greater.
func (e *Experiment) seenInMixed() func(align.Pair, align.Link) bool {
	seen, tokens := map[align.Word]bool{}, map[string]int{}
	for _, sentence := range e.Mixed {
		if bitext.Switches(sentence, e.Languages) {
			for _, word := range sentence {
				seen[align.Word{Text: strings.ToLower(word.Text), Lang: word.Lang}] = true
				tokens[word.Lang]++
			}
		}
	}
	return func(pair align.Pair, link align.Link) bool {
		text, lang := pair.Target[link.Target], e.Languages[1]
		if tokens[e.Languages[0]] < tokens[lang] {
			text, lang = pair.Source[link.Source], e.Languages[0]
		}
		return seen[align.Word{Text: strings.ToLower(text), Lang: lang}]
	}
}
