package pipeline

import (
	"cmp"
	"slices"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/han"
	"github.com/mixtag/mixtag/core/internal/lattice"
	"github.com/mixtag/mixtag/core/internal/weights"
)

// A clause is a run of words with no Chinese word among them. Outside Chinese
// text it is the whole sentence.
type clause struct {
	words    []Word
	sentence feature.Sentence
	// spoken counts its words that have a language.
	spoken int
}

func (w *Worker) eachClause(visit func(clause)) {
	if !w.chinese.active {
		visit(clause{w.Words, w.Sentence, len(w.Words)})
		return
	}
	start, spoken := 0, 0
	for i := 0; i <= len(w.Words); i++ {
		if i < len(w.Words) && w.Words[i].form != nil {
			if w.Words[i].form.HasLanguage() {
				spoken++
			}
			continue
		}
		if spoken > 0 {
			c := clause{w.Words[start:i], w.Sentence, spoken}
			c.sentence.Words = w.Sentence.Words[start:i]
			visit(c)
		}
		start, spoken = i+1, 0
	}
}

// Tag gives each word its part of speech.
func (w *Worker) Tag() {
	w.eachClause(func(c clause) {
		// A word or two inside Chinese take their role there instead.
		if !w.chinese.active || c.spoken > han.MaxInsertion {
			w.tagClause(c)
		}
	})
	if w.chinese.active {
		for i := range w.Tokens {
			w.takeRole(&w.Tokens[i])
		}
	}
}

// scoreTags leaves in tags each word's tag if that is beyond doubt, and otherwise
// its full scores in scores.
func (w *Worker) scoreTags(c *clause) {
	scorer := w.model.Tag
	if w.forms.tagBoundary == 0 {
		w.forms.tagBoundary = w.askTags(nil)
	}
	boundary := w.forms.tagBoundary
	w.starts = append(w.starts[:0], boundary, boundary)
	for i := range c.words {
		r := c.words[i].reading
		if r.sums == 0 {
			r.sums = w.askTags(&r.Reading)
		}
		w.starts = append(w.starts, r.sums)
	}
	w.starts = append(w.starts, boundary, boundary)
	w.sumWindows(scorer)
	w.tags = resized(w.tags, len(c.words))
	weights.FindLeads(w.leads, w.scores, len(scorer.Labels))
	enough := w.tagLead(c.sentence.Host)
	for i, lead := range w.leads {
		if given := c.words[i].Tag; given != undecided {
			w.tags[i] = given
		} else if w.tags[i] = int(lead.Label); lead.By < enough {
			w.tags[i] = undecided
			w.set.Sum = int32(i * scorer.Width)
			w.Features.TagBehind(&w.set, &c.sentence, i, scorer.Groups)
			w.Features.TagAhead(&w.set, &c.sentence, i, scorer.Groups)
		}
	}
	scorer.Add(w.scores, &w.set)
}

func (w *Worker) tagClause(c clause) {
	if len(c.words) == 0 {
		return
	}
	w.scoreTags(&c)
	scorer, language := w.model.Tag, c.sentence.Words[0].Language
	w.lattice.Reset(len(scorer.Labels))
	w.lattice.Beam = min(lattice.Beam, int16(w.tagLead(c.sentence.Host)+weights.PerNat))
	within := w.tagTransition(language, language)
	for i, tag := range w.tags {
		transition := within
		if next := c.sentence.Words[i].Language; next != language {
			transition, within, language = w.tagTransition(language, next), w.tagTransition(next, next), next
		}
		if tag >= 0 {
			w.lattice.PushKnown(tag, transition)
		} else {
			w.lattice.Push(w.scores[i*scorer.Width:], transition)
		}
	}
	w.lattice.Solve(w.transitions.matrices)
	pair := &w.model.Languages[c.sentence.Host]
	for i := range c.words {
		if word := &c.words[i]; word.Tag == undecided {
			if settled := w.tags[i]; settled != undecided {
				word.Tag, word.Confidence = settled, trustIn(w.leads[i].By)
			} else {
				w.decide(word, i)
			}
			if p := word.Confidence; pair.Doubt+pair.Sag > 0 {
				word.Confidence = p * (1000 - float64(pair.Doubt) - float64(float64(pair.Sag)*(1-p))) / 1000
			}
		}
	}
}

// plausible is the least probability that makes a tag an alternative.
const plausible = 0.005

// decide gives a word the likeliest tag of a position in the lattice.
func (w *Worker) decide(word *Word, position int) {
	word.Tag, word.Confidence = w.lattice.Best(position)
	if w.Alternatives {
		w.offer(word, w.lattice.At(position))
	}
}

// offer keeps the plausible candidates as the word's alternatives.
func (w *Worker) offer(word *Word, candidates []lattice.Candidate) {
	start := len(w.others)
	for _, candidate := range candidates {
		if candidate.Label != word.Tag && candidate.Probability >= plausible {
			w.others = append(w.others, candidate)
		}
	}
	word.Others = w.others[start:]
	slices.SortStableFunc(word.Others, func(a, b lattice.Candidate) int { return cmp.Compare(b.Probability, a.Probability) })
}
