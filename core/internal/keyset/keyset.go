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
	// keys counts from 1, and ends with padding that no key exceeds.
	keys []hashing.Key
	// The range of keys is cut into as many homes as there are keys, and
	// starts holds the position at which each home's keys begin.
	starts []uint32
	mask   Mask
}

// glance is how many keys FindAll compares at once. Few homes hold more.
const glance = 3

// Decode reads what Encode wrote.
func Decode(r *wire.Reader) Set {
	shift := r.Int(31)
	low := r.Bytes(r.Count())
	s := Set{mask: ^Mask(0) << shift, keys: make([]hashing.Key, 1+len(low)+glance), starts: make([]uint32, len(low)+1)}
	var key uint64
	for i, b := range low {
		key += (uint64(r.Int(1<<24))<<8 | uint64(b)) << shift
		if key>>32 != 0 {
			r.Fail()
			key = 0
		}
		s.keys[i+1] = hashing.Key(key)
		s.starts[key*uint64(len(s.starts))>>32]++
	}
	for i := range glance {
		s.keys[1+len(low)+i] = ^hashing.Key(0)
	}
	start := uint32(1)
	for home, count := range s.starts {
		s.starts[home], start = start, start+count
	}
	return s
}

// Find returns the position of key, counting from 1, or 0 if it is absent.
func (s *Set) Find(key hashing.Key) int {
	one := [1]hashing.Key{key}
	s.FindAll(one[:])
	return int(one[0])
}

// FindAll replaces each key with what Find gives for it.
//
// Most of its time goes in waiting for memory. So it has no branch that is hard
// to predict, and its first loop, which is short, only starts all the loads.
// The result means nothing: it keeps the compiler from dropping that loop.
func (s *Set) FindAll(keys []hashing.Key) (loaded hashing.Key) {
	stored, starts, mask, homes := s.keys, s.starts, uint64(s.mask), uint64(len(s.starts))
	for _, key := range keys {
		loaded ^= stored[starts[uint64(key)&mask*homes>>32]]
	}
	for i, key := range keys {
		cut := uint64(key) & mask
		at := uint64(starts[cut*homes>>32])
		next := stored[at : at+glance : at+glance]
		at += (uint64(next[0])-cut)>>63 + (uint64(next[1])-cut)>>63 + (uint64(next[2])-cut)>>63
		for uint64(stored[at]) < cut {
			at++
		}
		// Both terms wrap round if the key is this one and this is no padding.
		// V8 would turn an if, however it is written, into a branch.
		keys[i] = hashing.Key(at & -(((uint64(stored[at]) ^ cut) - 1) & (at - homes) >> 63))
	}
	return loaded
}

// Len is the number of keys.
func (s *Set) Len() int { return len(s.starts) - 1 }

// Mask tells which bits of each key the set keeps.
func (s *Set) Mask() Mask { return s.mask }

// Keys returns the keys in order. The caller must not change them.
func (s *Set) Keys() []hashing.Key { return s.keys[1:len(s.starts)] }
