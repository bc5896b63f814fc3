package document

import (
	"unicode/utf8"

	"github.com/mixtag/mixtag/core"
)

// A span is a stretch of the text.
type span struct{ start, end int }

func (s span) empty() bool { return s.start >= s.end }

func (s span) overlaps(other span) bool { return s.start < other.end && other.start < s.end }

// with returns the least span that covers both.
func (s span) with(other span) span {
	switch {
	case s.empty():
		return other
	case other.empty():
		return s
	}
	return span{min(s.start, other.start), max(s.end, other.end)}
}

// A change says that the old text from start to oldEnd gave way to the new
// text from start to newEnd.
type change struct{ start, oldEnd, newEnd int }

// difference returns the one change that turns before into after. It ends at
// the caret if it can: in "la la", typing "la " could have happened anywhere.
func difference(before, after string, caret int) change {
	shorter := min(len(before), len(after))
	suffix := commonSuffix(before, after, min(shorter, max(len(after)-caret, 0)))
	prefix := commonPrefix(before[:shorter-suffix], after)
	suffix = commonSuffix(before, after, shorter-prefix)
	for prefix > 0 && prefix < len(after) && !utf8.RuneStart(after[prefix]) {
		prefix--
	}
	for suffix > 0 && !utf8.RuneStart(after[len(after)-suffix]) {
		suffix--
	}
	return change{prefix, len(before) - suffix, len(after) - suffix}
}

// Comparing a block at a time is many times faster in a long text.
const block = 256

func commonPrefix(a, b string) int {
	n, limit := 0, min(len(a), len(b))
	for n+block <= limit && a[n:n+block] == b[n:n+block] {
		n += block
	}
	for n < limit && a[n] == b[n] {
		n++
	}
	return n
}

func commonSuffix(a, b string, limit int) int {
	n := 0
	for n+block <= limit && a[len(a)-n-block:len(a)-n] == b[len(b)-n-block:len(b)-n] {
		n += block
	}
	for n < limit && a[len(a)-1-n] == b[len(b)-1-n] {
		n++
	}
	return n
}

// move returns where an offset lies after the change. One inside the
// replaced text goes to its start.
func (c change) move(offset int) int {
	if offset >= c.oldEnd {
		return offset + c.newEnd - c.oldEnd
	}
	return min(offset, c.start)
}

func (c change) moveSpan(s span) span { return span{c.move(s.start), c.move(s.end)} }

// spares says whether the change leaves all of a span's text as it was.
func (c change) spares(s span) bool { return s.end <= c.start || s.start >= c.oldEnd }

// carry returns the new place of a span that the change spares.
func (c change) carry(s span) span {
	if s.end <= c.start {
		return s
	}
	return c.moveSpan(s)
}

// Removes returns how many bytes Edit would take out of the text.
func (d *Document) Removes(text string, caret int) int {
	c := difference(d.text, text, caret)
	return c.oldEnd - c.start
}

// Edit takes the text as it now stands, and the offset of the caret in it. It
// returns the stretch that is new. Sentences near the change keep their old
// tags until they are tagged again, so that nothing flickers.
func (d *Document) Edit(text string, caret int) (start, end int) {
	if text == d.text {
		return caret, caret
	}
	before, c := d.text, difference(d.text, text, caret)
	d.text = text
	d.revision++

	d.moveCorrections(before, c, d.movePassages(before, c))

	// The change can move any end in its context, and so join a sentence there to either neighbour.
	from, to := core.Context(before, c.start, c.oldEnd)
	first, last := d.firstEndingAfter(from-1)-1, d.firstStartingFrom(to+1)
	touched := span{0, len(text)}
	if first >= 0 {
		touched.start = d.sentences[first].Start
	}
	if last < len(d.sentences) {
		touched.end = c.move(d.sentences[last].End)
	}
	d.stale = c.moveSpan(d.stale).with(touched)
	d.moveSentences(c)
	return c.start, c.newEnd
}

func (d *Document) moveSentences(c change) {
	from := d.firstStartingFrom(c.start)
	if to := d.firstEndingAfter(c.oldEnd); from < to {
		d.replace(from, to)
	}
	for i := d.firstEndingAfter(c.start); i < len(d.sentences); i++ {
		s := &d.sentences[i]
		s.Start, s.End = c.move(s.Start), max(c.move(s.End), c.move(s.Start)+1)
	}
	if d.text == "" {
		d.replace(0, len(d.sentences))
	}
}
