package postlink

import (
	"bytes"
	"encoding/binary"
	"errors"
)

// The layout of the runtime's table of functions, in runtime.pcHeader and
// runtime._func of the one compiler that Rewrite accepts.
const (
	tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

	functionCountAt, valuesAt, functionsAt, tableHeaderSize = 8, 56, 64, 72

	stackSizesAt, filesAt, linesAt, dataCountAt, startLineAt, functionSize = 16, 20, 24, 28, 36, 44
)

var errTable = errors.New("the table of functions is not laid out as expected")

// dropLines blanks the tables that give each instruction's file and line, and
// reports whether the segment has them. Only a stack trace reads them, and it
// still names its functions. They hardly compress, so they cost as much as tens
// of thousands of weights.
func dropLines(segment []byte) (found bool, err error) {
	start := bytes.Index(segment, []byte(tableMagic))
	if start < 0 {
		return false, nil
	}
	table := segment[start:]
	number := func(at int) int {
		if at < 0 || at+4 > len(table) {
			err = errTable
			return 0
		}
		return int(binary.LittleEndian.Uint32(table[at:]))
	}
	first, functions := number(valuesAt), number(functionsAt)
	if first < tableHeaderSize || first > functions || functions > len(table) {
		return true, errTable
	}
	// Functions share equal tables, so those to keep are copied to a blank.
	values, kept := table[first:functions], make([]byte, functions-first)
	keep := func(offset int) {
		if end := endOfValues(values, offset); end < 0 {
			err = errTable
		} else if offset > 0 {
			copy(kept[offset:], values[offset:end])
		}
	}
	for i := 0; i < number(functionCountAt) && err == nil; i++ {
		f := functions + number(functions+8*i+4)
		keep(number(f + stackSizesAt))
		for n := 0; n < number(f+dataCountAt) && err == nil; n++ {
			keep(number(f + functionSize + 4*n))
		}
		if number(f + startLineAt); err == nil {
			clear(table[f+filesAt : f+linesAt+4])
			clear(table[f+startLineAt:][:4])
		}
	}
	copy(values, kept)
	return true, err
}

// endOfValues returns the end of a table of pairs of varints, or -1. It ends at
// a zero that opens any pair but the first. Offset 0 stands for no table.
func endOfValues(values []byte, offset int) int {
	for at, field := offset, 0; offset > 0; field++ {
		value, size := binary.Uvarint(values[min(at, len(values)):])
		if size <= 0 {
			return -1
		}
		if at += size; value == 0 && field > 0 && field%2 == 0 {
			return at
		}
	}
	return 0
}
