// Package postlink rewrites a WebAssembly module built by Go, so that it is
// smaller, starts sooner and runs faster. The module behaves as before.
//
//   - Jumps become direct branches and real loops (reloop.go).
//   - Tests and nil checks take fewer instructions (checks.go).
//   - Short copies and fills stay inside WebAssembly (bulk.go).
//   - The data's many segments are joined, and the memory starts large (memory.go).
//   - The runtime's tracer, profilers and crash dumps are dropped (prune.go).
//   - So are the names and lines that only stack traces read (table.go).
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

// Compiler is the one release of Go whose output the rewrite is known to suit:
// it relies on where the runtime resumes a function, which nothing in a module
// states. To move to another, change this and the Makefile, and run the tests.
const Compiler = "go1.27.3"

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
	rewritten, _, err := rewrite(module)
	return rewritten, err
}

// A Function is one of a rewritten module's, under the name that it had.
type Function struct {
	Name string
	Code []byte
}

// Functions lists those that Rewrite leaves of a module.
func Functions(module []byte) (functions []Function, err error) {
	_, p, err := rewrite(module)
	if err != nil {
		return nil, err
	}
	for i, name := range p.names {
		if !p.dropped[i] {
			functions = append(functions, Function{name, p.bodies[i]})
		}
	}
	return functions, nil
}

type section struct {
	id      byte
	content []byte
}

func rewrite(module []byte) ([]byte, *program, error) {
	if !bytes.HasPrefix(module, []byte(header)) {
		return nil, nil, errors.New("not a WebAssembly module")
	}
	var (
		helpers  bulkHelpers
		p        *program
		memory   []byte
		sections []section
		vouched  bool
	)
	// The code and the data are written last, since each says what the other can lose.
	rewriters := map[byte]func(*reader) []byte{
		typeSection:     helpers.addType,
		importSection:   helpers.countImports,
		functionSection: helpers.addFunctions,
		memorySection:   enlargeMemory,
		codeSection:     func(r *reader) []byte { p = rewriteCode(r, &helpers); return nil },
		dataSection:     func(r *reader) []byte { memory = readData(r); return nil },
	}
	for r := (reader{data: module[len(header):]}); len(r.data) > 0; {
		id, content := r.byte(), r.sized()
		inner := reader{data: content}
		vouched = vouched || id == customSection && namesCompiler(content)
		if rewriter := rewriters[id]; rewriter != nil && r.err == nil {
			content = rewriter(&inner)
			delete(rewriters, id)
		}
		if err := errors.Join(r.err, inner.err); err != nil {
			return nil, nil, fmt.Errorf("section %d: %w", id, err)
		}
		sections = append(sections, section{id, content})
	}
	if len(rewriters) > 0 {
		return nil, nil, fmt.Errorf("sections %v are missing", slices.Sorted(maps.Keys(rewriters)))
	}
	if !vouched {
		return nil, nil, errors.New("the module was not built by " + Compiler + ", the only compiler that the rewrite is tested with")
	}
	if err := shrink(p, memory); err != nil {
		return nil, nil, err
	}

	out := []byte(header)
	for _, s := range sections {
		switch s.id {
		case codeSection:
			s.content = appendNumber(nil, len(p.bodies)+helperCount)
			for _, body := range slices.Concat(p.bodies, helpers.bodies()) {
				s.content = appendSized(s.content, body)
			}
		case dataSection:
			s.content = writeData(memory)
		}
		out = appendSized(append(out, s.id), s.content)
	}
	return out, p, nil
}

func shrink(p *program, memory []byte) error {
	t, err := readTable(memory)
	if err != nil {
		return err
	}
	if err := p.prune(t); err != nil {
		return err
	}
	return t.trim(p)
}

func namesCompiler(section []byte) bool {
	return bytes.HasPrefix(section, appendSized(nil, []byte("producers"))) && bytes.HasSuffix(section, appendSized(nil, []byte(Compiler)))
}

func rewriteCode(r *reader, helpers *bulkHelpers) *program {
	p, count, relooped := &program{}, r.number(), 0
	for i := 0; i < count && r.err == nil; i++ {
		body := reader{data: r.sized()}
		locals, code := bytes.Clone(body.locals()), body.instructions()
		if body.err != nil {
			r.fail(fmt.Errorf("function %d: %w", i, body.err))
		}
		helpers.redirect(code)
		switch f, ok := recognise(code); {
		case ok:
			p.add(emit(locals, f), code, helpers.imports)
			relooped++
		case slices.ContainsFunc(code, func(in instruction) bool { return in.op == opBrTable }):
			r.fail(fmt.Errorf("function %d has a br_table, but not the shape that Go gives it", i))
		default: // the runtime's assembly and the exports' wrappers, which have no jumps to mend
			p.add(appendCode(locals, code), code, helpers.imports)
		}
	}
	if relooped == 0 {
		r.fail(errors.New("no function has the shape that Go gives it"))
	}
	return p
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
