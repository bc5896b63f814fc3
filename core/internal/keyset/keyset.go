// Package keyset stores a set of hashed keys in about a byte and a half each.
//
// Only the leading bits of a key are kept, so a key that is absent is now and
// then taken for one that is present. The file holds the gaps between the
// sorted keys: their low bytes are noise, and their high parts compress well.
package keyset

import (
	"math/bits"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/wire"
)

// A Mask selects the leading bits that a set keeps.
type Mask uint32

// MaskFor returns the mask under which n keys are mistaken for an absent one
// about once in 2^safety lookups.
func MaskFor(n, safety int) Mask {
	return ^Mask(0) << (32 - min(32, bits.Len(uint(n*2/3))+safety))
}

// Cut drops the bits of key that are not kept.
func (m Mask) Cut(key hashing.Key) hashing.Key { return key & hashing.Key(m) }

// Encode returns the streams of keys, which are cut, sorted and distinct.
func Encode(keys []hashing.Key, mask Mask) [][]byte {
	shift := bits.TrailingZeros32(uint32(mask))
	low := wire.AppendInt(wire.AppendInt(nil, shift), len(keys))
	var high []byte
	var previous hashing.Key
	for _, key := range keys {
		gap := (key - previous) >> shift
		low, high, previous = append(low, byte(gap)), wire.AppendInt(high, int(gap>>8)), key
	}
	return [][]byte{low, high}
}

// Decode reads what Encode wrote.
func Decode(r *wire.Reader) Set {
	shift := r.Int(31)
	low := r.Bytes(r.Count())
	keys := make([]hashing.Key, len(low))
	var key uint64
	for i, b := range low {
		key += (uint64(r.Int(1<<24))<<8 | uint64(b)) << shift
		if key>>32 != 0 {
			r.Fail()
			key = 0
		}
		keys[i] = hashing.Key(key)
	}
	return newSet(keys, ^Mask(0)<<shift)
}
