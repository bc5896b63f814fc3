package mixed

import (
	"cmp"
	"slices"

	"github.com/mixtag/mixtag/tools/align/internal/parallel"
	"github.com/mixtag/mixtag/tools/align/internal/trigram"
)

// A gap is the place of a switched word between two words that are not.
type gap struct {
	side        int
	left, right int32
}

// A proposal is a word that could fill a gap, and its probability there.
type proposal struct {
	word        int32
	probability float64
}

// proposalsPerGap bounds the words kept for a gap. Between two common words
// there have been thousands.
const proposalsPerGap = 20

// eachGap visits the switched words that stand alone, as the paper's do.
func (t *Text) eachGap(visit func(s *Sentence, i int, g gap)) {
	for n := range t.sentences {
		s := &t.sentences[n]
		for _, i := range s.Switches {
			if !s.switched(i-1) && !s.switched(i+1) {
				around := trigram.At(s.Words, i+1)
				visit(s, i, gap{s.Side, around[0], around[2]})
			}
		}
	}
}

// propose is the paper's Algorithm 1: it finds the words that the language
// models have seen in each gap.
func (t *Text) propose() {
	var gaps []gap
	t.proposals = map[gap][]proposal{}
	t.eachGap(func(_ *Sentence, _ int, g gap) {
		if _, listed := t.proposals[g]; !listed {
			t.proposals[g], gaps = nil, append(gaps, g)
		}
	})
	const gapsPerChunk = 256
	models, found := t.Models(), make([][]proposal, len(gaps))
	parallel.Chunks(len(gaps), gapsPerChunk, func() (func(from, to int), func()) {
		return func(from, to int) {
			for n := from; n < to; n++ {
				found[n] = t.fill(gaps[n], models[gaps[n].side])
			}
		}, nil
	})
	for n, g := range gaps {
		t.proposals[g] = found[n]
	}
}

// fill returns the proposals for one gap, the likeliest first.
func (t *Text) fill(g gap, model *trigram.Model) (proposals []proposal) {
	var total float64
	for _, word := range model.Between(g.left, g.right) {
		if word != trigram.Edge && t.lettered[g.side][word] {
			p := model.Probability(trigram.Gram{Unknown, g.left, word}) * model.Probability(trigram.Gram{g.left, word, g.right})
			proposals, total = append(proposals, proposal{word, p}), total+p
		}
	}
	for i := range proposals {
		proposals[i].probability /= total
	}
	slices.SortFunc(proposals, func(a, b proposal) int {
		return cmp.Or(cmp.Compare(b.probability, a.probability), cmp.Compare(a.word, b.word))
	})
	return proposals[:min(len(proposals), proposalsPerGap)]
}
