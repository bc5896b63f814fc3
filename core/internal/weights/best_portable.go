//go:build !(goexperiment.simd && wasm)

package weights

import "math"

// Near returns the highest of the first n scores of a sum, and appends to labels
// those that are within margin of it. labels must have room for n more.
func Near(labels []uint16, sum []int16, n int, margin int16) (near []uint16, best int16) {
	top := math.MinInt16
	for _, score := range sum[:n] {
		top = max(top, int(score))
	}
	count, under := len(labels), top-int(margin)-1
	labels = labels[:count+n]
	for label, score := range sum[:n] {
		labels[count] = uint16(label)
		count += int(uint64(under-int(score)) >> 63)
	}
	return labels[:count], int16(top)
}

// FindLeads sets a Lead for each of the sums of n labels that lie end to end.
func FindLeads(leads []Lead, sums []int16, n int) {
	width := Width(n)
	for i := range leads {
		// Each score carries its label in its low bits.
		best, second := int64(math.MinInt16<<32), int64(math.MinInt16<<32)
		for label, score := range sums[i*width:][:n] {
			both := int64(score)<<32 | int64(label)
			best, second = max(best, both), max(second, min(best, both))
		}
		leads[i] = Lead{int32(best), int32(best>>32 - second>>32)}
	}
}
