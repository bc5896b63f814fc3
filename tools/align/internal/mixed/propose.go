package mixed

import (
	"cmp"
	"slices"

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
// models have seen in each gap. They are ranked, the likeliest first.
func (t *Text) propose() {
	t.proposals = map[gap][]proposal{}
	t.eachGap(func(_ *Sentence, _ int, g gap) { t.proposals[g] = nil })
	for side, model := range t.Models {
		for _, seen := range model.Counts(func(g trigram.Gram) bool {
			_, wanted := t.proposals[gap{side, g[0], g[2]}]
			return wanted && g[1] != trigram.Edge && t.lettered[side][g[1]]
		}) {
			g, word := gap{side, seen.Gram[0], seen.Gram[2]}, seen.Gram[1]
			p := model.Probability(trigram.Gram{Unknown, g.left, word}) * model.Probability(seen.Gram)
			t.proposals[g] = append(t.proposals[g], proposal{word, p})
		}
	}
	for g, proposals := range t.proposals {
		var total float64
		for _, p := range proposals {
			total += p.probability
		}
		for i := range proposals {
			proposals[i].probability /= total
		}
		slices.SortStableFunc(proposals, func(a, b proposal) int { return cmp.Compare(b.probability, a.probability) })
		t.proposals[g] = proposals[:min(len(proposals), proposalsPerGap)]
	}
}
