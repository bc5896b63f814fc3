package mixed

import (
	"math"
	"slices"
	"testing"

	"github.com/mixtag/mixtag/tools/align/internal/em"
	"github.com/mixtag/mixtag/tools/align/internal/lexicon"
	"github.com/mixtag/mixtag/tools/align/internal/trigram"
	"github.com/mixtag/mixtag/tools/align/internal/vocab"
)

// The source words are quiero, agua, pan and ahora, and the target's is water.
const quiero, agua, pan, ahora, water = 0, 1, 2, 3, 0

func text() *Text {
	words := [2][]vocab.Word{{{Key: "quiero"}, {Key: "agua"}, {Key: "pan"}, {Key: "ahora"}}, {{Key: "water"}}}
	sentences := []Sentence{
		{Words: []int32{quiero, agua, ahora}},
		{Words: []int32{quiero, pan, ahora}},
		{Words: []int32{quiero, water, ahora}, Switches: []int{1}},
	}
	return NewText(sentences, func() [2]*trigram.Model { return LanguageModels(sentences, [2]int{4, 1}) }, words)
}

func TestMarks(t *testing.T) {
	table, err := lexicon.NewTable([]lexicon.Pair{{{quiero, agua, pan, ahora}, {water}}}, [2]int{4, 1})
	if err != nil {
		t.Fatal(err)
	}
	marks := make([]em.Mark, 4)
	text().Block(table, marks)
	text().Encourage(table, marks)
	if want := []em.Mark{em.Blocked, em.Encouraged, em.Encouraged, em.Blocked}; !slices.Equal(marks, want) {
		t.Errorf("got %v, want %v", marks, want)
	}
}

func TestCoTrainTeachesBothModels(t *testing.T) {
	linked := func(count float32) []lexicon.Entry {
		return []lexicon.Entry{{Target: water, Tally: lexicon.Tally{Count: [2]float32{count, count}}}}
	}
	counts, text := &lexicon.Counts{Rows: [][]lexicon.Entry{linked(1), linked(3), nil, nil}}, text()
	text.CoTrain(counts)

	// P(agua|water) is 3/4, so the mixed sentence counts as 3/4 of its translation.
	seen := slices.DeleteFunc(text.Models()[0].Counts(), func(c trigram.Count) bool { return c.Gram[0] != quiero })
	if want := []trigram.Count{{Gram: trigram.Gram{quiero, agua, ahora}, Count: 1.75}, {Gram: trigram.Gram{quiero, pan, ahora}, Count: 1}}; !slices.Equal(seen, want) {
		t.Errorf("the language model has %v, want %v", seen, want)
	}
	// P(water|agua) is 1, and pan has never been linked.
	fits := text.proposals[gap{0, quiero, ahora}]
	if fits[0].word != agua || !(math.Abs(fits[0].probability+fits[1].probability-1) <= 1e-9) {
		t.Fatalf("proposals are %v", fits)
	}
	share := fits[0].probability / (fits[0].probability + noneFits)
	if got, want := float64(counts.Rows[agua][0].Count[0]), 3+share/(1+share/mostLinks); !(math.Abs(got-want) <= 1e-3) {
		t.Errorf("agua and water have %v links, want %v", got, want)
	}
}
