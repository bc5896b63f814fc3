// Package reloop gives a WebAssembly module built by Go real loops and branches.
//
// Go compiles a function to one loop around one br_table. Every jump stores the
// number of its target and goes round that loop, because a goroutine must be
// able to resume in the middle of a function. An engine sees one block that
// leads to all others, so it optimises slowly and keeps little in registers.
//
// Rewrite recovers each function's flow graph (function.go), nests its cycles
// (nest.go), and writes the jumps as direct branches (emit.go). Resuming still
// works: the function, and each loop with a call in it, starts with a br_table
// that is skipped unless a resume is under way. A function of any other shape
// is left as it is.
package reloop

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
)

const (
	header      = "\x00asm\x01\x00\x00\x00"
	codeSection = 10
)

// Rewrite returns a module that behaves as the given one does.
func Rewrite(module []byte) ([]byte, error) {
	if !bytes.HasPrefix(module, []byte(header)) {
		return nil, errors.New("not a WebAssembly module")
	}
	out := []byte(header)
	for r := (reader{data: module[len(header):]}); len(r.data) > 0; {
		id, content := r.byte(), r.sized()
		if id == codeSection && r.err == nil {
			content, r.err = rewriteCode(content)
		}
		if r.err != nil {
			return nil, r.err
		}
		out = appendSized(append(out, id), content)
	}
	return out, nil
}

func rewriteCode(section []byte) ([]byte, error) {
	r := reader{data: section}
	count := r.number()
	out := binary.AppendUvarint(nil, uint64(count))
	rewritten := 0
	for i := range count {
		body := reader{data: r.sized()}
		original := body.data
		locals, code := body.locals(), body.instructions()
		if err := errors.Join(r.err, body.err); err != nil {
			return nil, fmt.Errorf("function %d: %w", i, err)
		}
		if f, ok := recognise(code); ok {
			out = appendSized(out, emit(bytes.Clone(locals), f))
			rewritten++
		} else {
			out = appendSized(out, original)
		}
	}
	if rewritten < count/2 {
		return nil, fmt.Errorf("only %d of %d functions have the shape that Go gives them: has its compiler changed?", rewritten, count)
	}
	return out, nil
}

func appendSized(out, content []byte) []byte {
	return append(binary.AppendUvarint(out, uint64(len(content))), content...)
}
