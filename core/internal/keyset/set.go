package keyset

import (
	"math/bits"
	"slices"

	"github.com/mixtag/mixtag/core/internal/hashing"
)

// A Set finds the position of a key among the sorted keys. Time goes in waiting
// for memory, so nearly every key is found, or found absent, by one load.
type Set struct {
	keys []hashing.Key
	mask Mask
	// A key's bucket is key >> shift. There are about as many as there are keys.
	buckets []bucket
	shift   uint
	// roomy says that a bucket has room for all the other bits of a key.
	roomy bool
}

// A bucket packs, from its lowest bit: the remainders of its first four keys,
// with the first repeated in any spare lane; whether it has more; and the
// position of its first key. An empty one is 0.
type bucket uint64

const (
	lanes         = 4
	remainderBits = 10
	everyLane     = 1 | 1<<remainderBits | 1<<(2*remainderBits) | 1<<(3*remainderBits)
	crowded       = 1 << (lanes * remainderBits)
	positionShift = lanes*remainderBits + 1
)

func newSet(keys []hashing.Key, mask Mask) Set {
	kept, wanted := bits.OnesCount32(uint32(mask)), bits.Len(uint(len(keys)*2/3))
	size := min(kept, max(wanted, kept-remainderBits))
	s := Set{keys: keys, mask: mask, roomy: size <= wanted+3 && len(keys) < 1<<(64-positionShift)}
	if !s.roomy {
		size = 0
	}
	s.buckets, s.shift = make([]bucket, 1<<size), uint(32-size)
	lane, previous := 0, uint64(1<<32)
	for i, key := range keys {
		at, remainder := s.place(key)
		if lane++; at != previous {
			s.buckets[at], lane, previous = remainder*everyLane|bucket(i+1)<<positionShift, 0, at
		} else if b := &s.buckets[at]; lane < lanes {
			*b ^= (*b&(1<<remainderBits-1) ^ remainder) << (lane * remainderBits)
		} else {
			*b |= crowded
		}
	}
	return s
}

func (s *Set) place(key hashing.Key) (at uint64, remainder bucket) {
	both := uint64(s.mask.Cut(key)) << remainderBits >> (s.shift & 63)
	return both >> remainderBits, bucket(both & (1<<remainderBits - 1))
}

// position returns that of the key with a remainder, or 0 if no lane has it. It
// has no branch, since none could be predicted.
func (b bucket) position(remainder bucket) uint64 {
	differences := uint64(b ^ remainder*everyLane)
	zeros := (differences - everyLane) &^ differences & (everyLane << (remainderBits - 1))
	// The first such lane ends at bit 9, 19, 29 or 39.
	return (uint64(b>>positionShift) + uint64(bits.TrailingZeros64(zeros))>>3 - 1) & uint64(-int64(zeros)>>63)
}

// Find returns the position of key, counting from 1, or 0 if it is absent.
func (s *Set) Find(key hashing.Key) int {
	at, remainder := s.place(key)
	if b := s.buckets[at]; b&crowded == 0 && s.roomy {
		return int(b.position(remainder))
	}
	return s.search(key)
}

// search serves what the buckets have no room for.
func (s *Set) search(key hashing.Key) int {
	first, end := 0, len(s.keys)
	if s.roomy {
		at, remainder := s.place(key)
		if position := s.buckets[at].position(remainder); position != 0 {
			return int(position)
		}
		first = int(s.buckets[at]>>positionShift) - 1 + lanes
		if near := first + lanes; near < end && s.keys[near] > key {
			end = near
		}
	}
	if i, found := slices.BinarySearch(s.keys[first:end], s.mask.Cut(key)); found {
		return first + i + 1
	}
	return 0
}

// FindAll overwrites the start of keys with the positions of those that are
// present, and returns their number.
func (s *Set) FindAll(keys []hashing.Key) (found int) {
	for i := 0; i < len(keys); i++ {
		// The inner loop makes no call, so WASM engines keep its values in registers.
		for buckets, roomy := s.buckets, s.roomy; i < len(keys); i++ {
			at, remainder := s.place(keys[i])
			b := buckets[at]
			if b&crowded != 0 || !roomy {
				break
			}
			position := b.position(remainder)
			keys[found] = hashing.Key(position)
			found += int(-position >> 63)
		}
		if i == len(keys) {
			break
		}
		if position := s.search(keys[i]); position != 0 {
			keys[found] = hashing.Key(position)
			found++
		}
	}
	return found
}

// Touch starts to load what finding the keys will read, so that the waits overlap.
// Its result means nothing, but the loads are made only if it is used.
func (s *Set) Touch(keys ...hashing.Key) (loaded uint32) {
	buckets, shift := s.buckets, s.shift&63
	for _, key := range keys {
		loaded ^= uint32(buckets[uint64(key)>>shift])
	}
	return loaded
}

// Len is the number of keys.
func (s *Set) Len() int { return len(s.keys) }

// Mask tells which bits of each key the set keeps.
func (s *Set) Mask() Mask { return s.mask }

// Keys returns the keys in order. The caller must not change them.
func (s *Set) Keys() []hashing.Key { return s.keys }
