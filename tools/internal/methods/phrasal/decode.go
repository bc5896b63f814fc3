package phrasal

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/mixtag/mixtag/tools/internal/methods/kneserney"
)

// distortionLimit is the longest jump between two phrases in the source.
const distortionLimit = 6

// A coverage says which source words are translated.
type coverage struct {
	gap   int32  // the first that is not
	ahead uint32 // a bit for each word from the gap on
	end   int32  // of the latest phrase
}

func (c coverage) has(i int) bool { return c.ahead>>(i-int(c.gap))&1 != 0 }

func (c coverage) with(s span) coverage {
	ahead := c.ahead | (1<<(s.end-s.start)-1)<<(s.start-int(c.gap))
	filled := bits.TrailingZeros32(^ahead)
	return coverage{c.gap + int32(filled), ahead >> filled, int32(s.end)}
}

func (c coverage) jumpTo(i int) int { return max(i-int(c.end), int(c.end)-i) }

// A state is all that the rest of a translation depends on.
type state struct {
	coverage
	history kneserney.State
}

// A node is the partial translations that share a state.
type node struct {
	state
	arcs []arc // the best first
	// future estimates the score of the words that are left.
	future float32
}

// An arc is the latest phrase of a partial translation.
type arc struct {
	from                    *node
	option                  *option
	score                   float32 // of all its phrases
	languageModel, distance float32
}

// A choice is an option and its score out of context.
type choice struct {
	*option
	score float32
}

// A step is the ways to go on from a node with one span, the likeliest first.
type step struct {
	from             *node
	choices          []choice
	covered          coverage
	distance, future float32
}

// A decoder translates one sentence at a time, by a beam search with a stack
// for each number of words translated, and cube pruning.
type decoder struct {
	*System
	weights Vector
	// A stack tries so many arcs, and goes on from its beam best nodes.
	tries, beam int

	length  int
	choices [][longestPhrase][]choice // by start, and length less 1
	futures [][]float32               // the best score of each span, by start and end
	steps   [longestPhrase + 1]queue[step]
	byState map[state]*node
	last    *node
}

func newDecoder(s *System, weights Vector) *decoder {
	return &decoder{System: s, weights: weights, tries: 100, beam: 20, byState: map[state]*node{}}
}

// search leaves the translations of a sentence in d.last.
func (d *decoder) search(source []int32) {
	d.choose(source)
	d.estimateFutures()
	stack := []*node{{state: state{history: d.model.Start()}, arcs: []arc{{}}, future: d.futures[0][d.length]}}
	for done := range d.length {
		for _, n := range stack {
			d.offerSteps(n, done)
		}
		stack = d.fill(d.stepsTo(done + 1))
	}
	d.last = stack[0]
}

// stepsTo returns the steps after which so many words are translated.
func (d *decoder) stepsTo(done int) *queue[step] { return &d.steps[done%len(d.steps)] }

// choose ranks the options of each span. A word with none is copied.
func (d *decoder) choose(source []int32) {
	d.length, d.choices = len(source), make([][longestPhrase][]choice, len(source))
	for s := range spans(len(source)) {
		options := d.table[phraseOf(source, s)]
		if options == nil && s.end-s.start == 1 {
			options = []option{d.option(phraseOf(source, s), Vector{copied: 1})}
		}
		choices := make([]choice, len(options))
		for i := range options {
			choices[i] = choice{&options[i], d.weights.dot(&options[i].values)}
		}
		slices.SortStableFunc(choices, func(a, b choice) int { return cmp.Compare(b.score, a.score) })
		d.choices[s.start][s.end-s.start-1] = choices
	}
}

func (d *decoder) estimateFutures() {
	d.futures = make([][]float32, d.length+1)
	for start := d.length; start >= 0; start-- {
		d.futures[start] = make([]float32, d.length+1)
		for end := start + 1; end <= d.length; end++ {
			best := float32(math.Inf(-1))
			for k, choices := range d.choices[start][:min(longestPhrase, end-start)] {
				if len(choices) > 0 {
					best = max(best, choices[0].score+d.futures[start+k+1][end])
				}
			}
			d.futures[start][end] = best
		}
	}
}

// offerSteps queues each span that can follow a node. One that leaves a gap
// behind must end near enough to jump back.
func (d *decoder) offerSteps(n *node, done int) {
	gap := int(n.gap)
	for start := gap; start < min(d.length, gap+distortionLimit); start++ {
		for k, choices := range d.choices[start] {
			end := start + k + 1
			if n.has(end-1) || n.jumpTo(start) > distortionLimit || start > gap && end > gap+distortionLimit {
				break
			}
			if len(choices) > 0 {
				covered := n.with(span{start, end})
				d.offer(d.stepsTo(done+k+1), step{n, choices, covered, float32(n.jumpTo(start)), d.future(covered)})
			}
		}
	}
}

func (d *decoder) offer(steps *queue[step], s step) {
	steps.push(s, s.from.arcs[0].score+d.weights[distortion]*s.distance+s.choices[0].score+s.future)
}

// future sums the estimates of the spans that are left, and of the jump back.
func (d *decoder) future(c coverage) (score float32) {
	start := int(c.gap)
	if start < d.length {
		score = d.weights[distortion] * float32(c.jumpTo(start))
	}
	for ahead := c.ahead; ahead != 0; {
		open := bits.TrailingZeros32(ahead)
		closed := bits.TrailingZeros32(^(ahead >> open))
		score += d.futures[start][start+open]
		start, ahead = start+open+closed, ahead>>(open+closed)
	}
	return score + d.futures[start][d.length]
}

// fill takes the likeliest steps, empties their queue, and returns the best
// nodes that they reach.
func (d *decoder) fill(steps *queue[step]) (stack []*node) {
	clear(d.byState)
	for tried := 0; tried < d.tries && !steps.empty(); tried++ {
		s, _ := steps.pop()
		a, reached := d.take(s)
		n := d.byState[reached]
		if n == nil {
			n = &node{state: reached, future: s.future}
			d.byState[reached], stack = n, append(stack, n)
		}
		if n.arcs = append(n.arcs, a); a.score > n.arcs[0].score {
			n.arcs[0], n.arcs[len(n.arcs)-1] = a, n.arcs[0]
		}
		if s.choices = s.choices[1:]; len(s.choices) > 0 {
			d.offer(steps, s)
		}
	}
	steps.reset()
	slices.SortFunc(stack, func(a, b *node) int { return cmp.Compare(b.arcs[0].score+b.future, a.arcs[0].score+a.future) })
	return stack[:min(len(stack), d.beam)]
}

// take scores a step's first choice in its context. Whole translations all
// reach one state.
func (d *decoder) take(s step) (arc, state) {
	c, reached := s.choices[0], state{coverage: s.covered}
	a := arc{from: s.from, option: c.option, distance: s.distance}
	a.languageModel, reached.history = d.model.Score(s.from.history, c.words...)
	if int(reached.gap) == d.length {
		ending, _ := d.model.Score(reached.history, kneserney.Edge)
		a.languageModel, reached = a.languageModel+ending, state{}
	}
	a.score = s.from.arcs[0].score + c.score + d.weights[distortion]*a.distance +
		d.weights[languageModel]*(a.languageModel-c.values[languageModel])
	return a, reached
}
