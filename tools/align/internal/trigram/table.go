package trigram

import (
	"cmp"
	"slices"
	"sort"
)

// A table is a sparse array of counts, indexed by three words. It is sorted,
// which makes it quicker to build than a map and lets it be read by ranges.
type table struct {
	rows  []int // where the cells of each first word start, Edge's first
	cells []cell
}

type cell struct {
	key   uint64 // the other two words
	count float32
}

type adder = func(a, b, c int32, count float32)

func pack(b, c int32) uint64 { return uint64(uint32(b-Edge))<<32 | uint64(uint32(c-Edge)) }

func unpack(key uint64) (b, c int32) { return int32(key>>32) + Edge, int32(uint32(key)) + Edge }

// newTable sums the counts that each passes to add. It calls each twice.
func newTable(words int, each func(add adder)) table {
	ends := make([]int, words+2)
	each(func(a, _, _ int32, _ float32) { ends[a-Edge+1]++ })
	for row := 1; row < len(ends); row++ {
		ends[row] += ends[row-1]
	}
	cells := make([]cell, ends[words+1])
	each(func(a, b, c int32, count float32) {
		cells[ends[a-Edge]] = cell{pack(b, c), count}
		ends[a-Edge]++
	})

	t, start := table{rows: make([]int, words+2), cells: cells[:0]}, 0
	for row, end := range ends[:words+1] {
		slices.SortFunc(cells[start:end], func(x, y cell) int { return cmp.Compare(x.key, y.key) })
		for _, c := range cells[start:end] {
			if last := len(t.cells) - 1; last >= t.rows[row] && t.cells[last].key == c.key {
				t.cells[last].count += c.count
			} else {
				t.cells = append(t.cells, c)
			}
		}
		t.rows[row+1], start = len(t.cells), end
	}
	t.cells = slices.Clone(t.cells)
	return t
}

// from returns the cells of a's row from a key on. a may be any number.
func (t *table) from(a int32, key uint64) []cell {
	if int(a) >= len(t.rows)-2 {
		return nil
	}
	row := t.cells[t.rows[a-Edge]:t.rows[a-Edge+1]]
	return row[sort.Search(len(row), func(i int) bool { return row[i].key >= key }):]
}

func (t *table) count(a, b, c int32) float32 {
	if cells := t.from(a, pack(b, c)); len(cells) > 0 && cells[0].key == pack(b, c) {
		return cells[0].count
	}
	return 0
}

func (t *table) each(visit adder) {
	for row := range len(t.rows) - 1 {
		for _, cell := range t.cells[t.rows[row]:t.rows[row+1]] {
			b, c := unpack(cell.key)
			visit(int32(row)+Edge, b, c, cell.count)
		}
	}
}
