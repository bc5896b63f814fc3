package postlink

import (
	"encoding/binary"
	"fmt"
	"regexp"
	"slices"
)

// Go's linker keeps all of the runtime that a flag could turn on. We empty the
// functions through which it reports on itself, and drop what only they call.

var (
	// reporting matches functions that return nothing, and serve only the
	// execution tracer, the profilers, GODEBUG, plugins, or the dump that
	// follows the message of a crash. To skip one changes no result.
	reporting = regexp.MustCompile(`^runtime\.(traceLocker\.[A-Z]\w*|traceAdvance|traceThreadDestroy|` +
		`mProf_Malloc|doRecordGoroutineProfile|` +
		`schedtrace|dumpScanStats|printScavTrace|checkFinalizersAndCleanups|runCheckmark|typelinksinit|` +
		`traceback1|tracebacksomeothers|tracebackHexdump|goroutineheader|printcreatedby|hexdumpWords|gcDumpObject|print(float|complex)\d+)$`)
	// Every use of these is in plain sight, as a call or an address. Any other
	// function, such as an exported method, may be found through a type.
	inPlainSight = regexp.MustCompile(`^(runtime|internal/strconv)\.([^.]*\.)*[a-z][^.]*$|^internal/strconv\.\w+(\[.*\])?$`)

	// emptyBody pops its return address, and says that the stack is not unwinding.
	emptyBody   = []byte{0, opGlobalGet, 0, opI32Const, 8, opI32Add, opGlobalSet, 0, opI32Const, 0, opEnd}
	droppedBody = []byte{0, opUnreachable, opEnd}
)

// A function's address is its number, counted from firstAddress, above 16 bits
// that say where to resume it.
const firstAddress, resumeBits = 0x1000, 16

// A program is a module's own functions, numbered from 0.
type program struct {
	names  []string
	bodies [][]byte
	// uses lists for each the others that it calls, or whose address it takes.
	uses    [][]int
	dropped []bool
}

func (p *program) add(body []byte, code []instruction, imports int) {
	var uses []int
	for _, in := range code {
		used := -1
		switch in.op {
		case opCall:
			used = in.arg - imports
		case opI64Const:
			value, _ := binary.Uvarint(in.bytes[1:])
			used = addressed(value)
		}
		if used >= 0 && used != len(p.bodies) {
			uses = append(uses, used)
		}
	}
	p.bodies, p.uses = append(p.bodies, body), append(p.uses, uses)
}

// addressed returns the function that starts at an address, if the value could
// be one, and else a negative number.
func addressed(value uint64) int {
	if value%(1<<resumeBits) != 0 || value >= 1<<40 {
		return -1
	}
	return int(value>>resumeBits) - firstAddress
}

func (p *program) calls(function int, name string) bool {
	return slices.ContainsFunc(p.uses[function], func(used int) bool { return used < len(p.names) && p.names[used] == name })
}

func (p *program) prune(t *table) error {
	if p.names = t.functions; len(p.names) != len(p.bodies) {
		return fmt.Errorf("the table names %d functions, and the module has %d", len(p.names), len(p.bodies))
	}
	used := map[int]bool{}
	for i, name := range p.names {
		for _, other := range p.uses[i] {
			used[other] = true
		}
		if reporting.MatchString(name) {
			p.bodies[i], p.uses[i] = emptyBody, nil
		}
	}
	p.dropped = slices.Repeat([]bool{true}, len(p.bodies))
	var keep func(int)
	keep = func(i int) {
		if i >= 0 && i < len(p.dropped) && p.dropped[i] {
			p.dropped[i] = false
			for _, other := range p.uses[i] {
				keep(other)
			}
		}
	}
	for i, name := range p.names {
		// If no code uses it, the linker kept it for a reason that we cannot see.
		if !used[i] || !inPlainSight.MatchString(name) {
			keep(i)
		}
	}
	for at := 0; at+wordBytes <= len(t.memory); at += wordBytes {
		if at < t.names.start || at >= t.extras.start { // the table's own numbers are no addresses
			keep(addressed(binary.LittleEndian.Uint64(t.memory[at:])))
		}
	}
	for i := range p.bodies {
		if p.dropped[i] {
			p.bodies[i] = droppedBody
		}
	}
	return nil
}
