//go:build goexperiment.simd && wasm

package weights

import (
	"simd/archsimd"

	"github.com/mixtag/mixtag/core/internal/hashing"
)

// Add adds the rows of the features to sum, which is as wide as a row.
func (t *Table) Add(sum []int16, keys []hashing.Key) {
	for _, key := range keys {
		at := t.Find(key)
		if at == 0 {
			continue
		}
		for lane := 0; lane < len(sum); lane += Lanes {
			s := (*[Lanes]int16)(sum[lane:])
			row := archsimd.LoadInt8x16Array((*[2 * Lanes]int8)(t.rows[at+lane:]))
			archsimd.LoadInt16x8Array(s).Add(row.ExtendLo8ToInt16()).StoreArray(s)
		}
	}
}

// Gather sets sum to the total of the sums that begin at each of the starts
// in pool.
func Gather(sum, pool []int16, starts []int32) {
	for lane := 0; lane < len(sum); lane += Lanes {
		total := archsimd.BroadcastInt16x8(0)
		for _, start := range starts {
			total = total.Add(archsimd.LoadInt16x8Array((*[Lanes]int16)(pool[int(start)+lane:])))
		}
		total.StoreArray((*[Lanes]int16)(sum[lane:]))
	}
}
