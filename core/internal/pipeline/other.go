package pipeline

import (
	"slices"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/weights"
)

// MayBeOther tells whether the sentence is worth a test for other languages. It
// is not if nearly all its words are common in the language found for them.
func (w *Worker) MayBeOther() bool {
	const oneIn = 6
	odd := 0
	for i, f := range w.Spoken.forms {
		odd += int(^f.familiar >> (w.Tokens[w.Spoken.Tokens[i]].Language & 31) & 1)
	}
	return odd > 0 && odd*oneIn >= len(w.Spoken.Words) && !w.chinese.active
}

func isFamiliar(entry lexicon.Entry) bool {
	const seenOften, listedHigh = 3, 6
	return entry.Seen >= seenOften || entry.Listed >= listedHigh
}

// otherOdds returns the log odds, in weight units, that the sentence is in none
// of the model's languages.
func (w *Worker) otherOdds() (odds int, possible bool) {
	scorer := w.model.Other
	if scorer == nil || w.Narrowed || !w.MayBeOther() || !slices.Contains(scorer.Covers, w.model.Languages[w.Host()].Code) {
		return 0, false
	}
	// Each word has two sums: of its spelling, which is kept, and of its fit.
	const other, both = 1, 2 * weights.Lanes
	for i, f := range w.Spoken.forms {
		if w.set.Sum = int32(i * both); !f.weighed {
			w.Features.OtherOwn(&w.set, &f.Word)
		}
		w.set.Sum += weights.Lanes
		w.AddOtherFit(&w.set, i)
	}
	w.otherScores = resized(w.otherScores, len(w.Spoken.forms)*both)
	clear(w.otherScores)
	scorer.Add(w.otherScores, &w.set)
	for i, f := range w.Spoken.forms {
		if !f.weighed {
			f.otherOdds, f.weighed = w.otherScores[i*both+other], true
		}
		odds += int(f.otherOdds) + int(w.otherScores[i*both+weights.Lanes+other])
	}
	return odds, true
}

// AddOtherFit adds the features of how well a spoken word fits its language.
func (w *Worker) AddOtherFit(set *feature.Set, i int) {
	t, before := &w.Tokens[w.Spoken.Tokens[i]], &w.Tokens[w.Spoken.Tokens[max(0, i-1)]]
	w.Features.OtherFit(set, w.Spoken.Words, i, t.Language, before.Language, t.LanguageConfidence)
}
