//go:build !(goexperiment.simd && wasm)

package weights

import (
	"math"

	"github.com/mixtag/mixtag/core/internal/hashing"
)

// SumWide sets sum to a + b + c and the rows of the features, in a table whose
// rows are Wide. It overwrites keys, of which there are at most 256.
func (t *Table) SumWide(sum, a, b, c *Wide, keys []hashing.Key) {
	for i, key := range keys {
		keys[i] = hashing.Key(t.Find(key))
	}
	// Each weight is raised by 128 to be positive, and four are summed in a word.
	const signs, lowBytes = 0x8080808080808080, 0x00ff00ff00ff00ff
	raised := int16(128 * len(keys))
	for lane := 0; lane < len(sum); lane += Lanes {
		var even, odd uint64
		for _, at := range keys {
			r := (*[Lanes]int8)(t.rows[int(at)+lane:])
			word := uint64(uint8(r[0])) | uint64(uint8(r[1]))<<8 | uint64(uint8(r[2]))<<16 | uint64(uint8(r[3]))<<24 |
				uint64(uint8(r[4]))<<32 | uint64(uint8(r[5]))<<40 | uint64(uint8(r[6]))<<48 | uint64(uint8(r[7]))<<56
			even, odd = even+(word^signs)&lowBytes, odd+(word^signs)>>8&lowBytes
		}
		for i := lane; i < lane+Lanes; i += 2 {
			l, m := i&63, (i+1)&63
			sum[l], sum[m] = a[l]+b[l]+c[l]+int16(even)-raised, a[m]+b[m]+c[m]+int16(odd)-raised
			even, odd = even>>16, odd>>16
		}
	}
}

// Leaders returns a bit for each allowed label at which a + b is within beam
// of its greatest value among them.
func Leaders(a, b *Half, allowed uint32, beam int16) (leaders uint32) {
	best := int16(math.MinInt16)
	for label := range a {
		if allowed>>label&1 != 0 {
			best = max(best, a[label]+b[label])
		}
	}
	floor := floorOf(best, beam)
	for label := range a {
		if a[label]+b[label] >= floor {
			leaders |= 1 << label
		}
	}
	return leaders & allowed
}
