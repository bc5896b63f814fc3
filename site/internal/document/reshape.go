package document

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
)

// Split cuts the token at p in two, before one of its bytes.
func (d *Document) Split(p Position, at int) Step {
	c := d.correctionOf(p)
	if c == nil || at <= 0 || at >= len(c.Word) {
		return nil
	}
	left, right := strings.TrimSpace(c.Word[:at]), strings.TrimSpace(c.Word[at:])
	if left == "" || right == "" {
		return nil
	}
	return d.retoken(c.span(), d.correctionFor(c.Start, left), d.correctionFor(c.span().end-len(right), right))
}

// Join makes one token of that at p and the next in its sentence.
func (d *Document) Join(p Position) Step {
	first, second := d.correctionOf(p), d.correctionOf(Position{p.Sentence, p.Token + 1})
	if first == nil || second == nil {
		return nil
	}
	both := first.span().with(second.span())
	return d.retoken(both, d.correctionFor(both.start, strings.Clone(d.text[both.start:both.end])))
}

// retoken makes some words the tokens of a stretch, in place of any chosen before.
func (d *Document) retoken(stretch span, words ...*Correction) Step {
	var step Step
	for _, c := range words {
		step = append(step, amendment{c, c.overlay(Labels{Whole: true})})
	}
	for _, c := range d.corrections {
		if c.Whole && c.span().overlaps(stretch) && !slices.Contains(words, c) {
			step = append(step, amendment{c, c.parted()})
		}
	}
	return d.Reverse(step)
}

// Shown returns the part of a step whose corrections label a token now.
func (d *Document) Shown(step Step) Step {
	return slices.DeleteFunc(slices.Clone(step), func(a amendment) bool { return !d.shows(a.correction) })
}

func (d *Document) shows(c *Correction) bool {
	p := d.At(c.Start)
	return !c.Lost && !c.empty() && d.Holds(p) && d.Offset(p) == c.Start && d.sentences[p.Sentence].Tokens[p.Token].Text == c.Word
}

// Hold makes a token again of each word that was Shown, and that the tagger has
// since split otherwise. It reports whether there was any.
func (d *Document) Hold(shown Step) (changed bool) {
	for _, a := range shown {
		if c := a.correction; !c.Lost && !c.empty() && d.fits(c) && !d.shows(c) {
			d.Reverse(Step{{c, c.overlay(Labels{Whole: true})}})
			changed = true
		}
	}
	return changed
}

// parted returns the labels, with the splitting left to the tagger.
func (l Labels) parted() Labels {
	l.Whole = false
	return l
}

// reshape gives a sentence the tokens that the user chose. A new token has the
// labels of the one that it came from, as a guess until it is tagged.
func (d *Document) reshape(tokens []core.Token, start int) (_ []core.Token, changed bool) {
	end := start + tokens[len(tokens)-1].End
	from, _ := d.findCorrection(start, "")
	for _, c := range d.corrections[from:] {
		if c.Start >= end {
			break
		}
		if !c.Whole || c.span().end > end {
			continue
		}
		word := span{c.Start - start, c.span().end - start}
		first := slices.IndexFunc(tokens, func(t core.Token) bool { return t.End > word.start })
		last := first
		for last+1 < len(tokens) && tokens[last+1].Start < word.end {
			last++
		}
		if tokens[first].Start == word.start && tokens[first].End == word.end {
			continue
		}
		var pieces []core.Token
		for i, s := range []span{{tokens[first].Start, word.start}, word, {word.end, tokens[last].End}} {
			if s.empty() || start+s.end > len(d.text) {
				continue
			}
			raw, like := d.text[start+s.start:start+s.end], tokens[[]int{first, first, last}[i]]
			if text := strings.Clone(strings.TrimSpace(raw)); text != "" {
				at := s.start + strings.Index(raw, text)
				pieces = append(pieces, core.Token{Text: text, Start: at, End: at + len(text), Lang: like.Lang, POS: like.POS, Lemma: text})
			}
		}
		tokens, changed = slices.Concat(tokens[:first], pieces, tokens[last+1:]), true
	}
	return tokens, changed
}

func sameExtent(a, b core.Token) bool { return a.Start == b.Start && a.Text == b.Text }

// refiningJob returns a job that tags one reshaped sentence with its new tokens.
func (d *Document) refiningJob() *Job {
	s := d.sentences[slices.IndexFunc(d.sentences, func(s Placed) bool { return s.guessed })]
	piece := Piece{Layout: core.Single, Tokens: s.Predicted}
	if p := d.PassageAt(s.Start); p != nil {
		piece.Languages = p.source.Languages
	}
	return &Job{Pieces: []Piece{piece}, history: s.before, refines: s.Sentence}
}

func (d *Document) refine(guessed *Sentence, tokens []core.Token) {
	if i := slices.IndexFunc(d.sentences, func(s Placed) bool { return s.Sentence == guessed }); i >= 0 && d.stale.empty() {
		s := d.sentences[i]
		s.Sentence = d.label(s.tagged, &Sentence{Predicted: tokens, Reshaped: true}, s.Start)
		d.replace(i, i+1, s)
	}
}
