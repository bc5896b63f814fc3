package morphology

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/internal/morph"
)

type edit = morph.Edit

// An example is a word, the edit that it needs, and what it costs to get it
// wrong, in the units of nodeCost.
type example struct {
	word   string
	edit   edit
	weight float64
	// whole keeps the edit from spreading to other words with the same ending.
	whole bool
	// number is the edit's place in learner.edits. A whole word's edit has its
	// own, so that no rule for an ending takes credit for it.
	number int
}

// What a node of the trie and a rule on it cost: about their bytes, compressed.
const (
	nodeCost = 1.0
	ruleCost = 1.0
)

// An ending is a node of the trie of all examples, with the least cost of its
// subtree, errors and stored nodes together, by the edit that it inherits.
type ending struct {
	suffix   string
	whole    bool
	children []*ending
	// wanted is the weight of the examples below by their edit, and total its sum.
	wanted map[int]float64
	total  float64
	// passing is the cost below when this node hands down an edit that some
	// example wants, and passingOther when it hands down any other.
	passing      map[int]float64
	passingOther float64
	// best is the cheapest edit to store here, or -1, and storing its cost.
	best    int
	storing float64
}

type learner struct {
	class byte
	edits []edit
	rules []morph.Rule
}

// learn returns the rules for one class that make the sum of their size and
// their errors least. The smallest trie that fits is also the one that does
// best on unseen words.
func learn(class byte, examples []example) []morph.Rule {
	if len(examples) == 0 {
		return nil
	}
	slices.SortFunc(examples, func(a, b example) int { return compareBackwards(a.word, b.word) })
	uses := map[edit]int{}
	for _, e := range examples {
		uses[e.edit]++
	}
	l := learner{class: class, edits: []edit{{}}}
	numbers := map[example]int{{}: 0}
	for i := range examples {
		e := &examples[i]
		// Two words are no pattern, and a word replaced or spelled out has no ending.
		e.whole = e.whole || uses[e.edit] < 3 || e.edit.Cut == len(e.word) || len(e.edit.Add) > e.edit.Cut+3
		e.whole = e.whole && e.edit != edit{}
		kind := example{edit: e.edit, whole: e.whole}
		if _, ok := numbers[kind]; !ok {
			numbers[kind], l.edits = len(l.edits), append(l.edits, e.edit)
		}
		e.number = numbers[kind]
	}
	l.choose(grow(examples, 0), 0)
	return l.rules
}

func compareBackwards(a, b string) int {
	for i := 1; i <= min(len(a), len(b)); i++ {
		if c := cmp.Compare(a[len(a)-i], b[len(b)-i]); c != 0 {
			return c
		}
	}
	return cmp.Compare(len(a), len(b))
}

// grow builds the node for sorted examples that share their last depth bytes.
func grow(examples []example, depth int) *ending {
	word := examples[0].word
	n := &ending{suffix: word[len(word)-depth:], wanted: map[int]float64{}, passing: map[int]float64{}, best: -1}
	var storable []int
	for _, e := range examples {
		if !e.whole && e.edit.Cut <= depth {
			storable = append(storable, e.number)
		}
	}
	if len(word) == depth {
		n.children, examples = append(n.children, leaf(examples[0])), examples[1:]
	}
	for len(examples) > 0 {
		word, same := examples[0].word, 1
		for same < len(examples) && strings.HasSuffix(examples[same].word, word[len(word)-depth-1:]) {
			same++
		}
		n.children, examples = append(n.children, grow(examples[:same], depth+1)), examples[same:]
	}
	for _, child := range n.children {
		other := child.cost(-1)
		n.total, n.passingOther = n.total+child.total, n.passingOther+other
		for number, weight := range child.wanted {
			n.wanted[number] += weight
			n.passing[number] += child.cost(number) - other
		}
	}
	for number := range n.passing {
		n.passing[number] += n.passingOther
	}
	for _, number := range storable {
		if cost := ruleCost + n.passing[number]; n.best < 0 || cost < n.storing {
			n.best, n.storing = number, cost
		}
	}
	return n
}

func leaf(e example) *ending {
	number := e.number
	return &ending{
		suffix: e.word, whole: true, wanted: map[int]float64{number: e.weight}, total: e.weight,
		passing: map[int]float64{number: 0}, passingOther: e.weight, best: number, storing: ruleCost,
	}
}

// options returns the cost of leaving n out, of keeping it with no rule, and of
// giving it a rule.
func (n *ending) options(inherited int) (dropped, passed, stored float64) {
	passed, ok := n.passing[inherited]
	if !ok {
		passed = n.passingOther
	}
	stored = passed
	if n.best >= 0 {
		stored = n.storing
	}
	return n.total - n.wanted[inherited], nodeCost + passed, nodeCost + stored
}

func (n *ending) cost(inherited int) float64 {
	dropped, passed, stored := n.options(inherited)
	return min(dropped, passed, stored)
}

// choose collects the rules of the cheapest trie.
func (l *learner) choose(n *ending, inherited int) {
	dropped, passed, stored := n.options(inherited)
	if dropped <= min(passed, stored) {
		return
	}
	if stored < passed {
		inherited = n.best
		l.rules = append(l.rules, morph.Rule{Class: l.class, Suffix: n.suffix, Whole: n.whole, Edit: l.edits[n.best]})
	}
	for _, child := range n.children {
		l.choose(child, inherited)
	}
}
