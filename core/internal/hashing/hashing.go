// Package hashing turns features into numbers. Model files store these
// numbers and no text, so the functions here are part of the file format.
package hashing

// A Hash identifies a string, or a combination of strings and small numbers.
type Hash uint64

// A Key is the part of a Hash that tables store. They keep its leading bits.
type Key uint32

// Empty is the hash of no bytes.
const Empty Hash = 0xcbf29ce484222325

// Of hashes a string (FNV-1a).
func Of[T string | []byte](text T) Hash {
	h := Empty
	for i := 0; i < len(text); i++ {
		h = h.Byte(text[i])
	}
	return h
}

// Byte extends a string's hash by one byte.
func (h Hash) Byte(b byte) Hash { return (h ^ Hash(b)) * 0x100000001b3 }

// With combines two values in order.
func (h Hash) With(next Hash) Hash {
	h = (h + 0x632be59bd9b4e019) * 0x9e3779b97f4a7c15
	return h ^ h>>29 + next
}

// Key mixes the hash so that its leading bits are uniform.
func (h Hash) Key() Key { return Key((h ^ h>>32) * 0xd6e8feb86659fd93 >> 32) }
