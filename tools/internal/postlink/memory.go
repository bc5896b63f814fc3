package postlink

import (
	"errors"
	"slices"
)

const (
	pageBytes = 64 << 10
	// startingMemory is about what the tagger grows to. Go would get there in
	// many small steps, and at each V8 counts the whole memory as newly
	// allocated and collects its own heap. Pages cost nothing until touched.
	startingMemory = 64 << 20
	// longestGap is the most zeros worth storing to join two data segments.
	longestGap = 1 << 10
)

func enlargeMemory(r *reader) []byte {
	if count, hasMaximum := r.number(), r.byte(); count != 1 || hasMaximum != 0 {
		r.fail(errors.New("expected one memory with no maximum"))
	}
	return appendNumber([]byte{1, 0}, max(r.number(), startingMemory/pageBytes))
}

// joinData undoes the linker's cut at every run of zeros. The offsets of its
// tens of thousands of segments compress far worse than the zeros do, and an
// engine copies each segment by itself.
func joinData(r *reader) []byte {
	var joined []dataSegment
	end := -longestGap - 1
	for _, s := range readData(r) {
		gap := s.offset - end
		switch {
		case gap < 0:
			r.fail(errors.New("data segments overlap"))
		case gap > longestGap:
			joined = append(joined, dataSegment{s.offset, slices.Clone(s.bytes)})
		default:
			last := &joined[len(joined)-1]
			last.bytes = append(append(last.bytes, make([]byte, gap)...), s.bytes...)
		}
		end = s.offset + len(s.bytes)
	}
	out := appendNumber(nil, len(joined))
	tables := 0
	for _, s := range joined {
		found, err := dropLines(s.bytes)
		if err != nil {
			r.fail(err)
		} else if found {
			tables++
		}
		out = appendSized(append(appendConstant(append(out, 0), s.offset), opEnd), s.bytes)
	}
	if tables != 1 && r.err == nil {
		r.fail(errTable)
	}
	return out
}

type dataSegment struct {
	offset int
	bytes  []byte
}

// readData returns the segments in the order of their offsets.
func readData(r *reader) (segments []dataSegment) {
	for left := r.number(); left > 0 && r.err == nil; left-- {
		kind, offset, closing, content := r.byte(), r.instruction(), r.byte(), r.sized()
		if kind != 0 || offset.op != opI32Const || closing != opEnd {
			r.fail(errors.New("expected data segments at constant offsets"))
		}
		segments = append(segments, dataSegment{offset.arg, content})
	}
	slices.SortFunc(segments, func(a, b dataSegment) int { return a.offset - b.offset })
	return segments
}
