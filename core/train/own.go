package train

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/script"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/core/train/internal/chinese"
	"github.com/mixtag/mixtag/core/train/internal/crf"
)

// Options adjusts Model. The zero value trains from scratch.
type Options struct {
	// Base, if set, is a model file to start from.
	Base []byte
	// Features names the feature groups for tags; see FeatureGroups. A base
	// keeps its own.
	Features []string
	// Epochs is the number of passes, chosen by the amount of text if 0.
	Epochs int
	Seed   uint64
	// SkipIncremental leaves out the weights for incremental tagging.
	SkipIncremental bool
	// SkipXPOS leaves out the second tagset, which is slow to learn if it is fine.
	SkipXPOS bool
	// Names gives the names of new languages, by their codes.
	Names    map[string]string
	Progress Progress
}

const xposHead = "xpos"

// oftenRomanised lists languages whose text may hold no word in their own script.
var oftenRomanised = []string{"hi", "bn", "te"}

var (
	defaultFeatures  = []string{"word", "affixes", "ngrams", "shape", "lexicon", "skeleton", "context", "pairs", "setting"}
	languageFeatures = []string{"word", "affixes", "ngrams", "shape", "lexicon", "skeleton", "context", "pairs", "setting"}
)

// Model trains on a user's own sentences, in any languages and any tagset, and
// learns whichever labels they hold. UPOS becomes the main tag and XPOS the
// tagset "xpos"; without UPOS, XPOS is the main tag too.
func Model(sentences []corpus.Sentence, opts Options) ([]byte, error) {
	sentences = slices.DeleteFunc(slices.Clone(sentences), func(s corpus.Sentence) bool { return len(s.Tokens) == 0 })
	for n, sentence := range sentences {
		if slices.ContainsFunc(sentence.Tokens, func(t corpus.Token) bool { return t.Form == "" || len(t.Words) == 0 }) {
			return nil, fmt.Errorf("sentence %d has a token with no text or no word", n+1)
		}
	}
	labels := countLabels(sentences)
	if len(labels.upos)+len(labels.xpos)+len(labels.languages) == 0 {
		return nil, errors.New("no word has a tag or a language to learn")
	}
	if opts.Base != nil {
		return adapt(sentences, labels, opts)
	}
	sentences, labels = standIn(sentences, labels)
	b, err := builderFor(sentences, labels, nil, opts)
	if err != nil {
		return nil, err
	}
	tags := mainTags(labels)
	if slices.Equal(tags, model.UniversalTags) {
		chooseCharacterLanguage(&b.recipe, sentences)
	}
	return b.run(tags)
}

// builderFor makes up the recipe for a user's sentences. base may be nil.
func builderFor(sentences []corpus.Sentence, labels labelCounts, base *model.Model, opts Options) (b *builder, err error) {
	for _, tag := range slices.Sorted(maps.Keys(labels.upos)) {
		if base != nil && !slices.Contains(base.Tag.Labels, tag) {
			return nil, fmt.Errorf("the model to start from has no tag %q: put a tagset of your own in XPOS, or train from scratch", tag)
		}
	}
	b = &builder{Build: Build{Progress: opts.Progress}, recipe: recipe{Seed: opts.Seed, RivalPenalty: 2}, base: base}
	if b.recipe.Languages, err = languagesOf(labels, base); err != nil {
		return nil, err
	}
	for i := range b.recipe.Languages {
		b.recipe.Languages[i].Name = opts.Names[b.recipe.Languages[i].Code]
	}
	b.recipe.Heads = headsFor(labels, base, len(b.recipe.Languages), opts)
	own := &source{sourceRecipe: sourceRecipe{Rates: map[string]float32{chinesePart: 1}}, sentences: sentences}
	for _, head := range b.recipe.Heads {
		own.Rates[head.Name] = 1
	}
	b.sources = []*source{own}
	return b, nil
}

// labelCounts counts the labels of each kind.
type labelCounts struct {
	upos, xpos, languages map[string]int
	words                 int
	// indic marks the languages that have words in a script that can be romanised.
	indic map[string]bool
}

func countLabels(sentences []corpus.Sentence) labelCounts {
	c := labelCounts{upos: map[string]int{}, xpos: map[string]int{}, languages: map[string]int{}, indic: map[string]bool{}}
	for _, sentence := range sentences {
		for _, word := range sentence.Words() {
			c.upos[word.UPOS]++
			c.xpos[word.XPOS]++
			c.languages[word.Lang]++
			c.words++
			if script.Of(word.Form).Block() != 0 {
				c.indic[word.Lang] = true
			}
		}
	}
	delete(c.upos, "")
	delete(c.xpos, "")
	delete(c.languages, "")
	if len(c.languages) > 1 {
		delete(c.languages, core.Undetermined)
	}
	return c
}

// isMajor tells a language of the text from a stray label.
func (c labelCounts) isMajor(code string) bool {
	const oneIn = 50
	return code != core.Undetermined && c.languages[code]*oneIn >= c.words
}

// standIn fills the labels that a model cannot do without: XPOS stands in for
// a missing UPOS, and "und" for missing languages.
func standIn(sentences []corpus.Sentence, labels labelCounts) ([]corpus.Sentence, labelCounts) {
	filled := corpus.Rewrite(sentences, func(word *corpus.Word) {
		if len(labels.upos) == 0 {
			word.UPOS, word.XPOS = word.XPOS, ""
		}
		if len(labels.languages) == 0 {
			word.Lang = core.Undetermined
		}
	})
	return filled, countLabels(filled)
}

// mainTags lists the labels of the main head: the UD tags and any others, or
// the data's own tags where those are not UD.
func mainTags(labels labelCounts) []string {
	known := model.UniversalTags
	others := slices.DeleteFunc(slices.Sorted(maps.Keys(labels.upos)), func(tag string) bool { return slices.Contains(known, tag) })
	switch {
	case len(labels.upos) == 0:
		return []string{"X"}
	case 10*len(others) > len(labels.upos) || labels.upos["CONJ"] > 0:
		return slices.Sorted(maps.Keys(labels.upos))
	}
	return slices.Concat(known, others)
}

// languagesOf lists the base's languages and then the new ones. English, or
// else the commonest, comes first.
func languagesOf(labels labelCounts, base *model.Model) ([]languageRecipe, error) {
	var languages []languageRecipe
	counts := maps.Clone(labels.languages)
	if base != nil {
		for _, l := range base.Languages {
			languages = append(languages, languageRecipe{Code: l.Code, Romanised: l.Romanised})
			delete(counts, l.Code)
		}
		maps.DeleteFunc(counts, func(code string, _ int) bool { return !labels.isMajor(code) })
	}
	if counts["en"] > 0 {
		counts["en"] += labels.words
	}
	codes := slices.Sorted(maps.Keys(counts))
	slices.SortStableFunc(codes, func(a, b string) int { return cmp.Compare(counts[b], counts[a]) })
	for _, code := range codes {
		if strings.Contains(code, "/") {
			return nil, fmt.Errorf("the language code %q holds a slash: give each word one language", code)
		}
		languages = append(languages, languageRecipe{Code: code, Romanised: labels.indic[code] || slices.Contains(oftenRomanised, code)})
	}
	if len(languages) > feature.MaxLanguages {
		return nil, fmt.Errorf("the words have %d different languages, and a model takes %d: is that the right column?",
			len(languages), feature.MaxLanguages)
	}
	return languages, nil
}

func headsFor(labels labelCounts, base *model.Model, languages int, opts Options) []headRecipe {
	const plenty, fine = 100_000, 60
	settings := crf.Settings{Epochs: 15, Rate: 0.2, Dropout: 0.3, Margin: 2, Scale: 0.6, MinCount: 1, Step: 1}
	if labels.words > plenty {
		settings.Epochs, settings.MinCount = 9, 2
	}
	if base != nil {
		settings.Rate, settings.Dropout, settings.Margin, settings.Scale = 0.15, 0.1, 0, 1
		if languages == len(base.Languages) {
			settings.Caution = 0.3
		} else {
			settings.Rate, settings.Dropout, settings.Margin = 0.2, 0.3, 1
		}
	}
	settings.Epochs = cmp.Or(opts.Epochs, settings.Epochs)
	features := defaultFeatures
	if len(opts.Features) > 0 {
		features = opts.Features
	}
	heads := []headRecipe{
		{Name: model.LanguageHead, Features: languageFeatures, Settings: settings},
		{Name: model.TagHead, Features: features, Settings: settings},
	}
	if !opts.SkipXPOS && len(labels.xpos) > 0 && !maps.Equal(labels.xpos, labels.upos) && (base == nil || scorerOf(base, xposHead) == nil) {
		fresh := settings
		fresh.Caution = 0
		// Time and memory grow with features times tags. A fine tagset is
		// mostly morphology, which the word and its UPOS nearly settle.
		if len(labels.xpos) > fine {
			features, fresh.MinCount, fresh.Epochs = []string{"word", "affixes", "shape", "context"}, 3, min(fresh.Epochs, 5)
		}
		heads = append(heads, headRecipe{Name: xposHead, Features: features, Settings: fresh})
	}
	if !opts.SkipIncremental {
		settings.Epochs, settings.Rate, settings.Margin, settings.Scale = 3, 0.1, 0, 1
		heads = append(heads, headRecipe{Name: model.LiveLanguageHead, Settings: settings}, headRecipe{Name: model.LiveTagHead, Settings: settings})
	}
	return heads
}

// chooseCharacterLanguage gives a character model to the language, if any,
// whose words are nearly all in Han characters, so that raw text is segmented.
func chooseCharacterLanguage(recipe *recipe, sentences []corpus.Sentence) {
	speller, balance := newSpeller(), map[string]int{}
	for _, sentence := range sentences {
		for _, word := range sentence.Words() {
			if analysed := speller.Analyse(word.Form); analysed.Writing == feature.Han {
				balance[word.Lang]++
			} else if analysed.HasLanguage() {
				balance[word.Lang] -= 5
			}
		}
	}
	for i, language := range recipe.Languages {
		if balance[language.Code] > 0 {
			recipe.Languages[i].Characters, recipe.Chinese = true, chinese.DefaultRecipe()
			recipe.Chinese.Sources = nil
			return
		}
	}
}

// rulesThatHold drops the rules that a user's labels go against, so that those
// tokens are learned like any other.
func rulesThatHold(rules []model.Rule, own *source) []model.Rule {
	const agreementsPerException = 4
	balance := make([]int, len(rules))
	own.eachWord(func(_ int, word corpus.Word) {
		kind := token.Classify(word.Form)
		for i, rule := range rules {
			if rule.Kind == kind && word.UPOS == rule.Tag {
				balance[i]++
			} else if rule.Kind == kind && word.UPOS != "" {
				balance[i] -= agreementsPerException
			}
		}
	})
	var kept []model.Rule
	for i, rule := range rules {
		if balance[i] >= 0 {
			kept = append(kept, rule)
		}
	}
	return kept
}

// relaxRules drops the rules that do not hold in a user's sentences. If those
// add a language, it returns them instead, as a bit for each kind of token, so
// that they are dropped for that language alone.
func (b *builder) relaxRules() (unruled uint32) {
	if b.Corpora != "" || !slices.ContainsFunc(b.recipe.Heads, func(h headRecipe) bool { return h.Name == model.TagHead }) {
		return 0
	}
	held := rulesThatHold(b.header.Rules, b.sources[0])
	if !b.addsLanguage() {
		b.header.Rules = held
	}
	for _, rule := range b.header.Rules {
		if !slices.Contains(held, rule) {
			unruled |= 1 << rule.Kind
		}
	}
	return unruled
}
