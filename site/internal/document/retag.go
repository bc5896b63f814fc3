package document

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
)

// jobBytes is about how much text one job holds: little enough that taking in
// its result does not hold up the page.
const jobBytes = 12 << 10

// maxLead bounds the search for a place from which the tagger finds the
// sentences that it found before.
const maxLead = 16 << 10

// retry says how the next job must differ from one whose result was of no use.
type retry struct {
	// lead lengthens the margin before it, from which a sentence ran on. Past
	// maxLead, that margin is left out.
	lead int
	// reach lengthens the margin after it, which a sentence outgrew.
	reach int
}

// A Piece is a stretch of text that is tagged on its own.
type Piece struct {
	Text   string
	Layout core.Layout
	// Tokens, if any, are the piece's one sentence, already split.
	Tokens []core.Token
	// Languages and Marks are what a file says of the languages in Text.
	Languages []string
	Marks     []read.Mark
}

func (p Piece) indivisible() bool { return p.Layout == core.Single || p.Marks != nil }

// A Job is the next stretch of text to tag. Its pieces include the margins.
type Job struct {
	Pieces []Piece
	starts []int
	span
	// cut says that the last piece ends where a sentence may not.
	cut  bool
	text string
	// history is that of the text before the job.
	history core.History
	// refines is the sentence that a refiningJob tags.
	refines *Sentence
}

// Options adds to some options what makes the job's pieces carry on the text
// before them. The margin is that of the first piece only.
func (j *Job) Options(options core.Options) core.Options {
	if options.History = new(j.history); len(j.starts) > 0 {
		options.Margin = max(0, j.start-j.starts[0])
	}
	return options
}

// Pending says whether some text waits to be tagged.
func (d *Document) Pending() bool { return !d.stale.empty() || d.guessed > 0 }

// Long says whether that will take more than a moment.
func (d *Document) Long() bool { return d.stale.end-d.stale.start > 3*jobBytes }

// Progress returns the share of the text that is tagged, from 0 to 1.
func (d *Document) Progress() float64 {
	if d.stale.empty() {
		return 1
	}
	return 1 - float64(d.stale.end-d.stale.start)/float64(len(d.text))
}

// Retag marks all the text as waiting, as after a change of options.
func (d *Document) Retag() { d.stale = span{0, len(d.text)} }

// DropStale forgets the sentences that wait to be tagged again.
func (d *Document) DropStale() {
	if from, to := d.firstEndingAfter(d.stale.start), d.firstStartingFrom(d.stale.end); from < to && !d.stale.empty() {
		d.replace(from, to)
	}
}

// NextJob returns the start of what waits to be tagged, or nil.
func (d *Document) NextJob() *Job {
	if !d.Pending() {
		return nil
	}
	if d.stale.empty() {
		return d.refiningJob()
	}
	if piece, bounds := d.pieceAt(d.stale.start); piece.indivisible() {
		d.stale.start = bounds.start
	}
	j := &Job{span: span{d.stale.start, d.stale.start}, text: d.text}
	if i := d.firstEndingAfter(j.start); i > 0 {
		j.history = d.sentences[i-1].after
	}
	for j.end < d.stale.end && j.end-j.start < jobBytes {
		piece, bounds := d.pieceAt(j.end)
		seen, end := bounds, bounds.end
		if !piece.indivisible() {
			end = min(end, d.stale.end, runeStart(d.text, j.end+jobBytes+utf8.UTFMax))
			wide := d.withMargins(span{j.end, end})
			seen = span{max(bounds.start, wide.start), min(bounds.end, wide.end)}
		}
		if piece.Text = d.text[seen.start:seen.end]; strings.TrimSpace(piece.Text) != "" {
			j.Pieces, j.starts = append(j.Pieces, piece), append(j.starts, seen.start)
			j.cut = seen.end < bounds.end
		}
		j.end = end
	}
	return j
}

// withMargins adds what the tagger must see to split a stretch as it would the
// whole text: its context, from the start of a sentence up to a letter of what
// comes next, which shows whether the last sentence is over.
func (d *Document) withMargins(s span) span {
	from, to := core.Context(d.text, runeStart(d.text, max(0, s.start-d.retry.lead)), runeStart(d.text, s.end+d.retry.reach))
	if i := d.firstEndingAfter(from); d.retry.lead > maxLead {
		from = s.start
	} else if i < len(d.sentences) {
		from = runeStart(d.text, min(from, d.sentences[i].Start))
	}
	rest := strings.TrimLeftFunc(d.text[to:], unicode.IsSpace)
	_, size := utf8.DecodeRuneInString(rest)
	return span{from, len(d.text) - len(rest) + size}
}

// runeStart moves an offset back to the start of a letter, or to the end of the text.
func runeStart(text string, offset int) int {
	if offset >= len(text) {
		return len(text)
	}
	for offset > 0 && !utf8.RuneStart(text[offset]) {
		offset--
	}
	return offset
}

// Apply takes the result of a job: the sentences of each piece. It
// ignores a result that an edit has overtaken.
func (d *Document) Apply(j *Job, result [][]core.Sentence) {
	if j.refines != nil {
		d.refine(j.refines, result[0][0].Tokens)
		return
	}
	if j.start != d.stale.start || j.text != d.text {
		return
	}
	var fresh []Placed
	end, history := j.end, j.history
	for i, sentences := range result {
		for n, sentence := range sentences {
			tokens := sentence.Tokens
			s := span{j.starts[i] + tokens[0].Start, j.starts[i] + tokens[len(tokens)-1].End}
			cutShort := j.cut && i == len(result)-1 && (n == len(sentences)-1 || s.end > j.end && !j.seesPast(s.end))
			switch {
			case s.end <= j.start || s.start >= j.end: // in a margin
			case s.start < j.start:
				d.retry.lead = 2*d.retry.lead + 1<<10
				return
			case cutShort && fresh == nil:
				d.retry.reach = 2*d.retry.reach + jobBytes
				return
			case cutShort:
				end = min(end, s.start)
			default:
				fresh = append(fresh, Placed{d.place(tokens, j.starts[i]), s.start, s.end, history, sentence.History})
				end, history = max(end, s.end), sentence.History
			}
		}
	}
	d.stale.start, d.retry = end, retry{}
	from, to := d.firstEndingAfter(j.start), d.firstStartingFrom(end)
	if from < to {
		// An old sentence that reached past the job leaves a gap to fill.
		d.stale.end = max(d.stale.end, min(d.sentences[to-1].End, len(d.text)))
		keepUnchanged(d.sentences[from:to], fresh)
	}
	d.replace(from, max(from, to), fresh...)
	d.passOn(from+len(fresh), history)
}

// passOn marks the sentences from an index as waiting, if they were tagged with
// another history. It marks one job's worth, which will pass on its own.
func (d *Document) passOn(index int, history core.History) {
	for _, s := range d.sentences[index:] {
		if s.before == history || s.before != d.sentences[index].before || s.Start > d.sentences[index].Start+jobBytes {
			return
		}
		d.stale.end = max(d.stale.end, min(s.End, len(d.text)))
	}
}

// seesPast says whether the last piece holds the context of a sentence's end.
func (j *Job) seesPast(end int) bool {
	_, needed := core.Context(j.text, end, end)
	last := len(j.Pieces) - 1
	return needed <= j.starts[last]+len(j.Pieces[last].Text)
}

// place makes a sentence of tokens whose offsets count from base.
func (d *Document) place(tokens []core.Token, base int) *Sentence {
	first := tokens[0].Start
	for i := range tokens {
		t := &tokens[i]
		t.Text, t.Lemma, t.Norm = d.intern(t.Text), d.intern(t.Lemma), d.intern(t.Norm)
		t.Start, t.End = t.Start-first, t.End-first
	}
	return d.label(tokens, nil, base+first)
}

// intern returns the document's one copy of a word. A slice of the text would
// keep that whole version of it in memory, and a copy for each token would slow
// the collector.
func (d *Document) intern(word string) string {
	kept, found := d.words[word]
	if !found {
		if d.words == nil {
			d.words = map[string]string{}
		}
		kept = strings.Clone(word)
		d.words[kept] = kept
	}
	return kept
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
	return !s.Reshaped && !other.Reshaped && slices.Equal(s.origins, other.origins) &&
		slices.EqualFunc(s.Predicted, other.Predicted, sameToken) && slices.EqualFunc(s.Tokens, other.Tokens, sameToken)
}

func sameToken(a, b core.Token) bool {
	return a.Text == b.Text && a.Start == b.Start && a.Lang == b.Lang && a.POS == b.POS && a.XPOS == b.XPOS &&
		a.Lemma == b.Lemma && a.Norm == b.Norm && a.Confidence == b.Confidence && a.LangConfidence == b.LangConfidence &&
		slices.Equal(a.Words, b.Words) && slices.Equal(a.Alternatives, b.Alternatives)
}
