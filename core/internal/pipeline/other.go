package pipeline

import (
	"slices"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/weights"
)

// MayBeOther tells whether the sentence is worth a test for other languages. It
// is not if nearly all its words are common in the language found for them.
func (w *Worker) MayBeOther() bool {
	const oneIn, seenOften, listedHigh = 6, 3, 6
	odd := 0
	for i, word := range w.Spoken.Words {
		if entry := word.Entries[w.Tokens[w.Spoken.Tokens[i]].Language]; entry.Seen < seenOften && entry.Listed < listedHigh {
			odd++
		}
	}
	return odd > 0 && odd*oneIn >= len(w.Spoken.Words) && !w.chinese.active
}

// otherOdds returns the log odds, in weight units, that the sentence is in none
// of the model's languages.
func (w *Worker) otherOdds() (odds int, possible bool) {
	scorer := w.model.Other
	if scorer == nil || w.Narrowed || !w.MayBeOther() || !slices.Contains(scorer.Covers, w.model.Languages[w.Host()].Code) {
		return 0, false
	}
	weigh := func() int {
		var sums [weights.Lanes]int16
		scorer.Add(sums[:], &w.set)
		return int(sums[1])
	}
	for i, f := range w.Spoken.forms {
		if !f.weighed {
			w.Features.OtherOwn(&w.set, &f.Word)
			f.otherOdds, f.weighed = int16(weigh()), true
		}
		w.AddOtherFit(&w.set, i)
		odds += int(f.otherOdds) + weigh()
	}
	return odds, true
}

// AddOtherFit adds the features of how well a spoken word fits its language.
func (w *Worker) AddOtherFit(set *feature.Set, i int) {
	t, before := &w.Tokens[w.Spoken.Tokens[i]], &w.Tokens[w.Spoken.Tokens[max(0, i-1)]]
	w.Features.OtherFit(set, w.Spoken.Words, i, t.Language, before.Language, t.LanguageConfidence)
}
