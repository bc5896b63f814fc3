//go:build !(goexperiment.simd && wasm)

package weights

import (
	"math"

	"github.com/mixtag/mixtag/core/internal/hashing"
)

// SumWide sets sum to a + b + c and the rows that Find has numbered, in a table
// whose rows are Wide.
func (t *Table) SumWide(sum, a, b, c *Wide, numbers []hashing.Key) {
	for at := 0; at < len(sum); at += quad {
		store(sum[:], at, add(add(load(a[:], at), load(b[:], at)), load(c[:], at)))
	}
	t.AddRows(sum[:], numbers)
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
