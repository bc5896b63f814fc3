package postlink

import (
	"bytes"
	"errors"
)

const (
	pageBytes = 64 << 10
	// startingMemory is about what the tagger grows to. Go would get there in
	// many small steps, and at each V8 counts the whole memory as newly
	// allocated and collects its own heap. Pages cost nothing until touched.
	startingMemory = 64 << 20
	// longestGap is the most zeros worth storing to join two data segments.
	longestGap = 1 << 10
	// largestImage is twice what the largest model unpacks to.
	largestImage = 256 << 20
)

func enlargeMemory(r *reader) []byte {
	if count, hasMaximum := r.number(), r.byte(); count != 1 || hasMaximum != 0 {
		r.fail(errors.New("expected one memory with no maximum"))
	}
	return appendNumber([]byte{1, 0}, max(r.number(), startingMemory/pageBytes))
}

// readData returns the memory as the data segments fill it.
func readData(r *reader) (memory []byte) {
	for left := r.number(); left > 0 && r.err == nil; left-- {
		kind, offset, closing, content := r.byte(), r.instruction(), r.byte(), r.sized()
		if kind != 0 || offset.op != opI32Const || closing != opEnd || offset.arg > largestImage {
			r.fail(errors.New("expected data segments at small constant offsets"))
			return nil
		}
		memory = append(memory, make([]byte, max(0, offset.arg+len(content)-len(memory)))...)
		copy(memory[offset.arg:], content)
	}
	return memory
}

// writeData cuts the memory only at long runs of zeros, where the linker cuts
// at every run. The offsets of its tens of thousands of segments compress far
// worse than the zeros do, and an engine copies each segment by itself.
func writeData(memory []byte) []byte {
	var segments []byte
	count, gap := 0, make([]byte, longestGap+1)
	for rest := bytes.TrimLeft(memory, "\x00"); len(rest) > 0; count++ {
		segment, after, _ := bytes.Cut(rest, gap)
		segments = appendSized(append(appendConstant(append(segments, 0), len(memory)-len(rest)), opEnd), segment)
		rest = bytes.TrimLeft(after, "\x00")
	}
	return append(appendNumber(nil, count), segments...)
}
