package learn

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/mixtag/mixtag/tools/internal/evaluate"
)

// A Tree is a C4.5 decision tree, or a branch of one.
type Tree struct {
	// Counts holds the training examples of each class that came this way.
	Counts    []float64
	Numeric   bool    `json:",omitempty"`
	Attribute int     `json:",omitempty"`
	Threshold float64 `json:",omitempty"`
	// Branches is empty in a leaf. Its keys are nominal values, or 0 for at
	// most Threshold and 1 for above it.
	Branches map[int]*Tree `json:",omitempty"`
}

const (
	// minBranch is how many examples two of a test's branches must each get.
	minBranch = 2
	// One example in pruningShare is held out for pruning.
	pruningShare = 3
	// An attribute with this many values per example has a high gain whatever
	// it means, so it is left out of the average gain.
	manyValues = 0.3
	// noise is a difference of gains too small to matter.
	noise = 1e-6
)

// TrainC45 grows a tree on two thirds of each class's examples, and prunes it
// by reduced error on the rest.
func TrainC45(p Problem) *Tree {
	var growing, pruning []Example
	seen := make([]int, p.Classes)
	for _, e := range evaluate.Pick(p.Examples, evaluate.Random(1).Perm(len(p.Examples))) {
		if seen[e.Class]++; seen[e.Class]%pruningShare == 0 {
			pruning = append(pruning, e)
		} else {
			growing = append(growing, e)
		}
	}
	p.Examples = growing
	tree := p.grow(growing)
	tree.prune(pruning)
	return tree
}

// Classify returns the class shares at the last node that the example reaches.
func (t *Tree) Classify(e Example) []float64 {
	if branch := t.Branches[t.branchOf(e)]; branch != nil {
		return branch.Classify(e)
	}
	return Normalise(slices.Clone(t.Counts))
}

func (t *Tree) branchOf(e Example) int {
	switch {
	case !t.Numeric && t.Attribute < len(e.Nominal):
		return e.Nominal[t.Attribute]
	case t.Numeric && e.Numeric[t.Attribute] > t.Threshold:
		return 1
	default:
		return 0
	}
}

func (t *Tree) divide(examples []Example) map[int][]Example {
	parts := map[int][]Example{}
	for _, e := range examples {
		branch := t.branchOf(e)
		parts[branch] = append(parts[branch], e)
	}
	return parts
}

func (p Problem) grow(examples []Example) *Tree {
	counts := p.count(examples)
	if slices.Max(counts) == float64(len(examples)) {
		return &Tree{Counts: counts}
	}
	tree := p.choose(p.splits(examples)).test
	if tree == nil {
		return &Tree{Counts: counts}
	}
	tree.Counts, tree.Branches = counts, map[int]*Tree{}
	for branch, part := range tree.divide(examples) {
		tree.Branches[branch] = p.grow(part)
	}
	return tree
}

func (p Problem) count(examples []Example) []float64 {
	counts := make([]float64, p.Classes)
	for _, e := range examples {
		counts[e.Class]++
	}
	return counts
}

// A split is a possible test, with its information gain in bits per example,
// and the information in the choice of branch itself.
type split struct {
	test              *Tree
	gain, information float64
}

func (p Problem) splits(examples []Example) []split {
	var splits []split
	for a := range p.Values {
		splits = append(splits, p.nominalSplit(examples, a))
	}
	for a := range p.numericAttributes() {
		splits = append(splits, p.numericSplit(examples, a))
	}
	return slices.DeleteFunc(splits, func(s split) bool { return s.test == nil })
}

// choose returns the best gain ratio among the splits of at least average gain.
func (p Problem) choose(splits []split) split {
	total, counted := 0.0, 0.0
	for _, s := range splits {
		if s.test.Numeric || float64(p.Values[s.test.Attribute]) < manyValues*float64(len(p.Examples)) {
			total, counted = total+s.gain, counted+1
		}
	}
	var best split
	bestRatio := 0.0
	for _, s := range splits {
		if ratio := s.gain / s.information; s.gain > noise && s.gain > total/max(counted, 1)-noise && ratio > bestRatio {
			best, bestRatio = s, ratio
		}
	}
	return best
}

func (p Problem) nominalSplit(examples []Example, attribute int) split {
	test := &Tree{Attribute: attribute}
	parts := test.divide(examples)
	gain, large := Bits(p.count(examples)), 0
	var sizes []float64
	// In order, so that rounding never differs between runs.
	for _, value := range slices.Sorted(maps.Keys(parts)) {
		part := parts[value]
		gain -= Bits(p.count(part))
		sizes = append(sizes, float64(len(part)))
		if len(part) >= minBranch {
			large++
		}
	}
	if large < 2 {
		return split{}
	}
	n := float64(len(examples))
	return split{test, gain / n, Bits(sizes) / n}
}

// numericSplit finds the threshold of most gain, and charges it the bits that
// name one threshold among those tried.
func (p Problem) numericSplit(examples []Example, attribute int) split {
	sorted := slices.Clone(examples)
	slices.SortFunc(sorted, func(a, b Example) int { return cmp.Compare(a.Numeric[attribute], b.Numeric[attribute]) })
	below, above := make([]float64, p.Classes), p.count(sorted)
	whole, n := Bits(above), float64(len(sorted))
	var best split
	tried := 0.0
	for i, e := range sorted[:max(len(sorted)-minBranch, 0)] {
		below[e.Class]++
		above[e.Class]--
		threshold, size := e.Numeric[attribute], float64(i+1)
		if size < minBranch || threshold == sorted[i+1].Numeric[attribute] {
			continue
		}
		tried++
		if gain := (whole - Bits(below) - Bits(above)) / n; gain > best.gain {
			best = split{&Tree{Numeric: true, Attribute: attribute, Threshold: threshold}, gain, Bits([]float64{size, n - size}) / n}
		}
	}
	if best.gain -= math.Log2(max(tried, 1)) / n; best.gain <= 0 {
		return split{}
	}
	return best
}

// Bits returns the entropy of some counts, times their total.
func Bits(counts []float64) (bits float64) {
	total := sum(counts)
	for _, count := range counts {
		if count > 0 {
			bits += count * math.Log2(total/count)
		}
	}
	return bits
}

// prune makes a leaf of every subtree that gets no more of the held-out
// examples right than a leaf would. It returns the mistakes that remain.
func (t *Tree) prune(heldOut []Example) int {
	majority := Best(t.Counts)
	mistakes := func(examples []Example) (n int) {
		for _, e := range examples {
			if e.Class != majority {
				n++
			}
		}
		return n
	}
	parts := t.divide(heldOut)
	asTree := 0
	for value, branch := range t.Branches {
		asTree += branch.prune(parts[value])
		delete(parts, value)
	}
	for _, stranded := range parts {
		asTree += mistakes(stranded)
	}
	asLeaf := mistakes(heldOut)
	if asLeaf <= asTree {
		*t = Tree{Counts: t.Counts}
	}
	return min(asLeaf, asTree)
}
