package solorio

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/tools/internal/methods/langid"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
	"github.com/mixtag/mixtag/tools/internal/table"
)

// An experiment is one run. Its first error stops all later work.
type experiment struct {
	study.Setting
	pair    Pair
	sample  []corpus.Sentence
	views   [][]view
	folds   []evaluate.Fold
	shipped evaluate.Outcome
	err     error
}

const shippedRow = "Shipped model"

// Run compares the methods on a mixed sample, in which every sentence has a
// tagged word, and returns the paper's Tables 2 to 4 and its learning curve.
func Run(pair Pair, sample []corpus.Sentence, folds []evaluate.Fold, setting study.Setting) ([]*table.Table, error) {
	e := &experiment{Setting: setting, pair: pair, sample: sample, folds: folds}
	for _, sentence := range sample {
		e.views = append(e.views, pair.read(study.Forms(sentence.Words())))
	}
	e.shipped, e.err = e.TestShipped(sample, folds, core.Options{}, nil)
	tables := []*table.Table{e.heuristics(), e.learners(), e.subsets(), e.curve()}
	return tables, e.err
}

func (e *experiment) note(outcome evaluate.Outcome, err error) evaluate.Outcome {
	e.err = cmp.Or(e.err, err)
	return outcome
}

func (e *experiment) keep(name string, train func() (study.Method, error)) {
	if e.err == nil {
		e.err = e.Keep(name, train)
	}
}

func (e *experiment) crossValidate(test func(evaluate.Fold) (evaluate.Outcome, error)) evaluate.Outcome {
	if e.err != nil {
		return nil
	}
	return e.note(e.CrossValidate(e.folds, test))
}

// untrained scores, fold by fold, a method that learns nothing from the sample.
func (e *experiment) untrained(guess func(n int) []study.Guess) evaluate.Outcome {
	return e.crossValidate(func(fold evaluate.Fold) (evaluate.Outcome, error) { return e.test(fold, guess) })
}

func (e *experiment) test(fold evaluate.Fold, guess func(n int) []study.Guess) (evaluate.Outcome, error) {
	return study.Test(evaluate.Pick(e.sample, fold.Test), nil, func(n int) []study.Guess { return guess(fold.Test[n]) })
}

func (e *experiment) heuristic(h Heuristic) evaluate.Outcome {
	h.Pair = e.pair
	return e.untrained(func(n int) []study.Guess { return h.decide(e.views[n]) })
}

func (e *experiment) heuristics() *table.Table {
	e.Say("Trying the heuristics")
	t := table.New("Heuristics (the paper's Table 2)", "Heuristic", "Paper", "Ours", "Ours, distinct tags", "Language ID")
	row := func(name string, paper float64, o evaluate.Outcome) {
		t.Add(name, paper, study.Accuracy(o), study.Accuracy(study.Distinct(o)), study.LanguageAccuracy(o))
	}
	try := func(name, file string, paper float64, h Heuristic) {
		h.Pair = e.pair
		row(name, paper, e.heuristic(h))
		e.keep(file, func() (study.Method, error) { return &h, nil })
	}
	a, b := e.pair[first].Lang, e.pair[second].Lang
	try("The "+b+" tagger alone", "alone-"+b, 25.99, Heuristic{Rule: Alone, Side: second})
	try("The "+a+" tagger alone", "alone-"+a, 54.59, Heuristic{Rule: Alone, Side: first})
	try("Highest confidence, or "+a, "confidence-"+a, 51.51, Heuristic{Rule: Confidence, Side: first})
	try("Highest confidence, or "+b, "confidence-"+b, 49.16, Heuristic{Rule: Confidence, Side: second})
	try("Confidence, foreign tags and lemmas", "marks", 64.27, Heuristic{Rule: Marks})
	try("Language by dictionary", "dictionary", 86.03, Heuristic{Rule: Dictionary})
	words := [2]map[string]int{e.pair[first].Words(), e.pair[second].Words()}
	for order := 2; order <= 6; order++ {
		paper := math.NaN()
		if order == 5 {
			paper = 81.46
		}
		models := [2]*langid.NGram{langid.TrainNGram(words[first], order), langid.TrainNGram(words[second], order)}
		try(fmt.Sprintf("Language by character %d-grams", order), fmt.Sprintf("%d-grams", order), paper, Heuristic{Rule: NGram, Models: models})
	}
	var gold evaluate.Outcome
	if evaluate.Lang.In(e.sample) {
		gold = e.untrained(func(n int) []study.Guess { return e.pair.byGoldLanguage(e.sample[n].Words()) })
	}
	row("Language by gold label", 89.72, gold)
	row(shippedRow, math.NaN(), e.shipped)
	t.Note = "With distinct tags, as in the paper, a tag in the wrong language is wrong."
	return t
}

// stack cross-validates a classifier that learns from some tenths of the sample.
func (e *experiment) stack(attributes []string, fit learner, tenths int) evaluate.Outcome {
	return e.crossValidate(func(fold evaluate.Fold) (evaluate.Outcome, error) {
		shuffled := evaluate.Pick(fold.Train, evaluate.Random(e.Seed).Perm(len(fold.Train)))
		training := shuffled[:min(len(shuffled), (len(e.sample)*tenths+9)/10)]
		s := trainStack(e.pair, attributes, fit, evaluate.Pick(e.sample, training), evaluate.Pick(e.views, training))
		return e.test(fold, func(n int) []study.Guess { return s.decide(e.views[n]) })
	})
}

// fullStack cross-validates a classifier, and keeps one of the whole sample.
func (e *experiment) fullStack(file string, attributes []string, fit learner) evaluate.Outcome {
	e.keep(file, func() (study.Method, error) { return trainStack(e.pair, attributes, fit, e.sample, e.views), nil })
	return e.stack(attributes, fit, 10)
}

func (e *experiment) learners() *table.Table {
	e.Say("Stacking")
	t := table.New("Learners (the paper's Table 3)", "Method", "Paper", "Ours", "Variance", "Ours, distinct tags", "Mixed sentences")
	row := func(name string, paper float64, o evaluate.Outcome) evaluate.Outcome {
		report := study.Score(o)
		deviation := evaluate.SpreadOf(report.PartAccuracies()).Deviation
		if o == nil {
			deviation = math.NaN()
		}
		t.Add(name, paper, report.Overall(), deviation*deviation, study.Accuracy(study.Distinct(o)), report.Accuracy(evaluate.BySentence, "mixed"))
		return o
	}
	row("Naive Bayes", 88.50, e.fullStack("bayes", allAttributes, bayes))
	linear := row("Linear SVM", 93.48, e.fullStack("svm", allAttributes, svm))
	boosted := row("LogitBoost", 93.19, e.fullStack("logitboost", allAttributes, logitBoost))
	row("C4.5", 91.11, e.fullStack("c45", allAttributes, c45))
	best := row("Oracle", 90.31, e.untrained(func(n int) []study.Guess { return oracle(e.views[n], e.sample[n].Words()) }))
	row("Language by dictionary", 85.80, e.heuristic(Heuristic{Rule: Dictionary}))
	row("CRF from scratch", 81, e.crf())
	row(shippedRow, math.NaN(), e.shipped)
	t.Note = fmt.Sprintf("Paired t-tests over %d folds of the SVM: against LogitBoost, p is %s; the oracle, %s; the shipped model, %s.",
		len(e.folds), study.PairedT(linear, boosted), study.PairedT(linear, best), study.PairedT(linear, e.shipped))
	return t
}

// crfFeatures are the trainer's groups that come nearest to the paper's
// capitalisation and previous word.
var crfFeatures = []string{"word", "shape", "context"}

func (e *experiment) crf() evaluate.Outcome {
	e.keep("crf", func() (study.Method, error) { return study.TrainCRF(e.sample, crfFeatures, e.Seed) })
	return e.crossValidate(func(fold evaluate.Fold) (evaluate.Outcome, error) {
		crf, err := study.TrainCRF(evaluate.Pick(e.sample, fold.Train), crfFeatures, e.Seed)
		if err != nil {
			return nil, err
		}
		return study.TestMethod(crf, evaluate.Pick(e.sample, fold.Test))
	})
}

func (e *experiment) subsets() *table.Table {
	e.Say("Trying subsets of the attributes")
	t := table.New("LogitBoost on some attributes (the paper's Table 4)", "Attributes", "Paper", "Ours", "Ours, distinct tags")
	row := func(name string, paper float64, o evaluate.Outcome) {
		t.Add(name, paper, study.Accuracy(o), study.Accuracy(study.Distinct(o)))
	}
	for _, subset := range paperSubsets {
		attributes := strings.Fields(subset.attributes)
		row(subset.attributes, subset.accuracy, e.fullStack("logitboost-"+strings.Join(attributes, "-"), attributes, logitBoost))
	}
	row(shippedRow, math.NaN(), e.shipped)
	t.Note = fmt.Sprintf("E is the %s tagger and S the %s one; t is its tag, l its lemma and p its confidence.", e.pair[first].Lang, e.pair[second].Lang)
	return t
}

func (e *experiment) curve() *table.Table {
	e.Say("Drawing the learning curve")
	t := table.New("Learning curve of LogitBoost (the paper's Figure 1)", "Training data", "Ours", "Ours, distinct tags")
	row := func(name string, o evaluate.Outcome) {
		t.Add(name, study.Accuracy(o), study.Accuracy(study.Distinct(o)))
	}
	// A fold holds out its own share, so few folds leave fewer tenths to train on.
	for tenths := 1; tenths*len(e.folds) <= 10*(len(e.folds)-1); tenths++ {
		row(fmt.Sprintf("%d%% of the sample", 10*tenths), e.stack(allAttributes, logitBoost, tenths))
	}
	row(shippedRow, e.shipped)
	return t
}
