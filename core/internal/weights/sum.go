package weights

import "github.com/mixtag/mixtag/core/internal/hashing"

// Adding features takes three steps, each of which waits for memory that the one
// before has asked for: Touch, Find and AddRows. Taking all the features of a
// sentence through each step in turn makes the waits overlap.

// A Sink takes the results of loads that serve only to fill the processor's cache.
// The compiler would drop a load whose result went nowhere.
type Sink uint32

// Touch starts to load what Find will read.
func (t *Table) Touch(keys []hashing.Key) (loaded Sink) {
	return Sink(t.keys.Touch(keys...))
}

// Find overwrites the start of keys with the numbers of the rows that the table
// has for them, returns how many there are, and starts to load them.
func (t *Table) Find(keys []hashing.Key) (found int, loaded Sink) {
	found = t.keys.FindAll(keys)
	rows, width := t.rows, t.width
	for _, row := range keys[:found] {
		loaded ^= Sink(rows[int(row)*width])
	}
	return found, loaded
}

// Add adds the rows of the features to sum, which is as wide as a row. It
// overwrites keys.
func (t *Table) Add(sum []int16, keys []hashing.Key) { t.AddRows(sum, keys[:t.keys.FindAll(keys)]) }

// Window is the number of words in a row whose sums weigh on the middle one.
const Window = 5

// A Lead is the label with the highest score, and how far ahead of the next it is.
// If that is 0, the label is any of those that tie, and builds may differ in it.
type Lead struct{ Label, By int32 }
