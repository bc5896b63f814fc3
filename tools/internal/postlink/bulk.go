package postlink

import (
	"bytes"
	"errors"
	"slices"
)

// Go copies and clears even a small struct or a short string with memory.copy
// and memory.fill, for which engines call out to C. We add functions that take
// the same operands: for each of the two, one that does any short stretch in a
// loop, and one for each small constant size.

const (
	wordBytes = 8
	// longest is the size in bytes from which the engine's own code is faster.
	longest = 256
	// helperCount covers a copy and a fill for each whole number of words. Those
	// for no words are the loops.
	helperCount = 2 * longest / wordBytes
)

type bulkHelpers struct {
	typeIndex, imports, first int
	// vectors says that the module needs SIMD anyway.
	vectors bool
}

func (h *bulkHelpers) addType(r *reader) []byte {
	const function, i32 = 0x60, 0x7f
	h.typeIndex = r.number()
	return slices.Concat(appendNumber(nil, h.typeIndex+1), r.data, []byte{function, 3, i32, i32, i32, 0})
}

func (h *bulkHelpers) countImports(r *reader) []byte {
	section := r.data
	h.imports = r.number()
	for left := h.imports; left > 0 && r.err == nil; left-- {
		if _, _, kind, _ := r.sized(), r.sized(), r.byte(), r.number(); kind != 0 {
			r.fail(errors.New("expected only functions to be imported"))
		}
	}
	return section
}

func (h *bulkHelpers) addFunctions(r *reader) []byte {
	count := r.number()
	h.first = h.imports + count
	out := append(appendNumber(nil, count+helperCount), r.data...)
	for range helperCount {
		out = appendNumber(out, h.typeIndex)
	}
	return out
}

func (h *bulkHelpers) redirect(code []instruction) {
	for i, in := range code {
		h.vectors = h.vectors || in.op == prefixVector
		if !in.is(prefixMisc, memoryCopy) && !in.is(prefixMisc, memoryFill) {
			continue
		}
		helper := h.first + in.arg - memoryCopy
		if size := code[max(i-1, 0)]; i >= 2 && size.arg < longest && size.arg%wordBytes == 0 &&
			bytes.Equal(size.bytes, appendConstant(nil, size.arg)) && (in.arg == memoryCopy || code[i-2].is(opI32Const, 0)) {
			helper += 2 * size.arg / wordBytes
		}
		code[i] = instruction{op: opCall, arg: helper, bytes: appendNumber([]byte{opCall}, helper)}
	}
}

func (h *bulkHelpers) bodies() [][]byte {
	bodies := [][]byte{copyLoop, fillLoop}
	for size := wordBytes; size < longest; size += wordBytes {
		bodies = append(bodies, h.unrolled(size, true), h.unrolled(size, false))
	}
	return bodies
}

// unrolled writes a function that copies or clears a fixed size. It loads
// everything before it stores anything, so the two ends may overlap.
func (h *bulkHelpers) unrolled(size int, copying bool) []byte {
	body, stores := []byte{0}, []byte{opEnd} // it has no locals
	for offset := 0; offset < size; {
		load, store, zero, step := []byte{opI64Load}, []byte{opI64Store}, []byte{opI64Const, 0}, wordBytes
		if h.vectors && size-offset >= 2*wordBytes {
			load, store, step = []byte{prefixVector, vectorLoad}, []byte{prefixVector, vectorStore}, 2*wordBytes
			zero = append([]byte{prefixVector, vectorConst}, make([]byte, step)...)
		}
		place := appendNumber([]byte{0}, offset) // with no promise of alignment
		value := zero
		if copying {
			value = slices.Concat([]byte{opLocalGet, fromLocal}, load, place)
		}
		body, stores = slices.Concat(body, []byte{opLocalGet, toLocal}, value), slices.Concat(store, place, stores)
		offset += step
	}
	return append(body, stores...)
}

// The helpers' parameters. The second is memory.fill's value.
const (
	toLocal = iota
	fromLocal
	sizeLocal
)

var (
	// Copying forward is wrong when the target starts inside the source.
	copyLoop = loop([]byte{opLocalGet, toLocal, opLocalGet, fromLocal, opI32Sub, opLocalGet, sizeLocal, opI32LtU},
		[]byte{prefixMisc, memoryCopy, 0, 0},
		func(load, size byte) []byte {
			return slices.Concat([]byte{opLocalGet, fromLocal, load, 0, 0}, advance(fromLocal, opI32Add, size))
		})
	fillLoop = loop([]byte{opLocalGet, fromLocal},
		[]byte{prefixMisc, memoryFill, 0},
		func(_, _ byte) []byte { return []byte{opI64Const, 0} })
)

// loop writes a function that runs the original instruction if the size is
// large or unsuitable leaves a true value. Otherwise it stores what next leaves,
// eight bytes at a time and then singly.
func loop(unsuitable, original []byte, next func(load, size byte) []byte) []byte {
	body := slices.Concat([]byte{0}, unsuitable, // it has no locals
		appendConstant([]byte{opLocalGet, sizeLocal}, longest), []byte{opI32GeU, opI32Or, opIf, noResult},
		[]byte{opLocalGet, toLocal, opLocalGet, fromLocal, opLocalGet, sizeLocal}, original, []byte{opReturn, opEnd})
	for _, unit := range []struct{ load, store, size byte }{{opI64Load, opI64Store, wordBytes}, {opI64Load8U, opI64Store8, 1}} {
		enough := []byte{opLocalGet, sizeLocal, opI32Const, unit.size, opI32GeU}
		body = slices.Concat(body, enough, []byte{opIf, noResult, opLoop, noResult},
			[]byte{opLocalGet, toLocal}, next(unit.load, unit.size), []byte{unit.store, 0, 0},
			advance(toLocal, opI32Add, unit.size), advance(sizeLocal, opI32Sub, unit.size),
			enough, []byte{opBrIf, 0, opEnd, opEnd})
	}
	return append(body, opEnd)
}

func advance(local, op, size byte) []byte {
	return []byte{opLocalGet, local, opI32Const, size, op, opLocalSet, local}
}
