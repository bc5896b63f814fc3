package postlink

import "slices"

// Go compiles a function to one loop around one br_table. Every jump stores the
// number of its target and goes round that loop, because a goroutine must be
// able to resume in the middle of a function. An engine sees one block that
// leads to all others, so it optimises slowly and keeps little in registers.
//
// We recover the flow graph here, nest its cycles (nest.go), and write the jumps
// as direct branches (emit.go). Resuming still works: the function, and each
// loop with a call in it, starts with a br_table that is skipped unless a resume
// is under way.

// This is Go's shape, in which the parameter pc says where to start:
//
//	global.get sp; local.set sp
//	block                      if it makes calls; a branch here unwinds the stack
//	  loop                     if it has jumps: i32.const N; local.set pc; br
//	    block ... block
//	      local.get pc; br_table
//	    end; segment 0; end; segment 1 ... end; last segment
//	  end
//	  unreachable
//	end; i32.const 1
const (
	pcLocal = 0
	spLocal = 1
)

// A function is the flow graph of one that has that shape.
type function struct {
	prologue []instruction
	segments []segment
	starts   []int // for each value of pc, the segment that it starts
}

// A segment is code that is entered only at its start.
type segment struct {
	steps []step
	next  []int // the segments that it may jump to
	// entered says that control may come to it through the br_table.
	entered bool
}

// A step is an instruction. A br or br_if that leaves its segment has a target:
// another segment, or unwind.
type step struct {
	instruction
	target int
}

const (
	noTarget = -1
	unwind   = -2
)

func recognise(code []instruction) (*function, bool) {
	table := slices.IndexFunc(code, func(in instruction) bool { return in.op == opBrTable })
	if table < 4 || table+2 >= len(code) || !code[0].is(opGlobalGet, 0) || !code[1].is(opLocalSet, spLocal) ||
		!code[table-1].is(opLocalGet, pcLocal) || code[table+1].op != opEnd {
		return nil, false
	}
	f := &function{prologue: code[:2], starts: code[table].table}
	count, opened := slices.Max(f.starts)+1, code[2:table-1]
	if count > len(opened) || len(opened) > count+2 || f.starts[0] != 0 {
		return nil, false
	}
	outer := opened[:len(opened)-count]
	for i, in := range opened {
		if !in.is(opBlock, noResult) && (i != len(outer)-1 || !in.is(opLoop, noResult)) {
			return nil, false
		}
	}

	code = code[table+2:]
	for i := range count {
		// A branch out of the segment passes the blocks of the later ones first.
		exits := map[int]byte{}
		for j, in := range slices.Backward(outer) {
			exits[count-1-i+len(outer)-1-j] = in.op
		}
		size := segmentSize(code)
		if size < 0 || !f.add(code[:size], exits, i == count-1) {
			return nil, false
		}
		code = code[size+1:]
	}
	f.markResumePoints()
	f.shareNilPanic()
	f.narrowTests()
	return f, true
}

// segmentSize counts the instructions before the first unmatched end.
func segmentSize(code []instruction) int {
	depth := 0
	for i, in := range code {
		if depth += in.depthChange(); depth < 0 {
			return i
		}
	}
	return -1
}

func (in instruction) depthChange() int {
	switch in.op {
	case opBlock, opLoop, opIf:
		return 1
	case opEnd:
		return -1
	}
	return 0
}

// add appends a segment, in which even falling into the next one is a jump. It
// fails on what only handwritten assembly does.
func (f *function) add(code []instruction, exits map[int]byte, last bool) bool {
	var s segment
	jump := func(target int) {
		s.steps = append(s.steps, step{instruction{op: opBr}, target})
		s.next = append(s.next, target)
	}
	depth, open := 0, true
	for i := 0; i < len(code) && open; i++ {
		in, rest := code[i], code[i+1:]
		switch {
		case in.op == opI32Const && len(rest) >= 2 && rest[0].is(opLocalSet, pcLocal) && rest[1].op == opBr && exits[rest[1].arg-depth] == opLoop:
			target := f.starts[min(in.arg, len(f.starts)-1)]
			if target == 0 {
				return false
			}
			jump(target)
			in, i = rest[1], i+2
		case in.op == opBrIf && exits[in.arg-depth] == opBlock:
			s.steps = append(s.steps, step{in, unwind})
		case in.is(opLocalSet, pcLocal) && len(rest) >= 3 && rest[1].is(opLocalGet, pcLocal) && rest[2].op == opCallIndirect:
			// An indirect call borrows pc to reorder its operands.
			for _, in := range slices.Concat(code[i:i+4], clearPC) {
				s.steps = append(s.steps, step{in, noTarget})
			}
			i += 3
		case (in.op == opBr || in.op == opBrIf) && in.arg >= depth, in.op == opBrTable,
			in.op >= opLocalGet && in.op <= opLocalTee && in.arg == pcLocal:
			return false
		default:
			s.steps = append(s.steps, step{in, noTarget})
		}
		depth += in.depthChange()
		open = depth > 0 || in.op != opBr && in.op != opReturn && in.op != opUnreachable
	}
	if open && last {
		s.steps = append(s.steps, step{instruction{op: opUnreachable, bytes: []byte{opUnreachable}}, noTarget})
	} else if open {
		jump(len(f.segments) + 1)
	}
	f.segments = append(f.segments, s)
	return true
}

var clearPC = []instruction{
	{op: opI32Const, bytes: []byte{opI32Const, 0}},
	{op: opLocalSet, bytes: []byte{opLocalSet, pcLocal}},
}

// bareCall is how a call with no arguments starts: it pushes its return address.
var bareCall = []byte{opLocalGet, opI32Const, opI32Sub, opLocalTee, opGlobalSet, opLocalGet, opI64Const, opI64Store, opI32Const, opCall}

// markResumePoints finds where the runtime may resume a goroutine: at the start
// once its stack has grown, after a call, and, to recover from a panic, at the
// call of deferreturn, which has no arguments.
func (f *function) markResumePoints() {
	f.segments[0].entered = true
	for i := range f.segments {
		steps := f.segments[i].steps
		if len(steps) >= len(bareCall) && hasOps(steps[:len(bareCall)], bareCall) {
			f.segments[i].entered = true
		}
		if n := len(steps); n >= 2 && steps[n-2].target == unwind && steps[n-1].target == i+1 {
			f.segments[i+1].entered = true
		}
	}
}
