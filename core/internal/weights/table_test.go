package weights

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/keyset"
	"github.com/mixtag/mixtag/core/internal/wire"
)

func decoded(t *testing.T, cells []Weight, mask keyset.Mask, labels int) *Table {
	t.Helper()
	r := wire.NewReader(bytes.Join(Encode(cells, mask), nil))
	table := Decode(r, labels)
	if r.Err() != nil {
		t.Fatal(r.Err())
	}
	return table
}

func TestAddSumsTheStoredRows(t *testing.T) {
	const labels = 17
	random := rand.New(rand.NewPCG(1, 1))
	cells, keys := []Weight{{0, 0, 1}, {0xffffffff, 16, -1}}, []hashing.Key{0, 0xffffffff}
	want := make([]int16, Width(labels))
	want[0], want[16] = 1, -1
	for i := range 3000 {
		cell := Weight{hashing.Key(random.Uint32()), uint16(random.IntN(labels)), int8(random.IntN(255) - 127)}
		if cells = append(cells, cell); i%30 == 0 {
			keys = append(keys, cell.Key, cell.Key+1) // the second is absent
			want[cell.Label] += int16(cell.Value)
		}
	}
	got := make([]int16, Width(labels))
	decoded(t, cells, ^keyset.Mask(0), labels).Add(got, keys)
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestKeysThatAgreeUnderTheMaskShareARow(t *testing.T) {
	table := decoded(t, []Weight{{0x12000001, 1, 100}, {0x12000002, 1, 100}, {0x12000003, 0, -3}}, 0xff000000, 2)
	if want := []Weight{{0x12000000, 0, -3}, {0x12000000, 1, 127}}; !slices.Equal(table.Weights(), want) {
		t.Errorf("got %v, want %v", table.Weights(), want)
	}
}

func TestAbsentKeysAreSeldomFound(t *testing.T) {
	const n, safety, tries = 5000, 9, 100_000
	var cells []Weight
	for i := range n {
		cells = append(cells, Weight{hashing.Empty.With(hashing.Hash(i)).Key(), 0, 1})
	}
	table, found := decoded(t, cells, keyset.MaskFor(n, safety), 1), 0
	for i := range tries {
		found += int(table.Row(hashing.Empty.With(hashing.Hash(n + i)).Key())[0])
	}
	if found > 2*tries>>safety {
		t.Errorf("%d of %d absent keys were found", found, tries)
	}
}

func randomScores(random *rand.Rand, n, spread int) []int16 {
	scores := make([]int16, n)
	for i := range scores {
		scores[i] = int16(random.IntN(2*spread) - spread)
	}
	return scores
}

func TestMoreRowsThanALaneHolds(t *testing.T) {
	table, sum := decoded(t, []Weight{{7, 0, 100}, {7, 3, -100}, {7, 6, 1}}, ^keyset.Mask(0), Lanes), []int16{-1, -1, 0, 0, 0, 0, 0, 5}
	if table.Add(sum, slices.Repeat([]hashing.Key{7}, 300)); !slices.Equal(sum, []int16{29999, -1, 0, -30000, 0, 0, 300, 5}) {
		t.Errorf("got %v", sum)
	}
}

func TestSlideAndAddSumAgreeWithPlainLoops(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, width := range []int{8, 24, 56} {
		pool, starts := randomScores(random, 20*width, 1<<15), make([]int32, 12)
		for i := range starts {
			starts[i] = int32(random.IntN(len(pool) - Window*width))
		}
		got := randomScores(random, (len(starts)-Window+1)*width, 100)
		want := slices.Clone(pool[:len(got)])
		for i := range want {
			for k := range Window {
				want[i] += pool[int(starts[i/width+k])+k*width+i%width]
			}
		}
		Slide(got, pool, starts, width)
		if AddSum(got, pool); !slices.Equal(got, want) {
			t.Errorf("width %d: got %v, want %v", width, got, want)
		}
	}
}

func TestLeadsAndNearLabelsAgreeWithSorting(t *testing.T) {
	const margin = 30
	random := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{2, 6, 8, 17, 70} {
		leads := make([]Lead, 200)
		sums := randomScores(random, len(leads)*Width(n), 100)
		FindLeads(leads, sums, n)
		for i, lead := range leads {
			sum := sums[i*Width(n):]
			sorted := slices.Sorted(slices.Values(sum[:n]))
			if sum[lead.Label] != sorted[n-1] || int(lead.Label) >= n || lead.By != int32(sorted[n-1]-sorted[n-2]) {
				t.Fatalf("the lead in %v is %+v", sum[:n], lead)
			}
			var want []uint16
			for label, score := range sum[:n] {
				if score >= sorted[n-1]-margin {
					want = append(want, uint16(label))
				}
			}
			if got, best := Near(make([]uint16, 0, n), sum, n, margin); best != sorted[n-1] || !slices.Equal(got, want) {
				t.Fatalf("near the top of %v are %v, want %v", sum[:n], got, want)
			}
		}
	}
}
