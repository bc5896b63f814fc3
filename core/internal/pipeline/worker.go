// Package pipeline takes the tokens of one sentence through every stage:
// segment Chinese, identify languages, split contractions, tag, lemmatise.
package pipeline

import (
	"slices"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/lattice"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/ruling"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/internal/weights"
)

// MaxTokens is the most tokens that a caller should pass at once.
const MaxTokens = 500

// The values of Token.Language that are not the index of a language.
const (
	NoLanguage   = -1
	Undetermined = -2
)

// undecided is a tag that no stage has given yet.
const undecided = -1

// A Token is a unit of the text. The caller fills the first group of fields.
type Token struct {
	Text  string
	Start int
	Kind  token.Kind
	// Parts are the words of a contraction that is already split.
	Parts []string

	Language           int
	LanguageConfidence float64
	// FirstWord and EndWord are its range among the worker's Words.
	FirstWord, EndWord int
	// Norm is its standard spelling, if Settings ask for it and it differs.
	Norm string

	// form is nil for a word that the Chinese model has cut out.
	form *form
	// role is the index of the Chinese model's opinion of the token, plus 1.
	role int
	// whole says that it may not be split, and ruled that its language is given.
	whole, ruled bool
	// place is its number in the sentence, and through the hash of the sentence
	// up to its end, as corrections know them.
	place   int
	through hashing.Hash
}

func (t *Token) hasForm() bool { return t.role == 0 || t.Kind != token.Han }

// A Word is a token, or one part of a contraction, and its tags.
type Word struct {
	Text, Lemma string
	// Tag and TagsetTag index their heads' labels. TagsetTag may be -1.
	Tag, TagsetTag int
	Confidence     float64
	// Others are the other plausible tags, if Settings ask for them.
	Others []lattice.Candidate

	// form is the word as typed, and reading how the features see it.
	form    *form
	reading *reading
}

// Settings adjust the stages.
type Settings struct {
	// Allowed has a bit for each language that may be chosen.
	Allowed uint32
	// Narrowed says that the user chose them, so the text is in no other.
	Narrowed bool
	// Listed, if not nil, is the user's word list.
	Listed *ruling.Table
	Norm   bool
	// Tagset, if not nil, gives each word a second tag.
	Tagset       *model.Scorer
	Alternatives bool
	// Presplit keeps the tokens as they are given.
	Presplit bool
}

// A Worker holds the caches and scratch memory of one goroutine.
type Worker struct {
	Settings
	// Tokens is the sentence. Stages may split a token in several.
	Tokens []Token
	Words  []Word
	// History is that of the text so far. Run brings it up to date.
	History History

	// Spoken is what language identification sees: the tokens that have a
	// language. Sentence is what tagging sees. Training reads both.
	Spoken   Spoken
	Sentence feature.Sentence
	Features *feature.Extractor

	model   *model.Model
	forms   formCache
	chinese chineseStage
	// ruleTags holds the tag that each kind of token must take, if any.
	kindTags            [token.Email + 1]int
	unknownTag, nameTag int
	// foreign says that the sentence is in a language that the model lacks.
	foreign     bool
	places      places
	transitions transitionCache
	// lastLanguage is that of the latest word that had one.
	lastLanguage int

	set                 feature.Set
	lattice             lattice.Lattice
	scores, otherScores []int16
	leads               []weights.Lead
	starts              []int32
	shares              [][2]int32
	languages           []int
	tags                []int
	others              []lattice.Candidate
	everyWord           []*feature.Word
	formKeys            []formKey
	sink                weights.Sink
}

// NewWorker returns a worker that allows every language of the model.
func NewWorker(m *model.Model) *Worker {
	w := &Worker{model: m, Features: feature.NewExtractor(m.Lexicons()), Settings: Settings{Allowed: ^uint32(0)}}
	for kind := range w.kindTags {
		w.kindTags[kind] = undecided
	}
	for _, rule := range m.Rules {
		w.kindTags[rule.Kind] = slices.Index(m.Tag.Labels, rule.Tag)
	}
	w.unknownTag, w.nameTag = slices.Index(m.Tag.Labels, "X"), slices.Index(m.Tag.Labels, "PROPN")
	w.resetCaches()
	return w
}

// Run takes Tokens through every stage.
func (w *Worker) Run() {
	hasRulings := w.Listed != nil || w.model.Corrections != nil
	w.recut()
	w.Prepare()
	w.Identify()
	if w.model.Corrections != nil {
		w.locate()
	}
	w.weighHistory()
	if hasRulings {
		w.ruleLanguages()
	}
	w.Split()
	for i := 0; hasRulings && i < len(w.Tokens); i++ {
		w.ruleTags(&w.Tokens[i], w.model.Corrections)
	}
	w.Tag()
	w.finish()
}

// Prepare segments Chinese, and looks every other token up.
func (w *Worker) Prepare() {
	w.boundCaches()
	w.others = w.others[:0]
	w.segment()
	w.findForms()
	w.Sentence.Register = feature.RegisterOf(w.everyWord)
	w.Spoken.reset()
	paused := false
	for i := range w.Tokens {
		t := &w.Tokens[i]
		if w.settleLanguage(t) {
			paused = true
			continue
		}
		w.Spoken.add(w.heard(t.form), i, paused)
		paused = false
	}
}

// settleLanguage gives a token its language if that needs no classifier.
func (w *Worker) settleLanguage(t *Token) bool {
	t.LanguageConfidence = 1
	switch {
	case t.form == nil:
		t.Language = w.model.Chinese
	case !t.form.HasLanguage():
		t.Language = NoLanguage
	case t.form.writers&w.Allowed == 0 || t.Kind == token.Han && w.chinese.japanese:
		t.Language = Undetermined
	default:
		return false
	}
	return true
}

// finish adds what follows from the tags.
func (w *Worker) finish() {
	for i := range w.Tokens {
		w.lemmatiseToken(&w.Tokens[i])
	}
	w.settleNames()
	if w.Norm {
		w.respell()
	}
	if w.Tagset != nil {
		w.eachClause(w.applyTagset)
	}
}

// scoreSet sets scores to the sum of a head's weights for the features in the set.
func (w *Worker) scoreSet(scorer *model.Scorer) {
	w.scores = resized(w.scores, scorer.Width)
	clear(w.scores)
	scorer.Add(w.scores, &w.set)
}

func resized[T any](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }
