package postlink

import (
	"encoding/binary"
	"errors"
	"fmt"
)

// The opcodes that we look at, by their names in the WebAssembly specification.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opElse         = 0x05
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opDrop         = 0x1a
	opSelect       = 0x1b
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opLocalTee     = 0x22
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opI32Load      = 0x28
	opI64Load      = 0x29
	opI64Load8U    = 0x31
	opI64Store     = 0x37
	opI64Store8    = 0x3c
	opI64Store32   = 0x3e
	opMemorySize   = 0x3f
	opMemoryGrow   = 0x40
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF32Const     = 0x43
	opF64Const     = 0x44
	opI32Eqz       = 0x45
	opI32LtU       = 0x49
	opI32GeU       = 0x4f
	opI32Add       = 0x6a
	opI32Sub       = 0x6b
	opI32Or        = 0x72
	opI64Extend32S = 0xc4
	prefixMisc     = 0xfc
	prefixVector   = 0xfd

	noResult = 0x40 // the type of a block
)

type instruction struct {
	op    byte
	arg   int    // the first immediate, read as unsigned
	table []int  // a br_table's depths, with the default last
	bytes []byte // the whole encoding
}

func (in instruction) is(op byte, arg int) bool { return in.op == op && in.arg == arg }

// A reader decodes the binary format. After a fault it returns zero values.
type reader struct {
	data []byte
	err  error
}

var errCutShort = errors.New("the module is cut short")

func (r *reader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
	r.data = nil
}

func (r *reader) take(n int) []byte {
	if n < 0 || n > len(r.data) {
		r.fail(errCutShort)
		return nil
	}
	taken := r.data[:n]
	r.data = r.data[n:]
	return taken
}

func (r *reader) byte() byte {
	if taken := r.take(1); taken != nil {
		return taken[0]
	}
	return 0
}

func (r *reader) number() int {
	value, size := binary.Uvarint(r.data)
	if size <= 0 || value >= 1<<35 {
		r.fail(errCutShort)
		return 0
	}
	r.take(size)
	return int(value)
}

func (r *reader) sized() []byte { return r.take(r.number()) }

// locals returns the declarations that open a function's body, undecoded.
func (r *reader) locals() []byte {
	start := r.data
	for left := r.number(); left > 0 && r.err == nil; left-- {
		r.number()
		r.byte()
	}
	return start[:len(start)-len(r.data)]
}

// instructions reads the rest of a function's body, and leaves out the nops.
func (r *reader) instructions() (code []instruction) {
	for len(r.data) > 0 {
		start := r.data
		in := r.instruction()
		if in.bytes = start[:len(start)-len(r.data)]; in.op != opNop {
			code = append(code, in)
		}
	}
	return code
}

func (r *reader) instruction() instruction {
	in := instruction{op: r.byte()}
	switch op := in.op; {
	case op == opBlock, op == opLoop, op == opIf, op == opBr, op == opBrIf, op == opCall,
		op >= opLocalGet && op <= opGlobalSet, op == opMemorySize, op == opMemoryGrow, op == opI32Const:
		in.arg = r.number()
	case op == opCallIndirect, op >= opI32Load && op <= opI64Store32:
		r.number()
		r.number()
	case op == opBrTable:
		for left := r.number(); left >= 0 && r.err == nil; left-- {
			in.table = append(in.table, r.number())
		}
	case op == opI64Const:
		for r.byte() >= 0x80 {
		}
	case op == opF32Const:
		r.take(4)
	case op == opF64Const:
		r.take(8)
	case op == prefixMisc:
		in.arg = r.number()
		r.miscImmediates(in.arg)
	case op == prefixVector:
		in.arg = r.number()
		r.vectorImmediates(in.arg)
	case op <= opNop, op == opElse, op == opEnd, op == opReturn, op == opDrop, op == opSelect,
		op >= opI32Eqz && op <= opI64Extend32S:
	default:
		r.fail(fmt.Errorf("unknown opcode %#x", op))
	}
	return in
}

const (
	lastTruncation = 7
	memoryCopy     = 10
	memoryFill     = 11
)

func (r *reader) miscImmediates(op int) {
	switch {
	case op == memoryCopy:
		r.take(2)
	case op == memoryFill:
		r.take(1)
	case op > lastTruncation:
		r.fail(fmt.Errorf("unknown opcode %#x %d", prefixMisc, op))
	}
}

const (
	vectorLoad    = 0
	vectorStore   = 11
	vectorConst   = 12
	vectorShuffle = 13
)

func (r *reader) vectorImmediates(op int) {
	if op <= vectorStore || op >= 84 && op <= 93 { // loads and stores: an alignment and an offset
		r.number()
		r.number()
	}
	switch {
	case op == vectorConst, op == vectorShuffle:
		r.take(16)
	case op >= 21 && op <= 34, op >= 84 && op <= 91: // a lane
		r.take(1)
	}
}
