package postlink

import "slices"

// Go's tests and nil checks are wordy, in ways that V8 does not see through.

const (
	opI64Eqz        = 0x50
	opI32WrapI64    = 0xa7
	opI64ExtendI32U = 0xad
)

// narrowTests keeps a truth value in 32 bits where Go widens it only to test it.
func (f *function) narrowTests() {
	for i := range f.segments {
		kept := f.segments[i].steps[:0]
		for _, s := range f.segments[i].steps {
			last := len(kept) - 1
			switch widened := last >= 0 && kept[last].op == opI64ExtendI32U; {
			case widened && s.op == opI64Eqz:
				kept[last].instruction = instruction{op: opI32Eqz, bytes: []byte{opI32Eqz}}
			case widened && s.op == opI32WrapI64:
				kept = kept[:last]
			default:
				kept = append(kept, s)
			}
		}
		f.segments[i].steps = kept
	}
}

// nilCheck is how Go tests a pointer: if it is 0, it calls sigpanic.
var nilCheck = slices.Concat([]byte{opI64Eqz, opIf}, bareCall, []byte{opGlobalGet, opLocalSet, opBrIf, opEnd})

// shareNilPanic sends all the nil checks to one call of sigpanic, after the rest
// of the function. An engine cannot know that the call never returns, and would
// save its registers around each. The runtime uses nothing of the caller's place
// in the function but for a stack trace.
func (f *function) shareNilPanic() {
	var shared segment
	place := len(f.segments)
	for i := range f.segments {
		s := &f.segments[i]
		for at := 0; at+len(nilCheck) <= len(s.steps); at++ {
			check := s.steps[at : at+len(nilCheck)]
			if !hasOps(check, nilCheck) || check[len(check)-2].target != unwind {
				continue
			}
			call := check[2 : len(check)-1]
			if shared.steps == nil {
				shared.steps = append(slices.Clone(call), step{instruction{op: opUnreachable, bytes: []byte{opUnreachable}}, noTarget})
			}
			s.steps, s.next = slices.Replace(s.steps, at+2, at+2+len(call), step{instruction{op: opBr}, place}), append(s.next, place)
		}
	}
	if shared.steps != nil {
		f.segments = append(f.segments, shared)
	}
}

func hasOps(steps []step, ops []byte) bool {
	return slices.EqualFunc(steps, ops, func(s step, op byte) bool { return s.op == op })
}
