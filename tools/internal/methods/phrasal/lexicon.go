package phrasal

import (
	"math"

	"github.com/mixtag/mixtag/tools/align"
)

// A lexicon counts the links between words. A word with no link has one to 0.
type lexicon struct {
	links  map[[2]int32]int
	totals [2][]int // by side and word
}

func newLexicon(c *Corpus, aligned [][]align.Link) *lexicon {
	l := &lexicon{map[[2]int32]int{}, [2][]int{make([]int, len(c.words)), make([]int, len(c.words))}}
	for n, pair := range c.pairs {
		eachLink(pair, aligned[n], func(_ [2]int, words [2]int32) {
			l.links[words]++
			l.totals[0][words[0]]++
			l.totals[1][words[1]]++
		})
	}
	return l
}

// eachLink visits the links, and then each word that has none, with a partner
// at -1.
func eachLink(pair [2][]int32, links []align.Link, visit func(at [2]int, words [2]int32)) {
	linked := [2][]bool{make([]bool, len(pair[0])), make([]bool, len(pair[1]))}
	for _, link := range links {
		linked[0][link.Source], linked[1][link.Target] = true, true
		visit([2]int{link.Source, link.Target}, [2]int32{pair[0][link.Source], pair[1][link.Target]})
	}
	for side, sentence := range pair {
		for i, word := range sentence {
			if !linked[side][i] {
				at, words := [2]int{-1, -1}, [2]int32{}
				at[side], words[side] = i, word
				visit(at, words)
			}
		}
	}
}

// scores returns, for each word of each side, the logarithm of its mean
// probability given the words that it is linked to. Their sum over a phrase is
// its lexical weight.
func (l *lexicon) scores(pair [2][]int32, links []align.Link) (scores [2][]float32) {
	var counts [2][]float32
	for side, sentence := range pair {
		scores[side], counts[side] = make([]float32, len(sentence)), make([]float32, len(sentence))
	}
	eachLink(pair, links, func(at [2]int, words [2]int32) {
		for side, i := range at {
			if i >= 0 {
				scores[side][i] += float32(l.links[words]) / float32(l.totals[1-side][words[1-side]])
				counts[side][i]++
			}
		}
	})
	for side := range scores {
		for i, total := range scores[side] {
			scores[side][i] = float32(math.Log(float64(total / counts[side][i])))
		}
	}
	return scores
}
