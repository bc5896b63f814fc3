package pipeline

import (
	"math/bits"
	"slices"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/lattice"
)

// A text nearly always keeps to one pair, so the sentences before one weigh on
// its languages.

// A History holds the pairs of the last three sentences that left no doubt of
// theirs, a byte each: the index of the language besides the first,
// otherLanguage, or 0. Until there are two, long sentences in the first
// language alone count as noPair. In most texts it soon stops changing, which lets their
// parts be tagged side by side.
type History uint32

const (
	remembered    = 3
	otherLanguage = 0xff
	noPair        = 0xfe
)

func (c History) after(pair int) History { return (c<<8 | History(pair)) & (1<<(8*remembered) - 1) }

// count tells how many of the sentences were of a pair.
func (c History) count(pair int) (n int) {
	for i := range remembered {
		if int(c>>(8*i)&0xff) == pair {
			n++
		}
	}
	return n
}

// Host returns the sentence's commonest language other than the first, or 0.
func (w *Worker) Host() (host int) {
	if w.chinese.active {
		return w.model.Chinese
	}
	var counts [feature.MaxLanguages]int
	for _, index := range w.Spoken.Tokens {
		if language := w.Tokens[index].Language; language > 0 {
			if counts[language]++; counts[language] > counts[host] {
				host = language
			}
		}
	}
	return host
}

// weighHistory revises the languages in the light of History, and then adds the
// sentence to it.
func (w *Worker) weighHistory() {
	const telling = 4 // words
	before, host, policy := w.History, w.Host(), &w.model.Policy
	w.foreign = false
	if policy.StrayPenalty == 0 {
		return
	}
	if odds, possible := w.otherOdds(); possible {
		if odds > policy.OtherThreshold+policy.OtherSway {
			w.History = before.after(otherLanguage)
		}
		covered := remembered - before.count(0) - before.count(otherLanguage)
		if w.foreign = odds > policy.OtherThreshold+policy.OtherSway*(covered-before.count(otherLanguage))/remembered; w.foreign {
			for _, index := range w.Spoken.Tokens {
				w.Tokens[index].Language, w.Tokens[index].LanguageConfidence = Undetermined, 1/(1+lattice.Exp(-odds))
			}
			return
		}
	}
	switch {
	case host == 0:
		if len(w.Spoken.Words) >= telling && before.count(0)+before.count(noPair) >= remembered-1 {
			w.History = before.after(noPair)
		}
	case w.chinese.active:
		w.History = before.after(host)
		w.penaliseStrays(w.History.after(host).after(host))
	case w.isSureOf(host):
		if w.History = before.after(host); before.count(host) == remembered {
			w.penaliseStrays(before)
		}
	default:
		w.penaliseStrays(before)
	}
}

// isSureOf tells whether two words or more can only be of a language.
func (w *Worker) isSureOf(host int) bool {
	const sure, wellKnown = 0.99, 3
	words := 0
	for i, index := range w.Spoken.Tokens {
		t, word := &w.Tokens[index], w.Spoken.Words[i]
		if t.Language == host && t.LanguageConfidence >= sure && word.Typical>>host&1 != 0 && word.Entries[host].Seen >= wellKnown {
			words++
		}
	}
	return words >= 2
}

// penaliseStrays decodes again if a word has a language that the text has not
// been using. The penalty is full when the text has kept to one pair.
func (w *Worker) penaliseStrays(c History) {
	var strays uint32
	agreeing := 0
	for language := 1; language < len(w.model.Languages); language++ {
		if agreeing = max(agreeing, c.count(language)); c.count(language) == 0 {
			strays |= 1 << language
		}
	}
	isStray := func(index int) bool { return strays>>w.Tokens[index].Language&1 != 0 }
	plain := c.count(noPair) == remembered
	if agreeing == 0 && !plain || !slices.ContainsFunc(w.Spoken.Tokens, isStray) {
		return
	}
	penalty := w.model.Policy.StrayPenalty
	if agreeing == 1 && c.count(0)+c.count(noPair) == remembered-1 {
		penalty /= 2
	} else if agreeing+c.count(0)+c.count(noPair) < remembered {
		penalty /= 4
	}
	for i, sure := range w.Spoken.sure {
		scores := w.scores[i*w.model.Language.Width:]
		for left := strays; left != 0; left &= left - 1 {
			scores[bits.TrailingZeros32(left)] -= int16(penalty)
		}
		if sure > 0 && strays>>sure&1 != 0 {
			w.Spoken.sure[i] = -1
		}
	}
	w.decodeLanguages()
}
