// Package matrix holds the numbers of one sentence pair in one direction.
//
// A direction explains each word of one sentence, the emitted one, by one word
// of the other, the given one, or by none: the null word.
package matrix

import "slices"

// A Matrix has a row for each emitted word. Column 0 is the null word, and
// column i is the i-th given word, counting from 1. It holds translation
// probabilities on the way into a model, and posteriors on the way out.
type Matrix struct {
	Emitted, Given int
	Cells          []float32
}

// Reset gives the matrix a new shape and zeroes it, reusing its memory.
func (m *Matrix) Reset(emitted, given int) {
	m.Emitted, m.Given = emitted, given
	m.Cells = Zeroed(m.Cells, emitted*(given+1))
}

// Row returns the row of emitted word j.
func (m *Matrix) Row(j int) []float32 {
	return m.Cells[j*(m.Given+1) : (j+1)*(m.Given+1)]
}

// Best returns the column of each row's greatest value.
func (m *Matrix) Best() []int {
	best := make([]int, m.Emitted)
	for j := range best {
		row := m.Row(j)
		best[j] = slices.Index(row, slices.Max(row))
	}
	return best
}

// Zeroed returns n zeroes, in the memory of buffer if they fit.
func Zeroed[T any](buffer []T, n int) []T {
	buffer = slices.Grow(buffer[:0], n)[:n]
	clear(buffer)
	return buffer
}
