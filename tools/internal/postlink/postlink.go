// Package postlink rewrites a WebAssembly module built by Go, so that it is
// smaller, starts sooner and runs faster. The module behaves as before.
//
//   - Jumps become direct branches and real loops (reloop.go).
//   - Short copies and fills stay inside WebAssembly (bulk.go).
//   - The data's many segments are joined, and the memory starts large (memory.go).
//   - The line numbers of stack traces are dropped (lines.go).
package postlink

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"slices"
)

const header = "\x00asm\x01\x00\x00\x00"

// compiler is the one release of Go whose output the rewrite is known to suit:
// it relies on where the runtime resumes a function, which nothing in a module
// states. To move to another, change this and the Makefile, and run the tests.
const compiler = "go1.27.3"

const (
	customSection   = 0
	typeSection     = 1
	importSection   = 2
	functionSection = 3
	memorySection   = 5
	codeSection     = 10
	dataSection     = 11
)

// Rewrite returns the improved module. It fails on anything that it does not expect.
func Rewrite(module []byte) ([]byte, error) {
	if !bytes.HasPrefix(module, []byte(header)) {
		return nil, errors.New("not a WebAssembly module")
	}
	var helpers bulkHelpers
	rewriters := map[byte]func(*reader) []byte{
		typeSection:     helpers.addType,
		importSection:   helpers.countImports,
		functionSection: helpers.addFunctions,
		memorySection:   enlargeMemory,
		codeSection:     func(r *reader) []byte { return rewriteCode(r, &helpers) },
		dataSection:     joinData,
	}
	out, vouched := []byte(header), false
	for r := (reader{data: module[len(header):]}); len(r.data) > 0; {
		id, content := r.byte(), r.sized()
		section := reader{data: content}
		vouched = vouched || id == customSection && namesCompiler(content)
		if rewrite := rewriters[id]; rewrite != nil && r.err == nil {
			content = rewrite(&section)
			delete(rewriters, id)
		}
		if err := errors.Join(r.err, section.err); err != nil {
			return nil, fmt.Errorf("section %d: %w", id, err)
		}
		out = appendSized(append(out, id), content)
	}
	if len(rewriters) > 0 {
		return nil, fmt.Errorf("sections %v are missing", slices.Sorted(maps.Keys(rewriters)))
	}
	if !vouched {
		return nil, errors.New("the module was not built by " + compiler + ", the only compiler that the rewrite is tested with")
	}
	return out, nil
}

func namesCompiler(section []byte) bool {
	return bytes.HasPrefix(section, appendSized(nil, []byte("producers"))) && bytes.HasSuffix(section, appendSized(nil, []byte(compiler)))
}

func rewriteCode(r *reader, helpers *bulkHelpers) []byte {
	count := r.number()
	out := appendNumber(nil, count+helperCount)
	relooped := 0
	for i := 0; i < count && r.err == nil; i++ {
		body := reader{data: r.sized()}
		locals, code := bytes.Clone(body.locals()), body.instructions()
		if body.err != nil {
			r.fail(fmt.Errorf("function %d: %w", i, body.err))
		}
		helpers.redirect(code)
		switch f, ok := recognise(code); {
		case ok:
			out = appendSized(out, emit(locals, f))
			relooped++
		case slices.ContainsFunc(code, func(in instruction) bool { return in.op == opBrTable }):
			r.fail(fmt.Errorf("function %d has a br_table, but not the shape that Go gives it", i))
		default: // the runtime's assembly and the exports' wrappers, which have no jumps to mend
			out = appendSized(out, appendCode(locals, code))
		}
	}
	if relooped == 0 {
		r.fail(errors.New("no function has the shape that Go gives it"))
	}
	for _, body := range helpers.bodies() {
		out = appendSized(out, body)
	}
	return out
}

func appendCode(out []byte, code []instruction) []byte {
	for _, in := range code {
		out = append(out, in.bytes...)
	}
	return out
}

func appendNumber(out []byte, number int) []byte { return binary.AppendUvarint(out, uint64(number)) }

func appendSized(out, content []byte) []byte {
	return append(appendNumber(out, len(content)), content...)
}

// appendConstant writes an i32.const that is not negative, in signed LEB128.
func appendConstant(out []byte, value int) []byte {
	out = append(out, opI32Const)
	for ; value >= 0x40; value >>= 7 {
		out = append(out, byte(value)|0x80)
	}
	return append(out, byte(value))
}
