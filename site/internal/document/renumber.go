package document

import "slices"

// Renumber fits saved anchors to a file's records as they are read today. A
// newer reader may leave out some that an older one gave, such as a title or a
// repeated caption, so a record's number may have moved. It goes by their text.
// An anchor whose record is gone gets the number -1.
func Renumber(anchors []Anchor, text string, records []Record) []Anchor {
	const window = 50
	fits := func(a Anchor, record int) bool {
		return record >= 0 && record < len(records) && a.Start >= 0 && a.Start <= a.End && a.End <= len(text) && records[record].Text == text[a.Start:a.End]
	}
	if !slices.ContainsFunc(anchors, func(a Anchor) bool { return !a.Edited && !fits(a, a.Record) }) {
		return anchors
	}
	anchors = slices.Clone(anchors)
	// anchors[placed:] have their old numbers, and next is the first free record.
	placed, next := 0, 0
	// Those between two matches keep their order if as many records lie between.
	fill := func(end, endRecord int) {
		gap, gone := anchors[placed:end], end-placed != endRecord-next
		for i := range gap {
			if gap[i].Record = -1; !gone || gap[i].Edited && next < endRecord {
				gap[i].Record, next = next, next+1
			}
		}
	}
	for i, a := range anchors {
		for record := next; record < next+min(i-placed, 1000)+window && !a.Edited; record++ {
			if fits(a, record) {
				fill(i, record)
				anchors[i].Record, placed, next = record, i+1, record+1
				break
			}
		}
	}
	fill(len(anchors), len(records))
	return anchors
}
