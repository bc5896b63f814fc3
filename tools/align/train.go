package align

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/mixtag/mixtag/tools/align/internal/em"
	"github.com/mixtag/mixtag/tools/align/internal/lexicon"
	"github.com/mixtag/mixtag/tools/align/internal/mixed"
	"github.com/mixtag/mixtag/tools/align/internal/trigram"
)

// A Method is a cascade of models, trained in both directions.
type Method string

// The methods.
const (
	// Agreement is Model 1 and then the HMM, with the directions trained to
	// agree and a lexicon that also learns from spelling. It is the most
	// accurate by far.
	Agreement Method = "agreement"
	// Model1 is IBM Model 1 alone.
	Model1 Method = "model1"
	// HMM is Model 1 and then the HMM.
	HMM Method = "hmm"
	// Model3 is HMM and then IBM Model 3.
	Model3 Method = "model3"
)

// schedules holds the iterations of each method, by stage.
var schedules = map[Method][]int{Agreement: {2, 3}, Model1: {5}, HMM: {5, 5}, Model3: {5, 5, 3}}

// Options adjusts training. The zero value is the most accurate.
type Options struct {
	// Method is Agreement if empty.
	Method Method
	// Iterations, unless 0, replaces the method's number for each model.
	Iterations int
	// Languages holds the codes of the source and the target, such as "zh" and
	// "en". Stem, Mixed and Model.Gloss need them.
	Languages [2]string
	// Stem treats English words with the same Porter stem as one word.
	Stem bool
	// Mixed, unless nil, is code-switched text to learn from. It implies Stem.
	Mixed *Mixed
	// Progress, unless nil, is told how many iterations are done.
	Progress func(done, total int)
}

// A Word is a word of mixed text. Lang is empty for punctuation and numbers.
type Word struct{ Text, Lang string }

// Mixed is code-switched text and the ways to learn from it, which are those of
// Huang and Yates (2014). Its unmixed stretches always train the language models.
type Mixed struct {
	Sentences [][]Word
	// Blocked discourages links between words that share a mixed sentence.
	Blocked bool
	// Encouraged favours links between a switched word and the words that a
	// language model would put in its place.
	Encouraged bool
	// CoTrain lets the lexicon and the language models teach each other.
	CoTrain bool
	// Sigma is the strength of Blocked and Encouraged, and Alpha the weight of
	// the second against the first. 0 stands for 0.1 and for 1.
	Sigma, Alpha float64
}

// Check returns the error that Train would for these options.
func (o Options) Check() error {
	switch m := o.Mixed; {
	case schedules[cmp.Or(o.Method, Agreement)] == nil:
		return fmt.Errorf("unknown method %q: use agreement, model1, hmm or model3", o.Method)
	case o.Iterations < 0:
		return errors.New("the number of iterations is negative")
	case m == nil:
		return nil
	case !distinct(o.Languages):
		return errors.New("learning from mixed text needs the codes of two different languages")
	case !(m.Sigma >= 0 && m.Alpha >= 0) || math.IsInf(m.Sigma+m.Alpha, 0):
		return errors.New("sigma and alpha must be finite, and not negative")
	}
	return nil
}

func distinct(languages [2]string) bool {
	return languages[0] != "" && languages[1] != "" && languages[0] != languages[1]
}

// stages lists the stage of each iteration.
func (o Options) stages() (stages []em.Stage) {
	for stage, iterations := range schedules[o.Method] {
		stages = append(stages, slices.Repeat([]em.Stage{em.Stage(stage)}, cmp.Or(o.Iterations, iterations))...)
	}
	if stages[len(stages)-1] == em.Model3 {
		stages = append(stages, em.Model3) // its first only counts the HMM's links
	}
	return stages
}

// Train learns a model from pairs.
func Train(pairs []Pair, opts Options) (*Model, error) {
	opts.Method = cmp.Or(opts.Method, Agreement)
	if err := opts.Check(); err != nil {
		return nil, err
	}
	spelling := spelling{opts.Languages, opts.Stem || opts.Mixed != nil}
	vocabularies := spelling.count(pairs)
	encoded := vocabularies.encode(pairs)
	var sentences []mixed.Sentence
	if opts.Mixed != nil {
		sentences = vocabularies.encodeMixed(opts.Mixed.Sentences, opts.Languages)
	}
	words, sizes := vocabularies.words(), vocabularies.sizes()
	table, err := lexicon.NewTable(encoded, sizes)
	if err != nil {
		return nil, err
	}
	languageModels := sync.OnceValue(func() [2]*trigram.Model {
		return mixed.LanguageModels(append(unmixed(encoded), sentences...), sizes)
	})

	trainer := em.NewTrainer(table, words, opts.Method == Agreement)
	if opts.Mixed == nil {
		opts.run(trainer.Iterate)
		return newModel(spelling, trainer.Model, languageModels), nil
	}
	text := mixed.NewText(sentences, languageModels, words)
	opts.run(opts.Mixed.guide(trainer, table, text, opts.Method))
	return newModel(spelling, trainer.Model, text.Models), nil
}

func (o Options) run(iterate func(em.Stage)) {
	stages := o.stages()
	for done, stage := range stages {
		iterate(stage)
		if o.Progress != nil {
			o.Progress(done+1, len(stages))
		}
	}
}

// guide returns an iteration of training that learns from the text too. The
// constraints hold from the first, since the HMM seldom takes up a link that
// Model 1 has let go. Co-training waits for a lexicon worth learning from.
func (m *Mixed) guide(trainer *em.Trainer, table *lexicon.Table, text *mixed.Text, method Method) func(em.Stage) {
	var marks []em.Mark
	if m.Blocked || m.Encouraged {
		marks = make([]em.Mark, len(table.Targets))
		trainer.Constrain(marks, em.Dual{Sigma: cmp.Or(m.Sigma, 0.1), Alpha: cmp.Or(m.Alpha, 1)})
	}
	if m.Blocked {
		text.Block(table, marks)
	}
	newProposals := true
	return func(stage em.Stage) {
		if m.Encouraged && newProposals {
			text.Encourage(table, marks)
		}
		trainer.Iterate(stage)
		if newProposals = m.CoTrain && (stage != em.Model1 || method == Model1); newProposals {
			text.CoTrain(&trainer.Model.Lexicon)
		}
	}
}

// unmixed returns both sides of the pairs, as text for the language models.
func unmixed(pairs []lexicon.Pair) (sentences []mixed.Sentence) {
	for _, pair := range pairs {
		for side, words := range pair {
			if len(words) > 0 {
				sentences = append(sentences, mixed.Sentence{Side: side, Words: words})
			}
		}
	}
	return sentences
}
