package smpost

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
	"github.com/mixtag/mixtag/tools/internal/table"
)

// A Pair is the data of one language pair, with its tags in UPOS.
type Pair struct {
	Name      string
	Platforms []Platform
	// Extra is the earlier year's training data, if there is any.
	Extra []corpus.Sentence
}

// A Platform is the text from one source, such as Twitter.
type Platform struct {
	Name        string
	Train, Test []corpus.Sentence
}

// The tagsets of the paper, by the names that the shipped model gives them.
const (
	FineTagset   = "bis"
	CoarseTagset = "bis-coarse"
)

var titles = map[string]string{
	FineTagset:   "Fine tags (the paper's Table 2)",
	CoarseTagset: "Coarse tags (the paper's Table 3)",
}

// paper holds the precision of runs 1 and 2, in fine and then in coarse tags.
var paper = map[string][4]float64{
	"bn-en facebook": {66.4, 71.2, 75.0, 78.8},
	"bn-en twitter":  {63.2, 65.0, 70.2, 72.2},
	"bn-en whatsapp": {73.9, 72.7, 77.5, 76.9},
	"hi-en facebook": {58.3, 67.8, 62.7, 75.1},
	"hi-en twitter":  {78.2, 77.7, 83.2, 82.4},
	"hi-en whatsapp": {67.0, 60.2, 77.3, 69.2},
	"te-en facebook": {68.0, 65.6, 73.4, 70.7},
	"te-en twitter":  {69.6, 63.8, 73.8, 23.0},
	"te-en whatsapp": {74.2, 65.1, 78.7, 61.5},
}

// The systems that are compared.
const (
	pooled = iota
	perPlatform
	withExtra
	shipped
	systems
)

// A row is one test set, with each system's outcome on it.
type row struct {
	name     string
	test     []corpus.Sentence
	outcomes [systems]evaluate.Outcome
}

// A job trains one tagger, and tests it as one system on some rows.
type job struct {
	name     string
	training []corpus.Sentence
	system   int
	rows     []*row
}

// Run trains and tests every run of the paper in one tagset, which is empty for
// UD. For CoarseTagset, it makes the data's tags coarse.
func Run(pairs []Pair, tagset string, setting study.Setting) (*table.Table, error) {
	rows, jobs := plan(pairs, tagset)
	if setting.ShippedOnly {
		jobs = nil
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, j := range jobs {
		group.Go(func() error {
			if err := j.run(setting); err != nil {
				return fmt.Errorf("%s: %w", j.name, err)
			}
			return nil
		})
	}
	for _, r := range rows {
		group.Go(func() error { return r.testShipped(setting.Shipped, tagset) })
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return tabulate(rows, tagset, setting.Seed), nil
}

func plan(pairs []Pair, tagset string) (rows []*row, jobs []job) {
	inTagset := func(sentences []corpus.Sentence) []corpus.Sentence {
		if tagset != CoarseTagset {
			return sentences
		}
		return corpus.Rewrite(sentences, func(word *corpus.Word) { word.UPOS = Coarse(word.UPOS) })
	}
	for _, pair := range pairs {
		name := func(run string) string { return strings.Join(strings.Fields(pair.Name+" "+tagset+" "+run), "-") }
		all := job{name: name("pooled"), system: pooled}
		for _, platform := range pair.Platforms {
			r, training := &row{name: strings.TrimSpace(pair.Name + " " + platform.Name), test: inTagset(platform.Test)}, inTagset(platform.Train)
			jobs = append(jobs, job{name(platform.Name), training, perPlatform, []*row{r}})
			all.training, all.rows = append(all.training, training...), append(all.rows, r)
		}
		rows, jobs = append(rows, all.rows...), append(jobs, all)
		if len(pair.Extra) > 0 {
			jobs = append(jobs, job{name("extra"), slices.Concat(all.training, inTagset(pair.Extra)), withExtra, all.rows})
		}
	}
	return rows, jobs
}

func (j job) run(setting study.Setting) error {
	setting.Say("Training %s", j.name)
	tagger, err := Train(j.training, setting.Seed)
	if err != nil {
		return err
	}
	for _, r := range j.rows {
		if r.outcomes[j.system], err = study.TestMethod(tagger, r.test); err != nil {
			return err
		}
	}
	return setting.Keep(j.name, func() (study.Method, error) { return tagger, nil })
}

func (r *row) testShipped(tagger evaluate.Tagger, tagset string) error {
	if tagger == nil {
		return nil
	}
	outcome, err := evaluate.Predict(tagger, r.test, evaluate.Options{Tagging: core.Options{Tagset: tagset}})
	for _, sentence := range outcome {
		for i, p := range sentence.Pairs {
			if tagset != "" {
				sentence.Pairs[i].Got.UPOS = p.Got.XPOS
			}
		}
	}
	r.outcomes[shipped] = outcome
	return err
}

func tabulate(rows []*row, tagset string, seed uint64) *table.Table {
	t := table.New(cmp.Or(titles[tagset], "Rules and then a CRF"),
		"Test set", "Paper, run 1", "Ours, run 1", "Paper, run 2", "Ours, run 2", "Ours, more data", "Shipped")
	all := &row{name: "All"}
	anyExtra := slices.ContainsFunc(rows, func(r *row) bool { return r.outcomes[withExtra] != nil })
	for _, r := range rows {
		for system, outcome := range r.outcomes {
			// For a pair with no more data, that system is run 1.
			if outcome == nil && system == withExtra && anyExtra {
				outcome = r.outcomes[pooled]
			}
			all.outcomes[system] = append(all.outcomes[system], outcome...)
		}
	}
	for _, r := range append(rows, all) {
		theirs := []float64{math.NaN(), math.NaN()}
		if figures, ok := paper[r.name]; ok && tagset == FineTagset {
			theirs = figures[:2]
		} else if ok && tagset == CoarseTagset {
			theirs = figures[2:]
		}
		ours := func(system int) float64 { return study.Accuracy(r.outcomes[system]) }
		t.Add(r.name, theirs[0], ours(pooled), theirs[1], ours(perPlatform), ours(withExtra), ours(shipped))
	}
	p := func(system int) string {
		if all.outcomes[pooled] == nil || all.outcomes[system] == nil {
			return "unknown"
		}
		return evaluate.FormatP(evaluate.Compare(all.outcomes[pooled], all.outcomes[system], evaluate.UPOS, seed).Permutation)
	}
	t.Note = fmt.Sprintf("Run 1 pools a pair's platforms, run 2 trains on each alone, and more data is added to run 1.\n"+
		"Permutation tests of run 1 on all sets: against run 2, p is %s; more data, %s; the shipped model, %s.",
		p(perPlatform), p(withExtra), p(shipped))
	return t
}
