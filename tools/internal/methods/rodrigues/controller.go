package rodrigues

import (
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/tools/internal/methods/langid"
	"github.com/mixtag/mixtag/tools/internal/methods/learn"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
)

// A Controller sends each word to one of its models.
type Controller struct {
	// Langs names the language of each model, or all those of a single model.
	Langs  []string
	Models []*Model
	// Tracker chooses the model, where there are several.
	Tracker *langid.Tracker
	// Punctuation is the tag of punctuation, which no model sees.
	Punctuation string
}

// Languages returns the languages that the models were trained on.
func (c *Controller) Languages() []string { return c.Langs }

// Tag tags a sentence, each word from its left context.
func (c *Controller) Tag(forms []string) ([]study.Guess, error) { return c.tag(forms), nil }

func (c *Controller) tag(forms []string) []study.Guess {
	push := c.Start()
	guesses := make([]study.Guess, len(forms))
	for i, form := range forms {
		guesses[i] = push(form)
	}
	return guesses
}

// Start begins a sentence, and returns the function that tags its next word.
func (c *Controller) Start() func(form string) study.Guess {
	push := c.startSwitching()
	var belief []float64
	model := 0
	return func(form string) study.Guess {
		if c.Tracker != nil && study.HasLetter(form) {
			belief = c.Tracker.Step(belief, form)
			model = learn.Best(belief)
		}
		return push(form, model)
	}
}

// startSwitching is Start for a caller who names each word's model. As in the
// paper, a switch of model starts a new sequence.
func (c *Controller) startSwitching() func(form string, model int) study.Guess {
	h, current := start, 0
	return func(form string, model int) (guess study.Guess) {
		if isPunctuation(form) {
			return study.Guess{Tag: c.Punctuation, Confidence: 1}
		}
		if model != current {
			h, current = start, model
		}
		guess, h = c.Models[model].next(h, strings.ToLower(form))
		return guess
	}
}

// tagByGoldLanguage switches where the gold labels do.
func (c *Controller) tagByGoldLanguage(words []corpus.Word) []study.Guess {
	push := c.startSwitching()
	var guesses []study.Guess
	for _, chunk := range study.Chunks(words, c.Langs[0]) {
		for _, word := range words[chunk.Start:chunk.End] {
			guesses = append(guesses, push(word.Form, max(slices.Index(c.Langs, chunk.Lang), 0)))
		}
	}
	return guesses
}

func isPunctuation(form string) bool {
	return !strings.ContainsFunc(form, func(r rune) bool { return !unicode.IsPunct(r) })
}

// A design is one of the paper's ways to use the languages of the training data.
type design struct {
	// separate trains a model for each language. Otherwise there is one, whose
	// tags are distinct in each language or else shared.
	separate, distinct, wordFeatures bool
}

const trackerOrder = 5

// train learns from preprocessed sentences. It returns nil if no language has a
// tagged word.
func train(sentences []corpus.Sentence, d design) *Controller {
	c := &Controller{Punctuation: punctuationTag(sentences)}
	for _, lang := range study.Languages(sentences) {
		if evaluate.UPOS.In(chunksIn(sentences, lang)) {
			c.Langs = append(c.Langs, lang)
		}
	}
	if len(c.Langs) == 0 {
		return nil
	}
	if !d.separate {
		c.Models = []*Model{trainModel(sequences(sentences, d.distinct), d.wordFeatures)}
		return c
	}
	for _, lang := range c.Langs {
		c.Models = append(c.Models, trainModel(sequences(chunksIn(sentences, lang), true), d.wordFeatures))
	}
	c.Tracker = langid.TrainTracker(sentences, c.Langs, trackerOrder)
	return c
}

// only returns the controller of the main language's model alone.
func (c *Controller) only() *Controller {
	return &Controller{Langs: c.Langs[:1], Models: c.Models[:1], Punctuation: c.Punctuation}
}

func punctuationTag(sentences []corpus.Sentence) string {
	counts := map[string]int{"PUNCT": 0}
	for _, sentence := range sentences {
		for _, word := range sentence.Words() {
			if word.UPOS != "" && isPunctuation(word.Form) {
				counts[word.UPOS]++
			}
		}
	}
	return evaluate.CommonestFirst(counts)[0]
}
