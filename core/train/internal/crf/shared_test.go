package crf

import (
	"testing"

	"github.com/mixtag/mixtag/core/internal/hashing"
)

// Labels 0 and 1 share column 3. At the first step all three labels have a
// chance of 1/3, so with label 0 right the gradients are 2/3, -1/3 and -1/3,
// and 1/3 for the shared column. AdaGrad turns g into g/sqrt(g*g + 1/2).
func TestSharedColumnGetsTheGradientsOfItsLabels(t *testing.T) {
	data := NewData(4)
	data.Shared = [][]uint16{{3}, {3}, nil}
	data.Sequences = []Sequence{{Rate: 1, Positions: []Position{{Features: data.Number(nil, 0, []hashing.Key{7}), Gold: []uint16{0}}}}}
	var got [4]int8
	for _, w := range Train(data, Settings{Epochs: 1, Rate: 1})[0] {
		got[w.Label] = w.Value
	}
	if want := [4]int8{11, -7, -7, 7}; got != want {
		t.Errorf("weights %v, want %v", got, want)
	}
}
