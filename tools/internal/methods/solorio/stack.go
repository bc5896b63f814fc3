package solorio

import (
	"slices"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/methods/learn"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
)

// allAttributes is the paper's seven: the word, and the tag, lemma and
// confidence from the first tagger (E) and the second (S).
var allAttributes = []string{"word", "Et", "El", "Ep", "St", "Sl", "Sp"}

// A Stack is a classifier over the two taggers' answers. Like the paper's, its
// classes are the two languages' tags kept apart.
type Stack struct {
	Pair       Pair
	Attributes []string
	// Values numbers the values of each nominal attribute.
	Values  map[string]learn.Index
	Classes []study.Class
	// One of these is set.
	Bayes      *learn.Bayes        `json:",omitempty"`
	SVM        *learn.AttributeSVM `json:",omitempty"`
	LogitBoost learn.LogitBoost    `json:",omitempty"`
	Tree       *learn.Tree         `json:",omitempty"`
}

// A learner fits a Stack's classifier.
type learner func(*Stack, learn.Problem)

// The paper leaves WEKA's settings as they are: a cost of 1, and ten rounds.
const (
	svmCost     = 1
	boostRounds = 10
)

func bayes(s *Stack, p learn.Problem)      { s.Bayes = learn.TrainBayes(p) }
func svm(s *Stack, p learn.Problem)        { s.SVM = learn.TrainAttributeSVM(p, svmCost) }
func logitBoost(s *Stack, p learn.Problem) { s.LogitBoost = learn.TrainLogitBoost(p, boostRounds) }
func c45(s *Stack, p learn.Problem)        { s.Tree = learn.TrainC45(p) }

func (s *Stack) classifier() learn.Classifier {
	switch {
	case s.Bayes != nil:
		return s.Bayes
	case s.SVM != nil:
		return s.SVM
	case s.Tree != nil:
		return s.Tree
	default:
		return s.LogitBoost
	}
}

// trainStack learns from sentences and the pair's views of them. Some word must
// have a tag.
func trainStack(pair Pair, attributes []string, fit learner, sentences []corpus.Sentence, views [][]view) *Stack {
	s := &Stack{Pair: pair, Attributes: attributes, Values: map[string]learn.Index{}}
	for _, attribute := range attributes {
		s.Values[attribute] = learn.Index{}
	}
	var p learn.Problem
	for n, sentence := range sentences {
		for i, word := range sentence.Words() {
			if word.UPOS == "" {
				continue
			}
			e := s.example(views[n][i], learn.Index.Add)
			e.Class = study.Number(&s.Classes, study.Class{Tag: word.UPOS, Lang: word.Lang})
			p.Examples = append(p.Examples, e)
		}
	}
	for _, attribute := range attributes {
		if values := len(s.Values[attribute]); values > 0 {
			p.Values = append(p.Values, values)
		}
	}
	p.Classes = len(s.Classes)
	fit(s, p)
	return s
}

func (s *Stack) example(v view, number func(learn.Index, string) int) learn.Example {
	var e learn.Example
	for _, attribute := range s.Attributes {
		reading := v.readings[firstThatHolds(second, attribute[0] == 'E')]
		value := v.form
		switch attribute {
		case "Ep", "Sp":
			e.Numeric = append(e.Numeric, reading.Confidence)
			continue
		case "Et", "St":
			value = reading.Tag
			if reading.Foreign {
				value = "(foreign)"
			}
		case "El", "Sl":
			value = reading.Lemma // All unknown words share the empty lemma.
		}
		e.Nominal = append(e.Nominal, number(s.Values[attribute], value))
	}
	return e
}

// Languages returns the two taggers' languages.
func (s *Stack) Languages() []string { return s.Pair.Languages() }

// Tag tags a sentence.
func (s *Stack) Tag(forms []string) ([]study.Guess, error) { return s.decide(s.Pair.read(forms)), nil }

func (s *Stack) decide(views []view) []study.Guess {
	guesses := make([]study.Guess, len(views))
	for i, v := range views {
		guesses[i] = study.Decide(s.Classes, s.classifier().Classify(s.example(v, learn.Index.Find)))
		side := max(slices.Index(s.Languages(), guesses[i].Lang), first)
		guesses[i].Lemma = v.readings[side].Lemma
	}
	return guesses
}
