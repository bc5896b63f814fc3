package train

import (
	"slices"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/lattice"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/pipeline"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// This file holds what each kind of head learns from one example. Each
// function mirrors a stage of core/internal/pipeline.

func (l *lesson) addLanguages(e example) {
	w, groups := l.worker, l.head.Groups
	w.Prepare()
	// Half the time the pair is given, as it is once the tagger has found it.
	// A third language in a variant must always overcome that.
	narrowed := l.source.Pair != "" && (e.variant || l.random.IntN(2) == 0)
	unlabelled := slices.Concat(everyLabel[:1], l.label(l.source.Pair))
	company := feature.CompanyOf(w.Spoken.Words)
	for i, word := range w.Spoken.Words {
		w.Features.LanguageAt(&l.set, w.Spoken.Words, &company, i, true, groups)
		offsets := l.possibleLanguages(word, narrowed)
		gold := l.label(e.tokens[w.Spoken.Tokens[i]].Words[0].Lang)
		if gold == nil && l.Corpora != "" {
			gold = unlabelled
		}
		if !slices.ContainsFunc(gold, func(label uint16) bool { return offsets[label] == 0 }) {
			gold = nil
		}
		l.addPosition(gold, feature.LanguageEdges(w.Spoken.AfterPause[i]), offsets, word)
	}
}

// possibleLanguages returns the offsets that rule out the languages that are
// not written in a word's script, and if narrowed, those outside the pair.
func (l *lesson) possibleLanguages(word *feature.Word, narrowed bool) []int16 {
	offsets := make([]int16, len(l.head.Labels))
	for i, language := range l.header.Languages {
		if !slices.Contains(language.Writings, word.Writing) {
			offsets[i] = lattice.Forbidden
		} else if narrowed && i > 0 && language.Code != l.source.Pair {
			offsets[i] = -int16(l.header.RivalPenalty)
		}
	}
	return offsets
}

// addListedWords teaches each language's letters from its word lists, which
// hold far more words than its corpora.
func (l *lesson) addListedWords(rate float32) {
	l.source = &source{sourceRecipe: sourceRecipe{Corpus: "word lists", OwnConventions: true}}
	speller := newSpeller()
	for i, lists := range l.lists {
		for _, text := range lists.spellings {
			word := speller.Analyse(text)
			if borrowed := i > 0 && l.lists[0].members[word.LexiconKey(false)]; borrowed || !word.HasLanguage() {
				continue
			}
			word.Entries = nil
			l.worker.Features.LanguageOwn(&l.set, &word, l.head.Groups&(feature.NGrams|feature.Affixes))
			l.addPosition(everyLabel[i:i+1], nil, l.possibleLanguages(&word, false), &word)
			l.endSequence(rate)
		}
	}
}

// wordsOf lines an example's words up with the worker's.
func wordsOf(e example) []corpus.Word { return corpus.Sentence{Tokens: e.tokens}.Words() }

func (l *lesson) addTags(e example) {
	w, groups := l.worker, l.head.Groups
	w.Prepare()
	w.Identify()
	w.Split()
	readings := w.Sentence.Words
	for i, word := range wordsOf(e) {
		gold, _ := l.source.goldTags(word)
		edges := w.Features.TagEdges(readings[max(0, i-1)].Language, readings[i].Language)
		if ruled := w.Words[i].Tag; ruled >= 0 {
			l.addPosition(nil, edges, l.onlyLabel(ruled), nil)
			continue
		}
		w.Features.TagAt(&l.set, &w.Sentence, i, true, groups)
		l.addPosition(gold, edges, nil, readings[i].Word)
	}
}

func (l *lesson) onlyLabel(label int) []int16 {
	offsets := slices.Repeat([]int16{lattice.Forbidden}, len(l.head.Labels))
	offsets[label] = 0
	return offsets
}

func (l *lesson) addTagset(e example, rate float32) {
	w := l.worker
	w.Prepare()
	w.Identify()
	w.Split()
	w.Tag()
	if styles := l.headOf(l.head.Name + model.StyleSuffix); styles != nil {
		w.Sentence.Style = slices.Index(styles.Labels, l.source.Corpus)
	}
	tags, readings := make([]int, len(w.Words)), w.Sentence.Words
	for i := range tags {
		tags[i] = w.Words[i].Tag
	}
	add := func(tags []int, rate float32) {
		for i, word := range wordsOf(e) {
			w.Features.Tagset(&l.set, &w.Sentence, tags, i, l.head.Groups)
			l.addPosition(l.label(word.XPOS), w.Features.TagEdges(readings[max(0, i-1)].Language, readings[i].Language), nil, nil)
		}
		l.endSequence(rate)
	}
	add(tags, rate*(1-l.blindShare))
	// The main tags are too good on the text that they were learned from, so
	// part of the time the head must do without them.
	if l.blindShare > 0 {
		add(nil, rate*l.blindShare)
	}
}

func (l *lesson) addStyle() {
	w := l.worker
	w.Prepare()
	w.Identify()
	w.Split()
	w.Features.StyleOf(&l.set, &w.Sentence)
	l.addPosition(l.label(l.source.Corpus), nil, nil, nil)
}

// addLive makes each decision of incremental tagging an example by itself.
func (l *lesson) addLive(e example, rate float32) {
	var words []corpus.Word
	live := pipeline.Live{Teacher: func(head string, scores []int16, correction *feature.Set) int {
		var gold []uint16
		if head == model.LiveLanguageHead {
			if index := l.header.LanguageIndex(words[0].Lang); index >= 0 && scores[index] > lattice.Forbidden/2 {
				gold = everyLabel[index : index+1]
			}
		} else {
			gold, _ = l.source.goldTags(words[0])
			words = words[1:]
		}
		if head == l.head.Name {
			l.set.Keys, l.set.Runs = append(l.set.Keys, correction.Keys...), append(l.set.Runs, correction.Runs...)
			l.addPosition(gold, nil, slices.Clone(scores), nil)
			l.endSequence(rate)
		}
		// Going on from its own choice now and then teaches it to recover.
		const ownChoiceOneIn = 3
		if len(gold) != 1 || l.random.IntN(ownChoiceOneIn) == 0 {
			return -1
		}
		return int(gold[0])
	}}
	for i, token := range slices.Clone(l.worker.Tokens) {
		words = e.tokens[i].Words
		l.worker.Tokens = append(l.worker.Tokens[:0], token)
		l.worker.RunLive(&live)
	}
}
