package pipeline

import (
	"math/bits"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/lattice"
	"github.com/mixtag/mixtag/core/internal/weights"
)

// Spoken lists the tokens of a sentence whose language is to be found.
type Spoken struct {
	Words []*feature.Word
	// Tokens holds their indexes, and AfterPause whether another kind of
	// token comes just before each.
	Tokens     []int
	AfterPause []bool
	forms      []*form
	// sure holds the language that is beyond doubt, or -1.
	sure []int
}

func (s *Spoken) reset() {
	s.Words, s.Tokens, s.AfterPause, s.forms = s.Words[:0], s.Tokens[:0], s.AfterPause[:0], s.forms[:0]
}

func (s *Spoken) add(f *form, index int, afterPause bool) {
	s.Words, s.Tokens = append(s.Words, &f.Word), append(s.Tokens, index)
	s.AfterPause, s.forms = append(s.AfterPause, afterPause), append(s.forms, f)
}

// Identify gives each spoken token its language.
func (w *Worker) Identify() {
	if len(w.Spoken.Words) == 0 {
		return
	}
	w.scoreLanguages()
	// People seldom mix in a third language, so one that turns up must
	// overcome a penalty. In Chinese text the second is already known.
	if w.chinese.active {
		w.penaliseRivals(w.Spoken.Words, w.model.Chinese)
		w.decodeLanguages()
	} else if found := w.decodeLanguages(); bits.OnesCount32(found>>1) > 1 {
		w.penaliseRivals(w.Spoken.Words, w.likeliestHost())
		w.decodeLanguages()
	}
}

func (w *Worker) scoreLanguages() {
	scorer, spoken, boundary := w.model.Language, &w.Spoken, w.forms.languageBoundary
	w.starts = append(w.starts[:0], boundary, boundary)
	for _, f := range spoken.forms {
		if f.sums == 0 {
			f.sums = w.sumLanguages(&f.Word)
		}
		w.starts = append(w.starts, f.sums)
	}
	w.starts = append(w.starts, boundary, boundary)
	w.scores = resized(w.scores, len(spoken.forms)*scorer.Width)
	spoken.sure = resized(spoken.sure, len(spoken.forms))
	shares := w.sumShares()
	var sums [window + feature.MaxLanguages]int32
	for i, f := range spoken.forms {
		scores := w.scores[i*scorer.Width:][:scorer.Width]
		windowAt((*[window]int32)(sums[:]), w.starts[i:], int32(scorer.Width))
		for language := range shares {
			sums[window+language] = shares[language][f.Typical>>language&1]
		}
		weights.Gather(scores, w.forms.pool, sums[:window+len(shares)])
		w.forbidLanguages(scores, f)
		if spoken.sure[i] = lattice.Runaway(scores[:len(shares)], sureLanguage); spoken.sure[i] < 0 {
			w.Features.LanguagePairs(&w.set, spoken.Words, i, true, scorer.Groups)
			scorer.Add(scores, &w.set)
		}
	}
}

// sumShares finds, for each language, the sum in the pool for its share of the
// sentence, as seen from a word that is not typical of it and from one that is.
func (w *Worker) sumShares() [][2]int32 {
	scorer, company := w.model.Language, feature.CompanyOf(w.Spoken.Words)
	w.shares = resized(w.shares, len(w.model.Languages))
	for language := range w.shares {
		for typical := range uint32(2) {
			share := company.Share(language, typical)
			start := &w.forms.shares[language][share]
			if *start == 0 {
				*start = w.reserve(scorer.Width)
				w.Features.LanguageShare(&w.set, language, share, scorer.Groups)
				scorer.Add(w.forms.pool[*start:], &w.set)
			}
			w.shares[language][typical] = *start
		}
	}
	return w.shares
}

// forbidLanguages rules out the languages that are not allowed or that are
// not written in the form's script.
func (w *Worker) forbidLanguages(scores []int16, f *form) {
	for out := ^(f.writers & w.Allowed) & (1<<len(w.model.Languages) - 1); out != 0; out &= out - 1 {
		scores[bits.TrailingZeros32(out)] = lattice.Forbidden
	}
}

// decodeLanguages labels the tokens, and returns a bit for each language used.
func (w *Worker) decodeLanguages() (found uint32) {
	scorer := w.model.Language
	w.lattice.Reset(len(scorer.Labels))
	for i, afterPause := range w.Spoken.AfterPause {
		if language := w.Spoken.sure[i]; language >= 0 {
			w.lattice.PushKnown(language, w.languageTransition(afterPause))
		} else {
			w.lattice.Push(w.scores[i*scorer.Width:], w.languageTransition(afterPause))
		}
	}
	w.lattice.Solve(w.transitions.matrices)
	for i, index := range w.Spoken.Tokens {
		if t := &w.Tokens[index]; !t.ruled {
			t.Language, t.LanguageConfidence = w.lattice.Best(i)
			found |= 1 << t.Language
		}
	}
	return found
}

func (w *Worker) likeliestHost() int {
	var mass [feature.MaxLanguages]float64
	for i := range w.Spoken.Tokens {
		for _, candidate := range w.lattice.At(i) {
			mass[candidate.Label] += candidate.Probability
		}
	}
	host := 1
	for language := 2; language < len(w.model.Languages); language++ {
		if mass[language] > mass[host] {
			host = language
		}
	}
	return host
}

// penaliseRivals lowers the words' scores for every language but the first and
// the host. It spares a word that is common in a rival and not in those two.
func (w *Worker) penaliseRivals(words []*feature.Word, host int) {
	const eightTimesCommoner = 3
	for i, word := range words {
		scores, claim := w.scores[i*w.model.Language.Width:], max(word.Entries[0].Seen, word.Entries[host].Seen)
		for language := 1; language < len(word.Entries); language++ {
			if language != host && word.Entries[language].Seen < claim+eightTimesCommoner {
				scores[language] -= int16(w.model.RivalPenalty)
			}
		}
	}
}
