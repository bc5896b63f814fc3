package align

import "github.com/mixtag/mixtag/tools/align/internal/matrix"

// A linkSet is the links of one sentence pair.
type linkSet struct {
	lengths [2]int
	linked  []bool
	covered [2][]bool
}

// newLinkSet returns an empty set for sentences of the given lengths.
func newLinkSet(sources, targets int) *linkSet {
	return &linkSet{[2]int{sources, targets}, make([]bool, sources*targets), [2][]bool{make([]bool, sources), make([]bool, targets)}}
}

// Add links source word i and target word j.
func (s *linkSet) Add(i, j int) {
	s.linked[i*s.lengths[1]+j], s.covered[0][i], s.covered[1][j] = true, true, true
}

// Has reports whether i and j are linked. Either may be out of range.
func (s *linkSet) Has(i, j int) bool {
	return 0 <= i && i < s.lengths[0] && 0 <= j && j < s.lengths[1] && s.linked[i*s.lengths[1]+j]
}

// All yields the links by source, then by target. It sees links that are
// added ahead of it.
func (s *linkSet) All(yield func(i, j int) bool) {
	for cell := range s.linked {
		if s.linked[cell] && !yield(cell/s.lengths[1], cell%s.lengths[1]) {
			return
		}
	}
}

// likeliestLinks links each emitted word to its likeliest given word, in each
// direction.
func likeliestLinks(post *[2]matrix.Matrix) (forward, reverse *linkSet) {
	forward, reverse = newLinkSet(post[0].Given, post[0].Emitted), newLinkSet(post[0].Given, post[0].Emitted)
	for j, i := range post[0].Best() {
		if i > 0 {
			forward.Add(i-1, j)
		}
	}
	for i, j := range post[1].Best() {
		if j > 0 {
			reverse.Add(i, j-1)
		}
	}
	return forward, reverse
}

// intersection keeps the links that both sets have.
func intersection(a, b *linkSet) *linkSet {
	both := newLinkSet(a.lengths[0], a.lengths[1])
	for i, j := range a.All {
		if b.Has(i, j) {
			both.Add(i, j)
		}
	}
	return both
}

// union keeps the links that either set has.
func union(a, b *linkSet) *linkSet {
	either := newLinkSet(a.lengths[0], a.lengths[1])
	for _, set := range []*linkSet{a, b} {
		for i, j := range set.All {
			either.Add(i, j)
		}
	}
	return either
}

// neighbours are in the order of Koehn et al. (2005): sides before corners.
var neighbours = [8][2]int{{-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, -1}, {-1, 1}, {1, -1}, {1, 1}}

// growDiagFinal grows the intersection into neighbouring links of the union
// that reach an unlinked word. It ends by adding any link of either set that
// has an unlinked word or, with and, two of them.
func growDiagFinal(a, b *linkSet, and bool) *linkSet {
	grown, union := intersection(a, b), union(a, b)
	for added := true; added; {
		added = false
		for i, j := range grown.All {
			for _, step := range neighbours {
				if i, j := i+step[0], j+step[1]; union.Has(i, j) && grown.unlinked(i, j) > 0 {
					grown.Add(i, j)
					added = true
				}
			}
		}
	}
	for _, set := range []*linkSet{a, b} {
		for i, j := range set.All {
			if n := grown.unlinked(i, j); n == 2 || n == 1 && !and {
				grown.Add(i, j)
			}
		}
	}
	return grown
}

// unlinked counts those of the two words that have no link.
func (s *linkSet) unlinked(i, j int) (n int) {
	if !s.covered[0][i] {
		n++
	}
	if !s.covered[1][j] {
		n++
	}
	return n
}

// probableLinks keeps the links whose mean posterior is over a threshold.
func probableLinks(post *[2]matrix.Matrix, threshold float32) *linkSet {
	probable := newLinkSet(post[0].Given, post[0].Emitted)
	for i := range post[0].Given {
		for j, reverse := range post[1].Row(i)[1:] {
			if post[0].Row(j)[i+1]+reverse > 2*threshold {
				probable.Add(i, j)
			}
		}
	}
	return probable
}
