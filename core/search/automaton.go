package search

import "slices"

// An automaton is Glushkov's: it has a state for each place in the pattern where
// a word is taken, and no empty moves.
type automaton struct {
	states []state
	first  []int
}

type state struct {
	term int
	// next holds the states that may take the following word.
	next  []int
	final bool
}

// A fragment is part of an automaton, with the states that may open and close it.
type fragment struct {
	first, last []int
	optional    bool
}

func compile(root *node) automaton {
	var a automaton
	whole := a.build(root)
	for _, last := range whole.last {
		a.states[last].final = true
	}
	for i := range a.states {
		slices.Sort(a.states[i].next)
		a.states[i].next = slices.Compact(a.states[i].next)
	}
	a.first = whole.first
	return a
}

func (a *automaton) build(n *node) (f fragment) {
	switch n.kind {
	case oneWord:
		only := []int{len(a.states)}
		a.states = append(a.states, state{term: n.term})
		return fragment{first: only, last: only}
	case sequence:
		f.optional = true
		for _, part := range n.parts {
			f = a.then(f, a.build(part))
		}
	case choice:
		for _, part := range n.parts {
			other := a.build(part)
			f = fragment{slices.Concat(f.first, other.first), slices.Concat(f.last, other.last), f.optional || other.optional}
		}
	case repetition:
		f = a.repeat(n)
	}
	return f
}

// repeat writes x{1,3} out as x(x(x)?)?, which has fewer moves than x x? x?.
func (a *automaton) repeat(n *node) fragment {
	rest, copies := fragment{optional: true}, max(n.least, n.most, 1)
	for i := copies; i > 0; i-- {
		one := a.build(n.parts[0])
		if i == copies && n.most == unbounded {
			a.link(one.last, one.first)
		}
		rest = a.then(one, rest)
		rest.optional = rest.optional || i > n.least
	}
	return rest
}

func (a *automaton) then(before, after fragment) fragment {
	a.link(before.last, after.first)
	f := fragment{before.first, after.last, before.optional && after.optional}
	if before.optional {
		f.first = slices.Concat(f.first, after.first)
	}
	if after.optional {
		f.last = slices.Concat(f.last, before.last)
	}
	return f
}

func (a *automaton) link(from, to []int) {
	for _, s := range from {
		a.states[s].next = append(a.states[s].next, to...)
	}
}
