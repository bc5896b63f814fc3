package crf

import (
	"math"
	"testing"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/weights"
)

func position(d *Data, gold []uint16, keys ...hashing.Key) Position {
	return Position{Features: d.Number(nil, 0, keys), Gold: gold}
}

// odds returns the log odds, in nats, that a key gives label 1 over label 0.
func odds(cells []weights.Weight, key hashing.Key) (nats float64) {
	for _, cell := range cells {
		if cell.Key == key && cell.Label < 2 {
			nats += float64(cell.Value) * float64(2*int(cell.Label)-1) / weights.PerNat
		}
	}
	return nats
}

func TestWeightsReachTheLogOddsOfTheData(t *testing.T) {
	d := NewData(2)
	for _, label := range []uint16{0, 1, 1, 1} {
		d.Sequences = append(d.Sequences, Sequence{Positions: []Position{position(d, []uint16{label}, 7)}, Rate: 50})
	}
	if got := odds(Train(d, Settings{Epochs: 12, Rate: 0.3})[0], 7); !(math.Abs(got-math.Log(3)) <= 0.1) {
		t.Errorf("got %v, want ln 3", got)
	}
}

func TestOffsetsAreCorrectedNotRelearned(t *testing.T) {
	d := NewData(2)
	for _, label := range []uint16{0, 1} {
		p := position(d, []uint16{label}, 7)
		p.Offsets = []int16{0, 2 * weights.PerNat}
		d.Sequences = append(d.Sequences, Sequence{Positions: []Position{p}, Rate: 100})
	}
	if got := odds(Train(d, Settings{Epochs: 12, Rate: 0.3})[0], 7); !(math.Abs(got+2) <= 0.15) {
		t.Errorf("got %v, want -2", got)
	}
}

// Labels alternate. Key 3 is never labelled, but always stands between two 0s.
func TestAnUnlabelledWordIsLearnedFromItsNeighbours(t *testing.T) {
	d := NewData(2)
	edge := []ID{d.Edge(1, func(previous int) hashing.Key { return hashing.Key(100 + previous) })}
	add := func(positions ...Position) {
		for i := range positions {
			positions[i].Edges = edge
		}
		d.Sequences = append(d.Sequences, Sequence{Positions: positions, Rate: 20})
	}
	zero, one := []uint16{0}, []uint16{1}
	add(position(d, zero, 1), position(d, one, 1), position(d, zero, 1), position(d, one, 1))
	add(position(d, one, 1), position(d, zero, 1), position(d, one, 1), position(d, zero, 1))
	add(position(d, zero, 1), position(d, nil, 3), position(d, zero, 1))
	tables := Train(d, Settings{Epochs: 9, Rate: 0.3})
	if odds(tables[1], 100) < 1 || odds(tables[1], 101) > -1 || odds(tables[0], 3) < 1 {
		t.Errorf("got %v", tables)
	}
}

func TestPruningKeepsTheUsefulWeights(t *testing.T) {
	d := NewData(2)
	for n := range 200 {
		label := uint16(n % 2)
		d.Sequences = append(d.Sequences, Sequence{Positions: []Position{position(d, []uint16{label}, hashing.Key(label), hashing.Key(10+n/2))}, Rate: 1})
	}
	cells := Train(d, Settings{Epochs: 6, Rate: 0.3, Budgets: map[uint8]int{0: 4}})[0]
	if len(cells) > 4 || odds(cells, 0) > -1 || odds(cells, 1) < 1 {
		t.Errorf("got %v", cells)
	}
}
