// Package weights holds a linear model's weights as rows of int8, one row for
// each feature and one column for each label, and sums them.
package weights

import (
	"cmp"
	"slices"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/keyset"
	"github.com/mixtag/mixtag/core/internal/wire"
)

// PerNat is the number of weight units in one unit of log probability.
const PerNat = 16

// Lanes is the number of labels summed at once. Rows are padded to it.
const Lanes = 8

// maxRowBytes bounds the memory that one table may ask for.
const maxRowBytes = 256 << 20

// Width is the padded length of a row or a sum for that many labels.
func Width(labels int) int { return (labels + Lanes - 1) / Lanes * Lanes }

// A Table maps features to rows. It is sparse in a file and dense in memory.
type Table struct {
	keys  keyset.Set
	width int
	// rows starts with a row of zeros, for absent features, and ends with
	// padding, so that a 16-byte load at any lane stays inside it.
	rows []int8
}

// A Weight is one cell of a table.
type Weight struct {
	Key   hashing.Key
	Label uint16
	Value int8
}

// Encode returns the streams of a table, each to be compressed by itself.
// Weights whose keys agree under mask are added together.
func Encode(cells []Weight, mask keyset.Mask) [][]byte {
	cells = merged(cells, mask)
	var keys []hashing.Key
	var labels, values []byte
	for i, cell := range cells {
		endsRow := 0
		if i+1 == len(cells) || cells[i+1].Key != cell.Key {
			keys, endsRow = append(keys, cell.Key), 1
		}
		labels, values = wire.AppendInt(labels, int(cell.Label)<<1|endsRow), append(values, byte(cell.Value))
	}
	return append(keyset.Encode(keys, mask), wire.AppendString(nil, string(values)), labels)
}

func merged(cells []Weight, mask keyset.Mask) []Weight {
	cells = slices.Clone(cells)
	for i := range cells {
		cells[i].Key = mask.Cut(cells[i].Key)
	}
	slices.SortFunc(cells, func(a, b Weight) int {
		return cmp.Or(cmp.Compare(a.Key, b.Key), cmp.Compare(a.Label, b.Label), cmp.Compare(a.Value, b.Value))
	})
	out := cells[:0]
	for _, cell := range cells {
		if last := len(out) - 1; last >= 0 && out[last].Key == cell.Key && out[last].Label == cell.Label {
			out[last].Value = int8(max(-127, min(127, int(out[last].Value)+int(cell.Value))))
		} else {
			out = append(out, cell)
		}
	}
	return slices.DeleteFunc(out, func(cell Weight) bool { return cell.Value == 0 })
}

// Decode reads a table with that many labels from the joined streams of Encode.
func Decode(r *wire.Reader, labels int) *Table {
	t := &Table{keys: keyset.Decode(r), width: Width(labels)}
	size := (t.keys.Len() + 1) * t.width
	if size > maxRowBytes {
		r.Fail()
		return Empty(labels)
	}
	t.rows = make([]int8, size+Lanes)
	row := t.width
	for _, value := range r.Bytes(r.Count()) {
		code := r.Int(labels<<1 - 1)
		if row == size {
			r.Fail()
			break
		}
		t.rows[row+code>>1] = int8(value)
		row += code & 1 * t.width
	}
	return t
}

// Empty returns a table with no features.
func Empty(labels int) *Table {
	return Decode(wire.NewReader([]byte{0, 0, 0}), labels)
}

// Row returns the weights of a feature, which are zeros if the table lacks it.
// The caller must not change them.
func (t *Table) Row(key hashing.Key) []int8 {
	at := t.keys.Find(key) * t.width
	return t.rows[at : at+t.width]
}

// Mask tells which bits of each key the table keeps.
func (t *Table) Mask() keyset.Mask { return t.keys.Mask() }

// Weights lists the cells that are not zero.
func (t *Table) Weights() []Weight {
	var cells []Weight
	for i, key := range t.keys.Keys() {
		for label, value := range t.rows[(i+1)*t.width : (i+2)*t.width] {
			if value != 0 {
				cells = append(cells, Weight{key, uint16(label), value})
			}
		}
	}
	return cells
}
