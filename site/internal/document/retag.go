package document

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/wire"
)

// jobBytes is about how much text one job holds: little enough that taking in
// its result does not hold up the page.
const jobBytes = 12 << 10

// shortBytes is how far a short paragraph may go on each side of an edit.
const shortBytes = 1000

// A Job is the next stretch of text to tag.
type Job struct {
	Pieces []wire.Piece
	starts []int
	span
	// cut says that the job ends where a sentence may not.
	cut  bool
	text string
}

// Pending says whether some text waits to be tagged.
func (d *Document) Pending() bool { return !d.stale.empty() }

// Long says whether that will take more than a moment.
func (d *Document) Long() bool { return d.stale.end-d.stale.start > 3*jobBytes }

// Progress returns the share of the text that is tagged, from 0 to 1.
func (d *Document) Progress() float64 {
	if !d.Pending() {
		return 1
	}
	return 1 - float64(d.stale.end-d.stale.start)/float64(len(d.text))
}

// Retag marks all the text as waiting, as after a change of options.
func (d *Document) Retag() { d.stale, d.rough = span{0, len(d.text)}, span{} }

// Widen adds the rest of a short paragraph to what waits. Whether a line break
// ends a sentence depends on the lines around it.
func (d *Document) Widen() {
	if !d.Pending() {
		return
	}
	if whole, found := d.paragraph(d.stale, shortBytes); found {
		d.stale = whole
	}
}

// Settle is Widen for a long paragraph, which is too much to tag for each key
// but not for each pause.
func (d *Document) Settle() {
	if d.rough.empty() || d.Pending() {
		return
	}
	if _, short := d.paragraph(d.rough, shortBytes); !short {
		d.stale, _ = d.paragraph(d.rough, jobBytes)
	}
	d.rough = span{}
}

// paragraph extends a span, by whole sentences, towards the blank lines on each
// side, and says whether both are within reach.
func (d *Document) paragraph(s span, reach int) (wider span, found bool) {
	from, to := max(s.start-reach, 0), min(s.end+reach, len(d.text))
	above, below := strings.LastIndex(d.text[from:s.start], "\n\n"), strings.Index(d.text[s.end:to], "\n\n")
	found = (above >= 0 || from == 0) && (below >= 0 || to == len(d.text))
	if above >= 0 {
		from += above
	}
	if below >= 0 {
		to = s.end + below
	}
	if first, last := d.firstEndingAfter(from), d.firstStartingFrom(to)-1; first <= last {
		s = s.with(span{d.sentences[first].Start, min(d.sentences[last].End, len(d.text))})
	}
	return s, found
}

// NextJob returns the start of what waits to be tagged, or nil.
func (d *Document) NextJob() *Job {
	if !d.Pending() {
		return nil
	}
	// A passage that brings its own tokens is tagged whole.
	if p := d.PassageAt(d.stale.start); p != nil && p.tokens != nil {
		d.stale.start = p.start
	}
	j := &Job{span: span{d.stale.start, d.stale.start}, text: d.text}
	for j.end < d.stale.end && j.end-j.start < jobBytes && !j.cut {
		piece, end := d.pieceAt(j.end)
		if piece.Tokens == nil {
			end = min(end, d.stale.end)
			// A sentence that is cut short is tagged again from its start, so
			// the job must hold at least one whole sentence to get anywhere.
			if limit := j.end + d.reach; end > limit+jobBytes {
				end, j.cut = cutBefore(d.text, j.end, limit+jobBytes)
			}
		}
		if piece.Text = d.text[j.end:end]; strings.TrimSpace(piece.Text) != "" {
			j.Pieces, j.starts = append(j.Pieces, piece), append(j.starts, j.end)
		} else {
			j.cut = false
		}
		j.end = end
	}
	return j
}

// cutBefore chooses where to end a job, and says whether that may be within a sentence.
func cutBefore(text string, start, limit int) (end int, within bool) {
	middle := (start + limit) / 2
	if i := strings.LastIndex(text[middle:limit], "\n\n"); i >= 0 {
		return middle + i + 1, false
	}
	if i := strings.LastIndexByte(text[middle:limit], '\n'); i >= 0 {
		return middle + i + 1, true
	}
	for !utf8.RuneStart(text[limit]) {
		limit--
	}
	return limit, true
}

// Apply takes the result of a job: for each piece, the tokens of each of its
// sentences. It ignores a result that an edit has overtaken.
func (d *Document) Apply(j *Job, result [][][]core.Token) {
	if j.start != d.stale.start || j.text != d.text {
		return
	}
	end := j.end
	if last := len(result) - 1; j.cut && len(result[last]) > 0 {
		keep := len(result[last]) - 1
		if keep == 0 {
			d.reach = 2*d.reach + jobBytes
		}
		end = j.starts[last] + result[last][keep][0].Start
		result[last] = result[last][:keep]
	}
	var fresh []Placed
	for i, sentences := range result {
		for _, tokens := range sentences {
			fresh = append(fresh, d.place(tokens, j.starts[i]))
			d.reach = 0
		}
	}
	d.stale.start = end
	from, to := d.firstEndingAfter(j.start), d.firstStartingFrom(end)
	if from < to {
		// An old sentence that reached past the job leaves a gap to fill.
		d.stale.end = max(d.stale.end, min(d.sentences[to-1].End, len(d.text)))
		keepUnchanged(d.sentences[from:to], fresh)
	}
	d.replace(from, max(from, to), fresh...)
}

// place makes a sentence of tokens whose offsets count from base.
func (d *Document) place(tokens []core.Token, base int) Placed {
	first := tokens[0].Start
	for i := range tokens {
		t := &tokens[i]
		// A slice of the text would keep that whole version of it in memory.
		t.Text, t.Start, t.End = strings.Clone(t.Text), t.Start-first, t.End-first
	}
	start := base + first
	return Placed{d.label(tokens, start), start, start + tokens[len(tokens)-1].End}
}

// keepUnchanged gives fresh sentences the identity of equal old ones.
func keepUnchanged(old, fresh []Placed) {
	for i := range fresh {
		at, found := slices.BinarySearchFunc(old, fresh[i].Start, func(s Placed, start int) int { return s.Start - start })
		if found && old[at].equal(fresh[i].Sentence) {
			fresh[i].Sentence = old[at].Sentence
		}
	}
}

func (s *Sentence) equal(other *Sentence) bool {
	return slices.Equal(s.origins, other.origins) &&
		slices.EqualFunc(s.Predicted, other.Predicted, sameToken) && slices.EqualFunc(s.Tokens, other.Tokens, sameToken)
}

func sameToken(a, b core.Token) bool {
	return a.Text == b.Text && a.Start == b.Start && a.Lang == b.Lang && a.POS == b.POS && a.XPOS == b.XPOS &&
		a.Lemma == b.Lemma && a.Confidence == b.Confidence && a.LangConfidence == b.LangConfidence &&
		slices.Equal(a.Words, b.Words) && slices.Equal(a.Alternatives, b.Alternatives)
}
