// Package crf trains a linear-chain CRF on partly labelled sequences, and
// prunes it to a budget. It knows nothing of words: features are numbers.
package crf

import (
	"math/bits"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/weights"
)

// A Feature is a key in one of several tables, which have separate budgets.
type Feature struct {
	Table uint8
	Key   hashing.Key
}

// An ID is a feature's index in its Data.
type ID = int32

// A Position is one word of a sequence.
type Position struct {
	Features []ID
	// Edges are the transition matrices that lead into this position.
	Edges []ID
	// Gold holds the labels that count as right. It is nil when any may be.
	Gold []uint16
	// Offsets, if any, are fixed scores in weight units that the learned
	// ones are added to. A label at lattice.Forbidden is ruled out.
	Offsets []int16
}

// A Sequence is one sentence.
type Sequence struct {
	Positions []Position
	// Rate is how many times an epoch sees the sequence, on average.
	Rate float32
	// Noise is the odds that another label is right in place of a gold one.
	// A label that the model firmly doubts then teaches it little.
	Noise float32
}

// Data is a training set, and the numbering of its features.
type Data struct {
	Labels    int
	Sequences []Sequence
	// Shared, if set, makes only the first len(Shared) columns labels. It lists
	// for each the later columns that add to its score, so that labels with a
	// part in common learn from each other's examples.
	Shared [][]uint16

	features []Feature
	counts   []uint32
	slots    []slot
	edges    map[Feature]ID
	edgeRows [][]Feature
	// edgeStarts holds the weights that each edge starts from.
	edgeStarts []float32
	block      []ID
}

// slot is a cell of an open-addressed index, which is several times faster
// than a map on the hundreds of millions of lookups that a corpus needs.
type slot struct {
	key   hashing.Key
	table uint8
	id    ID // plus 1
}

// NewData returns an empty training set over that many labels.
func NewData(labels int) *Data {
	return &Data{Labels: labels, slots: make([]slot, 1<<10), edges: map[Feature]ID{}}
}

// Number appends the IDs of the keys of one table to ids.
func (d *Data) Number(ids []ID, table uint8, keys []hashing.Key) []ID {
	for _, key := range keys {
		s := d.slotOf(Feature{table, key})
		if s.id == 0 {
			d.features, d.counts = append(d.features, Feature{table, key}), append(d.counts, 0)
			*s = slot{key, table, ID(len(d.features))}
		}
		ids = append(ids, s.id-1)
		if 2*len(d.features) > len(d.slots) {
			d.grow()
		}
	}
	return ids
}

func (d *Data) slotOf(f Feature) *slot {
	mask := uint32(len(d.slots) - 1)
	for at := (uint32(f.Key) + uint32(f.Table)*0x9e3779b9) >> bits.LeadingZeros32(mask); ; at++ {
		if s := &d.slots[at&mask]; s.id == 0 || s.key == f.Key && s.table == f.Table {
			return s
		}
	}
}

func (d *Data) grow() {
	d.slots = make([]slot, 4*len(d.slots))
	for i, f := range d.features {
		*d.slotOf(f) = slot{f.Key, f.Table, ID(i + 1)}
	}
}

// Keep returns a copy of ids that lasts, cut from a large block.
func (d *Data) Keep(ids []ID) []ID {
	if cap(d.block)-len(d.block) < len(ids) {
		d.block = make([]ID, 0, max(len(ids), min(1<<22, 2*cap(d.block)+1<<10)))
	}
	start := len(d.block)
	d.block = append(d.block, ids...)
	return d.block[start:len(d.block):len(d.block)]
}

// Edge numbers a transition matrix. The model stores it as one row for each
// previous label, under the key that row gives.
func (d *Data) Edge(table uint8, row func(previous int) hashing.Key) ID {
	name := Feature{table, row(0)}
	id, ok := d.edges[name]
	if !ok {
		id = ID(len(d.edgeRows))
		rows := make([]Feature, d.Labels)
		for previous := range rows {
			rows[previous] = Feature{table, row(previous)}
		}
		d.edges[name], d.edgeRows = id, append(d.edgeRows, rows)
		d.edgeStarts = append(d.edgeStarts, make([]float32, d.Labels*d.Labels)...)
	}
	return id
}

// StartEdge gives one row of an edge fixed weights, in weight units, that the
// learned ones are added to, as Offsets does for features.
func (d *Data) StartEdge(edge ID, previous int, row []int8) {
	for label, weight := range row[:d.Labels] {
		d.edgeStarts[(int(edge)*d.Labels+previous)*d.Labels+label] = float32(weight) / weights.PerNat
	}
}

// retain drops the features that keep rejects and renumbers the rest, so that
// later epochs touch less memory. It returns the old ID of each new one.
func (d *Data) retain(keep func(ID) bool) []ID {
	renamed := make([]ID, len(d.features))
	var old []ID
	for id := range ID(len(d.features)) {
		renamed[id] = -1
		if keep(id) {
			renamed[id] = ID(len(old))
			d.features[len(old)] = d.features[id]
			old = append(old, id)
		}
	}
	d.features, d.slots, d.counts = d.features[:len(old)], nil, nil
	d.eachPosition(func(p *Position) {
		kept := p.Features[:0]
		for _, id := range p.Features {
			if renamed[id] >= 0 {
				kept = append(kept, renamed[id])
			}
		}
		p.Features = kept
	})
	return old
}

func (d *Data) eachPosition(visit func(*Position)) {
	for _, s := range d.Sequences {
		for i := range s.Positions {
			visit(&s.Positions[i])
		}
	}
}
