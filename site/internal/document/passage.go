package document

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
)

// A Record is one unit of a file: a message, a subtitle, a row, a sentence.
type Record struct {
	Text   string
	Layout core.Layout
	// Tokens are the file's own, if it has any, with the labels that it gives
	// them. Their offsets are into Text, and the Layout is then Single.
	Tokens []core.Token
	// Speaker and Time say who spoke, and when.
	Speaker, Time string
	// Field, if not nil, returns any field of the record by its name.
	Field func(name string) string
	// Languages and Marks are those of a read.Passage.
	Languages []string
	Marks     []read.Mark
}

// A Passage is the stretch of the text that came from one record. No sentence
// crosses its edges.
type Passage struct {
	span
	record int
	source *Record
	// tokens are the record's, until the passage is edited.
	tokens []core.Token
	edited bool
}

// An Anchor says where a passage lies. Records are numbered from 0.
type Anchor struct {
	Record, Start, End int
	Edited             bool
}

// FromRecords makes a document with each record on a line of its own.
func FromRecords(records []Record) *Document {
	var text strings.Builder
	var anchors []Anchor
	for i, r := range records {
		if r.Text != "" {
			anchors = append(anchors, Anchor{Record: i, Start: text.Len(), End: text.Len() + len(r.Text)})
			text.WriteString(r.Text + "\n")
		}
	}
	d := &Document{}
	d.Edit(text.String(), 0)
	d.Attach(records, anchors)
	return d
}

// Attach ties records to the text by the result of Anchors. It skips an anchor
// that does not fit.
func (d *Document) Attach(records []Record, anchors []Anchor) {
	d.passages, d.lostPassages = nil, nil
	end := 0
	for _, a := range anchors {
		if a.Record < 0 || a.Record >= len(records) || a.Start < 0 || a.End < a.Start || a.End > len(d.text) {
			continue
		}
		if a.Start == a.End {
			source := &records[a.Record]
			d.lostPassages = append(d.lostPassages, lostPassage{&Passage{record: a.Record, source: source, tokens: source.Tokens}, source.Text, a.Start})
		}
		if a.Start == a.End || a.Start < end {
			continue
		}
		p := &Passage{span: span{a.Start, a.End}, record: a.Record, source: &records[a.Record]}
		if p.edited = a.Edited || d.text[a.Start:a.End] != p.source.Text; !p.edited {
			p.tokens = p.source.Tokens
		}
		d.passages, end = append(d.passages, p), a.End
	}
}

// Anchors says where the passages lie, and then which empty lines wait for one.
func (d *Document) Anchors() []Anchor {
	anchors := make([]Anchor, len(d.passages))
	for i, p := range d.passages {
		anchors[i] = p.Anchor()
	}
	for _, lost := range d.lostPassages {
		if lost.vacancy >= 0 {
			anchors = append(anchors, Anchor{lost.record, lost.vacancy, lost.vacancy, true})
		}
	}
	return anchors
}

// Caption says who spoke the passage, and when. A nil passage has none.
func (p *Passage) Caption() string {
	if p == nil {
		return ""
	}
	if p.source.Speaker == "" || p.source.Time == "" {
		return p.source.Speaker + p.source.Time
	}
	return p.source.Speaker + " · " + p.source.Time
}

// Speaker says who spoke the passage. A nil passage has none.
func (p *Passage) Speaker() string {
	if p == nil {
		return ""
	}
	return p.source.Speaker
}

// Field returns a field of the passage's record, or "".
func (p *Passage) Field(name string) string {
	if p == nil || p.source.Field == nil {
		return ""
	}
	return p.source.Field(name)
}

// Anchor says where the passage lies.
func (p *Passage) Anchor() Anchor { return Anchor{p.record, p.start, p.end, p.edited} }

// PassageAt returns the passage that holds an offset, or nil.
func (d *Document) PassageAt(offset int) *Passage {
	if i := d.passageEndingAfter(offset); i < len(d.passages) && d.passages[i].start <= offset {
		return d.passages[i]
	}
	return nil
}

func (d *Document) passageEndingAfter(offset int) int {
	return sort.Search(len(d.passages), func(i int) bool { return d.passages[i].end > offset })
}

// pieceAt says how the text from an offset is to be tagged, and the stretch
// that it belongs to: a passage, or the gap between two.
func (d *Document) pieceAt(offset int) (piece Piece, bounds span) {
	i := d.passageEndingAfter(offset)
	gap := span{0, len(d.text)}
	if i > 0 {
		gap.start = d.passages[i-1].end
	}
	if i < len(d.passages) {
		p := d.passages[i]
		if p.start <= offset {
			piece = Piece{Layout: p.source.Layout, Tokens: p.tokens, Languages: p.source.Languages}
			if !p.edited {
				piece.Marks = p.source.Marks
			}
			return piece, p.span
		}
		gap.end = p.start
	}
	return Piece{Layout: d.Layout}, gap
}

// movePassages follows a change. An edited passage is split into tokens anew,
// so the file's labels for it are returned as corrections, at their old offsets.
// One that the change removes is put aside, like a lost correction.
func (d *Document) movePassages(before string, c change) (inherited []*Correction) {
	inserted := d.text[c.start:c.newEnd]
	head := span{c.start, c.start + len(firstLine(inserted))}
	tail := span{c.start + strings.LastIndexByte(inserted, '\n') + 1, c.newEnd}
	for i := range d.lostPassages {
		d.lostPassages[i].follow(c)
	}
	d.passages = slices.DeleteFunc(d.passages, func(p *Passage) bool {
		// Typing at either end of a passage adds to it, up to a line break.
		var gained span
		if c.start == p.end {
			gained = head
		} else if c.oldEnd == p.start {
			gained = tail
		}
		kept := max(c.start-p.start, 0) + max(p.end-c.oldEnd, 0)
		within := c.start >= p.start && c.oldEnd <= p.end
		switch {
		case c.spares(p.span):
			if gained.empty() {
				p.span = c.carry(p.span)
				return false
			}
		case kept == 0, !within && 2*kept < p.end-p.start:
			lost := lostPassage{p, strings.Clone(before[p.start:p.end]), -1}
			// Selecting a line to retype it may take in its line break.
			if within || c.start == p.start && c.oldEnd == p.end+1 && !head.empty() {
				lost.vacancy = p.start
			}
			d.lostPassages = append(d.lostPassages, lost)
			return true
		}
		for i, labels := range p.labels() {
			if !labels.empty() {
				inherited = append(inherited, &Correction{Labels: labels, Word: p.tokens[i].Text, Start: p.start + p.tokens[i].Start})
			}
		}
		p.tokens, p.edited = nil, true
		switch {
		case c.spares(p.span):
			p.span = c.carry(p.span).with(gained)
		case within:
			p.end += c.newEnd - c.oldEnd
		case p.start < c.start:
			p.end = head.end
		default:
			p.span = span{tail.start, c.move(p.end)}
		}
		return false
	})
	// Two passages that an edit has joined both gain the text between them.
	for i := 1; i < len(d.passages); i++ {
		d.passages[i].start = max(d.passages[i].start, d.passages[i-1].end)
	}
	d.reattachPassages(c)
	d.fillVacancy(head)
	return inherited
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

type lostPassage struct {
	*Passage
	text string
	// vacancy is where its line still stands, emptied of its words, or -1.
	vacancy int
}

func (lost *lostPassage) follow(c change) {
	switch {
	case lost.vacancy < 0, c.start > lost.vacancy, c.start == lost.vacancy && c.oldEnd == c.start:
	case c.oldEnd < lost.vacancy:
		lost.vacancy = c.move(lost.vacancy)
	default:
		lost.vacancy = -1
	}
}

// fillVacancy gives words typed on an emptied line the record that it had.
func (d *Document) fillVacancy(typed span) {
	i := slices.IndexFunc(d.lostPassages, func(lost lostPassage) bool { return lost.vacancy == typed.start })
	if i < 0 || typed.empty() {
		return
	}
	p, next := d.lostPassages[i].Passage, d.passageEndingAfter(typed.start)
	if next < len(d.passages) && d.passages[next].start < typed.end {
		// The next passage took the words, unless they are a whole passage that came back.
		if after := d.passages[next]; after.start == typed.start && after.end > typed.end && after.edited {
			after.start = typed.end
		} else {
			d.lostPassages[i].vacancy = -1
			return
		}
	}
	p.span, p.tokens, p.edited = typed, nil, true
	d.passages, d.lostPassages = slices.Insert(d.passages, next, p), slices.Delete(d.lostPassages, i, i+1)
}

// reattachPassages looks for lost passages at the start of each line that the change touches.
func (d *Document) reattachPassages(c change) {
	if len(d.lostPassages) == 0 || c.start == c.newEnd {
		return
	}
	byFirstLine := map[string][]*lostPassage{}
	for i := range d.lostPassages {
		lost := &d.lostPassages[i]
		byFirstLine[firstLine(lost.text)] = append(byFirstLine[firstLine(lost.text)], lost)
	}
	var found []*Passage
	for at := strings.LastIndexByte(d.text[:c.start], '\n') + 1; at < c.newEnd; at++ {
		line := firstLine(d.text[at:])
		end := at + len(line)
		if waiting := byFirstLine[line]; len(waiting) > 0 && strings.HasPrefix(d.text[at:], waiting[0].text) {
			lost, next := waiting[0], d.passageEndingAfter(at)
			if next == len(d.passages) || d.passages[next].start >= at+len(lost.text) {
				end = at + len(lost.text)
				lost.span = span{at, end}
				found, byFirstLine[line], lost.Passage = append(found, lost.Passage), waiting[1:], nil
			}
		}
		at = end
	}
	d.lostPassages = slices.DeleteFunc(d.lostPassages, func(lost lostPassage) bool { return lost.Passage == nil })
	d.passages = append(d.passages, found...)
	slices.SortFunc(d.passages, func(a, b *Passage) int { return a.start - b.start })
}

// labels returns those that the file gives each token.
func (p *Passage) labels() []Labels {
	// Among tokens that have languages, a tagged one without any has none.
	hasLanguages := slices.ContainsFunc(p.tokens, func(t core.Token) bool { return t.Lang != "" })
	all := make([]Labels, len(p.tokens))
	for i := range p.tokens {
		t := &p.tokens[i]
		all[i].POS = []string{t.POS}
		for w, word := range t.Words {
			all[i].POS = append(all[i].POS[:w], word.POS)
		}
		if t.Lang != "" || hasLanguages && t.POS != "" {
			all[i].Lang = &t.Lang
		}
	}
	return all
}

// markedLanguage returns the language that the file gives the word at an offset, or nil.
func (p *Passage) markedLanguage(offset int) *string {
	if p == nil || p.edited {
		return nil
	}
	marks := p.source.Marks
	i := sort.Search(len(marks), func(i int) bool { return p.start+marks[i].End > offset })
	if i == len(marks) || p.start+marks[i].Start > offset {
		return nil
	}
	return &marks[i].Lang
}

// keepLemmas prefers a file's lemmas to the tagger's.
func keepLemmas(t, given *core.Token) {
	t.Lemma = cmp.Or(given.Lemma, t.Lemma)
	for i := range min(len(t.Words), len(given.Words)) {
		t.Words[i].Lemma = cmp.Or(given.Words[i].Lemma, t.Words[i].Lemma)
	}
}
