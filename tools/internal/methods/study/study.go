// Package study holds what the experiments share: the shape of a method, the
// sample of text, and the scoring of one on the other.
package study

import (
	"log"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
)

// A Method is a trained tagger. It is safe for concurrent use.
type Method interface {
	// Tag returns a guess for each word of a sentence.
	Tag(forms []string) ([]Guess, error)
	Languages() []string
}

// A Guess is a method's answer for one word.
type Guess struct {
	Tag, Lang, Lemma string
	Confidence       float64
}

// A Class is a tag in one language, for a classifier that decides both.
type Class struct{ Tag, Lang string }

// Number returns the place of a class in a list, which it joins if it is new.
func Number(classes *[]Class, class Class) int {
	if n := slices.Index(*classes, class); n >= 0 {
		return n
	}
	*classes = append(*classes, class)
	return len(*classes) - 1
}

// Decide returns the class with the largest share. Its confidence is the share
// of its tag in all languages.
func Decide(classes []Class, shares []float64) Guess {
	best := classes[slices.Index(shares, slices.Max(shares))]
	guess := Guess{Tag: best.Tag, Lang: best.Lang}
	for n, class := range classes {
		if class.Tag == best.Tag {
			guess.Confidence += shares[n]
		}
	}
	return guess
}

// A Setting is how an experiment is run.
type Setting struct {
	Seed uint64
	// Shipped is the tagger to compare with, or nil if it lacks the data's tags.
	Shipped evaluate.Tagger
	// ShippedOnly skips the training that takes time, and leaves its figures NaN.
	ShippedOnly bool
	// Save is given every tagger under a short name. When it is nil, taggers
	// that only a user would need are not trained.
	Save     func(name string, method Method) error
	Progress *log.Logger
}

// Say reports progress, from any goroutine.
func (s Setting) Say(format string, args ...any) { s.Progress.Printf(format, args...) }

// Keep trains a tagger and saves it, if taggers are being saved.
func (s Setting) Keep(name string, train func() (Method, error)) error {
	if s.Save == nil {
		return nil
	}
	method, err := train()
	if err != nil {
		return err
	}
	return s.Save(name, method)
}

// CrossValidate is evaluate.CrossValidate, unless ShippedOnly is set.
func (s Setting) CrossValidate(folds []evaluate.Fold, test func(evaluate.Fold) (evaluate.Outcome, error)) (evaluate.Outcome, error) {
	if s.ShippedOnly {
		return nil, nil
	}
	return evaluate.CrossValidate(folds, test)
}

// TestShipped tags each fold's test sentences with the shipped model, which
// learns nothing from the fold. The vocabulary may be nil.
func (s Setting) TestShipped(
	gold []corpus.Sentence, folds []evaluate.Fold, tagging core.Options, vocabulary func(evaluate.Fold) evaluate.Vocabulary,
) (evaluate.Outcome, error) {
	if s.Shipped == nil {
		return nil, nil
	}
	return evaluate.CrossValidate(folds, func(fold evaluate.Fold) (evaluate.Outcome, error) {
		opts := evaluate.Options{Tagging: tagging}
		if vocabulary != nil {
			opts.Vocabulary = vocabulary(fold)
		}
		return evaluate.Predict(s.Shipped, evaluate.Pick(gold, fold.Test), opts)
	})
}

// Sample draws whole sentences at random until it has the given number of
// words. Zero words means all of them.
func Sample(sentences []corpus.Sentence, words int, seed uint64) []corpus.Sentence {
	if words == 0 {
		return sentences
	}
	var chosen []int
	for _, n := range evaluate.Random(seed).Perm(len(sentences)) {
		if words <= 0 {
			break
		}
		chosen, words = append(chosen, n), words-len(sentences[n].Words())
	}
	slices.Sort(chosen)
	return evaluate.Pick(sentences, chosen)
}

// Forms returns the words without their labels.
func Forms(words []corpus.Word) []string {
	forms := make([]string, len(words))
	for i, word := range words {
		forms[i] = word.Form
	}
	return forms
}

// HasLetter reports whether a word can have a language.
func HasLetter(form string) bool { return strings.ContainsFunc(form, unicode.IsLetter) }

// A Chunk is the words from Start up to End of a sentence, in one language.
type Chunk struct {
	Lang       string
	Start, End int
}

// Chunks divides a sentence by its words' languages. A word with none joins the
// chunk before it, or the first chunk. A sentence with none is in fallback.
func Chunks(words []corpus.Word, fallback string) []Chunk {
	chunks := []Chunk{{End: len(words)}}
	for i, word := range words {
		switch last := &chunks[len(chunks)-1]; {
		case last.Lang == "":
			last.Lang = word.Lang
		case word.Lang != "" && word.Lang != last.Lang:
			last.End = i
			chunks = append(chunks, Chunk{word.Lang, i, len(words)})
		}
	}
	if chunks[0].Lang == "" {
		chunks[0].Lang = fallback
	}
	return chunks
}

// Languages returns the languages of the words, commonest first.
func Languages(sentences []corpus.Sentence) []string {
	counts := map[string]int{}
	for _, sentence := range sentences {
		for _, word := range sentence.Words() {
			counts[word.Lang]++
		}
	}
	delete(counts, "")
	return evaluate.CommonestFirst(counts)
}

// Test pairs the gold words with the guesses that guess makes for sentence n.
// The experiments keep their tags in UPOS, whatever the tagset.
func Test(gold []corpus.Sentence, vocabulary evaluate.Vocabulary, guess func(n int) []Guess) (evaluate.Outcome, error) {
	var guesses []Guess
	for n := range gold {
		guesses = append(guesses, guess(n)...)
	}
	tagged := corpus.Rewrite(gold, func(word *corpus.Word) {
		*word, guesses = corpus.Word{Form: word.Form, UPOS: guesses[0].Tag, Lang: guesses[0].Lang}, guesses[1:]
	})
	return evaluate.Match(tagged, gold, vocabulary)
}

// TestMethod is Test for a method, which sees nothing but the words' forms.
func TestMethod(method Method, gold []corpus.Sentence) (evaluate.Outcome, error) {
	guesses := make([][]Guess, len(gold))
	for n, sentence := range gold {
		var err error
		if guesses[n], err = method.Tag(Forms(sentence.Words())); err != nil {
			return nil, err
		}
	}
	return Test(gold, nil, func(n int) []Guess { return guesses[n] })
}

// Score reports on the tags. Every accuracy of an empty outcome is NaN.
func Score(outcome evaluate.Outcome) evaluate.Report {
	report, _ := evaluate.Score(outcome, evaluate.UPOS) // Its only error is an outcome without tags.
	return report
}

// Accuracy returns the share of tags that are right.
func Accuracy(outcome evaluate.Outcome) float64 { return Score(outcome).Overall() }

// LanguageAccuracy returns the share of languages that are right.
func LanguageAccuracy(outcome evaluate.Outcome) float64 {
	if accuracy, ok := Score(outcome).Scores["lang"]; ok {
		return accuracy
	}
	return math.NaN()
}

// Distinct scores as if each language had a tagset of its own: a tag in the
// wrong language is wrong.
func Distinct(outcome evaluate.Outcome) evaluate.Outcome {
	outcome = slices.Clone(outcome)
	for n := range outcome {
		outcome[n].Pairs = slices.Clone(outcome[n].Pairs)
		for i, p := range outcome[n].Pairs {
			if p.Gold.Lang != "" && p.Got.Lang != p.Gold.Lang {
				outcome[n].Pairs[i].Got.UPOS = ""
			}
		}
	}
	return outcome
}

// PairedT returns the p-value of the difference between two outcomes of the
// same folds, as text.
func PairedT(a, b evaluate.Outcome) string {
	if a == nil || b == nil {
		return "unknown"
	}
	return evaluate.FormatP(evaluate.CompareParts(a, b, evaluate.UPOS))
}
