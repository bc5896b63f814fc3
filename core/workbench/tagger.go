package workbench

import (
	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/pipeline"
	"github.com/mixtag/mixtag/core/internal/script"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

// An open model, and the stages that show training what tagging will see.
type (
	Model    = model.Model
	Header   = model.Header
	Head     = model.Head
	Language = model.Language
	Rule     = model.Rule
	Scorer   = model.Scorer

	Worker = pipeline.Worker
	Token  = pipeline.Token
	Live   = pipeline.Live

	Word    = feature.Word
	Writing = feature.Writing
	Groups  = feature.Groups
	Set     = feature.Set
	Edge    = feature.Edge
)

// The names and limits of a model's parts.
const (
	LanguageHead      = model.LanguageHead
	TagHead           = model.TagHead
	LiveLanguageHead  = model.LiveLanguageHead
	LiveTagHead       = model.LiveTagHead
	StyleSuffix       = model.StyleSuffix
	HeaderSection     = model.HeaderSection
	LexiconSection    = model.LexiconSection
	MorphologySection = model.MorphologySection
	CharacterSection  = model.HanSection

	Spelling     = feature.NGrams | feature.Affixes
	HanWriting   = feature.Han
	LatinWriting = feature.Writing(script.Latin)
	MaxLanguages = feature.MaxLanguages
	MaxLabels    = model.MaxLabels
	MaxTokens    = pipeline.MaxTokens
)

// Their functions and lists.
var (
	OpenModel      = model.Open
	Subset         = model.Subset
	CoarseBIS      = model.CoarseBIS
	NewWorker      = pipeline.NewWorker
	UniversalTags  = pipeline.UniversalTags
	UniversalRules = model.UniversalRules
	GroupNames     = feature.GroupNames
	TableOf        = feature.TableOf
	CompanyOf      = feature.CompanyOf
	LanguageEdges  = feature.LanguageEdges
)

// Shipped returns the shipped model file.
func Shipped() ([]byte, error) {
	tagger, err := core.Default()
	if err != nil {
		return nil, err
	}
	return tagger.ModelFile(), nil
}

// TokenOf returns the input to a worker for a token that is already split.
func TokenOf(text string, parts []string) Token {
	return Token{Text: text, Kind: token.Classify(text), Parts: parts}
}

// A Speller analyses words with no model at hand.
type Speller struct{ features *feature.Extractor }

// NewSpeller returns a speller for one goroutine.
func NewSpeller() Speller { return Speller{feature.NewExtractor(nil)} }

// Analyse describes a token.
func (s Speller) Analyse(text string) Word {
	var word Word
	s.features.Analyse(&word, text, token.Classify(text))
	return word
}

// IsPlainWord tells a word from a hashtag, a number, a link and the like.
func IsPlainWord(word *Word) bool { return word.Kind == token.Word }

// Unaccented drops the accents of a word in lower case.
func Unaccented(lower string) string { return string(spelling.AppendPlain(nil, lower)) }

// Romanised spells a word of an Indic script in Latin letters, by rule.
func Romanised(word string) string { return string(script.AppendRoman(nil, word)) }
