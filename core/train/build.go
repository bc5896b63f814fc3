// Package train makes model files: the shipped one from its recipe, and a
// user's from their own labelled sentences.
//
// Features come from the tagger's own pipeline, run on a model that grows head
// by head, so training sees exactly what tagging will.
package train

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/modelfile"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/core/train/internal/chinese"
	"github.com/mixtag/mixtag/core/train/internal/morphology"
)

// Progress is told of each finished step, from any goroutine.
type Progress func(stage string, done, total int)

// A Build runs a recipe.
type Build struct {
	// Recipe is the path of a recipe file, which docs/models.md describes.
	Recipe string
	// OpenOnly leaves out whatever the recipe marks as having no stated licence.
	OpenOnly bool
	// Corpora is the folder of the recipe's files.
	Corpora string
	// Reuse, if set, is a model made by the same recipe. Only the parts named
	// in Only are trained again: heads, "morphology", "spelling" or "chinese".
	Reuse    []byte
	Only     []string
	Progress Progress
}

// builder holds a model while it is made.
type builder struct {
	Build
	recipe  recipe
	sources []*source
	lists   []wordLists
	types   []wordType
	header  model.Header
	// base, if not nil, is the model that the new weights are added to.
	base *model.Model
	// foldLexicons holds the lexicon sections that each fold trains with.
	foldLexicons [folds]modelfile.File

	mutex       sync.Mutex
	file        modelfile.File
	done, total int
}

const chinesePart = "chinese"

// Run returns the model file. The same recipe and files give the same bytes.
func (b Build) Run() ([]byte, error) {
	r, err := readRecipe(b.Recipe)
	if err != nil {
		return nil, err
	}
	if b.OpenOnly || r.OpenOnly {
		r = r.withoutUnstated()
	}
	builder := &builder{Build: b, recipe: r}
	if err := builder.checkFiles(); err != nil {
		return nil, err
	}
	for _, language := range r.Languages {
		for _, list := range language.Types {
			types, err := readTypes(filepath.Join(r.Own, "words", list.File), language.Code)
			if err != nil {
				return nil, err
			}
			builder.types = append(builder.types, types...)
		}
		lists, err := readLists(language, b.Corpora)
		if err != nil {
			return nil, err
		}
		builder.lists = append(builder.lists, lists)
	}
	for _, settings := range r.Sources {
		sentences, err := builder.readSource(settings)
		if err != nil {
			return nil, err
		}
		builder.sources = append(builder.sources, &source{sourceRecipe: settings, sentences: sentences})
	}
	if builder.wants(model.OtherHead) {
		others, err := builder.readOtherLanguages()
		if err != nil {
			return nil, err
		}
		builder.sources = append(builder.sources, others)
	}
	if b.Reuse != nil {
		file, err := modelfile.Parse(b.Reuse)
		if err != nil {
			return nil, err
		}
		builder.file = file
	}
	return builder.run(model.UniversalTags)
}

func (b *builder) run(tags []string) ([]byte, error) {
	if err := b.prepareExamples(tags); err != nil {
		return nil, err
	}
	if err := b.describe(tags); err != nil {
		return nil, err
	}
	b.countSteps()
	b.buildLexicons()

	var group errgroup.Group
	group.Go(b.trainCharacters)
	group.Go(b.learnMorphology)
	group.Go(b.learnSpellings)
	group.Go(b.trainHeads)
	if err := group.Wait(); err != nil {
		return nil, err
	}
	// The goroutines finish in any order, and the bytes must not show it.
	slices.SortFunc(b.file, func(x, y modelfile.Section) int { return strings.Compare(x.Name, y.Name) })
	return b.file.Bytes(), nil
}

// trainHeads trains the two main heads in turn, since tags depend on languages,
// and then the others, which depend on both.
func (b *builder) trainHeads() error {
	var others errgroup.Group
	others.SetLimit(2)
	for _, name := range []string{model.LanguageHead, model.TagHead} {
		if err := b.trainHead(name); err != nil {
			return err
		}
	}
	// They start from one snapshot, so that none sees another half made.
	models, err := b.foldModels()
	if err != nil {
		return err
	}
	for _, head := range b.recipe.Heads {
		if head.Name != model.LanguageHead && head.Name != model.TagHead && b.wants(head.Name) {
			others.Go(func() error { b.learn(head, models); return nil })
		}
	}
	return others.Wait()
}

func (b *builder) trainHead(name string) error {
	index := slices.IndexFunc(b.recipe.Heads, func(h headRecipe) bool { return h.Name == name })
	if index < 0 || !b.wants(name) {
		return nil
	}
	models, err := b.foldModels()
	if err == nil {
		b.learn(b.recipe.Heads[index], models)
	}
	return err
}

func (b *builder) wants(part string) bool { return b.Reuse == nil || slices.Contains(b.Only, part) }

// describe writes the header, on top of that of the base if there is one.
func (b *builder) describe(tags []string) error {
	if b.base == nil {
		b.header.RivalPenalty = units(b.recipe.RivalPenalty)
		b.file.Put(model.PolicySection, b.recipe.policy().Encode())
		b.header.Rules = model.UniversalRules
	} else {
		b.header, b.file = b.base.Header, slices.Clone(b.base.File)
	}
	unruled := b.relaxRules()
	b.header.Languages = b.describeLanguages()
	for i, l := range b.recipe.Languages {
		if b.base == nil || i >= len(b.base.Languages) {
			about := l.about(b.header.AssumedAbout(i))
			about.Unruled = unruled
			b.put(feature.TableOf(i), model.AboutSection, about.Encode())
		}
	}
	b.header.Heads = slices.Clone(b.header.Heads)
	// This head needs a label for each language, even if it is not trained now.
	if live := b.headOf(model.LiveLanguageHead); live != nil {
		live.Labels = b.header.Codes()
	}
	for _, head := range b.recipe.Heads {
		groups, err := groupsOf(head.Features)
		if err != nil {
			return err
		}
		described := model.Head{Name: head.Name, Groups: groups, Covers: head.Covers}
		switch head.Name {
		case model.LanguageHead, model.LiveLanguageHead:
			described.Labels = b.header.Codes()
		case model.TagHead, model.LiveTagHead:
			described.Labels = tags
		case model.OtherHead:
			described.Labels, described.Covers = []string{"covered", "other"}, b.header.Codes()
		default:
			described.Labels = b.tagsetLabels(head.Name)
		}
		if n := len(described.Labels); n == 0 || n > model.MaxLabels {
			return fmt.Errorf("%s has %d different labels: a model takes from 1 to %d", head.Name, n, model.MaxLabels)
		}
		if old := b.headOf(head.Name); old != nil {
			old.Labels = described.Labels
		} else {
			b.header.Heads = append(b.header.Heads, described)
		}
	}
	b.file.Put(model.HeaderSection, b.header.Encode())
	return nil
}

func (b *builder) headOf(name string) *model.Head {
	for i := range b.header.Heads {
		if b.header.Heads[i].Name == name {
			return &b.header.Heads[i]
		}
	}
	return nil
}

// put adds a section to the model.
func (b *builder) put(table uint8, name string, streams ...[]byte) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.file.Put(b.header.SectionName(table, name), streams...)
}

// foldModels opens the model as it stands, once with each fold's lexicons.
// They leave out the sections that other goroutines are still making.
func (b *builder) foldModels() (models [folds]*model.Model, err error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for fold, lexicons := range b.foldLexicons {
		file := slices.DeleteFunc(slices.Clone(b.file), func(s modelfile.Section) bool {
			return lexicons.Has(s.Name) || slices.Contains([]string{model.MorphologySection, model.SpellingSection, model.HanSection}, path.Base(s.Name))
		})
		if models[fold], err = model.Open(append(file, lexicons...).Bytes()); err != nil {
			return models, err
		}
	}
	return models, nil
}

func (b *builder) learnMorphology() error {
	for i, language := range b.recipe.Languages {
		if !language.Morphology || !b.wants(model.MorphologySection) {
			continue
		}
		var sentences []corpus.Sentence
		for _, s := range b.sources {
			if s.Lemmas == language.Code {
				sentences = append(sentences, s.sentences...)
			}
		}
		data, err := morphology.Build(language.Code, sentences, b.lists[i].frequencies, b.lists[i].forms)
		if err != nil {
			return err
		}
		b.put(feature.TableOf(i), model.MorphologySection, data)
	}
	return nil
}

func (b *builder) characterLanguage() int {
	if !b.wants(chinesePart) {
		return -1
	}
	return slices.IndexFunc(b.recipe.Languages, func(l languageRecipe) bool { return l.Characters })
}

func (b *builder) trainCharacters() error {
	language := b.characterLanguage()
	if language < 0 {
		return nil
	}
	inputs := chinese.Inputs{Corpora: b.Corpora, Seed: b.recipe.Seed, AfterEpoch: func() { b.step(chinesePart) }}
	for _, s := range b.sources {
		if rate := s.Rates[chinesePart]; rate > 0 {
			inputs.Extra = append(inputs.Extra, chinese.Extra{Sentences: s.sentences, Rate: rate})
		}
	}
	b.mutex.Lock()
	m, err := model.Open(b.file.Bytes())
	b.mutex.Unlock()
	if err != nil {
		return err
	}
	speller, english := newSpeller(), m.Lexicons()[0]
	inputs.English = func(text string) lexicon.Entry {
		word := speller.Analyse(text)
		return english.Lexicon.Lookup(word.LexiconKey(english.Romanised))
	}
	streams, err := chinese.Train(b.recipe.Chinese, inputs)
	if err == nil {
		b.put(feature.TableOf(language), model.HanSection, streams...)
	}
	return err
}

func (b *builder) countSteps() {
	for _, head := range b.recipe.Heads {
		if b.wants(head.Name) {
			b.total += 1 + head.Epochs
		}
	}
	if b.characterLanguage() >= 0 {
		b.total += b.recipe.Chinese.Training.Epochs
	}
}

func (b *builder) step(stage string) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.done++; b.Progress != nil {
		b.Progress(stage, b.done, b.total)
	}
}
