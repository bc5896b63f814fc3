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
	// plain says that all clearly have the first language, and sure is not set.
	plain bool
}

func (s *Spoken) reset() {
	s.plain = false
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
	if w.scoreLanguages(); w.isPlain() {
		w.Spoken.plain = true
		for _, index := range w.Spoken.Tokens {
			w.Tokens[index].Language = 0
		}
		return
	}
	w.addLanguagePairs()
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
	scorer, spoken := w.model.Language, &w.Spoken
	if w.forms.languageBoundary == 0 {
		w.forms.languageBoundary = w.askLanguages(nil)
	}
	boundary := w.forms.languageBoundary
	w.starts = append(w.starts[:0], boundary, boundary)
	for _, f := range spoken.forms {
		if f.sums == 0 {
			f.sums = w.askLanguages(&f.Word)
		}
		w.starts = append(w.starts, f.sums)
	}
	w.starts = append(w.starts, boundary, boundary)
	w.askShares()
	w.sumWindows(scorer)
	w.addShares()
	weights.FindLeads(w.leads, w.scores, len(scorer.Labels))
}

// addLanguagePairs completes the scores of the words whose language is in doubt.
func (w *Worker) addLanguagePairs() {
	scorer, spoken := w.model.Language, &w.Spoken
	spoken.sure = resized(spoken.sure, len(spoken.forms))
	for i, lead := range w.leads {
		if spoken.sure[i] = int(lead.Label); lead.By < certain {
			spoken.sure[i] = -1
			w.set.Sum = int32(i * scorer.Width)
			w.Features.LanguagePairs(&w.set, spoken.Words, i, true, scorer.Groups)
		}
	}
	scorer.Add(w.scores, &w.set)
}

// askShares finds, for each language, the sum in the pool for its share of the
// sentence, as seen from a word that is not typical of it and from one that is.
func (w *Worker) askShares() {
	scorer, company := w.model.Language, feature.CompanyOf(w.Spoken.Words)
	w.shares = resized(w.shares, len(w.model.Languages))
	for language := range w.shares {
		for typical := range uint32(2) {
			share := company.Share(language, typical)
			start := &w.forms.shares[language][share]
			if *start == 0 {
				*start = w.reserve(scorer.Width)
				w.set.Sum = *start
				w.Features.LanguageShare(&w.set, language, share, scorer.Groups)
			}
			w.shares[language][typical] = *start
		}
	}
}

// addShares adds the shares to each word's scores, and forbids it the languages
// that it cannot have.
func (w *Worker) addShares() {
	// Most words are typical of no language or of the first, and share a total.
	const usual = 2
	var totals [usual + 1][feature.MaxLanguages]int16
	var made [usual + 1]bool
	width := w.model.Language.Width
	for i, f := range w.Spoken.forms {
		kind := min(f.Typical, usual)
		if !made[kind] {
			totals[kind], made[kind] = [feature.MaxLanguages]int16{}, kind < usual
			for language := range w.shares {
				weights.AddSum(totals[kind][:width], w.forms.pool[w.shares[language][f.Typical>>language&1]:])
			}
		}
		scores := w.scores[i*width:][:width]
		weights.AddSum(scores, totals[kind][:])
		w.forbidLanguages(scores, f)
	}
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
	flowing, paused := w.languageTransition(false), w.languageTransition(true)
	for i, afterPause := range w.Spoken.AfterPause {
		transition := flowing
		if afterPause {
			transition = paused
		}
		if language := w.Spoken.sure[i]; language >= 0 {
			w.lattice.PushKnown(language, transition)
		} else {
			w.lattice.Push(w.scores[i*scorer.Width:], transition)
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
