//go:build goexperiment.simd && wasm

package weights

import (
	"simd/archsimd"

	"github.com/mixtag/mixtag/core/internal/hashing"
)

// Add adds the rows of the features to sum, which is as wide as a row. It
// overwrites keys.
//
// An absent feature adds the row of zeros, which costs less than a mispredicted
// branch. The width of the UD tags is summed in one pass.
func (t *Table) Add(sum []int16, keys []hashing.Key) {
	t.keys.FindAll(keys)
	rows, width := t.rows, len(sum)
	if width == 3*Lanes {
		a, b, c := load(sum, 0), load(sum, Lanes), load(sum, 2*Lanes)
		for _, position := range keys {
			at := int(position) * 3 * Lanes
			a, b, c = a.Add(loadRow(rows, at)), b.Add(loadRow(rows, at+Lanes)), c.Add(loadRow(rows, at+2*Lanes))
		}
		store(sum, 0, a)
		store(sum, Lanes, b)
		store(sum, 2*Lanes, c)
		return
	}
	for lane := 0; lane < width; lane += Lanes {
		total := load(sum, lane)
		for _, position := range keys {
			total = total.Add(loadRow(rows, int(position)*width+lane))
		}
		store(sum, lane, total)
	}
}

// Gather sets sum to the total of the sums that begin at each of the starts
// in pool.
func Gather(sum, pool []int16, starts []int32) {
	zero := archsimd.BroadcastInt16x8(0)
	if len(sum) == 3*Lanes {
		a, b, c := zero, zero, zero
		for _, start := range starts {
			at := int(start)
			a, b, c = a.Add(load(pool, at)), b.Add(load(pool, at+Lanes)), c.Add(load(pool, at+2*Lanes))
		}
		store(sum, 0, a)
		store(sum, Lanes, b)
		store(sum, 2*Lanes, c)
		return
	}
	for lane := 0; lane < len(sum); lane += Lanes {
		total := zero
		for _, start := range starts {
			total = total.Add(load(pool, int(start)+lane))
		}
		store(sum, lane, total)
	}
}

// These three slice with a constant capacity, which spares Go masking the start.

func load(sum []int16, at int) archsimd.Int16x8 {
	return archsimd.LoadInt16x8Array((*[Lanes]int16)(sum[at : at+Lanes : at+Lanes]))
}

func store(sum []int16, at int, lanes archsimd.Int16x8) {
	lanes.StoreArray((*[Lanes]int16)(sum[at : at+Lanes : at+Lanes]))
}

func loadRow(rows []int8, at int) archsimd.Int16x8 {
	return archsimd.LoadInt8x16Array((*[2 * Lanes]int8)(rows[at : at+2*Lanes : at+2*Lanes])).ExtendLo8ToInt16()
}
