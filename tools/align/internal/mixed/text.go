package mixed

import (
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/tools/align/internal/cooccur"
	"github.com/mixtag/mixtag/tools/align/internal/em"
	"github.com/mixtag/mixtag/tools/align/internal/trigram"
	"github.com/mixtag/mixtag/tools/align/internal/vocab"
)

// A Text is a mixed corpus and the language models that read it.
type Text struct {
	// Models holds the language model of each side. Co-training replaces them.
	Models [2]*trigram.Model

	base      [2]*trigram.Model // without co-training's counts
	sentences []Sentence
	lettered  [2][]bool // false for punctuation and numbers
	proposals map[gap][]proposal
}

// NewText prepares sentences, given the language models of the unmixed text.
func NewText(sentences []Sentence, models [2]*trigram.Model, words [2][]vocab.Word) *Text {
	t := &Text{Models: models, base: models, sentences: sentences}
	for side := range words {
		for _, word := range words[side] {
			t.lettered[side] = append(t.lettered[side], strings.ContainsFunc(word.Key, unicode.IsLetter))
		}
	}
	t.propose()
	return t
}

// encouragedPerGap is how many of a gap's proposals are encouraged.
const encouragedPerGap = 5

// Marks returns, for each slot of a table, those of the wanted marks that the
// text gives it. A switched word is blocked from the other language's words in
// its sentence, and encouraged towards the words that could fill its gap.
func (t *Text) Marks(table *cooccur.Table, wanted em.Mark) []em.Mark {
	type marked struct {
		target int32
		mark   em.Mark
	}
	bySource := make([][]marked, table.Sources())
	add := func(pair [2]int32, mark em.Mark) {
		if mark&wanted != 0 && t.lettered[0][pair[0]] && t.lettered[1][pair[1]] {
			bySource[pair[0]] = append(bySource[pair[0]], marked{pair[1], mark})
		}
	}
	for _, s := range t.sentences {
		for i, word := range s.Words {
			if !s.switched(i) {
				for _, at := range s.Switches {
					add(s.pair(word, s.Words[at]), em.Blocked)
				}
			}
		}
	}
	t.eachGap(func(s *Sentence, i int, g gap) {
		proposals := t.proposals[g]
		for _, p := range proposals[:min(len(proposals), encouragedPerGap)] {
			add(s.pair(p.word, s.Words[i]), em.Encouraged)
		}
	})

	marks, byTarget := make([]em.Mark, len(table.Targets)), make([]em.Mark, len(t.lettered[1]))
	for source, row := range bySource {
		for _, m := range row {
			byTarget[m.target] |= m.mark
		}
		from, to := table.Row(source)
		for slot := from; slot < to; slot++ {
			marks[slot] = byTarget[table.Targets[slot]]
		}
		for _, m := range row {
			byTarget[m.target] = 0
		}
	}
	return marks
}
