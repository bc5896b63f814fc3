package han

import "github.com/mixtag/mixtag/core/internal/hashing"

// unlistedCost is the cost of a character that the dictionary lacks.
const unlistedCost = 20

// A match is what the dictionary says around a character.
type match struct {
	// word is the word that holds the character on the cheapest path.
	word hashing.Hash
	// total is the cost of the cheapest path from here to the end of the run.
	total int32
	// The length, class and cost of that word, and the character's index in it.
	length, class, cost, index uint8
	// starting, ending and crossing have a bit for the length of each listed
	// word that starts at, ends at and passes through the character.
	starting, ending, crossing uint8
	// pair is the class of the word that it makes with the next character.
	pair uint8
}

// match finds the listed words in a run of characters, and the cheapest way to
// split the run into them.
func (d *Dictionary) match(run []Unit) (loaded node) {
	// This only starts the loads that the next loop would wait for one by one. It
	// guesses that each pair of characters is in its home slot.
	for i := 1; i < len(run); i++ {
		pair := d.home(edge(run[i-1].root, run[i].folded))
		loaded ^= d.nodes[run[i].root] ^ d.nodes[pair] ^ d.nodes[d.home(edge(pair, run[min(i+1, len(run)-1)].folded))]
	}
	for i := len(run) - 1; i >= 0; i-- {
		u := &run[i]
		at := u.root
		n := d.nodes[at]
		u.length, u.class, u.cost = 1, u.own, unlistedCost
		if u.class != 0 {
			u.cost = uint8(n.cost())
		}
		u.total = int32(u.cost) + totalFrom(run, i+1)
		for last := i + 1; n&hasChildren != 0 && last < min(len(run), i+MaxWordLength); last++ {
			at = d.slot(edge(at, run[last].folded))
			if n = d.nodes[at]; n.class() == 0 {
				continue
			}
			length := uint8(last - i + 1)
			u.starting |= 1 << length
			run[last].ending |= 1 << length
			for inside := i + 1; inside < last; inside++ {
				run[inside].crossing |= 1 << length
			}
			if length == 2 {
				u.pair = n.class()
			}
			if total := n.cost() + totalFrom(run, last+1); total <= u.total {
				u.total, u.length, u.class, u.cost = total, length, n.class(), uint8(n.cost())
			}
		}
	}
	for len(run) > 0 {
		head := &run[0]
		var word hashing.Hash
		for i := range head.length {
			word = word.With(run[i].Symbol)
		}
		for i := range head.length {
			u := &run[i]
			u.word, u.length, u.class, u.cost, u.index = word, head.length, head.class, head.cost, i
		}
		run = run[head.length:]
	}
	return loaded
}

func totalFrom(run []Unit, i int) int32 {
	if i == len(run) {
		return 0
	}
	return run[i].total
}
