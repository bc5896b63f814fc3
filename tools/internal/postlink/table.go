package postlink

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
	"strings"
)

// The layout of the runtime's table of functions, in runtime.pcHeader,
// runtime.moduledata and runtime._func of the one compiler that Rewrite accepts.
const (
	tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

	functionCountAt, namesAt, unitsAt, valuesAt, functionsAt = 8, 32, 40, 56, 64

	bucketsAt, extrasAt = 152, 344

	nameAt, stackSizesAt, filesAt, valueCountAt, unitAt, kindAt, extraCountAt, functionSize = 4, 16, 20, 28, 32, 40, 43, 44

	wrapperKind = 23
	// A function's values are its pcdata, and its extras are its funcdata.
	noValues, noExtra = 0, 1<<32 - 1
	// These two say what was inlined where.
	inlinedValues, inlinedExtra = 2, 3
)

var (
	// The stack maps, which the collector reads, and the operands of a failed bounds check.
	neededValues = []int{1, 4}
	// The same maps, the objects on the stack, and the deferred calls.
	neededExtras = []int{0, 1, 2, 4}

	errTable = errors.New("the table of functions is not laid out as expected")
)

// A span is a stretch of the memory.
type span struct{ start, end int }

// A table is what the runtime knows of each function, in the memory's image.
type table struct {
	memory                       []byte
	names, files, values, extras span
	// records and functions have each function's address and name, in the order of the code.
	records   []int
	functions []string
	err       error
}

func readTable(memory []byte) (*table, error) {
	t := &table{memory: memory}
	start := bytes.Index(memory, []byte(tableMagic))
	part := func(at int) int { return start + t.number(start+at) }
	list := part(functionsAt)
	t.names, t.files, t.values = span{part(namesAt), part(unitsAt)}, span{part(unitsAt), part(valuesAt)}, span{part(valuesAt), list}
	// The moduledata starts with the addresses of the table and of its names.
	module := bytes.Index(memory, binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(nil, uint64(start)), uint64(t.names.start)))
	t.extras = span{t.number(module + extrasAt), t.number(module + bucketsAt)}
	if module < 0 ||
		!slices.IsSorted([]int{0, start, t.names.start, t.files.start, t.values.start, list, t.extras.start, t.extras.end, len(memory)}) {
		return nil, errTable
	}
	for i := 0; i < t.number(start+functionCountAt) && t.err == nil; i++ {
		record := list + t.number(list+8*i+4)
		name := t.names.start + t.number(record+nameAt)
		if record+functionSize > t.extras.start || name >= t.names.end || t.recordEnd(record) > t.extras.start {
			return nil, errTable
		}
		text, _, _ := bytes.Cut(memory[name:t.names.end], []byte{0})
		t.records, t.functions = append(t.records, record), append(t.functions, string(text))
	}
	return t, t.err
}

func (t *table) number(at int) int {
	if at < 0 || at+4 > len(t.memory) {
		t.err = errTable
		return 0
	}
	return int(binary.LittleEndian.Uint32(t.memory[at:]))
}

func (t *table) set(at, value int) { binary.LittleEndian.PutUint32(t.memory[at:], uint32(value)) }

func (t *table) recordEnd(record int) int {
	return record + functionSize + 4*(t.number(record+valueCountAt)+int(t.memory[record+extraCountAt]))
}

// A reference is the address of an offset into the values or the extras.
type reference struct {
	at     int
	needed bool
}

// trim drops what only a stack trace reads: names, files, lines, arguments and
// inlined calls. That hardly compresses, so it costs as much as a hundred
// thousand weights.
func (t *table) trim(program *program) error {
	var values, extras []reference
	for i, record := range t.records {
		live := !program.dropped[i]
		// recover counts the calls between itself and the panic, but for wrappers.
		inlined := t.memory[record+kindAt] == wrapperKind || program.calls(i, "runtime.gorecover")
		values = append(values, reference{record + stackSizesAt, live}, reference{record + filesAt, false}, reference{record + filesAt + 4, false})
		at := record + functionSize
		for n := range t.number(record + valueCountAt) {
			values = append(values, reference{at, live && (slices.Contains(neededValues, n) || inlined && n == inlinedValues)})
			at += 4
		}
		for n := range int(t.memory[record+extraCountAt]) {
			extras = append(extras, reference{at, live && (slices.Contains(neededExtras, n) || inlined && n == inlinedExtra)})
			at += 4
		}
		clear(t.memory[record+unitAt : record+kindAt])
	}
	t.repack(span{t.values.start + 1, t.values.end}, 1, values, noValues)
	t.repack(t.extras, 0, extras, noExtra)
	clear(t.memory[t.files.start:t.files.end])
	t.dropNames()
	return t.err
}

// repack moves the needed items of a region to its start, in order, and blanks
// the rest. The first item has the offset first, and each ends where the next starts.
func (t *table) repack(region span, first int, references []reference, none int) {
	items := t.memory[region.start:region.end]
	offsets, needed := []int{first + len(items)}, map[int]bool{}
	for _, r := range references {
		if offset := t.number(r.at); offset != none {
			offsets, needed[offset] = append(offsets, offset), needed[offset] || r.needed
		}
	}
	if offsets = slices.Compact(slices.Sorted(slices.Values(offsets))); offsets[len(offsets)-1] != first+len(items) {
		t.err = errTable
		return
	}
	var packed []byte
	moved := map[int]int{none: none}
	for i, offset := range offsets[:len(offsets)-1] {
		if needed[offset] {
			moved[offset] = first + len(packed)
			packed = append(packed, items[offset-first:offsets[i+1]-first]...)
		}
	}
	clear(items[copy(items, packed):])
	for _, r := range references {
		if r.needed {
			t.set(r.at, moved[t.number(r.at)])
		} else {
			t.set(r.at, none)
		}
	}
}

// dropNames leaves of each name what the runtime goes by: whether the function
// is its own, or one of two stubs of reflect. A wrapper that is called on nil
// takes its own name apart, so all have the form of a method's.
func (t *table) dropNames() {
	names, offsets := []byte{0}, map[string]int{}
	for i, name := range t.functions {
		switch {
		case strings.HasPrefix(name, "runtime."):
			name = "runtime.(*?).?"
		case name != "reflect.makeFuncStub" && name != "reflect.methodValueCall":
			name = "?.(*?).?"
		}
		if offsets[name] == 0 {
			offsets[name], names = len(names), append(append(names, name...), 0)
		}
		t.set(t.records[i]+nameAt, offsets[name])
	}
	region := t.memory[t.names.start:t.names.end]
	if len(names) > len(region) {
		t.err = errTable
	}
	clear(region[copy(region, names):])
}
