package mixed

import (
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/tools/align/internal/em"
	"github.com/mixtag/mixtag/tools/align/internal/lexicon"
	"github.com/mixtag/mixtag/tools/align/internal/trigram"
	"github.com/mixtag/mixtag/tools/align/internal/vocab"
)

// A Text is a mixed corpus and the language models that read it.
type Text struct {
	sentences []Sentence
	words     [2][]vocab.Word
	lettered  [2][]bool // false for punctuation and numbers

	base      func() [2]*trigram.Model // of the unmixed text
	taught    *[2]*trigram.Model       // with co-training's counts too
	proposals map[gap][]proposal       // nil until they are needed
}

// NewText prepares sentences. models returns the language models of the unmixed
// text, and is called only if they are needed.
func NewText(sentences []Sentence, models func() [2]*trigram.Model, words [2][]vocab.Word) *Text {
	t := &Text{sentences: sentences, words: words, base: models}
	for side := range words {
		for _, word := range words[side] {
			t.lettered[side] = append(t.lettered[side], strings.ContainsFunc(word.Key, unicode.IsLetter))
		}
	}
	return t
}

// Models returns the language model of each side, as co-training has left it.
func (t *Text) Models() [2]*trigram.Model {
	if t.taught != nil {
		return *t.taught
	}
	return t.base()
}

// Block marks each switched word as blocked from the other language's words in
// its sentence. marks has an element for each slot of the table.
func (t *Text) Block(table *lexicon.Table, marks []em.Mark) {
	t.mark(table, marks, em.Blocked, func(add func(pair [2]int32)) {
		for _, s := range t.sentences {
			for i, word := range s.Words {
				if !s.switched(i) {
					for _, at := range s.Switches {
						add(s.pair(word, s.Words[at]))
					}
				}
			}
		}
	})
}

// encouragedPerGap is how many of a gap's proposals are encouraged.
const encouragedPerGap = 5

// Encourage marks each switched word as encouraged towards the words that could
// fill its gap, and towards no others.
func (t *Text) Encourage(table *lexicon.Table, marks []em.Mark) {
	if t.proposals == nil {
		t.propose()
	}
	t.mark(table, marks, em.Encouraged, func(add func(pair [2]int32)) {
		t.eachGap(func(s *Sentence, i int, g gap) {
			proposals := t.proposals[g]
			for _, p := range proposals[:min(len(proposals), encouragedPerGap)] {
				add(s.pair(p.word, s.Words[i]))
			}
		})
	})
}

// mark gives a mark to the slots of the pairs that each adds, and takes it from
// the rest.
func (t *Text) mark(table *lexicon.Table, marks []em.Mark, mark em.Mark, each func(add func(pair [2]int32))) {
	bySource := make([][]int32, table.Sources())
	each(func(pair [2]int32) {
		if t.lettered[0][pair[0]] && t.lettered[1][pair[1]] {
			bySource[pair[0]] = append(bySource[pair[0]], pair[1])
		}
	})
	byTarget := make([]em.Mark, len(t.words[1]))
	for source, targets := range bySource {
		for _, target := range targets {
			byTarget[target] = mark
		}
		from, to := table.Row(source)
		for slot := from; slot < to; slot++ {
			marks[slot] = marks[slot]&^mark | byTarget[table.Targets[slot]]
		}
		for _, target := range targets {
			byTarget[target] = 0
		}
	}
}
