package postlink

import (
	"errors"
	"slices"
)

// Go copies and clears even a small struct or a short string with memory.copy
// and memory.fill, for which engines call out to C. We add two functions that
// take the same operands and do short stretches in a loop.

// bulkHelpers holds the indexes that the two functions and their type get.
type bulkHelpers struct{ typeIndex, first int }

func (h *bulkHelpers) addType(r *reader) []byte {
	const function, i32 = 0x60, 0x7f
	h.typeIndex = r.number()
	return slices.Concat(appendNumber(nil, h.typeIndex+1), r.data, []byte{function, 3, i32, i32, i32, 0})
}

func (h *bulkHelpers) countImports(r *reader) []byte {
	section := r.data
	h.first = r.number()
	for left := h.first; left > 0 && r.err == nil; left-- {
		if _, _, kind, _ := r.sized(), r.sized(), r.byte(), r.number(); kind != 0 {
			r.fail(errors.New("expected only functions to be imported"))
		}
	}
	return section
}

func (h *bulkHelpers) addFunctions(r *reader) []byte {
	count := r.number()
	h.first += count
	out := append(appendNumber(nil, count+len(helperBodies)), r.data...)
	for range helperBodies {
		out = appendNumber(out, h.typeIndex)
	}
	return out
}

func (h *bulkHelpers) redirect(code []instruction) {
	for i, in := range code {
		if in.is(prefixMisc, memoryCopy) || in.is(prefixMisc, memoryFill) {
			helper := h.first + in.arg - memoryCopy
			code[i] = instruction{op: opCall, arg: helper, bytes: appendNumber([]byte{opCall}, helper)}
		}
	}
}

// The helpers' parameters. The second is memory.fill's value.
const (
	toLocal = iota
	fromLocal
	sizeLocal
)

// longestLoop is the size in bytes from which the engine's own code is faster.
const longestLoop = 256

var helperBodies = [][]byte{
	// Copying forward is wrong when the target starts inside the source.
	helper([]byte{opLocalGet, toLocal, opLocalGet, fromLocal, opI32Sub, opLocalGet, sizeLocal, opI32LtU},
		[]byte{prefixMisc, memoryCopy, 0, 0},
		func(load, size byte) []byte {
			return slices.Concat([]byte{opLocalGet, fromLocal, load, 0, 0}, advance(fromLocal, opI32Add, size))
		}),
	helper([]byte{opLocalGet, fromLocal},
		[]byte{prefixMisc, memoryFill, 0},
		func(_, _ byte) []byte { return []byte{opI64Const, 0} }),
}

// helper writes a function that runs the original instruction if the size is
// large or unsuitable leaves a true value. Otherwise it stores what next leaves,
// eight bytes at a time and then singly.
func helper(unsuitable, original []byte, next func(load, size byte) []byte) []byte {
	body := slices.Concat([]byte{0}, unsuitable, // it has no locals
		appendConstant([]byte{opLocalGet, sizeLocal}, longestLoop), []byte{opI32GeU, opI32Or, opIf, noResult},
		[]byte{opLocalGet, toLocal, opLocalGet, fromLocal, opLocalGet, sizeLocal}, original, []byte{opReturn, opEnd})
	for _, unit := range []struct{ load, store, size byte }{{opI64Load, opI64Store, 8}, {opI64Load8U, opI64Store8, 1}} {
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
