//go:build !(goexperiment.simd && wasm)

package weights

import "slices"

// Best returns the highest of the first n scores of a sum.
func Best(sum []int16, n int) int16 { return slices.Max(sum[:n]) }

// AtLeast has a bit for each of the first n scores of a sum that reaches floor.
// n is at most 64.
func AtLeast(sum []int16, n int, floor int16) (found uint64) {
	for label, score := range sum[:n] {
		if score >= floor {
			found |= 1 << (label & 63)
		}
	}
	return found
}
