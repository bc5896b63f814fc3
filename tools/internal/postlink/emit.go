package postlink

import "slices"

// An emitter writes one function. In it pc is 0, except on the way from a
// br_table, or from a jump into the middle of a loop, to the segment wanted.
type emitter struct {
	*function
	out    []byte
	labels []label   // the open blocks, outermost first
	path   [][]*node // for each segment, the loops around it and then its own node
	wanted map[label]bool
}

// A label is where a branch to an open block goes: to just before a node, or
// round a loop again. The zero label is a block that nothing outside it names.
type label struct {
	node  *node
	again bool
}

var unwindLabel = label{again: true}

func emit(locals []byte, f *function) []byte {
	e := emitter{function: f, path: make([][]*node, len(f.segments)), wanted: map[label]bool{}}
	whole := &node{segments: f.reachable()}
	whole.body = f.nest(whole.segments)
	e.place(whole.body, nil)
	for _, from := range whole.segments {
		for _, to := range f.segments[from].next {
			if _, direct := e.route(from, to); !direct {
				f.segments[to].entered = true
			}
		}
	}

	// The first pass only learns which labels are branched to.
	for range 2 {
		e.out = appendCode(slices.Clip(locals), f.prologue)
		e.open(opBlock, unwindLabel)
		e.sequence(whole, 0)
		e.close()
		e.out = append(e.out, opI32Const, 1, opEnd)
	}
	return e.out
}

func (e *emitter) place(nodes, around []*node) {
	for _, n := range nodes {
		path := append(slices.Clip(around), n)
		if n.isLoop() {
			e.place(n.body, path)
		} else {
			e.path[n.segments[0]] = path
		}
	}
}

// route finds the label for a jump, and tells whether that is the segment
// itself rather than a loop that has the segment in its middle.
func (e *emitter) route(from, to int) (via label, direct bool) {
	for level, n := range e.path[to] {
		shared := level < len(e.path[from]) && e.path[from][level] == n
		if head := n.segments[0] == to; head || !shared {
			return label{n, shared}, head
		}
	}
	panic("a path ends with its own segment")
}

// sequence writes the body of a loop, or of the whole function at level 0.
func (e *emitter) sequence(parent *node, level int) {
	for _, n := range slices.Backward(parent.body) {
		if e.wanted[label{node: n}] {
			e.open(opBlock, label{node: n})
		}
	}
	e.dispatch(parent, level)
	for i, n := range parent.body {
		if e.labels[len(e.labels)-1] == (label{node: n}) {
			e.close()
		}
		if n.isLoop() {
			e.open(opLoop, label{n, true})
			e.sequence(n, level+1)
			e.close()
			continue
		}
		var following *node
		if i+1 < len(parent.body) {
			following = parent.body[i+1]
		}
		e.segment(n.segments[0], following)
	}
}

// dispatch writes the br_table that sends a nonzero pc to the node that holds
// its segment. Any other pc traps.
func (e *emitter) dispatch(parent *node, level int) {
	if level > 0 && !slices.ContainsFunc(parent.segments[1:], func(s int) bool { return e.segments[s].entered }) {
		return
	}
	e.out = append(e.out, opLocalGet, pcLocal)
	e.open(opIf, label{})
	e.open(opBlock, label{})
	first, depths := 0, []int(nil)
	for pc, s := range e.starts {
		if path := e.path[s]; !e.segments[s].entered || len(path) <= level || level > 0 && path[level-1] != parent {
			continue
		}
		if depths == nil {
			first = pc
		}
		depths = append(depths, make([]int, pc-first-len(depths))...)
		if n := e.path[s][level]; n == parent.body[0] {
			depths = append(depths, 1) // the end of the if
		} else {
			depths = append(depths, e.depth(label{node: n}))
		}
	}
	e.out = append(e.out, opLocalGet, pcLocal)
	if first > 0 {
		e.out = append(appendConstant(e.out, first), opI32Sub)
	}
	e.op(opBrTable, len(depths))
	for _, depth := range append(depths, 0) {
		e.out = appendNumber(e.out, depth)
	}
	e.close()
	e.out = append(e.out, opUnreachable)
	e.close()
}

func (e *emitter) segment(s int, following *node) {
	if e.segments[s].entered {
		e.out = appendCode(e.out, clearPC)
	}
	steps := e.segments[s].steps
	for i := 0; i < len(steps); i++ {
		switch step := steps[i]; {
		case step.target == unwind:
			e.op(opBrIf, e.depth(unwindLabel))
		case step.target != noTarget:
			via, direct := e.route(s, step.target)
			if !direct {
				e.out = appendConstant(e.out, slices.Index(e.starts, step.target))
				e.op(opLocalSet, pcLocal)
			}
			if i < len(steps)-1 || via != (label{node: following}) {
				e.op(opBr, e.depth(via))
			}
		case step.op == opIf && steps[i+1].target >= 0 && steps[i+2].op == opEnd && e.branchIf(s, steps[i+1].target):
			i += 2
		default:
			e.out = append(e.out, step.bytes...)
			if change := step.depthChange(); change > 0 {
				e.labels = append(e.labels, label{})
			} else {
				e.labels = e.labels[:len(e.labels)+change]
			}
		}
	}
}

// branchIf writes a conditional jump as one instruction, if it is direct.
func (e *emitter) branchIf(from, to int) bool {
	via, direct := e.route(from, to)
	if direct {
		e.op(opBrIf, e.depth(via))
	}
	return direct
}

func (e *emitter) depth(l label) int {
	e.wanted[l] = true
	return len(e.labels) - 1 - slices.Index(e.labels, l)
}

func (e *emitter) open(op byte, l label) {
	e.out, e.labels = append(e.out, op, noResult), append(e.labels, l)
}

func (e *emitter) close() {
	e.out, e.labels = append(e.out, opEnd), e.labels[:len(e.labels)-1]
}

func (e *emitter) op(op byte, arg int) {
	e.out = appendNumber(append(e.out, op), arg)
}
