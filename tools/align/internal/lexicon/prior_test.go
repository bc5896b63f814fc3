package lexicon

import (
	"math"
	"testing"

	"github.com/mixtag/mixtag/tools/align/internal/vocab"
)

func TestPriorByHand(t *testing.T) {
	// 猫 has three whole links to "cat". 小猫 has none, but shares a character.
	words := [2][]vocab.Word{{{Key: "猫", Count: 3}, {Key: "小猫", Count: 1}}, {{Key: "cat", Count: 3}, {Key: "dog", Count: 1}}}
	table, err := NewTable([]Pair{{{0, 1}, {0, 1}}}, [2]int{2, 2})
	if err != nil {
		t.Fatal(err)
	}
	p := New(table, words, true)
	p.Estimate(&Counts{Rows: [][]Entry{{{0, Tally{[2]float32{3, 3}, 3}}}, nil}})

	const (
		links    = 3.0
		trust    = (links + 1) / (links + halfTrust)
		own      = trust * ownShare
		weight   = trust * (partsPrior + unigramPrior)
		cat, dog = 3.0 / 5, 1.0 / 5 // their unigram probabilities
		rarities = 1.0 / (4 * 4)    // of the parts 猫 and "cat"
	)
	for cell, want := range map[int]float64{
		0: (links - own + trust*(unigramPrior+partsPrior*(links-own)*rarities*links)*cat) / (links - own + weight),
		2: trust * (unigramPrior + partsPrior*links/2*rarities*links) * cat / weight,
		3: trust * unigramPrior * dog / weight,
	} {
		if got := float64(p.Slots[table.Cells(0)[cell]][0]); !(math.Abs(got-want) <= 1e-5) {
			t.Errorf("cell %d has %v, want %v", cell, got, want)
		}
	}
}
