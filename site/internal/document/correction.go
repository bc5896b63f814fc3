package document

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
)

// Labels are the choices that override the tagger's for one token.
type Labels struct {
	// Lang is nil to leave the language alone, and points to "" for none.
	Lang *string
	// POS and Lemma have a value for each word of the token, or "" to leave it alone.
	POS, Lemma []string
	// Whole makes the word one token, however the tagger splits the text.
	Whole bool
}

func (l Labels) empty() bool {
	given := func(value string) bool { return value != "" }
	return l.Lang == nil && !l.Whole && !slices.ContainsFunc(l.POS, given) && !slices.ContainsFunc(l.Lemma, given)
}

// overlay returns l with all that top says in place of its own.
func (l Labels) overlay(top Labels) Labels {
	merge := func(under, over []string) []string {
		if len(over) == 0 {
			return under
		}
		values := make([]string, max(len(under), len(over)))
		copy(values, under)
		for i, value := range over {
			values[i] = cmp.Or(value, values[i])
		}
		return values
	}
	return Labels{cmp.Or(top.Lang, l.Lang), merge(l.POS, top.POS), merge(l.Lemma, top.Lemma), l.Whole || top.Whole}
}

// Language is the choice of a token's language.
func Language(lang string) Labels { return Labels{Lang: &lang} }

// Tag is the choice of one word's tag. Only a contraction has more than word 0.
func Tag(word int, pos string) Labels { return Labels{POS: append(make([]string, word), pos)} }

// Lemma is the choice of one word's lemma.
func Lemma(word int, lemma string) Labels { return Labels{Lemma: append(make([]string, word), lemma)} }

// A Correction ties labels to one occurrence of a word.
type Correction struct {
	Labels
	Word  string
	Start int
	// Lost says that an edit has removed the word. Before and After then hold
	// the text around it, by which it is known again if it comes back.
	Lost          bool
	Before, After string
}

func (c *Correction) span() span { return span{c.Start, c.Start + len(c.Word)} }

// A Step is some changes of corrections, which Reverse takes back together,
// even after edits. It is empty if nothing changed.
type Step []amendment

// An amendment gives a correction other labels.
type amendment struct {
	correction *Correction
	labels     Labels
}

// First returns the first correction that the step changed.
func (s Step) First() Correction { return *s[0].correction }

// A Choice is labels for the token at a position.
type Choice struct {
	Position
	Labels
}

// Correct adds each choice to its token's correction.
func (d *Document) Correct(choices ...Choice) Step {
	var wanted Step
	for _, choice := range choices {
		c := d.correctionOf(choice.Position)
		if c == nil {
			continue
		}
		labels := c.Labels
		if last := len(wanted) - 1; last >= 0 && wanted[last].correction == c { // another word of one contraction
			labels, wanted = wanted[last].labels, wanted[:last]
		}
		wanted = append(wanted, amendment{c, labels.overlay(choice.Labels)})
	}
	return d.Reverse(wanted)
}

// Shows says whether the token at p has some labels already.
func (d *Document) Shows(p Position, labels Labels) bool {
	if !d.Holds(p) {
		return false
	}
	t := d.sentences[p.Sentence].Tokens[p.Token]
	with := t
	labels.apply(&with)
	return with.Lang == t.Lang && with.POS == t.POS && with.Lemma == t.Lemma && slices.Equal(with.Words, t.Words)
}

// Others returns the correction of the token at p for each other occurrence of
// its word, in any case, that it would change.
func (d *Document) Others(p Position) (choices []Choice) {
	if !d.Holds(p) {
		return nil
	}
	word := d.sentences[p.Sentence].Tokens[p.Token].Text
	at, found := d.findCorrection(d.Offset(p), word)
	if !found || d.corrections[at].parted().empty() {
		return nil
	}
	labels := d.corrections[at].parted()
	for i, s := range d.sentences {
		for t := range s.Tokens {
			if text := s.Tokens[t].Text; len(text) == len(word) && strings.EqualFold(text, word) && !d.Shows(Position{i, t}, labels) {
				choices = append(choices, Choice{Position{i, t}, labels})
			}
		}
	}
	return choices
}

// Revert removes the correction of the token at p.
func (d *Document) Revert(p Position) Step {
	c := d.correctionOf(p)
	if c == nil {
		return nil
	}
	step := Step{{c, Labels{}}}
	// The other pieces of a split token would hold this one in place.
	s, whole := d.sentences[p.Sentence], c.span()
	for _, t := range s.tagged {
		if token := (span{s.Start + t.Start, s.Start + t.End}); token.overlaps(c.span()) {
			whole = whole.with(token)
		}
	}
	for _, other := range d.corrections {
		if c.Whole && other.Whole && other != c && other.span().overlaps(whole) {
			step = append(step, amendment{other, other.parted()})
		}
	}
	return d.Reverse(step)
}

// Reverse takes a step back, and returns the step that would make it again.
func (d *Document) Reverse(step Step) Step {
	back := make(Step, len(step))
	for i, a := range step {
		back[i] = amendment{a.correction, a.correction.Labels}
		a.correction.Labels = a.labels
	}
	last := -1
	for _, a := range step {
		if i := d.firstEndingAfter(a.correction.Start); i < len(d.sentences) && i != last {
			s := d.sentences[i]
			s.Sentence = d.label(s.tagged, s.Sentence, s.Start)
			d.replace(i, i+1, s)
			last = i
		}
	}
	return back
}

// correctionOf returns that of the token at p, which may yet be empty. It is nil
// for a token from before the last edit.
func (d *Document) correctionOf(p Position) *Correction {
	if !d.Holds(p) {
		return nil
	}
	return d.correctionFor(d.Offset(p), d.sentences[p.Sentence].Tokens[p.Token].Text)
}

func (d *Document) correctionFor(start int, word string) *Correction {
	at, found := d.findCorrection(start, word)
	if !found {
		c := &Correction{Word: word, Start: start}
		if !d.fits(c) {
			return nil
		}
		d.corrections = slices.Insert(d.corrections, at, c)
	}
	return d.corrections[at]
}

// findCorrection searches by start and then by word, since a word and the
// pieces that it was split into may each have one.
func (d *Document) findCorrection(start int, word string) (index int, found bool) {
	return slices.BinarySearchFunc(d.corrections, start, func(c *Correction, start int) int {
		if c.Start != start {
			return c.Start - start
		}
		return cmp.Compare(c.Word, word)
	})
}

func (d *Document) fits(c *Correction) bool {
	s := c.span()
	return s.start >= 0 && !s.empty() && s.end <= len(d.text) && d.text[s.start:s.end] == c.Word
}

// label makes a sentence of the tagger's tokens, overridden first by the
// labels in the file and then by the user's. Earlier, if not nil, is the
// sentence that it replaces.
func (d *Document) label(tagged []core.Token, earlier *Sentence, start int) *Sentence {
	s := &Sentence{tagged: tagged}
	if s.Predicted, s.Reshaped = d.reshape(tagged, start); s.Reshaped {
		if s.guessed = true; earlier != nil && earlier.Reshaped && slices.EqualFunc(earlier.Predicted, s.Predicted, sameExtent) {
			s.Predicted, s.guessed = earlier.Predicted, earlier.guessed
		}
	}
	s.Tokens = s.Predicted
	override := func(i int, labels Labels, origin Origin) {
		if labels.empty() {
			return
		}
		if s.origins == nil {
			s.Tokens, s.origins = slices.Clone(s.Predicted), make([]Origin, len(s.Predicted))
		}
		labels.apply(&s.Tokens[i])
		s.origins[i] = origin
	}
	p := d.PassageAt(start)
	if p != nil && len(p.tokens) == len(tagged) {
		i := 0
		for given, labels := range p.labels() {
			for i < len(s.Tokens)-1 && s.Tokens[i].Start < tagged[given].Start {
				i++
			}
			if !sameExtent(s.Tokens[i], tagged[given]) {
				continue
			}
			if override(i, labels, FromFile); s.Origin(i) == FromFile {
				keepLemmas(&s.Tokens[i], &p.tokens[given])
			}
		}
	}
	for i := range s.Predicted {
		if s.Predicted[i].Lang != "" {
			override(i, Labels{Lang: p.markedLanguage(start + s.Predicted[i].Start)}, FromFile)
		}
		// A correction sleeps while its word is part of a longer one.
		if at, found := d.findCorrection(start+s.Predicted[i].Start, s.Predicted[i].Text); found {
			override(i, d.corrections[at].Labels, FromUser)
		}
	}
	return s
}

func (l Labels) apply(t *core.Token) {
	before := *t
	t.Words = slices.Clone(t.Words)
	if l.Lang != nil {
		t.Lang, t.LangConfidence = *l.Lang, 1
	}
	for i, pos := range l.POS {
		if pos != "" && i == 0 {
			t.POS, t.Confidence, t.Alternatives = pos, 1, nil
		}
		if pos != "" && i < len(t.Words) {
			t.Words[i].POS = pos
		}
	}
	for i, lemma := range l.Lemma {
		if i == 0 {
			t.Lemma = cmp.Or(lemma, t.Lemma)
		}
		if i < len(t.Words) {
			t.Words[i].Lemma = cmp.Or(lemma, t.Words[i].Lemma)
		}
	}
	if t.Lang != before.Lang {
		t.Norm = "" // it was the other language's
	}
	t.XPOS = revisedXPOS(t.XPOS, before.Lang, before.POS, t.Lang, t.POS)
	for i := range t.Words {
		w := &t.Words[i]
		w.XPOS = revisedXPOS(w.XPOS, before.Lang, before.Words[i].POS, t.Lang, w.POS)
	}
}

// revisedXPOS returns what is left of a tagset's tag after a correction. Only
// one of the form "es-VERB" can be worked out again; another would contradict
// the correction, and is dropped.
func revisedXPOS(xpos, oldLang, oldPOS, lang, pos string) string {
	switch {
	case oldLang == lang && oldPOS == pos:
		return xpos
	case xpos == oldLang+"-"+oldPOS && lang != "":
		return lang + "-" + pos
	}
	return ""
}
