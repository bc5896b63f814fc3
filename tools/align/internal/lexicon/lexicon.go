// Package lexicon turns the expected counts of links into translation
// probabilities.
//
// Arrays of two are indexed by direction. Direction 0 is given the source and
// emits the target; direction 1 is the reverse.
package lexicon

import (
	"slices"
)

// A Tally sums the posteriors of the links between two words.
type Tally struct {
	Count [2]float32
	// Square sums their squares. Square/Count is the part of Count that a
	// typical link owes to itself.
	Square float32
}

// An Entry is the tally of one source word with one target word.
type Entry struct {
	Target int32
	Tally
}

// Counts is a trained lexicon.
type Counts struct {
	// Rows holds the entries of each source word.
	Rows [][]Entry
	// Null holds how often the null word emitted each word.
	Null [2][]float32
}

// negligible is the count below which an entry is forgotten.
const negligible = 1e-3

// Collect moves the tallies of a table's slots into c, and zeroes them.
func (c *Counts) Collect(table *Table, tallies []Tally) {
	if c.Rows == nil {
		c.Rows = make([][]Entry, table.Sources())
	}
	var row []Entry
	for source := range c.Rows {
		row = row[:0]
		from, to := table.Row(source)
		for slot := from; slot < to; slot++ {
			if t := tallies[slot]; t.Count[0]+t.Count[1] > negligible {
				row = append(row, Entry{table.Targets[slot], t})
			}
		}
		c.Rows[source] = append(c.Rows[source][:0], row...)
	}
	clear(tallies)
}

// Row returns a source word's entries, and none for a word unseen in training.
func (c *Counts) Row(source int) []Entry {
	if source >= len(c.Rows) {
		return nil
	}
	return c.Rows[source]
}

// Totals returns, for each side, the count of the links that each of its
// words gave.
func (c *Counts) Totals(words [2]int) [2][]float32 {
	totals := [2][]float32{make([]float32, words[0]), make([]float32, words[1])}
	for source, row := range c.Rows {
		for _, entry := range row {
			totals[0][source] += entry.Count[0]
			totals[1][entry.Target] += entry.Count[1]
		}
	}
	return totals
}

// A Bonus is a count of links that does not come from the parallel corpus.
type Bonus struct {
	Words [2]int32
	Count float32
}

// Add adds bonuses to both directions.
func (c *Counts) Add(bonuses []Bonus) {
	for _, bonus := range bonuses {
		row := c.Rows[bonus.Words[0]]
		at := slices.IndexFunc(row, func(e Entry) bool { return e.Target == bonus.Words[1] })
		if at < 0 {
			at, row = len(row), append(row, Entry{Target: bonus.Words[1]})
		}
		row[at].Count[0] += bonus.Count
		row[at].Count[1] += bonus.Count
		c.Rows[bonus.Words[0]] = row
	}
}
