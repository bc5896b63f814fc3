package pipeline

import (
	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/weights"
)

// The pool holds, for each form and each reading, a window of sums: what it
// lends to the word two after it, and so on to the word two before it.

// reserve adds size zeros to the pool, and returns where they start.
func (w *Worker) reserve(size int) int32 {
	start := len(w.forms.pool)
	w.forms.pool = append(w.forms.pool, make([]int16, size)...)
	return int32(start)
}

// askWindow reserves a window of sums, and has ask put the features of each in
// the set for sumWindows.
func (w *Worker) askWindow(scorer *model.Scorer, ask func(offset int, groups feature.Groups)) int32 {
	start := w.reserve(weights.Window * scorer.Width)
	for offset := -feature.Reach; offset <= feature.Reach; offset++ {
		w.set.Sum = start + int32((offset+feature.Reach)*scorer.Width)
		ask(offset, scorer.Groups)
	}
	return start
}

// askLanguages asks for the language sums of a word. A nil word is the edge of
// the sentence.
func (w *Worker) askLanguages(word *feature.Word) int32 {
	return w.askWindow(w.model.Language, func(offset int, groups feature.Groups) {
		if offset != 0 {
			w.Features.LanguageNeighbour(&w.set, word, offset, groups)
		} else if word != nil {
			w.Features.LanguageOwn(&w.set, word, groups)
		}
	})
}

// askTags is askLanguages for the tags of a reading.
func (w *Worker) askTags(r *feature.Reading) int32 {
	return w.askWindow(w.model.Tag, func(offset int, groups feature.Groups) {
		if offset != 0 {
			w.Features.TagNeighbour(&w.set, r, offset, groups)
		} else if r != nil {
			w.Features.TagOwn(&w.set, r, groups)
		}
	})
}

// sumWindows makes the sums that have been asked for, and then sets scores to
// each word's total, given starts: the words' sums between two edges on each side.
func (w *Worker) sumWindows(scorer *model.Scorer) {
	const line = 32 // of the processor's cache
	pool, size, loaded := w.forms.pool, weights.Window*scorer.Width, int16(0)
	for _, start := range w.starts[feature.Reach : len(w.starts)-feature.Reach] {
		for at := int(start); at < int(start)+size; at += line {
			loaded ^= pool[at]
		}
		loaded ^= pool[int(start)+size-1]
	}
	if w.sink ^= weights.Sink(loaded); len(w.set.Runs) > 0 {
		scorer.Add(pool, &w.set)
	}
	w.leads = resized(w.leads, len(w.starts)-2*feature.Reach)
	w.scores = resized(w.scores, len(w.leads)*scorer.Width)
	weights.Slide(w.scores, pool, w.starts, scorer.Width)
}
