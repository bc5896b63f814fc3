// Package stats measures how a tagged text mixes its languages.
package stats

import "github.com/mixtag/mixtag/core"

// A Counter takes a text one sentence at a time, and keeps only counts. The
// zero value is ready to use.
type Counter struct {
	// Ignore is set before the first sentence.
	Ignore Ignore

	sentences, mixed, tokens int
	within, between, ignored int
	// mixing is the sum of the sentences' own CMI.
	mixing float64
	// neighbours counts the places where a switch could have happened.
	neighbours int
	tags       map[taggedWord]int
	switches   map[switchPoint]int
	spans      spans
	last       taggedWord
}

type taggedWord struct{ lang, pos string }

type switchPoint struct{ before, after taggedWord }

// Add counts the next sentence. It reads each token's Lang and POS.
func (c *Counter) Add(sentence []core.Token) {
	if c.tags == nil {
		c.tags = map[taggedWord]int{}
	}
	c.sentences++
	c.tokens += len(sentence)
	first, withinBefore := true, c.within
	for i := range sentence {
		word := taggedWord{sentence[i].Lang, sentence[i].POS}
		if word.lang == "" {
			continue
		}
		if c.Ignore.Skips(&sentence[i]) {
			c.ignored++
			continue
		}
		if c.last.lang != "" {
			c.neighbours++
			if c.last.lang != word.lang {
				c.countSwitch(word, first)
			}
		}
		c.tags[word]++
		c.spans.open++
		c.last, first = word, false
	}
	if c.within > withinBefore {
		c.mixed++
		c.mixing += c.mixingIndex(sentence)
	}
}

// mixingIndex is Das and Gambäck's CMI of one sentence that has words. It counts
// those of a contraction apart, as the rows of a treebank do.
func (c *Counter) mixingIndex(sentence []core.Token) float64 {
	counts, words, most := map[string]int{}, 0, 0
	for i := range sentence {
		if token := &sentence[i]; token.Lang != "" && !c.Ignore.Skips(token) {
			parts := max(1, len(token.Words))
			counts[token.Lang] += parts
			words, most = words+parts, max(most, counts[token.Lang])
		}
	}
	return 100 * float64(words-most) / float64(words)
}

func (c *Counter) countSwitch(to taggedWord, startsSentence bool) {
	c.spans.close()
	if startsSentence {
		c.between++
		return
	}
	if c.within++; c.switches == nil {
		c.switches = map[switchPoint]int{}
	}
	c.switches[switchPoint{c.last, to}]++
}

// EndText says that the next sentence belongs to another text, so that no
// switch or span reaches across to it.
func (c *Counter) EndText() {
	c.spans.close()
	c.spans.previous = 0
	c.last = taggedWord{}
}
