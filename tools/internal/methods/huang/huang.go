// Package huang repeats the experiments of Huang and Yates (2014),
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
	// News is how many of the first Pairs are of one domain with the gold. Of
	// those, DevPairs and TestPairs are held out for translation.
	News, DevPairs, TestPairs int
	Seed                      uint64
	// Trained is told of each model, and Translated of each version of the test
	// pairs. Progress goes to Log.
	Trained    func(system string, model *align.Model) error
	Translated func(name string, lines []string)
	Log        func(message string)
}

// Check returns an error unless the gold can be divided.
func (e *Experiment) Check() error {
	if e.Dev < 1 || e.Dev >= len(e.Gold) {
		return fmt.Errorf("tuning on %d of the %d gold pairs must leave some to tune on and some to test on", e.Dev, len(e.Gold))
	}
	return nil
}

// A system is a row of the results.
type system struct {
	name      string
	method    align.Method
	mixed     *align.Mixed // without its sentences, σ and α
	paper     any          // the F1 that the paper reports, in percent
	unstemmed bool
}

var (
	allWays = &align.Mixed{Blocked: true, Encouraged: true, CoTrain: true}

	// The rows of the paper's Table 1.
	baseline        = system{name: "Baseline", method: align.HMM, paper: 68}
	ibm3            = system{name: "IBM 3", method: align.Model3, paper: 70}
	blocked         = system{name: "PR+BA", method: align.HMM, mixed: &align.Mixed{Blocked: true}, paper: 71}
	encouraged      = system{name: "PR+EA", method: align.HMM, mixed: &align.Mixed{Encouraged: true}, paper: 70}
	bothConstraints = system{name: "PR+", method: align.HMM, mixed: &align.Mixed{Blocked: true, Encouraged: true}, paper: 73}
	coTraining      = system{name: "co-training", method: align.HMM, mixed: &align.Mixed{CoTrain: true}, paper: 74}
	everything      = system{name: "co-training+PR+", method: align.HMM, mixed: allWays, paper: 76}

	// These ask the same question of the default aligner, at the default σ and α.
	agreement      = system{name: "agreement", method: align.Agreement}
	agreementMixed = system{name: "agreement+mixed", method: align.Agreement, mixed: allWays}
)

// A setting is σ and α.
type setting struct{ sigma, alpha float64 }

func (s setting) String() string { return fmt.Sprintf("σ = %v, α = %v", s.sigma, s.alpha) }

// Align tunes σ and α, trains every system, and scores its links.
func (e *Experiment) Align() ([]*table.Table, error) {
	tuned, err := e.tune(bothConstraints, e.Pairs, e.Mixed)
	if err != nil {
		return nil, err
	}
	paper, err := e.compare(fmt.Sprintf("The systems of Huang and Yates's Table 1 (%v)", tuned), tuned,
		baseline, ibm3, blocked, encouraged, bothConstraints, coTraining, everything)
	if err != nil {
		return nil, err
	}
	own, err := e.compare("The default aligner, with English stems", setting{}, agreement, agreementMixed)
	if err != nil {
		return nil, err
	}
	own.Note = fmt.Sprintf("Tuned on the first %d gold pairs and tested on the other %d.\n"+
		"Gain is in F1 over the table's first row, with a 95%% paired bootstrap interval.\n"+
		"Seen counts only the links whose word of the lesser language occurs in a mixed sentence.",
		e.Dev, len(e.Gold)-e.Dev)
	return []*table.Table{paper, own}, nil
}

func (e *Experiment) train(s system, at setting, pairs []align.Pair, mixed [][]align.Word) (*align.Model, error) {
	opts := align.Options{Method: s.method, Languages: e.Languages, Stem: !s.unstemmed}
	if s.mixed != nil {
		opts.Mixed = new(*s.mixed)
		opts.Mixed.Sentences, opts.Mixed.Sigma, opts.Mixed.Alpha = mixed, at.sigma, at.alpha
	}
	return align.Train(pairs, opts)
}

// links trains a system, and aligns the pairs that have gold.
func (e *Experiment) links(s system, at setting, pairs []align.Pair, mixed [][]align.Word) (*align.Model, [][]align.Link, error) {
	model, err := e.train(s, at, pairs, mixed)
	if err != nil {
		return nil, nil, err
	}
	aligned, err := model.Align(e.Pairs[:len(e.Gold)], align.Decoding{})
	return model, aligned, err
}

// testScores scores each gold pair of the test. counts, unless nil, says which
// links take part.
func (e *Experiment) testScores(aligned [][]align.Link, counts func(align.Pair, align.Link) bool) (scores []bitext.Score) {
	for n := e.Dev; n < len(e.Gold); n++ {
		scores = append(scores, e.Gold[n].Score(aligned[n], func(link align.Link) bool { return counts == nil || counts(e.Pairs[n], link) }))
	}
	return scores
}

// tune finds a system's best σ and α on the gold's dev pairs.
func (e *Experiment) tune(s system, pairs []align.Pair, mixed [][]align.Word) (setting, error) {
	pairs = pairs[:min(len(pairs), max(e.TuningPairs, e.Dev))]
	return search(func(at setting) (float64, error) {
		_, aligned, err := e.links(s, at, pairs, mixed)
		if err != nil {
			return 0, err
		}
		f1 := bitext.Total(e.Gold[:e.Dev], aligned).F1()
		e.Log(fmt.Sprintf("tuning %s: %v gives F1 %.2f", s.name, at, f1))
		return f1, nil
	})
}

// search makes 9 of the paper's 25 trials: α with σ at 1, and then σ. In the
// other order, one harmful constraint would drive σ too low for the other to act.
func search(f1 func(setting) (float64, error)) (best setting, err error) {
	bestF1 := -1.0
	try := func(at setting) {
		if err != nil {
			return
		}
		var got float64
		if got, err = f1(at); got > bestF1 {
			best, bestF1 = at, got
		}
	}
	for _, alpha := range []float64{0.01, 0.1, 1, 10, 100} {
		try(setting{1, alpha})
	}
	for _, sigma := range []float64{0.1, 10, 100, 1000} {
		try(setting{sigma, best.alpha})
	}
	return best, err
}

// compare tests each system against the first.
func (e *Experiment) compare(title string, at setting, systems ...system) (*table.Table, error) {
	results := table.New(title, "System", "Paper's F1", "Precision", "Recall", "F1", "AER", "Gain", "Seen F1", "Seen gain")
	seen := e.seenInMixed()
	var firstAll, firstSeen []bitext.Score
	for _, s := range systems {
		model, aligned, err := e.links(s, at, e.Pairs, e.Mixed)
		if err == nil {
			err = e.Trained(s.name, model)
		}
		if err != nil {
			return nil, err
		}
		onAll, onSeen := e.testScores(aligned, nil), e.testScores(aligned, seen)
		var gain, seenGain any
		if firstAll == nil {
			firstAll, firstSeen = onAll, onSeen
		} else {
			gain, seenGain = gainOver(onAll, firstAll, bitext.Score.F1, e.Seed), gainOver(onSeen, firstSeen, bitext.Score.F1, e.Seed)
		}
		all := total(onAll)
		results.Add(s.name, s.paper, all.Precision(), all.Recall(), all.F1(), all.AER(), gain, total(onSeen).F1(), seenGain)
	}
	results.Note = fmt.Sprintf("%d sure links, of which %d are seen.", total(firstAll).Sure, total(firstSeen).Sure)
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
