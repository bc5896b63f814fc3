//go:build goexperiment.simd && wasm

package weights

import (
	"math"
	"math/bits"
	"simd/archsimd"
)

var (
	laneNumbers = [Lanes]int16{0, 1, 2, 3, 4, 5, 6, 7}
	laneMarks   = [Lanes]int16{1, 2, 4, 8, 16, 32, 64, 128}
	// ceilings[Lanes-n:] keeps n lanes of a sum, and sinks the padding after them.
	ceilings = [2 * Lanes]int16{
		math.MaxInt16, math.MaxInt16, math.MaxInt16, math.MaxInt16, math.MaxInt16, math.MaxInt16, math.MaxInt16, math.MaxInt16,
		math.MinInt16, math.MinInt16, math.MinInt16, math.MinInt16, math.MinInt16, math.MinInt16, math.MinInt16, math.MinInt16,
	}
	// These exchange lanes that are four, two and one apart.
	exchanges = [3][16]int8{
		{8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7},
		{4, 5, 6, 7, 0, 1, 2, 3, 12, 13, 14, 15, 8, 9, 10, 11},
		{2, 3, 0, 1, 6, 7, 4, 5, 10, 11, 8, 9, 14, 15, 12, 13},
	}
)

// highest gives every lane the value of the highest.
func highest(v archsimd.Int16x8) archsimd.Int16x8 { return raise(raise(raise(v, 0), 1), 2) }

func raise(v archsimd.Int16x8, exchange int) archsimd.Int16x8 {
	return v.Max(v.ToBits().ReshapeToUint8s().BitsToInt8().LookupOrZero(archsimd.LoadInt8x16Array(&exchanges[exchange])).ToBits().ReshapeToUint16s().BitsToInt16())
}

// total adds up lanes whose sum is under 1<<16.
func total(v archsimd.Int16x8) uint64 {
	halves := v.ToBits().ReshapeToUint64s()
	return (halves.GetElem(0) + halves.GetElem(1)) * 0x0001000100010001 >> 48
}

// Near returns the highest of the first n scores of a sum, and appends to labels
// those that are within margin of it. labels must have room for n more.
func Near(labels []uint16, sum []int16, n int, margin int16) (near []uint16, best int16) {
	last := (n - 1) &^ (Lanes - 1)
	top := load(sum, last).Min(load(ceilings[:], last+Lanes-n))
	for lane := 0; lane < last; lane += Lanes {
		top = top.Max(load(sum, lane))
	}
	top = highest(top)
	floor, marks, count := top.SubSaturated(archsimd.BroadcastInt16x8(margin)), load(laneMarks[:], 0), len(labels)
	labels = labels[:count+n]
	for first := 0; first < n; first += 64 {
		var found uint64
		for lane := first; lane < min(n, first+64); lane += Lanes {
			found |= total(marks.Masked(load(sum, lane).GreaterEqual(floor))) << (lane & 63)
		}
		for found &= ^uint64(0) >> (max(0, first+64-n) & 63); found != 0; found &= found - 1 {
			labels[count] = uint16(first + bits.TrailingZeros64(found))
			count++
		}
	}
	return labels[:count], top.GetElem(0)
}

// FindLeads sets a Lead for each of the sums of n labels that lie end to end.
func FindLeads(leads []Lead, sums []int16, n int) {
	last := (n - 1) &^ (Lanes - 1)
	ceiling, least, step := load(ceilings[:], last+Lanes-n), load(ceilings[:], Lanes), archsimd.BroadcastInt16x8(Lanes)
	lastLabels := load(laneNumbers[:], 0).Add(archsimd.BroadcastInt16x8(int16(last)))
	for i := range leads {
		// Each lane keeps its best score, that score's label, and its second best.
		start := i * (last + Lanes)
		best, second, chosen, labels := load(sums, start+last).Min(ceiling), least, lastLabels, lastLabels
		for at := start + last - Lanes; at >= start; at -= Lanes {
			scores := load(sums, at)
			labels = labels.Sub(step)
			best, second, chosen = best.Max(scores), second.Max(best.Min(scores)), labels.IfElse(scores.Greater(best), chosen)
		}
		top := highest(best)
		label := highest(chosen.Masked(best.Equal(top)))
		second = highest(second.IfElse(chosen.Equal(label), best))
		leads[i] = Lead{int32(label.GetElem(0)), int32(top.GetElem(0)) - int32(second.GetElem(0))}
	}
}
