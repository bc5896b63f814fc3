//go:build goexperiment.simd && wasm

package weights

import (
	"math"
	"simd/archsimd"

	"github.com/mixtag/mixtag/core/internal/hashing"
)

func lanesOf(sum *Half, at int) archsimd.Int16x8 {
	return archsimd.LoadInt16x8Array((*[Lanes]int16)(sum[at:]))
}

// SumWide sets sum to a + b + c and the rows that Find has numbered, in a table
// whose rows are Wide.
func (t *Table) SumWide(sum, a, b, c *Wide, numbers []hashing.Key) {
	for half := 0; half < len(sum); half += len(Half{}) {
		x, y, z := (*Half)(a[half:]), (*Half)(b[half:]), (*Half)(c[half:])
		s0 := lanesOf(x, 0).Add(lanesOf(y, 0)).Add(lanesOf(z, 0))
		s1 := lanesOf(x, 8).Add(lanesOf(y, 8)).Add(lanesOf(z, 8))
		s2 := lanesOf(x, 16).Add(lanesOf(y, 16)).Add(lanesOf(z, 16))
		s3 := lanesOf(x, 24).Add(lanesOf(y, 24)).Add(lanesOf(z, 24))
		for _, at := range numbers {
			row := (*[len(Half{})]int8)(t.rows[int(at)*len(sum)+half:])
			low, high := archsimd.LoadInt8x16Array((*[16]int8)(row[:])), archsimd.LoadInt8x16Array((*[16]int8)(row[16:]))
			s0, s1 = s0.Add(low.ExtendLo8ToInt16()), s1.Add(low.ExtendHi8ToInt16())
			s2, s3 = s2.Add(high.ExtendLo8ToInt16()), s3.Add(high.ExtendHi8ToInt16())
		}
		out := (*Half)(sum[half:])
		s0.StoreArray((*[Lanes]int16)(out[0:]))
		s1.StoreArray((*[Lanes]int16)(out[8:]))
		s2.StoreArray((*[Lanes]int16)(out[16:]))
		s3.StoreArray((*[Lanes]int16)(out[24:]))
	}
}

// laneBits has a bit for each of sixteen labels.
var laneBits = Half{1, 2, 4, 8, 16, 32, 64, 128, 1 << 8, 1 << 9, 1 << 10, 1 << 11, 1 << 12, 1 << 13, 1 << 14, math.MinInt16}

// Leaders returns a bit for each allowed label at which a + b is within beam
// of its greatest value among them.
func Leaders(a, b *Half, allowed uint32, beam int16) uint32 {
	even, odd, least := lanesOf(&laneBits, 0), lanesOf(&laneBits, 8), archsimd.BroadcastInt16x8(math.MinInt16)
	low, high := archsimd.BroadcastInt16x8(int16(allowed)), archsimd.BroadcastInt16x8(int16(allowed>>16))
	s0 := lanesOf(a, 0).Add(lanesOf(b, 0)).IfElse(low.And(even).Equal(even), least)
	s1 := lanesOf(a, 8).Add(lanesOf(b, 8)).IfElse(low.And(odd).Equal(odd), least)
	s2 := lanesOf(a, 16).Add(lanesOf(b, 16)).IfElse(high.And(even).Equal(even), least)
	s3 := lanesOf(a, 24).Add(lanesOf(b, 24)).IfElse(high.And(odd).Equal(odd), least)
	m := s0.Max(s1).Max(s2.Max(s3))
	best := max(m.GetElem(0), m.GetElem(1), m.GetElem(2), m.GetElem(3), m.GetElem(4), m.GetElem(5), m.GetElem(6), m.GetElem(7))
	floor := archsimd.BroadcastInt16x8(floorOf(best, beam))
	low = even.Masked(s0.GreaterEqual(floor)).Or(odd.Masked(s1.GreaterEqual(floor)))
	high = even.Masked(s2.GreaterEqual(floor)).Or(odd.Masked(s3.GreaterEqual(floor)))
	return (union(low) | union(high)<<16) & allowed
}

func union(v archsimd.Int16x8) uint32 {
	return uint32(uint16(v.GetElem(0) | v.GetElem(1) | v.GetElem(2) | v.GetElem(3) | v.GetElem(4) | v.GetElem(5) | v.GetElem(6) | v.GetElem(7)))
}
