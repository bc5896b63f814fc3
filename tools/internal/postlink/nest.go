package postlink

import "slices"

// A node is one segment, or a loop of nodes. Among the nodes of a loop all jumps
// go forward, but for those to the first, which is a segment: the loop's head.
type node struct {
	segments []int // all that it holds, its head first
	body     []*node
}

func (n *node) isLoop() bool { return n.body != nil }

// nest orders some segments so that jumps go forward, and folds each cycle into
// a loop. Jumps to the first segment do not count.
func (f *function) nest(segments []int) []*node {
	var nodes []*node
	for _, component := range f.components(segments) {
		n := &node{segments: component}
		if first := component[0]; len(component) > 1 || first != segments[0] && slices.Contains(f.segments[first].next, first) {
			f.putHeadFirst(component, segments)
			n.body = f.nest(component)
		}
		nodes = append(nodes, n)
	}
	return nodes
}

// putHeadFirst chooses the earliest segment of a cycle that is jumped to from
// around it. Any choice is correct, as a jump to another can use the br_table.
func (f *function) putHeadFirst(cycle, around []int) {
	head := len(cycle)
	for _, from := range around {
		if _, inside := slices.BinarySearch(cycle, from); inside {
			continue
		}
		for _, to := range f.segments[from].next {
			if at, inside := slices.BinarySearch(cycle, to); inside {
				head = min(head, at)
			}
		}
	}
	if head < len(cycle) {
		cycle[0], cycle[head] = cycle[head], cycle[0]
	}
}

// components returns the strongly connected components of some segments, each
// sorted, in an order in which jumps go forward. It stays as close to the
// compiler's order as it can, since that puts unlikely code last.
//
// This is Tarjan's algorithm on the reversed jumps, so it completes a component
// after all that lead to it.
func (f *function) components(segments []int) (components [][]int) {
	before := map[int][]int{}
	for _, from := range segments {
		for _, to := range f.segments[from].next {
			if to != segments[0] {
				before[to] = append(before[to], from)
			}
		}
	}
	const done = 1 << 30
	var stack []int
	low := map[int]int{}
	var visit func(int) int
	visit = func(s int) int {
		if position, seen := low[s]; seen {
			return position
		}
		position := len(stack)
		low[s], stack = position, append(stack, s)
		lowest := position
		for _, from := range before[s] {
			lowest = min(lowest, visit(from))
		}
		if lowest < position {
			return lowest
		}
		for _, member := range stack[position:] {
			low[member] = done
		}
		components = append(components, slices.Sorted(slices.Values(stack[position:])))
		stack = stack[:position]
		return done
	}
	for _, s := range segments {
		visit(s)
	}
	return components
}

// reachable lists the segments that can run, in order.
func (f *function) reachable() (segments []int) {
	seen := make([]bool, len(f.segments))
	var visit func(int)
	visit = func(s int) {
		if !seen[s] {
			seen[s], segments = true, append(segments, s)
			for _, to := range f.segments[s].next {
				visit(to)
			}
		}
	}
	for i, s := range f.segments {
		if s.entered {
			visit(i)
		}
	}
	slices.Sort(segments)
	return segments
}
