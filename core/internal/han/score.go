package han

import (
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/weights"
)

// A cache keeps, for each symbol met, the summed weights that it lends in each
// role. It starts again when it could not take another part of a sentence.
type cache struct {
	slots [cacheSlots]struct {
		symbol hashing.Hash
		// number is the symbol's index in pool plus 1, or 0 for a vacant slot.
		number int32
	}
	pool [][roles]weights.Wide
}

const (
	cacheBits  = 13
	cacheSlots = 1 << cacheBits
	maxCached  = cacheSlots * 3 / 4
)

// recall finds or makes the sums of every unit.
func (t *Tagger) recall() {
	units := t.sentence.padded
	if len(t.pool)+len(units) > maxCached {
		clear(t.slots[:])
		t.pool = t.pool[:0]
	}
	for i := range units {
		u := &units[i]
		at := u.Symbol * 0x9e3779b97f4a7c15 >> (64 - cacheBits)
		for t.slots[at].number != 0 && t.slots[at].symbol != u.Symbol {
			at = (at + 1) % cacheSlots
		}
		slot := &t.slots[at]
		if slot.number == 0 {
			t.pool = append(t.pool, [roles]weights.Wide{})
			for role := range roles {
				t.keys = u.appendLent(t.keys[:0], role)
				t.model.table.Add(t.pool[len(t.pool)-1][role][:], t.keys)
			}
			slot.symbol, slot.number = u.Symbol, int32(len(t.pool))
		}
		u.sums = slot.number - 1
	}
}

// lookUp finds the rows of the static features of every unit that has a choice
// of labels. Done for all at once, the waits for memory overlap.
func (t *Tagger) lookUp() {
	units, table := t.sentence.Units, t.model.table
	t.keys, t.rows = t.keys[:0], t.rows[:0]
	for i := range units {
		start := len(t.keys)
		if allowed := units[i].Allowed; allowed&(allowed-1) != 0 {
			t.keys = t.sentence.appendContext(t.keys, i)
		}
		t.rows = append(t.rows, stretch{start, len(t.keys)})
	}
	loaded, found := table.Touch(t.keys), 0
	for i := range t.rows {
		rows := &t.rows[i]
		numbers := t.keys[rows.start:rows.end]
		numbers, rows.start = numbers[:table.Find(numbers)], found
		for _, number := range numbers {
			t.keys[found] = number
			found++
		}
		rows.end = found
	}
	for i := range units {
		sums := &t.pool[units[i].sums]
		loaded ^= weights.Sink(sums[0][0] ^ sums[0][32] ^ sums[1][0] ^ sums[1][32] ^ sums[2][0] ^ sums[2][32])
	}
	t.sink = loaded ^ table.TouchRows(t.keys[:found])
}

type stretch struct{ start, end int }

// score sums the weights of a unit's features.
func (t *Tagger) score(i int) {
	near, rows := (*[roles]Unit)(t.sentence.padded[margin+i-1:]), t.keys[t.rows[i].start:t.rows[i].end]
	t.model.table.SumWide(&t.scores, &t.pool[near[0].sums][0], &t.pool[near[1].sums][1], &t.pool[near[2].sums][2], rows)
	if t.model.groups&Dynamic != 0 {
		t.dynamicKeys = t.bestHistory().AppendKeys(t.dynamicKeys[:0], near[1].Symbol)
		t.model.table.Add(t.scores[:], t.dynamicKeys)
	}
}
