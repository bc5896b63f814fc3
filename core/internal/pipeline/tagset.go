package pipeline

import (
	"slices"

	"github.com/mixtag/mixtag/core/internal/feature"
)

// applyTagset gives the words of the languages that the tagset covers their
// second tag.
func (w *Worker) applyTagset(c clause) {
	w.tags = w.tags[:0]
	for i := range c.words {
		w.tags = append(w.tags, c.words[i].Tag)
	}
	w.chooseStyle(&c.sentence)
	w.lattice.Reset(len(w.Tagset.Labels))
	for i, r := range c.sentence.Words {
		w.pushTagset(&c.sentence, w.tags, i, w.tagsetTransition(c.sentence.Words[max(0, i-1)].Language, r.Language))
	}
	w.lattice.Solve(w.transitions.matrices)
	for i := range c.words {
		w.takeTagset(&c.words[i], i)
	}
}

func (w *Worker) pushTagset(sentence *feature.Sentence, tags []int, i, transition int) {
	w.Features.Tagset(&w.set, sentence, tags, i, w.Tagset.Groups)
	w.scoreSet(w.Tagset)
	w.lattice.Push(w.scores, transition)
}

func (w *Worker) takeTagset(word *Word, position int) {
	covers, code := w.Tagset.Covers, w.model.Languages[word.reading.Language].Code
	if word.Confidence > 0 && (len(covers) == 0 || slices.Contains(covers, code)) {
		word.TagsetTag, _ = w.lattice.Best(position)
	}
}

func (w *Worker) chooseStyle(sentence *feature.Sentence) {
	scorer := w.Tagset.Style
	if sentence.Style = 0; scorer == nil {
		return
	}
	w.Features.StyleOf(&w.set, sentence)
	w.scoreSet(scorer)
	sentence.Style = slices.Index(w.scores, slices.Max(w.scores[:len(scorer.Labels)]))
}
