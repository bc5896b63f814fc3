package trigram

import (
	"maps"
	"slices"

	"github.com/mixtag/mixtag/tools/internal/methods/learn"
)

// A Node of the transition tree asks whether one of the two tags before a word
// is Tag: the earlier if Position is 0. A leaf has the next tag's probabilities.
type Node struct {
	Position, Tag int
	Yes, No       *Node     `json:",omitempty"`
	Next          []float64 `json:",omitempty"`
}

const (
	// minGain is the bits that a question must save over all its trigrams.
	minGain = 20
	// unseenCount stands for a count of zero, so that no tag is ever ruled out.
	unseenCount = 0.1
)

func (n *Node) after(before [2]int) []float64 {
	for n.Next == nil {
		if before[n.Position] == n.Tag {
			n = n.Yes
		} else {
			n = n.No
		}
	}
	return n.Next
}

// A context is two tags, with the counts of the tags that followed them.
type context struct {
	before [2]int
	next   []float64
}

func contextsOf(trigrams map[[3]int]float64, tags int) []context {
	var contexts []context
	for _, trigram := range slices.SortedFunc(maps.Keys(trigrams), func(a, b [3]int) int { return slices.Compare(a[:], b[:]) }) {
		if before := [2]int(trigram[:2]); len(contexts) == 0 || contexts[len(contexts)-1].before != before {
			contexts = append(contexts, context{before, make([]float64, tags)})
		}
		contexts[len(contexts)-1].next[trigram[2]] = trigrams[trigram]
	}
	return contexts
}

// growTree is ID3 with yes-or-no questions.
func growTree(contexts []context, tags int) *Node {
	all := make([]float64, tags)
	given := [2][][]float64{learn.Grid(tags, tags), learn.Grid(tags, tags)}
	for _, c := range contexts {
		for next, count := range c.next {
			all[next] += count
			given[0][c.before[0]][next] += count
			given[1][c.before[1]][next] += count
		}
	}
	node, gain := bestQuestion(all, given)
	if gain < minGain {
		for tag, count := range all {
			all[tag] = max(count, unseenCount)
		}
		return &Node{Next: learn.Normalise(all)}
	}
	var yes, no []context
	for _, c := range contexts {
		if c.before[node.Position] == node.Tag {
			yes = append(yes, c)
		} else {
			no = append(no, c)
		}
	}
	node.Yes, node.No = growTree(yes, tags), growTree(no, tags)
	return &node
}

func bestQuestion(all []float64, given [2][][]float64) (best Node, bestGain float64) {
	whole, no := learn.Bits(all), make([]float64, len(all))
	for position := range given {
		for tag, yes := range given[position] {
			for next := range no {
				no[next] = all[next] - yes[next]
			}
			if gain := whole - learn.Bits(yes) - learn.Bits(no); gain > bestGain {
				best, bestGain = Node{Position: position, Tag: tag}, gain
			}
		}
	}
	return best, bestGain
}
