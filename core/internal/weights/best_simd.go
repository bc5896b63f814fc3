//go:build goexperiment.simd && wasm

package weights

import "simd/archsimd"

var laneMarks = [Lanes]int16{1, 2, 4, 8, 16, 32, 64, 128}

// Best returns the highest of the first n scores of a sum.
func Best(sum []int16, n int) int16 {
	best := sum[0]
	if n < Lanes {
		for _, score := range sum[:n] {
			best = max(best, score)
		}
		return best
	}
	top := load(sum, n-Lanes) // overlaps the lanes before it, to keep out the padding
	for lane := 0; lane < n-Lanes; lane += Lanes {
		top = top.Max(load(sum, lane))
	}
	return max(top.GetElem(0), top.GetElem(1), top.GetElem(2), top.GetElem(3), top.GetElem(4), top.GetElem(5), top.GetElem(6), top.GetElem(7))
}

// AtLeast has a bit for each of the first n scores of a sum that reaches floor.
// n is at most 64.
func AtLeast(sum []int16, n int, floor int16) (found uint64) {
	floors, marks := archsimd.BroadcastInt16x8(floor), load(laneMarks[:], 0)
	for lane := 0; lane < n; lane += Lanes {
		halves := marks.Masked(load(sum, lane).GreaterEqual(floors)).ToBits().ReshapeToUint64s()
		// The product's top 16 bits are the sum of the four lanes in a half.
		found |= (halves.GetElem(0) | halves.GetElem(1)) * 0x0001000100010001 >> 48 << (lane & 63)
	}
	return found & (^uint64(0) >> ((64 - n) & 63))
}
