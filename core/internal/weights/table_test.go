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

func TestGather(t *testing.T) {
	pool, sum := make([]int16, 24), make([]int16, 8)
	pool[1], pool[9], pool[17], sum[0] = 1, 10, 100, 5
	if Gather(sum, pool, []int32{0, 16}); !slices.Equal(sum, []int16{0, 101, 0, 0, 0, 0, 0, 0}) {
		t.Errorf("got %v", sum)
	}
}
