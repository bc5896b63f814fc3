//go:build goexperiment.simd && wasm

package weights

import (
	"simd/archsimd"

	"github.com/mixtag/mixtag/core/internal/hashing"
)

// The width of the UD tags has loops of its own, which check each bound once.
const usual = 3 * Lanes

// AddRows adds the rows that Find has numbered to the start of sum.
func (t *Table) AddRows(sum []int16, numbers []hashing.Key) {
	rows, width := t.rows, t.width
	if width == usual {
		s := (*[usual]int16)(sum)
		a, b, c := load(s[:], 0), load(s[:], Lanes), load(s[:], 2*Lanes)
		for _, number := range numbers {
			at := int(number) * usual
			row := (*[usual + Lanes]int8)(rows[at : at+usual+Lanes : at+usual+Lanes])
			a, b, c = a.Add(loadRow(row[:], 0)), b.Add(loadRow(row[:], Lanes)), c.Add(loadRow(row[:], 2*Lanes))
		}
		store(s[:], 0, a)
		store(s[:], Lanes, b)
		store(s[:], 2*Lanes, c)
		return
	}
	for lane := 0; lane < width; lane += Lanes {
		total := load(sum, lane)
		for _, number := range numbers {
			total = total.Add(loadRow(rows, int(number)*width+lane))
		}
		store(sum, lane, total)
	}
}

// Slide sets a sum of that width for each Window of starts. Each start is that of
// a Window of sums in pool, and the word at place k in the window lends its kth.
func Slide(sums, pool []int16, starts []int32, width int) {
	for i := 0; i+Window <= len(starts); i++ {
		s := (*[Window]int32)(starts[i : i+Window : i+Window])
		if width == usual {
			a, b, c := usualAt(pool, int(s[0])), usualAt(pool, int(s[1])+usual), usualAt(pool, int(s[2])+2*usual)
			d, e, sum := usualAt(pool, int(s[3])+3*usual), usualAt(pool, int(s[4])+4*usual), usualAt(sums, i*usual)
			store(sum, 0, load(a, 0).Add(load(b, 0)).Add(load(c, 0)).Add(load(d, 0)).Add(load(e, 0)))
			store(sum, 8, load(a, 8).Add(load(b, 8)).Add(load(c, 8)).Add(load(d, 8)).Add(load(e, 8)))
			store(sum, 16, load(a, 16).Add(load(b, 16)).Add(load(c, 16)).Add(load(d, 16)).Add(load(e, 16)))
			continue
		}
		for lane := 0; lane < width; lane += Lanes {
			total := load(pool, int(s[0])+lane).Add(load(pool, int(s[1])+width+lane)).Add(load(pool, int(s[2])+2*width+lane))
			store(sums, i*width+lane, total.Add(load(pool, int(s[3])+3*width+lane)).Add(load(pool, int(s[4])+4*width+lane)))
		}
	}
}

// AddSum adds one sum to another.
func AddSum(sum, other []int16) {
	for lane := 0; lane < len(sum); lane += Lanes {
		store(sum, lane, load(sum, lane).Add(load(other, lane)))
	}
}

// These slice with a constant capacity, which spares Go masking the start.

func usualAt(sums []int16, at int) []int16 { return (*[usual]int16)(sums[at : at+usual : at+usual])[:] }

func load(sum []int16, at int) archsimd.Int16x8 {
	return archsimd.LoadInt16x8Array((*[Lanes]int16)(sum[at : at+Lanes : at+Lanes]))
}

func store(sum []int16, at int, lanes archsimd.Int16x8) {
	lanes.StoreArray((*[Lanes]int16)(sum[at : at+Lanes : at+Lanes]))
}

func loadRow(rows []int8, at int) archsimd.Int16x8 {
	return archsimd.LoadInt8x16Array((*[2 * Lanes]int8)(rows[at : at+2*Lanes : at+2*Lanes])).ExtendLo8ToInt16()
}
