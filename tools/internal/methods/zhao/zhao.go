// Package zhao repeats the comparison of Zhao, Qiu, Zhang, Ji and Huang,
// "Part-of-Speech Tagging for Chinese-English Mixed Texts with Dynamic
// Features": static against dynamic features, learned by passive-aggressive
// updates, on Chinese alone, on synthetic mixed text and on real mixed text.
package zhao

import (
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
	"github.com/mixtag/mixtag/tools/internal/table"
)

// An Experiment is the data to compare the methods on.
type Experiment struct {
	study.Setting
	// Train and Test are segmented Chinese with UD tags.
	Train, Test []corpus.Sentence
	Real        []RealSet
	Glossary    corpus.Glossary
	// Folds names the table of traditional characters inside the folder
	// Corpora. Both may be empty.
	Corpora, Folds string
	// SaveModel, if set, is given each model file under a short name.
	SaveModel func(name string, model []byte) error
}

// A RealSet is mixed text in which the English words have tags.
type RealSet struct {
	Name      string
	Sentences []corpus.Sentence
}

// The taggers that are compared.
const (
	static = iota
	dynamic
	shipped
	taggerCount
)

var taggerNames = [taggerCount]string{"static", "dynamic", "shipped"}

// A dataset is one way of mixing English into the text.
type dataset struct {
	name, describe      string
	tags                []string
	trainRate, testRate float64
	respective          bool
	// The paper's figures for static and dynamic features. It scores the
	// English words of real text with two of its models.
	paperAll, paperEnglish, paperUnseen, paperReal [2]float64
}

var (
	nounsAndVerbs  = []string{"NOUN", "VERB"}
	withAdjectives = []string{"NOUN", "VERB", "ADJ"}
	withNames      = []string{"NOUN", "VERB", "ADJ", "PROPN"}
)

// UD's ADJ covers the paper's VA and JJ, so its sets D1 and E stand for B and
// C as well.
var datasets = []dataset{
	{name: "chinese", describe: "Chinese alone", paperAll: [2]float64{89.64, 90.33}},
	{
		name: "h1", describe: "H1: 5% of nouns and verbs, respective", tags: nounsAndVerbs, trainRate: 0.05, testRate: 0.05, respective: true,
		paperAll: [2]float64{88.93, 89.79}, paperEnglish: [2]float64{73.60, 75.60}, paperUnseen: [2]float64{54.91, 54.60},
	},
	{
		name: "h2", describe: "H2: the same, unified", tags: nounsAndVerbs, trainRate: 0.05, testRate: 0.05,
		paperAll: [2]float64{89.11, 89.81}, paperEnglish: [2]float64{77.59, 79.82}, paperUnseen: [2]float64{73.93, 77.61},
	},
	{
		name: "a", describe: "A: 10% of nouns and verbs", tags: nounsAndVerbs, trainRate: 0.1, testRate: 0.1,
		paperAll: [2]float64{88.74, 89.72}, paperEnglish: [2]float64{80.25, 83.03},
	},
	{
		name: "d1", describe: "D1: and of adjectives", tags: withAdjectives, trainRate: 0.1, testRate: 0.1,
		paperAll: [2]float64{88.33, 89.15}, paperEnglish: [2]float64{71.30, 74.02}, paperReal: [2]float64{74.91, 82.55},
	},
	{
		name: "d2", describe: "D2: the same, 15% in training", tags: withAdjectives, trainRate: 0.15, testRate: 0.1,
		paperAll: [2]float64{88.09, 89.15}, paperEnglish: [2]float64{69.59, 74.10},
	},
	{
		name: "e", describe: "E: 10%, with proper nouns too", tags: withNames, trainRate: 0.1, testRate: 0.1,
		paperAll: [2]float64{87.71, 88.83}, paperEnglish: [2]float64{61.58, 68.36}, paperReal: [2]float64{70.91, 74.91},
	},
}

// testDraws is how many times the test text is mixed, as one draw gives too
// few English words to tell the methods apart.
const testDraws = 5

// Run trains every tagger, and returns the tables.
func (e *Experiment) Run() ([]*table.Table, error) {
	results := make([][taggerCount]result, len(datasets))
	var group errgroup.Group
	group.SetLimit(min(4, runtime.GOMAXPROCS(0)))
	for d := range datasets {
		for tagger := range taggerCount {
			group.Go(func() (err error) {
				results[d][tagger], err = e.try(&datasets[d], tagger)
				return err
			})
		}
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return e.tables(results), nil
}

// try scores one tagger on one dataset.
func (e *Experiment) try(d *dataset, which int) (r result, err error) {
	train, test := e.mix(e.Train, d, d.trainRate, 0), e.Test
	if d.tags != nil {
		test = nil
		for draw := range uint64(testDraws) {
			test = append(test, e.mix(e.Test, d, d.testRate, 1+draw)...)
		}
	}
	tagger := e.Shipped
	if which != shipped { // even if ShippedOnly, since the shipped model tags its runs of English
		if tagger, err = e.train(train, d, which); err != nil {
			return r, err
		}
	}
	r = result{real: make([]share, len(e.Real))}
	if err := r.score(tagger, test, evaluate.VocabularyOf(train, evaluate.UPOS)); err != nil {
		return r, err
	}
	for i := 0; i < len(e.Real) && d.paperReal[static] > 0 && err == nil; i++ {
		r.real[i], err = scoreReal(tagger, e.Real[i].Sentences, !slices.Contains(d.tags, "PROPN"))
	}
	return r, err
}

// mix always writes the translations. A tagger of unified replacement reads
// every Latin word as one symbol, so all taggers can be given the same text.
func (e *Experiment) mix(sentences []corpus.Sentence, d *dataset, rate float64, draw uint64) []corpus.Sentence {
	replacer := corpus.Replacer{
		Rate: rate, Tags: d.tags, Glossary: e.Glossary, Language: "en", Random: evaluate.Random(e.Seed*(testDraws+1) + draw),
	}
	return replacer.ReplaceAll(sentences)
}

// train returns the shipped tagger with its Chinese section replaced by one
// that has the paper's features and no dictionary.
func (e *Experiment) train(sentences []corpus.Sentence, d *dataset, which int) (*core.Tagger, error) {
	name := d.name + "-" + taggerNames[which]
	e.Say("Training %s", name)
	features := `"wide"`
	if d.respective {
		features += `, "literal"`
	}
	if which == dynamic {
		features += `, "dynamic"`
	}
	base, err := core.Default()
	if err != nil {
		return nil, err
	}
	segmenter := train.Segmenter{Recipe: fmt.Sprintf(paperRecipe, features, e.Folds), Corpora: e.Corpora, Seed: e.Seed}
	model, err := segmenter.Replace(base.ModelFile(), sentences)
	if err == nil && e.SaveModel != nil {
		err = e.SaveModel(name, model)
	}
	if err != nil {
		return nil, err
	}
	return core.Load(model)
}

const paperRecipe = `
features = [%s]
learner = "passive-aggressive"
aggressiveness = 1
training = { epochs = 10 }
dictionary = { folds = %q }
`
