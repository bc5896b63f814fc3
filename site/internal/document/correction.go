package document

import (
	"slices"

	"github.com/mixtag/mixtag/core"
)

// Labels are the choices that override the tagger's for one token.
type Labels struct {
	// Lang is nil to leave the language alone, and points to "" for none.
	Lang *string
	// POS has a tag for each word of the token, or "" to leave it alone.
	POS []string
}

func (l Labels) empty() bool {
	return l.Lang == nil && !slices.ContainsFunc(l.POS, func(pos string) bool { return pos != "" })
}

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

// A step is one change of a correction, which can be taken back.
type step struct {
	correction    *Correction
	before, after Labels
}

// CorrectLanguage sets the language of the token at p.
func (d *Document) CorrectLanguage(p Position, lang string) {
	d.correct(p, func(l *Labels) { l.Lang = &lang })
}

// CorrectTag sets the tag of one word of the token at p. Only a contraction
// has more than word 0.
func (d *Document) CorrectTag(p Position, word int, pos string) {
	d.correct(p, func(l *Labels) {
		tags := make([]string, max(len(l.POS), word+1))
		copy(tags, l.POS)
		tags[word] = pos
		l.POS = tags
	})
}

// Revert removes the correction of the token at p.
func (d *Document) Revert(p Position) { d.correct(p, func(l *Labels) { *l = Labels{} }) }

func (d *Document) correct(p Position, alter func(*Labels)) {
	if !d.Holds(p) {
		return
	}
	c := &Correction{Word: d.sentences[p.Sentence].Tokens[p.Token].Text, Start: d.Offset(p)}
	if !d.fits(c) {
		return // the token is from before the last edit
	}
	at, found := d.findCorrection(c.Start)
	switch {
	case !found:
		d.corrections = slices.Insert(d.corrections, at, c)
	case d.corrections[at].Word != c.Word:
		d.corrections[at] = c
	default:
		c = d.corrections[at]
	}
	s := step{c, c.Labels, c.Labels}
	alter(&s.after)
	d.done, d.undone = append(d.done, s), nil
	d.set(c, s.after)
}

// CanUndo says whether there is a correction to take back.
func (d *Document) CanUndo() bool { return len(d.done) > 0 }

// CanRedo says whether there is an undone correction to make again.
func (d *Document) CanRedo() bool { return len(d.undone) > 0 }

// Undo takes back the last correction and returns it, or nil if there is none.
func (d *Document) Undo() *Correction { return d.reverse(&d.done, &d.undone) }

// Redo reverses Undo.
func (d *Document) Redo() *Correction { return d.reverse(&d.undone, &d.done) }

func (d *Document) reverse(from, to *[]step) *Correction {
	if len(*from) == 0 {
		return nil
	}
	s := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, step{s.correction, s.after, s.before})
	d.set(s.correction, s.before)
	return s.correction
}

func (d *Document) set(c *Correction, labels Labels) {
	c.Labels = labels
	if i := d.firstEndingAfter(c.Start); i < len(d.sentences) {
		s := d.sentences[i]
		s.Sentence = d.label(s.Predicted, s.Start)
		d.replace(i, i+1, s)
	}
}

func (d *Document) findCorrection(start int) (index int, found bool) {
	return slices.BinarySearchFunc(d.corrections, start, func(c *Correction, start int) int { return c.Start - start })
}

func (d *Document) fits(c *Correction) bool {
	s := c.span()
	return s.start >= 0 && !s.empty() && s.end <= len(d.text) && d.text[s.start:s.end] == c.Word
}

// label makes a sentence of the tagger's tokens, overridden first by the
// labels in the file and then by the user's.
func (d *Document) label(predicted []core.Token, start int) *Sentence {
	s := &Sentence{Tokens: predicted, Predicted: predicted}
	override := func(i int, labels Labels, origin Origin) {
		if labels.empty() {
			return
		}
		if s.origins == nil {
			s.Tokens, s.origins = slices.Clone(predicted), make([]Origin, len(predicted))
		}
		labels.apply(&s.Tokens[i])
		s.origins[i] = origin
	}
	p := d.PassageAt(start)
	if p != nil && len(p.tokens) == len(predicted) {
		for i, labels := range p.labels() {
			if override(i, labels, FromFile); s.Origin(i) == FromFile {
				keepLemmas(&s.Tokens[i], &p.tokens[i])
			}
		}
	}
	for i := range predicted {
		if predicted[i].Lang != "" {
			override(i, Labels{Lang: p.markedLanguage(start + predicted[i].Start)}, FromFile)
		}
		// A correction sleeps while its word is part of a longer one.
		if at, found := d.findCorrection(start + predicted[i].Start); found && d.corrections[at].Word == predicted[i].Text {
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
