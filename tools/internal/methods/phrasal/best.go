package phrasal

import "slices"

// A translation is a path through the decoder's nodes.
type translation struct {
	words  []int32
	values Vector
}

// A detour follows an earlier path back from the end, leaves it by another arc,
// and takes the best arcs from there to the start.
type detour struct {
	shared []*arc
	next   *arc
}

// best returns the best translations that the search found, in order.
func (d *decoder) best(most int) (best []translation) {
	var detours queue[detour]
	offer := func(path []*arc, n *node, lost float32) {
		for i := 1; i < len(n.arcs) && most > 1; i++ {
			detours.push(detour{path, &n.arcs[i]}, lost+n.arcs[i].score-n.arcs[0].score)
		}
	}
	detours.push(detour{nil, &d.last.arcs[0]}, 0)
	offer(nil, d.last, 0)
	for len(best) < most && !detours.empty() {
		taken, lost := detours.pop()
		path := slices.Clone(taken.shared)
		for a := taken.next; a.from != nil; a = &a.from.arcs[0] {
			path = append(path, a)
			offer(path, a.from, lost)
		}
		best = append(best, translationOf(path))
	}
	return best
}

func translationOf(path []*arc) (t translation) {
	for _, a := range slices.Backward(path) {
		values := a.option.values
		values[languageModel], values[distortion] = a.languageModel, a.distance
		t.values.Add(&values, 1)
		t.words = append(t.words, a.option.words...)
	}
	return t
}
