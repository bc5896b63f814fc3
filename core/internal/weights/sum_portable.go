//go:build !(goexperiment.simd && wasm)

package weights

import "github.com/mixtag/mixtag/core/internal/hashing"

// Add adds the rows of the features to sum, which is as wide as a row. It
// overwrites keys.
func (t *Table) Add(sum []int16, keys []hashing.Key) {
	t.keys.FindAll(keys)
	for _, position := range keys {
		at := int(position) * t.width
		if at == 0 {
			continue
		}
		for lane := 0; lane < len(sum); lane += Lanes {
			s, r := (*[Lanes]int16)(sum[lane:]), (*[Lanes]int8)(t.rows[at+lane:])
			s[0] += int16(r[0])
			s[1] += int16(r[1])
			s[2] += int16(r[2])
			s[3] += int16(r[3])
			s[4] += int16(r[4])
			s[5] += int16(r[5])
			s[6] += int16(r[6])
			s[7] += int16(r[7])
		}
	}
}

// Gather sets sum to the total of the sums that begin at each of the starts
// in pool.
func Gather(sum, pool []int16, starts []int32) {
	clear(sum)
	for _, start := range starts {
		for label, value := range pool[start : int(start)+len(sum)] {
			sum[label] += value
		}
	}
}
