//go:build !(goexperiment.simd && wasm)

package weights

import "github.com/mixtag/mixtag/core/internal/hashing"

// With no vector instructions, four lanes are added at once in a uint64. The
// compiler makes one load or store of the four that these functions spell out.

const (
	quad      = 4
	everyLane = 0x0001000100010001
	signs     = 0x8000 * everyLane
)

func load(sum []int16, at int) uint64 {
	s := sum[at : at+quad : at+quad]
	return uint64(uint16(s[0])) | uint64(uint16(s[1]))<<16 | uint64(uint16(s[2]))<<32 | uint64(uint16(s[3]))<<48
}

func store(sum []int16, at int, lanes uint64) {
	s := sum[at : at+quad : at+quad]
	s[0], s[1], s[2], s[3] = int16(lanes), int16(lanes>>16), int16(lanes>>32), int16(lanes>>48)
}

// add keeps each lane's carry out of the next.
func add(a, b uint64) uint64 { return (a&^signs + b&^signs) ^ (a^b)&signs }

// AddRows adds the rows that Find has numbered to the start of sum.
func (t *Table) AddRows(sum []int16, numbers []hashing.Key) {
	// Each weight is raised by 128 to be positive, and a lane holds this many.
	const most, byteSigns, lowBytes, lowLanes = 256, 0x8080808080808080, 0xff * everyLane, 0x0000ffff0000ffff
	for ; len(numbers) > most; numbers = numbers[most:] {
		t.AddRows(sum, numbers[:most])
	}
	rows, width, lowered := t.rows, t.width, uint64(uint16(-128*len(numbers)))*everyLane
	for lane := 0; lane < width; lane += Lanes {
		var even, odd uint64
		for _, number := range numbers {
			at := int(number)*width + lane
			r := rows[at : at+Lanes : at+Lanes]
			word := uint64(uint8(r[0])) | uint64(uint8(r[1]))<<8 | uint64(uint8(r[2]))<<16 | uint64(uint8(r[3]))<<24 |
				uint64(uint8(r[4]))<<32 | uint64(uint8(r[5]))<<40 | uint64(uint8(r[6]))<<48 | uint64(uint8(r[7]))<<56
			even, odd = even+(word^byteSigns)&lowBytes, odd+(word^byteSigns)>>8&lowBytes
		}
		// Labels 0 2 4 6 and 1 3 5 7 become 0 1 4 5 and 2 3 6 7, and then go in order.
		a, b := even&lowLanes|odd&lowLanes<<16, even>>16&lowLanes|odd&^lowLanes
		store(sum, lane, add(load(sum, lane), add(a<<32>>32|b<<32, lowered)))
		store(sum, lane+quad, add(load(sum, lane+quad), add(a>>32|b>>32<<32, lowered)))
	}
}

// Slide sets a sum of that width for each Window of starts. Each start is that of
// a Window of sums in pool, and the word at place k in the window lends its kth.
func Slide(sums, pool []int16, starts []int32, width int) {
	for i := 0; i+Window <= len(starts); i++ {
		s, sum := starts[i:i+Window], sums[i*width:][:width:width]
		a, b, c := pool[s[0]:][:width:width], pool[int(s[1])+width:][:width:width], pool[int(s[2])+2*width:][:width:width]
		d, e := pool[int(s[3])+3*width:][:width:width], pool[int(s[4])+4*width:][:width:width]
		for at := 0; at <= width-quad; at += quad {
			store(sum, at, add(add(add(load(a, at), load(b, at)), add(load(c, at), load(d, at))), load(e, at)))
		}
	}
}

// AddSum adds one sum to another.
func AddSum(sum, other []int16) {
	for at := 0; at < len(sum); at += quad {
		store(sum, at, add(load(sum, at), load(other, at)))
	}
}
