package document

import (
	"slices"
	"strings"
)

const (
	// contextBytes is how much text is remembered on each side of a lost word,
	// and enoughContext how much of it must agree for the word to be the same.
	contextBytes, enoughContext = 32, 12
	// maxLost bounds the corrections that wait for their word to come back.
	maxLost = 1000
	// maxSearchBytes bounds the work of looking for them in one edit.
	maxSearchBytes = 100 << 20
)

// moveCorrections keeps each correction on its word. Those whose word the
// change removed are put aside, and looked for in the text that this change
// and later ones insert: so they survive cut and paste, the text box's own
// undo, and pasting a revised version over the whole text. Inherited ones come
// from the labels of a passage that was edited.
func (d *Document) moveCorrections(before string, c change, inherited []*Correction) {
	for _, k := range inherited {
		if at, found := d.findCorrection(k.Start, k.Word); found {
			d.corrections[at].Labels = k.overlay(d.corrections[at].Labels)
		} else {
			d.corrections = slices.Insert(d.corrections, at, k)
		}
	}
	d.corrections = slices.DeleteFunc(d.corrections, func(k *Correction) bool {
		s := k.span()
		if c.spares(s) {
			k.Start = c.carry(s).start
			return false
		}
		k.Lost = true
		k.Before = strings.Clone(strings.ToValidUTF8(before[max(s.start-contextBytes, 0):s.start], ""))
		k.After = strings.Clone(strings.ToValidUTF8(before[s.end:min(s.end+contextBytes, len(before))], ""))
		d.lostCorrections = append(d.lostCorrections, k)
		return true
	})
	budget := maxSearchBytes
	d.lostCorrections = slices.DeleteFunc(d.lostCorrections, func(k *Correction) bool {
		budget -= c.newEnd - c.start
		return budget > 0 && d.reattach(k, c)
	})
	d.lostCorrections = d.lostCorrections[max(len(d.lostCorrections)-maxLost, 0):]
}

// reattach looks for a lost word where the change touches the text, and takes
// the occurrence whose surroundings agree best.
func (d *Document) reattach(k *Correction, c change) bool {
	best, bestScore := -1, min(enoughContext, len(k.Before)+len(k.After))-1
	end := min(c.newEnd+len(k.Word)-1, len(d.text))
	for at := max(c.start-len(k.Word)+1, 0); at < end; at++ {
		i := strings.Index(d.text[at:end], k.Word)
		if i < 0 {
			break
		}
		at += i
		score := commonSuffix(k.Before, d.text[:at], min(len(k.Before), at)) + commonPrefix(k.After, d.text[at+len(k.Word):])
		if score > bestScore {
			if _, taken := d.findCorrection(at, k.Word); !taken {
				best, bestScore = at, score
			}
		}
	}
	if best < 0 {
		return false
	}
	k.Start, k.Lost, k.Before, k.After = best, false, "", ""
	at, _ := d.findCorrection(best, k.Word)
	d.corrections = slices.Insert(d.corrections, at, k)
	return true
}

// Corrections returns all that say something, on a word or lost.
func (d *Document) Corrections() []Correction {
	var all []Correction
	for _, c := range slices.Concat(d.corrections, d.lostCorrections) {
		if !c.empty() {
			all = append(all, *c)
		}
	}
	return all
}

// Corrected counts the corrections that are on a word.
func (d *Document) Corrected() (n int) {
	for _, c := range d.corrections {
		if !c.empty() {
			n++
		}
	}
	return n
}

// Restore gives one of Corrections back to a document that is not yet tagged.
func (d *Document) Restore(c Correction) {
	if c.Lost && c.Word != "" {
		d.lostCorrections = append(d.lostCorrections, &c)
	} else if at, found := d.findCorrection(c.Start, c.Word); !found && d.fits(&c) {
		d.corrections = slices.Insert(d.corrections, at, &c)
	}
}
