package keyset

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/wire"
)

func TestFindAgreesWithASearchOfTheKeys(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{0, 1, 5, 300, 6000} {
		// Few bits crowd the buckets, and many are more than they have room for.
		for _, mask := range []Mask{MaskFor(n, 2), MaskFor(n, 9), MaskFor(n, 12), ^Mask(0)} {
			for _, spread := range []uint32{0xffffffff, 0xf00fffff} {
				var keys, asked, want []hashing.Key
				for range n {
					key := hashing.Key(random.Uint32() & spread)
					keys, asked = append(keys, mask.Cut(key)), append(asked, key, key-hashing.Key(mask), hashing.Key(random.Uint32()))
				}
				slices.Sort(keys)
				keys, asked = slices.Compact(keys), append(asked, 0, 0xffffffff)
				set := Decode(wire.NewReader(bytes.Join(Encode(keys, mask), nil)))
				for _, key := range asked {
					position := 0
					if i, found := slices.BinarySearch(keys, mask.Cut(key)); found {
						position, want = i+1, append(want, hashing.Key(i+1))
					}
					if got := set.Find(key); got != position {
						t.Fatalf("%d keys under %x: %x is at %d, want %d", n, mask, key, got, position)
					}
				}
				if got := asked[:set.FindAll(asked)]; !slices.Equal(got, want) {
					t.Fatalf("%d keys under %x: FindAll gives %d positions that are not the %d of Find", n, mask, len(got), len(want))
				}
			}
		}
	}
}
