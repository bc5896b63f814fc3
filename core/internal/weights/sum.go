package weights

import "github.com/mixtag/mixtag/core/internal/hashing"

// Adding features takes four steps: Touch, Find, TouchRows and AddRows. Taking
// all the features of a sentence through each in turn makes the waits for memory
// overlap, since a processor looks only a few hundred instructions ahead.

// A Sink takes the results of loads that serve only to fill the processor's cache.
// The compiler would drop a load whose result went nowhere.
type Sink uint32

// Touch starts to load what Find will read.
func (t *Table) Touch(keys []hashing.Key) (loaded Sink) {
	return Sink(t.keys.Touch(keys...))
}

// Find overwrites the start of keys with the numbers of the rows that the table
// has for them, and returns how many there are.
func (t *Table) Find(keys []hashing.Key) int { return t.keys.FindAll(keys) }

// TouchRows starts to load the rows that Find has numbered.
func (t *Table) TouchRows(numbers []hashing.Key) (loaded Sink) {
	rows, width := t.rows, t.width
	for _, number := range numbers {
		loaded ^= Sink(rows[int(number)*width] ^ rows[int(number)*width+width-1])
	}
	return loaded
}

// Add adds the rows of the features to sum, which is as wide as a row. It
// overwrites keys.
func (t *Table) Add(sum []int16, keys []hashing.Key) { t.AddRows(sum, keys[:t.Find(keys)]) }

// Window is the number of words in a row whose sums weigh on the middle one.
const Window = 5

// A Lead is the label with the highest score, and how far ahead of the next it is.
// If that is 0, the label is any of those that tie, and builds may differ in it.
type Lead struct{ Label, By int32 }
