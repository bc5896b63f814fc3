package rodrigues

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
	"github.com/mixtag/mixtag/tools/internal/table"
)

var errNoLanguages = errors.New("this experiment needs training words with both a tag and a language")

// taggers is every controller that one training set gives.
type taggers struct{ shared, words, distinct, switching *Controller }

func trainAll(sentences []corpus.Sentence) (taggers, error) {
	switching := train(sentences, design{separate: true})
	if switching == nil {
		return taggers{}, errNoLanguages
	}
	return taggers{
		train(sentences, design{}), train(sentences, design{wordFeatures: true}), train(sentences, design{distinct: true}), switching,
	}, nil
}

// A trial is one row of the results.
type trial struct {
	name string
	tag  func(taggers, []corpus.Word) []study.Guess
	// trainedOn and testedOn narrow the vocabulary and the scored words to one language.
	trainedOn, testedOn string
	// paper holds its overall, known, ambiguous and unknown accuracies, as far as it gives them.
	paper   []float64
	outcome evaluate.Outcome
}

func trials(languages []string) []*trial {
	by := func(pick func(taggers) *Controller) func(taggers, []corpus.Word) []study.Guess {
		return func(t taggers, words []corpus.Word) []study.Guess { return pick(t).tag(study.Forms(words)) }
	}
	only := by(func(t taggers) *Controller { return t.switching.only() })
	gold := func(t taggers, words []corpus.Word) []study.Guess { return t.switching.tagByGoldLanguage(words) }
	main := languages[0]
	all := []*trial{
		{name: "One model, shared tags", tag: by(func(t taggers) *Controller { return t.shared }), paper: []float64{89.96, 94.96, 84.65, 49.75}},
		{name: "One model, distinct tags", tag: by(func(t taggers) *Controller { return t.distinct }), paper: []float64{89.50, 94.42, 89.25, 50.06}},
		{name: "Switching by gold language", tag: gold, paper: []float64{90.45}},
		{name: "Switching by predicted language", tag: by(func(t taggers) *Controller { return t.switching })},
		{name: "Shared tags, with word n-grams", tag: by(func(t taggers) *Controller { return t.words })},
		{name: "Only " + main + ", on all words", tag: only, trainedOn: main, paper: []float64{77.27, 96.18, 87.88, 3.81}},
	}
	paperAcross := map[string][]float64{"en es": {24.11, 80.02, 1.58, 56.76}}
	for _, lang := range languages[1:] {
		all = append(all, &trial{name: "Only " + main + ", on " + lang, tag: only, trainedOn: main, testedOn: lang, paper: paperAcross[main+" "+lang]})
	}
	paperWithin := map[string][]float64{"en": {91.16, 95.08, 83.94, 49.57}, "es": {88.50, 95.49, 84.86, 52.75}}
	for _, lang := range languages {
		all = append(all, &trial{name: "Gold switching, on " + lang, tag: gold, trainedOn: lang, testedOn: lang, paper: paperWithin[lang]})
	}
	return all
}

// Run compares the paper's designs by cross-validation on a preprocessed sample
// of any number of languages. It returns the accuracies overall and by vocabulary.
func Run(sample []corpus.Sentence, folds []evaluate.Fold, setting study.Setting) ([]*table.Table, error) {
	languages := study.Languages(sample)
	if len(languages) == 0 {
		return nil, errNoLanguages
	}
	trained := map[string]func() (taggers, error){}
	for _, fold := range folds {
		trained[fold.Name] = sync.OnceValues(func() (taggers, error) { return trainAll(evaluate.Pick(sample, fold.Train)) })
	}
	setting.Say("Training and tuning on %d folds", len(folds))
	all := trials(languages)
	for _, t := range all {
		var err error
		t.outcome, err = setting.CrossValidate(folds, func(fold evaluate.Fold) (evaluate.Outcome, error) {
			models, err := trained[fold.Name]()
			if err != nil {
				return nil, err
			}
			test := evaluate.Pick(sample, fold.Test)
			return study.Test(test, t.vocabulary(sample, fold), func(n int) []study.Guess { return t.tag(models, test[n].Words()) })
		})
		if err != nil {
			return nil, err
		}
	}
	tables, err := tabulate(all, sample, folds, setting)
	if err != nil {
		return nil, err
	}
	return tables, save(sample, setting)
}

func (t *trial) vocabulary(sample []corpus.Sentence, fold evaluate.Fold) evaluate.Vocabulary {
	training := evaluate.Pick(sample, fold.Train)
	if t.trainedOn != "" {
		training = chunksIn(training, t.trainedOn)
	}
	vocabulary := evaluate.VocabularyOf(training, evaluate.UPOS)
	return func(form string) evaluate.Familiarity {
		if isPunctuation(form) {
			return evaluate.Known
		}
		return vocabulary(form)
	}
}

// scored leaves out the words that the trial is not tested on.
func (t *trial) scored(outcome evaluate.Outcome) evaluate.Outcome {
	outcome = slices.Clone(outcome)
	for n := range outcome {
		outcome[n].Pairs = slices.DeleteFunc(slices.Clone(outcome[n].Pairs), func(p evaluate.Pair) bool {
			return t.testedOn != "" && p.Gold.Lang != t.testedOn
		})
	}
	return outcome
}

func tabulate(all []*trial, sample []corpus.Sentence, folds []evaluate.Fold, setting study.Setting) ([]*table.Table, error) {
	overall := table.New("Incremental tagging (the paper's Tables 8, 10 and 12)",
		"Tagger", "Paper", "Ours", "Ours, distinct tags", "Shipped", "Shipped, distinct tags")
	detail := table.New("Incremental tagging by vocabulary", "Tagger", "Words", "Paper", "Ours", "Shipped")
	for _, t := range all {
		shipped, err := setting.TestShipped(sample, folds, core.Options{Incremental: true},
			func(fold evaluate.Fold) evaluate.Vocabulary { return t.vocabulary(sample, fold) })
		if err != nil {
			return nil, err
		}
		ours, shipped := t.scored(t.outcome), t.scored(shipped)
		distinct := math.NaN()
		if study.LanguageAccuracy(t.outcome) > 0 { // A model of shared tags gives no language.
			distinct = study.Accuracy(study.Distinct(ours))
		}
		var paper any
		if t.paper != nil {
			paper = t.paper[0]
		}
		overall.Add(t.name, paper, study.Accuracy(ours), distinct, study.Accuracy(shipped), study.Accuracy(study.Distinct(shipped)))
		if len(t.paper) > 1 {
			for i, words := range []string{"known", "ambiguous", "unknown"} {
				detail.Add(t.name, words, t.paper[i+1],
					study.Score(ours).Accuracy(evaluate.ByVocabulary, words), study.Score(shipped).Accuracy(evaluate.ByVocabulary, words))
			}
		}
	}
	shared, distinct, gold, predicted := all[0].outcome, all[1].outcome, all[2].outcome, all[3].outcome
	overall.Note = fmt.Sprintf("With distinct tags, a tag in the wrong language is wrong. The predicted language is right on %.2f%% of words.\n"+
		"Paired t-tests over %d folds against shared tags: for distinct tags, p is %s; gold switching, %s; predicted switching, %s.",
		study.LanguageAccuracy(predicted), len(folds),
		study.PairedT(shared, distinct), study.PairedT(shared, gold), study.PairedT(shared, predicted))
	return []*table.Table{overall, detail}, nil
}

// save trains each design on the whole sample, if taggers are being saved.
func save(sample []corpus.Sentence, setting study.Setting) error {
	if setting.Save == nil {
		return nil
	}
	t, err := trainAll(sample)
	if err != nil {
		return err
	}
	return errors.Join(
		setting.Save("only-"+t.switching.Langs[0], t.switching.only()),
		setting.Save("shared", t.shared), setting.Save("shared-words", t.words),
		setting.Save("distinct", t.distinct), setting.Save("switching", t.switching))
}
