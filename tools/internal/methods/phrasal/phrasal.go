// Package phrasal is a small phrase-based translation system (Koehn et al.
// 2003), which measures what a word alignment is worth.
package phrasal

import (
	"runtime"
	"strings"
	"sync"

	"github.com/mixtag/mixtag/tools/align"
	"github.com/mixtag/mixtag/tools/internal/methods/kneserney"
)

// A Corpus is what systems that differ only in their links have in common.
type Corpus struct {
	pairs [][2][]int32 // the source and the target
	// Both languages share the numbers, so that an unknown word can be copied.
	// No word has 0.
	numbers map[string]int32
	words   []string
	// wanted holds the phrases of the sentences that will be translated.
	wanted map[phrase]bool
	model  *kneserney.Model
}

// NewCorpus trains the language model on the targets of train. Its systems can
// translate the sources of heldOut, and keep only the phrases that those need.
func NewCorpus(train, heldOut []align.Pair) *Corpus {
	c := &Corpus{numbers: map[string]int32{}, words: []string{""}, wanted: map[phrase]bool{}}
	var targets [][]int32
	for _, pair := range train {
		target := c.add(pair.Target)
		c.pairs = append(c.pairs, [2][]int32{c.add(pair.Source), target})
		if len(target) > 0 {
			targets = append(targets, target)
		}
	}
	for _, pair := range heldOut {
		source := c.add(pair.Source)
		for s := range spans(len(source)) {
			c.wanted[phraseOf(source, s)] = true
		}
	}
	c.model = kneserney.Train(targets, len(c.words))
	return c
}

func (c *Corpus) add(sentence []string) []int32 {
	for _, word := range sentence {
		if c.numbers[word] == 0 {
			c.numbers[word], c.words = int32(len(c.words)), append(c.words, word)
		}
	}
	return c.encode(sentence)
}

func (c *Corpus) encode(sentence []string) []int32 {
	numbers := make([]int32, len(sentence))
	for i, word := range sentence {
		numbers[i] = c.numbers[word]
	}
	return numbers
}

func (c *Corpus) line(numbers []int32) string {
	words := make([]string, len(numbers))
	for i, number := range numbers {
		words[i] = c.words[number]
	}
	return strings.Join(words, " ")
}

// The features of a translation. Those that are probabilities are logarithms.
const (
	directPhrase  = iota // P(target phrase | source phrase)
	inversePhrase        // P(source phrase | target phrase)
	directLexical        // the same two, word by word
	inverseLexical
	languageModel
	wordCount
	phraseCount
	distortion // the sum of the jumps in the source
	copied     // source words left as they are
	features
)

// A Vector holds a value or a weight for each feature.
type Vector [features]float32

// untuned are the weights that tuning starts from.
var untuned = Vector{directPhrase: 0.4, inversePhrase: 0.4, directLexical: 0.3, inverseLexical: 0.3,
	languageModel: 1, wordCount: 3, phraseCount: 0, distortion: -0.5, copied: -5}

func (v *Vector) dot(other *Vector) (sum float32) {
	for f := range v {
		sum += v[f] * other[f]
	}
	return sum
}

// Add adds a multiple of other to v.
func (v *Vector) Add(other *Vector, times float32) {
	for f := range v {
		v[f] += times * other[f]
	}
}

// A System is a corpus and the phrase table of one alignment of it.
type System struct {
	*Corpus
	table map[phrase][]option
}

// Translate returns a line for the source of each pair, which must be among
// those that the corpus held out.
func (s *System) Translate(pairs []align.Pair, weights Vector) []string {
	lines := make([]string, len(pairs))
	s.decodeAll(pairs, weights, 1, func(n int, best []translation) { lines[n] = s.line(best[0].words) })
	return lines
}

// decodeAll gives the best translations of each pair to use, on all cores.
func (s *System) decodeAll(pairs []align.Pair, weights Vector, most int, use func(n int, best []translation)) {
	var group sync.WaitGroup
	cores := runtime.GOMAXPROCS(0)
	for core := range cores {
		group.Go(func() {
			d := newDecoder(s, weights)
			for n := core; n < len(pairs); n += cores {
				d.search(s.encode(pairs[n].Source))
				use(n, d.best(most))
			}
		})
	}
	group.Wait()
}
