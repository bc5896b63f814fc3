package lexicon

import (
	"errors"
	"math"
)

// A Pair is a source and a target sentence, as word numbers.
type Pair [2][]int32

// A Table gives a slot to each source word and target word that share a pair, so
// that training reads its parameters from arrays and never from a hash table.
type Table struct {
	Pairs []Pair
	// Targets holds the target word of each slot.
	Targets []int32
	// Longest is the length of the longest sentence.
	Longest int

	rows  []int32 // the first slot of each source word
	cells []int32 // the slot of every two words of every pair
	first []int   // the first cell of each pair
}

// NewTable indexes pairs whose sides have the given numbers of distinct words.
func NewTable(pairs []Pair, words [2]int) (*Table, error) {
	t := &Table{Pairs: pairs, rows: make([]int32, words[0]+1), first: make([]int, len(pairs)+1)}
	type place struct{ pair, position int32 }
	places := make([][]place, words[0])
	for n, pair := range pairs {
		t.first[n+1] = t.first[n] + len(pair[0])*len(pair[1])
		t.Longest = max(t.Longest, len(pair[0]), len(pair[1]))
		for i, source := range pair[0] {
			places[source] = append(places[source], place{int32(n), int32(i)})
		}
	}
	t.cells = make([]int32, t.first[len(pairs)])

	// Slots only grow, so one from before this row is known to be stale.
	slots := make([]int32, words[1])
	for target := range slots {
		slots[target] = -1
	}
	for source := range places {
		if len(t.Targets) > math.MaxInt32-words[1] {
			return nil, errors.New("the corpus has over two billion distinct pairs of words: train on a part of it")
		}
		for _, at := range places[source] {
			targets := pairs[at.pair][1]
			cells := t.cells[t.first[at.pair]+int(at.position)*len(targets):]
			for j, target := range targets {
				if slots[target] < t.rows[source] {
					slots[target] = int32(len(t.Targets))
					t.Targets = append(t.Targets, target)
				}
				cells[j] = slots[target]
			}
		}
		t.rows[source+1] = int32(len(t.Targets))
	}
	return t, nil
}

// Sources is the number of source words.
func (t *Table) Sources() int { return len(t.rows) - 1 }

// Row returns the range of a source word's slots.
func (t *Table) Row(source int) (from, to int) {
	return int(t.rows[source]), int(t.rows[source+1])
}

// Cells returns the slots of pair n. That of source position i and target
// position j is at i*len(target)+j.
func (t *Table) Cells(n int) []int32 { return t.cells[t.first[n]:t.first[n+1]] }
