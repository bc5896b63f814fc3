package em

import (
	"math"
	"testing"

	"github.com/mixtag/mixtag/tools/align/internal/exhaust"
	"github.com/mixtag/mixtag/tools/align/internal/lexicon"
	"github.com/mixtag/mixtag/tools/align/internal/matrix"
	"github.com/mixtag/mixtag/tools/align/internal/vocab"
)

var (
	pairs = []lexicon.Pair{{{0, 1}, {0, 1, 1}}, {{0, 2}, {2, 0}}, {{1, 2, 2}, {1}}}
	three = []vocab.Word{{Key: "a", Count: 2}, {Key: "b", Count: 2}, {Key: "c", Count: 3}}
)

func trainer(t *testing.T, joint bool) (*Trainer, *lexicon.Table) {
	table, err := lexicon.NewTable(pairs, [2]int{3, 3})
	if err != nil {
		t.Fatal(err)
	}
	return NewTrainer(table, [2][]vocab.Word{three, three}, joint), table
}

// A grid has a number for each given word, the null word last, and each
// emitted word.
type grid [4][3]float64

// expected returns Model 1's counts in direction d, from every alignment.
func expected(d int, weight func(given, emitted int32) float64) (counts grid) {
	for _, pair := range pairs {
		given, emitted := append([]int32{3}, pair[d]...), pair[1-d]
		var sums grid
		var total float64
		exhaust.Alignments(&matrix.Matrix{Emitted: len(emitted), Given: len(pair[d])}, func(alignment []int) {
			p := 1.0
			for j, i := range alignment {
				p *= weight(given[i], emitted[j])
			}
			total += p
			for j, i := range alignment {
				sums[given[i]][emitted[j]] += p
			}
		})
		for cell := range 12 {
			counts[cell/3][cell%3] += sums[cell/3][cell%3] / total
		}
	}
	return counts
}

func check(t *testing.T, m *Model, d int, want grid) {
	t.Helper()
	var got grid
	for source, row := range m.Lexicon.Rows {
		for _, entry := range row {
			words := [2]int{source, int(entry.Target)}
			got[words[d]][words[1-d]] = float64(entry.Count[d])
		}
	}
	for word, count := range m.Lexicon.Null[d] {
		got[3][word] = float64(count)
	}
	for cell := range 12 {
		if !(math.Abs(got[cell/3][cell%3]-want[cell/3][cell%3]) <= 2e-3) {
			t.Fatalf("direction %d counted\n%.4f, want\n%.4f", d, got, want)
		}
	}
}

func TestModel1MatchesEnumeration(t *testing.T) {
	for d := range 2 {
		trainer, _ := trainer(t, false)
		counts := expected(d, func(_, _ int32) float64 { return 1 })
		for range 4 {
			trainer.Iterate(Model1)
			check(t, trainer.Model, d, counts)
			last := counts
			counts = expected(d, func(given, emitted int32) float64 {
				return last[given][emitted] / (last[given][0] + last[given][1] + last[given][2])
			})
		}
	}
}

func TestAgreementCountsTheProductOfTheDirections(t *testing.T) {
	trainer, _ := trainer(t, true)
	trainer.Iterate(Model1)
	// Words 0 and 0 meet with posteriors 1/3 and 1/4, then 1/3 and 1/3.
	got := trainer.Model.Lexicon.Rows[0][0]
	if got.Count[0] != got.Count[1] || !(math.Abs(float64(got.Count[0])-(1.0/12+1.0/9)) <= 1e-6) {
		t.Errorf("got %+v", got)
	}
}

// A constraint that can never be met takes all the weight that σ and α allow.
func TestConstraintsReweightTheirLinks(t *testing.T) {
	for mark, factor := range map[Mark]float64{Blocked: math.Exp(-0.5), Encouraged: math.Exp(0.5 * math.Sqrt(4))} {
		trainer, table := trainer(t, false)
		marks := make([]Mark, len(table.Targets))
		marks[table.Cells(0)[0]] = mark
		trainer.Constrain(marks, Dual{Sigma: 0.5, Alpha: 4})
		trainer.Iterate(Model1)
		for d := range 2 {
			check(t, trainer.Model, d, expected(d, func(given, emitted int32) float64 {
				if given == 0 && emitted == 0 {
					return factor
				}
				return 1
			}))
		}
	}
}
