package train

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/keyset"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/pipeline"
	"github.com/mixtag/mixtag/core/internal/weights"
	"github.com/mixtag/mixtag/core/train/internal/crf"
)

const (
	// privateTable holds the features that absorb one corpus's conventions.
	// It is left out of the model.
	privateTable = 255
	// weightSafety makes about one absent feature in 2^weightSafety pass for
	// a stored one.
	weightSafety = 9
)

// A lesson gathers the training data of one head.
type lesson struct {
	*builder
	head       *model.Head
	data       *crf.Data
	random     *rand.Rand
	blindShare float32

	// These describe the example at hand.
	source *source
	worker *pipeline.Worker
	// base holds the weights to add to, if the model is being adapted.
	base *model.Scorer

	set       feature.Set
	ids       []crf.ID
	positions []crf.Position
	edges     map[[2]feature.Edge][]crf.ID
}

// learn trains a head and adds its tables to the model.
func (b *builder) learn(head headRecipe, models [folds]*model.Model) {
	l := &lesson{
		builder: b, blindShare: head.BlindShare, head: b.headOf(head.Name), edges: map[[2]feature.Edge][]crf.ID{},
		random: rand.New(rand.NewPCG(b.recipe.Seed, uint64(hashing.Of(head.Name)))),
	}
	l.data = crf.NewData(len(l.head.Labels))
	if b.base != nil {
		l.base = scorerOf(models[0], head.Name)
	}
	for fold, m := range models {
		l.worker = pipeline.NewWorker(m)
		l.worker.Presplit = true
		for _, l.source = range b.sources {
			l.addSource(fold)
		}
	}
	if head.ListRate > 0 {
		l.addListedWords(head.ListRate)
	}
	b.step(head.Name)

	settings := head.Settings
	settings.Seed, settings.AfterEpoch = b.recipe.Seed, func() { b.step(head.Name) }
	settings.Budgets, settings.Settled = map[uint8]int{}, b.settled(head.Name)
	for name, budget := range head.Budgets {
		settings.Budgets[feature.TableOf(b.header.LanguageIndex(name))] = budget // "shared" gives table 0
	}
	l.store(crf.Train(l.data, settings))
}

func scorerOf(m *model.Model, name string) *model.Scorer {
	for _, scorer := range append([]*model.Scorer{m.Language, m.Tag, m.LiveLanguage, m.LiveTag}, m.Tagsets...) {
		if scorer != nil && scorer.Name == name {
			return scorer
		}
	}
	return nil
}

func (l *lesson) store(tables map[uint8][]weights.Weight) {
	for table := range uint8(len(l.header.Languages) + 1) {
		cells, rows := tables[table], map[hashing.Key]bool{}
		if len(cells) == 0 {
			continue
		}
		for _, cell := range cells {
			rows[cell.Key] = true
		}
		mask := keyset.MaskFor(len(rows), weightSafety)
		if l.base != nil {
			if old := l.base.Table(table).Weights(); len(old) > 0 {
				cells, mask = append(cells, old...), l.base.Table(table).Mask()
			}
		}
		l.put(table, l.head.Name, weights.Encode(cells, mask)...)
	}
}

func (l *lesson) addSource(fold int) {
	rate := l.source.rateOf(l.head.Name)
	if rate == 0 {
		return
	}
	for _, e := range l.source.examples {
		if e.fold != fold {
			continue
		}
		load(l.worker, e.tokens)
		switch l.head.Name {
		case model.LanguageHead:
			l.addLanguages(e)
		case model.TagHead:
			l.addTags(e)
		case model.OtherHead:
			l.addOther()
		case model.LiveLanguageHead, model.LiveTagHead:
			l.addLive(e, rate)
		default:
			if strings.HasSuffix(l.head.Name, model.StyleSuffix) {
				l.addStyle()
			} else {
				l.addTagset(e, rate)
			}
		}
		l.endSequence(rate)
	}
}

// addPosition turns the features in the set into the sequence's next position.
// offsets may be nil. A word whose text is given also gets private features,
// if its source has conventions of its own.
func (l *lesson) addPosition(gold []uint16, edges []feature.Edge, offsets []int16, word *feature.Word) {
	l.ids = l.ids[:0]
	for _, run := range l.set.Runs {
		l.ids = l.data.Number(l.ids, run.Table, l.set.Keys[run.Start:run.End])
	}
	if word != nil && l.source.OwnConventions {
		corpus := hashing.Of(l.source.Corpus)
		keys := []hashing.Key{corpus.Key(), corpus.With(hashing.Hash(word.LexiconKey(true))).Key(), corpus.With(hashing.Hash(word.Case)).Key()}
		l.ids = l.data.Number(l.ids, privateTable, keys)
	}
	if l.base != nil {
		sums := make([]int16, l.base.Width)
		copy(sums, offsets)
		l.base.Add(sums, &l.set)
		offsets = sums
	}
	l.set.Reset()
	l.positions = append(l.positions, crf.Position{Features: l.data.Keep(l.ids), Edges: l.numberEdges(edges), Gold: gold, Offsets: offsets})
}

func (l *lesson) numberEdges(edges []feature.Edge) []crf.ID {
	if len(edges) == 0 {
		return nil
	}
	name := [2]feature.Edge{edges[0], edges[len(edges)-1]}
	if l.edges[name] == nil {
		for _, edge := range edges {
			id := l.data.Edge(edge.Table, edge.Row)
			for previous := 0; l.base != nil && previous < l.data.Labels; previous++ {
				l.data.StartEdge(id, previous, l.base.Table(edge.Table).Row(edge.Row(previous)))
			}
			l.edges[name] = append(l.edges[name], id)
		}
	}
	return l.edges[name]
}

// endSequence keeps the positions so far, if any of them has a label.
func (l *lesson) endSequence(rate float32) {
	if slices.ContainsFunc(l.positions, func(p crf.Position) bool { return p.Gold != nil }) {
		l.data.Sequences = append(l.data.Sequences, crf.Sequence{Positions: slices.Clone(l.positions), Rate: rate, Noise: l.source.Noise[l.head.Name]})
	}
	l.positions = l.positions[:0]
}

// label returns the set of one label of the head, or nil if it lacks it.
func (l *lesson) label(name string) []uint16 {
	if index := slices.Index(l.head.Labels, name); index >= 0 {
		return everyLabel[index : index+1]
	}
	return nil
}

var everyLabel = func() (labels [model.MaxLabels]uint16) {
	for i := range labels {
		labels[i] = uint16(i)
	}
	return labels
}()
