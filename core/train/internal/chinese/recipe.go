package chinese

import (
	_ "embed"
	"errors"
	"fmt"
	"slices"

	"github.com/BurntSushi/toml"

	"github.com/mixtag/mixtag/core/internal/han"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/core/train/internal/crf"
)

// A Recipe says what to learn from, and how. recipe.toml explains each field.
// Its files are named from the corpora folder.
type Recipe struct {
	Features       []string     `toml:"features"`
	Learner        string       `toml:"learner"`
	Aggressiveness float32      `toml:"aggressiveness"`
	Budget         int          `toml:"budget"`
	Training       crf.Settings `toml:"training"`
	Dictionary     Dictionary   `toml:"dictionary"`
	Sources        []Source     `toml:"source"`
}

// The learners.
const (
	CRF               = "crf"
	PassiveAggressive = "passive-aggressive"
)

// Dictionary names the word lists. Each may be left out.
type Dictionary struct {
	Words   string `toml:"words"`
	Glosses string `toml:"glosses"`
	Folds   string `toml:"folds"`
	Mixed   string `toml:"mixed"`
	Size    int    `toml:"size"`
}

// A Source is the folder of a labelled corpus.
type Source struct {
	Corpus          string              `toml:"corpus"`
	Rate            float32             `toml:"rate"`
	MixedRate       float32             `toml:"mixed_rate"`
	Unsegmented     bool                `toml:"unsegmented"`
	Cantonese       bool                `toml:"cantonese"`
	Tags            map[string][]string `toml:"tags"`
	Replacement     string              `toml:"replacement"`
	ReplacementRate float64             `toml:"replacement_rate"`
	ReplacementTags []string            `toml:"replacement_tags"`
}

// recipeText is the [chinese] table of the shipped model's recipe.
//
//go:embed recipe.toml
var recipeText string

// DefaultRecipe returns the recipe of the shipped model.
func DefaultRecipe() Recipe {
	var file struct{ Chinese Recipe }
	if _, err := toml.Decode(recipeText, &file); err != nil {
		panic(err) // The text is part of the program, and a test reads it.
	}
	return file.Chinese
}

var groupNames = map[string]han.Groups{
	"wide": han.Wide, "words": han.Words, "english": han.English,
	"literal": han.Literal, "dynamic": han.Dynamic,
}

func (r Recipe) groups() (groups han.Groups) {
	for _, name := range r.Features {
		groups |= groupNames[name]
	}
	if r.Learner == PassiveAggressive {
		groups |= han.Thorough
	}
	return groups
}

func (r Recipe) check() error {
	for _, name := range r.Features {
		if groupNames[name] == 0 {
			return fmt.Errorf("no features are called %q: choose from wide, words, english, literal and dynamic", name)
		}
	}
	switch {
	case r.Learner != CRF && r.Learner != PassiveAggressive:
		return fmt.Errorf("learner is %q, want %q or %q", r.Learner, CRF, PassiveAggressive)
	case r.Training.Epochs < 1:
		return errors.New("training.epochs must be at least 1")
	case r.Learner == CRF && (r.Training.Rate <= 0 || r.Training.Dropout < 0 || r.Training.Dropout >= 1):
		return errors.New("training.rate must be above 0, and training.dropout from 0 to below 1")
	case r.Aggressiveness <= 0 && (r.Learner == PassiveAggressive || r.groups()&han.Dynamic != 0):
		return errors.New("aggressiveness must be above 0")
	case r.Budget < 0 || r.Dictionary.Size < 0:
		return errors.New("budget and dictionary.size must not be negative")
	}
	for i, source := range r.Sources {
		if err := source.check(r.Dictionary); err != nil {
			return fmt.Errorf("source %d: %w", i+1, err)
		}
	}
	return nil
}

func (s Source) check(dictionary Dictionary) error {
	for _, tags := range s.Tags {
		for _, tag := range tags {
			if !slices.Contains(model.UniversalTags, tag) {
				return fmt.Errorf("%q is not a UD tag", tag)
			}
		}
	}
	switch {
	case s.Corpus == "":
		return errors.New("name its corpus")
	case s.Rate < 0 || s.MixedRate < 0:
		return errors.New("a rate must not be negative")
	case s.Replacement == "":
		return nil
	case s.Replacement != corpus.Unified && s.Replacement != corpus.Respective:
		return fmt.Errorf("replacement is %q, want %q or %q", s.Replacement, corpus.Unified, corpus.Respective)
	case s.ReplacementRate <= 0 || s.ReplacementRate > 1 || len(s.ReplacementTags) == 0:
		return errors.New("replacement needs replacement_tags, and a replacement_rate above 0 and at most 1")
	case s.Replacement == corpus.Respective && dictionary.Glosses == "":
		return errors.New("respective replacement needs dictionary.glosses")
	}
	return nil
}
