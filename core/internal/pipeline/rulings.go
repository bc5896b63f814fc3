package pipeline

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/ruling"
	"github.com/mixtag/mixtag/core/internal/script"
	"github.com/mixtag/mixtag/core/internal/token"
)

// This file applies the user's word list and the model's corrections.

// A Scope says how much of a word's surroundings a correction must match.
type Scope int

// The scopes, from the narrowest. All but the first also need the sentence to
// be of the same pair.
const (
	InSentence Scope = iota
	AmongFive
	AmongThree
	Anywhere
	Scopes
)

// recut joins and splits tokens, so that each word of a ruled stretch is one.
func (w *Worker) recut() {
	for _, table := range [...]*ruling.Table{w.Listed, w.model.Corrections} {
		for i := 0; table != nil && !w.Presplit && i < len(w.Tokens); i++ {
			for at := range w.Tokens[i].Text {
				if w.Tokens[i].whole || at > 0 && w.Tokens[i].Kind != token.Han {
					break
				}
				if last, end, lengths := w.longestStretch(table, i, at); lengths != nil {
					w.Tokens = slices.Replace(w.Tokens, i, last+1, cutUp(w.Tokens[i:last+1], at, end, lengths)...)
					break
				}
			}
		}
	}
	w.mend()
}

// longestStretch looks for a stretch that starts at a byte of token i. It may
// end inside a run of Han characters, or else at the end of a token.
func (w *Worker) longestStretch(table *ruling.Table, i, at int) (last, end int, lengths []int) {
	key, size := hashing.Empty, 0
	for j := i; j < len(w.Tokens) && !w.Tokens[j].whole && size < table.Longest; j, at = j+1, 0 {
		t := &w.Tokens[j]
		if j > i && t.Start != w.Tokens[j-1].Start+len(w.Tokens[j-1].Text) {
			break
		}
		for at < len(t.Text) && size < table.Longest {
			step := len(t.Text)
			if t.Kind == token.Han {
				_, step = utf8.DecodeRuneInString(t.Text[at:])
			}
			key, at, size = ruling.Extend(key, t.Text[at:at+step]), at+step, size+step
			if found := table.Cuts[key]; found != nil && sum(found) == size {
				last, end, lengths = j, at, found
			}
		}
	}
	return last, end, lengths
}

func sum(lengths []int) (total int) {
	for _, length := range lengths {
		total += length
	}
	return total
}

// cutUp cuts the text of some tokens that touch, from a byte of the first to a
// byte of the last, into whole words. What lies outside is Han text.
func cutUp(tokens []Token, from, end int, lengths []int) (pieces []Token) {
	text, at := "", 0
	for i := range tokens {
		text += tokens[i].Text
	}
	take := func(length int, whole bool) {
		piece := Token{Text: text[at : at+length], Start: tokens[0].Start + at, Kind: token.Han, whole: whole}
		if !strings.ContainsFunc(piece.Text, func(r rune) bool { return script.OfRune(r) == script.Han }) {
			piece.Kind = token.Classify(piece.Text)
		}
		if at += length; length > 0 {
			pieces = append(pieces, piece)
		}
	}
	take(from, false)
	for _, length := range lengths {
		take(length, true)
	}
	take(len(tokens[len(tokens)-1].Text)-end, false)
	return pieces
}

// places holds what the keys of a sentence's corrections are made of.
type places struct {
	// words holds a hash for each token, between two zeros on either side.
	words    []hashing.Hash
	sentence hashing.Hash
	pair     hashing.Hash
}

// locate prepares CorrectionKey, once languages have been identified.
func (w *Worker) locate() {
	p := &w.places
	p.words, p.sentence, p.pair = append(p.words[:0], 0, 0), hashing.Empty, 0
	for i := range w.Tokens {
		_, word := ruling.WordKeys(w.Tokens[i].Text)
		p.words, p.sentence = append(p.words, word), ruling.Extend(p.sentence, w.Tokens[i].Text)
		w.Tokens[i].place, w.Tokens[i].through = i, p.sentence
	}
	if p.words = append(p.words, 0, 0); w.Host() > 0 {
		p.pair = hashing.Of(w.model.Languages[w.Host()].Code)
	}
}

// CorrectionKey returns the key of a token's language if part is 0, and else
// of the tag of its word of that number.
func (w *Worker) CorrectionKey(t *Token, part int, scope Scope) hashing.Hash {
	p := &w.places
	key := hashing.Hash(scope).With(hashing.Hash(part))
	if scope == InSentence {
		return key.With(p.sentence).With(t.through)
	}
	reach := int(Anywhere - scope)
	for _, word := range p.words[t.place+2-reach : t.place+3+reach] {
		key = key.With(word)
	}
	return key.With(p.pair)
}

// WidestScope says how far a correction of a token may reach. In a sentence of
// the first language alone, the pair tells nothing, so a common word needs its
// neighbours.
func (w *Worker) WidestScope(t *Token) Scope {
	const seenOften, listedHigh = 5, 7
	if w.places.pair == 0 && t.form != nil && (t.form.Entries[0].Seen >= seenOften || t.form.Entries[0].Listed >= listedHigh || !t.form.HasLanguage()) {
		return AmongFive
	}
	return Anywhere
}

// rulingOn returns what the list, or else the narrowest correction, says.
func (w *Worker) rulingOn(t *Token, part int, corrections *ruling.Table) ruling.Ruling {
	listed, _ := w.Listed.Listed(t.Text)
	if part == 0 && listed.Language != "" || part == 1 && listed.Tag != "" || corrections == nil {
		return listed
	}
	for scope := range Scopes {
		if r, found := corrections.Rulings[w.CorrectionKey(t, part, scope)]; found {
			r.Lemma = listed.Lemma
			return r
		}
	}
	return listed
}

// ruleLanguages fixes the languages that are given, and lets the neighbours
// follow them.
func (w *Worker) ruleLanguages() {
	ruled := false
	for i := range w.Tokens {
		ruled = w.ruleLanguage(&w.Tokens[i], w.model.Corrections) || ruled
	}
	if !ruled || w.foreign || len(w.Spoken.Tokens) == 0 {
		return
	}
	if w.Spoken.plain {
		w.addLanguagePairs()
	}
	for i, index := range w.Spoken.Tokens {
		if t := &w.Tokens[index]; t.ruled && t.Language >= 0 {
			w.Spoken.sure[i] = t.Language
		}
	}
	w.decodeLanguages()
}

func (w *Worker) ruleLanguage(t *Token, corrections *ruling.Table) bool {
	code := w.rulingOn(t, 0, corrections).Language
	if index := w.model.NearestLanguage(code); index >= 0 {
		t.Language, t.LanguageConfidence, t.ruled = index, 1, true
	} else if code == model.Undetermined {
		t.Language, t.LanguageConfidence, t.ruled = Undetermined, 1, true
	}
	return t.ruled
}

// ruleTags fixes the tags and the lemma that are given for a token.
func (w *Worker) ruleTags(t *Token, corrections *ruling.Table) {
	for i := t.FirstWord; i < t.EndWord; i++ {
		r, word := w.rulingOn(t, 1+i-t.FirstWord, corrections), &w.Words[i]
		if tag := slices.Index(w.model.Tag.Labels, r.Tag); tag >= 0 && (i == t.FirstWord || r.Language == "") {
			word.Tag, word.Confidence = tag, 1
		}
		if i == t.FirstWord {
			word.Lemma = r.Lemma
		}
	}
}
