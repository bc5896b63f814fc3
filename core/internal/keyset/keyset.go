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

// A Set finds the position of a key among the sorted keys.
type Set struct {
	// slots is an open-addressed table of key<<32 | position. Its keys are
	// in order, and it never wraps round.
	slots []uint64
	homes uint64
	mask  Mask
	count int
}

const vacant = 0xffffffff << 32

// Decode reads what Encode wrote.
func Decode(r *wire.Reader) Set {
	shift := r.Int(31)
	low := r.Bytes(r.Count())
	s := Set{mask: ^Mask(0) << shift, count: len(low), homes: uint64(len(low))*2 + 1}
	s.slots = make([]uint64, 0, s.homes+64)
	var key uint64
	for i, b := range low {
		key += (uint64(r.Int(1<<24))<<8 | uint64(b)) << shift
		if key>>32 != 0 {
			r.Fail()
			key = 0
		}
		for home := int(key * s.homes >> 32); len(s.slots) < home; {
			s.slots = append(s.slots, vacant)
		}
		s.slots = append(s.slots, key<<32|uint64(i+1))
	}
	for end := max(len(s.slots), int(s.homes)); len(s.slots) <= end; {
		s.slots = append(s.slots, vacant)
	}
	return s
}

// Find returns the position of key, counting from 1, or 0 if it is absent.
func (s *Set) Find(key hashing.Key) int {
	cut := uint64(key) & uint64(s.mask)
	at := cut * s.homes >> 32
	for s.slots[at]>>32 < cut {
		at++
	}
	if slot := s.slots[at]; slot>>32 == cut {
		return int(uint32(slot))
	}
	return 0
}

// Len is the number of keys.
func (s *Set) Len() int { return s.count }

// Mask tells which bits of each key the set keeps.
func (s *Set) Mask() Mask { return s.mask }

// Keys returns the keys in order.
func (s *Set) Keys() []hashing.Key {
	keys := make([]hashing.Key, 0, s.count)
	for _, slot := range s.slots {
		if slot != vacant {
			keys = append(keys, hashing.Key(slot>>32))
		}
	}
	return keys
}
