package train

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/internal/weights"
	"github.com/mixtag/mixtag/core/train/internal/chinese"
	"github.com/mixtag/mixtag/core/train/internal/crf"
)

// A recipe says what a model learns from, and how. tools/models/recipe.toml is
// that of the shipped model, and explains each setting where it first uses it.
type recipe struct {
	Seed         uint64  `toml:"seed"`
	OpenOnly     bool    `toml:"open_only"`
	RivalPenalty float64 `toml:"rival_penalty"`
	// Own is the folder of the project's own data, from that of the recipe.
	Own string `toml:"own"`
	// These become a model.Policy. The first five are in nats.
	PlainTagLead   float64     `toml:"plain_tag_lead"`
	PlainLead      float64     `toml:"plain_lead"`
	StrayPenalty   float64     `toml:"stray_penalty"`
	OtherThreshold float64     `toml:"other_threshold"`
	OtherSway      float64     `toml:"other_sway"`
	NameConfidence float64     `toml:"name_confidence"`
	LoanBands      int         `toml:"loan_bands"`
	Other          otherRecipe `toml:"other_languages"`

	Languages []languageRecipe `toml:"language"`
	Heads     []headRecipe     `toml:"head"`
	Sources   []sourceRecipe   `toml:"source"`
	// TagMaps gives, for each tag of another tagset, the UD tags that it may
	// stand for, the likeliest first.
	TagMaps map[string]map[string]string `toml:"tag_map"`
	// Chinese overrides the settings of chinese.DefaultRecipe.
	Chinese chinese.Recipe `toml:"chinese"`
}

// A languageRecipe names the word lists of one language.
type languageRecipe struct {
	Code    string   `toml:"code"`
	Name    string   `toml:"name"`
	Scripts []string `toml:"scripts"`
	Hue     *int     `toml:"hue"`
	// Abbreviations lists words by the classes of model.About.
	Abbreviations struct{ Title, Plain, Capitalised, Numbering string } `toml:"abbreviations"`
	Romanised     bool                                                  `toml:"romanised"`
	// Characters marks the language that the character model tags.
	Characters bool `toml:"characters"`
	Morphology bool `toml:"morphology"`
	MinSeen    int  `toml:"min_seen"`

	ProperWords string `toml:"proper_words"`
	// Doubt and Sag are those of model.About, as shares.
	Doubt float64 `toml:"doubt"`
	Sag   float64 `toml:"sag"`
	// Classes is how many clusters to find in the text of its pair, if any.
	Classes int `toml:"classes"`
	// Types names its lists of labelled spellings, among the project's own data.
	Types    []listRecipe   `toml:"types"`
	Spelling spellingRecipe `toml:"spelling"`

	// Chat gives the usual short spellings of common words.
	Chat map[string]string `toml:"chat"`

	Frequencies   listRecipe `toml:"frequencies"`
	Forms         listRecipe `toml:"forms"`
	Clusters      listRecipe `toml:"clusters"`
	Romanisations listRecipe `toml:"romanisations"`
}

// A listRecipe is a word list, of which the commonest Words enter the lexicon.
type listRecipe struct {
	File     string `toml:"file"`
	Words    int    `toml:"words"`
	Unstated bool   `toml:"licence_unstated"`
}

// A headRecipe is one classifier.
type headRecipe struct {
	Name     string         `toml:"name"`
	Features []string       `toml:"features"`
	Covers   []string       `toml:"covers"`
	Budgets  map[string]int `toml:"budgets"`
	// ListRate is how often a listed word serves as an example of its language.
	ListRate float32 `toml:"list_rate"`
	// BlindShare is how often a tagset learns without seeing the main tags.
	BlindShare float32 `toml:"blind_share"`
	crf.Settings
}

// A sourceRecipe is one labelled corpus.
type sourceRecipe struct {
	// Corpus is its name, and its folder unless Written or Text is set.
	Corpus string `toml:"corpus"`
	// Written lists patterns for files of the project's own sentences in its pair.
	Written string `toml:"written"`
	// Text is a file of sentences, and Labels the project's labels for some of
	// them. Without Labels they are all taken, unlabelled.
	Text   string `toml:"text"`
	Labels string `toml:"labels"`
	// Column, from 1, is set if Text has a word on each line, in that column.
	Column int `toml:"column"`
	// Repeats says that another source has its text, so that it adds no counts.
	Repeats bool `toml:"repeats"`
	// OpenBoost multiplies its rates in a model of open sources only.
	OpenBoost float32 `toml:"open_boost"`
	// Language is that of every word, if the corpus states none.
	Language string `toml:"language"`
	Unstated bool   `toml:"licence_unstated"`
	// Pair is the language that it holds besides the first.
	Pair string `toml:"pair"`
	// Lemmas is the language whose lemmas it teaches, if any.
	Lemmas string `toml:"lemmas"`
	// Rates is how many times each epoch of a head sees it.
	Rates map[string]float32 `toml:"rates"`
	// Noise is the odds, for each head, that one of its labels is wrong.
	Noise map[string]float32 `toml:"noise"`
	// Unlabelled says that its words have no Lang, so that of each is guessed.
	Unlabelled     bool   `toml:"no_languages"`
	Documents      bool   `toml:"documents"`
	OwnConventions bool   `toml:"own_conventions"`
	TagMap         string `toml:"tag_map"`
	// Variants gives the share of sentences that are also shown changed in
	// each way. A name may join several changes with "+".
	Variants map[string]float64 `toml:"variants"`
}

// rateOf gives a style head the rate of its tagset.
func (s sourceRecipe) rateOf(head string) float32 {
	return s.Rates[strings.TrimSuffix(head, model.StyleSuffix)]
}

// readRecipe reads and checks a recipe file.
func readRecipe(path string) (recipe, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return recipe{}, err
	}
	r := recipe{Chinese: chinese.DefaultRecipe()}
	if err = decodeStrictly(string(text), &r); err == nil {
		err = r.check()
	}
	if err != nil {
		return recipe{}, fmt.Errorf("%s: %w", path, err)
	}
	if !filepath.IsAbs(r.Own) {
		r.Own = filepath.Join(filepath.Dir(path), r.Own)
	}
	return r, nil
}

// decodeStrictly reads TOML, and takes a key that into lacks for a misspelling.
func decodeStrictly(text string, into any) error {
	meta, err := toml.Decode(text, into)
	if err == nil && len(meta.Undecoded()) > 0 {
		return fmt.Errorf("unknown setting %q", meta.Undecoded()[0])
	}
	return err
}

func (r recipe) check() error {
	isHead := func(name string) bool {
		return slices.ContainsFunc(r.Heads, func(h headRecipe) bool { return h.Name == name })
	}
	if len(r.Languages) == 0 || !isHead(model.LanguageHead) || !isHead(model.TagHead) {
		return fmt.Errorf("a recipe needs a language, and the heads %q and %q", model.LanguageHead, model.TagHead)
	}
	if !r.policy().IsValid() {
		return errors.New("penalties, thresholds and leads must be from 0 to 60, and name_confidence from 0 to 1")
	}
	for _, l := range r.Languages {
		if min(l.Doubt, l.Sag) < 0 || 1000*max(l.Doubt, l.Sag) > model.MaxDoubt {
			return fmt.Errorf("language %s: doubt and sag must be from 0 to 0.5", l.Code)
		}
		if l.Hue != nil && (*l.Hue < 0 || *l.Hue > 359) {
			return fmt.Errorf("language %s: hue is %d, want 0 to 359", l.Code, *l.Hue)
		}
		if _, err := token.NewAbbreviations(l.abbreviations()); err != nil {
			return fmt.Errorf("language %s: %w", l.Code, err)
		}
	}
	for _, head := range r.Heads {
		_, err := groupsOf(head.Features)
		budgeted := slices.DeleteFunc(slices.Sorted(maps.Keys(head.Budgets)), func(name string) bool { return name == "shared" })
		if err = cmp.Or(err, r.checkLanguages("budgets", budgeted...), r.checkLanguages("covers", head.Covers...)); err != nil {
			return fmt.Errorf("head %s: %w", head.Name, err)
		}
	}
	for _, source := range r.Sources {
		if _, ok := r.TagMaps[source.TagMap]; !ok && source.TagMap != "" {
			return fmt.Errorf("source %s: there is no tag_map %q", source.Corpus, source.TagMap)
		}
		for _, name := range slices.Concat(slices.Sorted(maps.Keys(source.Rates)), slices.Sorted(maps.Keys(source.Noise))) {
			if !isHead(name) && name != chinesePart {
				return fmt.Errorf("source %s: there is no head %q", source.Corpus, name)
			}
		}
		err := cmp.Or(r.checkLanguages("pair", source.Pair), r.checkLanguages("language", source.Language), r.checkLanguages("lemmas", source.Lemmas))
		for _, name := range slices.Sorted(maps.Keys(source.Variants)) {
			for change := range strings.SplitSeq(name, "+") {
				_, language, _ := strings.Cut(change, ":")
				err = cmp.Or(err, r.checkLanguages("variants", language))
			}
		}
		if err != nil {
			return fmt.Errorf("source %s: %w", source.Corpus, err)
		}
	}
	return nil
}

func (r recipe) policy() model.Policy {
	return model.Policy{
		StrayPenalty: units(r.StrayPenalty), OtherThreshold: units(r.OtherThreshold), OtherSway: units(r.OtherSway),
		NameConfidence: int(math.Round(1000 * r.NameConfidence)), LoanBands: r.LoanBands,
		PlainTagLead: units(r.PlainTagLead), PlainLead: units(r.PlainLead),
	}
}

func units(nats float64) int { return int(math.Round(nats * weights.PerNat)) }

// checkLanguages refuses a code, unless it is empty, that no language has.
func (r recipe) checkLanguages(setting string, codes ...string) error {
	for _, code := range codes {
		if code != "" && !slices.ContainsFunc(r.Languages, func(l languageRecipe) bool { return l.Code == code }) {
			return fmt.Errorf("%s: the recipe has no language %q", setting, code)
		}
	}
	return nil
}

func (l languageRecipe) abbreviations() []string {
	a := l.Abbreviations
	return token.ListAbbreviations(a.Title, a.Plain, a.Capitalised, a.Numbering)
}

// about puts what the recipe says of a language over what would be assumed.
func (l languageRecipe) about(assumed model.About) model.About {
	assumed.Name = cmp.Or(l.Name, assumed.Name)
	if l.Scripts != nil {
		assumed.Scripts = l.Scripts
	}
	if l.Hue != nil {
		assumed.Hue = *l.Hue
	}
	assumed.Doubt, assumed.Sag = int(math.Round(1000*l.Doubt)), int(math.Round(1000*l.Sag))
	assumed.ProperWords = strings.Fields(l.ProperWords)
	if listed := l.abbreviations(); listed != nil {
		assumed.Abbreviations = listed
	}
	return assumed
}

// FeatureGroups lists the names that choose features.
func FeatureGroups() []string { return slices.Clone(feature.GroupNames) }

func groupsOf(names []string) (feature.Groups, error) {
	var groups feature.Groups
	for _, name := range names {
		bit := slices.Index(feature.GroupNames, name)
		if bit < 0 {
			return 0, fmt.Errorf("unknown feature group %q: choose from %s", name, strings.Join(feature.GroupNames, ", "))
		}
		groups |= 1 << bit
	}
	return groups, nil
}

// withoutUnstated drops what has no stated licence, and the heads that are
// left with nothing to learn from.
func (r recipe) withoutUnstated() recipe {
	r.Sources = slices.DeleteFunc(slices.Clone(r.Sources), func(s sourceRecipe) bool { return s.Unstated })
	for i, s := range r.Sources {
		r.Sources[i].Rates = map[string]float32{}
		for head, rate := range s.Rates {
			r.Sources[i].Rates[head] = rate * cmp.Or(s.OpenBoost, 1)
		}
	}
	r.Languages = slices.Clone(r.Languages)
	for i := range r.Languages {
		l := &r.Languages[i]
		l.Types = slices.DeleteFunc(slices.Clone(l.Types), func(list listRecipe) bool { return list.Unstated })
		for _, list := range []*listRecipe{&l.Frequencies, &l.Forms, &l.Clusters, &l.Romanisations} {
			if list.Unstated {
				*list = listRecipe{}
			}
		}
	}
	r.Heads = slices.DeleteFunc(slices.Clone(r.Heads), func(h headRecipe) bool {
		return !slices.ContainsFunc(r.Sources, func(s sourceRecipe) bool { return s.rateOf(h.Name) > 0 })
	})
	return r
}
