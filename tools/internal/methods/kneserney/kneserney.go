// Package kneserney is a trigram language model with interpolated, modified
// Kneser-Ney smoothing (Chen and Goodman 1998), made for a decoder to query.
package kneserney

import "math"

// Edge is the word before a sentence and after it. Real words count from 1.
const Edge = 0

// A State stands for the longest history that the model has seen. Two
// translations in one state score alike from there on.
type State int32

// Empty is the state of no history.
const Empty State = 0

// A Model is safe for concurrent use.
type Model struct {
	// grams holds the unigrams by word, after Empty, and then the longer ones.
	// A State is a place in it.
	grams  []gram
	longer map[key]State
}

type key struct {
	history State
	word    int32
}

// A gram is an n-gram, both as a word after a history and as a history itself.
type gram struct {
	logProbability, logBackoff float32
	// shorter is the gram without its first word, and next the state after it.
	shorter, next State
}

// A tally is what training knows of a gram.
type tally struct {
	history State
	order   int
	// count is of its occurrences if it is a trigram or starts a sentence, and
	// otherwise of the distinct words before it.
	count int
}

// Train returns the model of sentences whose words are below a number.
func Train(sentences [][]int32, words int) *Model {
	m := &Model{grams: make([]gram, 1+words), longer: map[key]State{}}
	tallies := make([]tally, 1+words)
	for word := range int32(words) {
		m.grams[unigram(word)].next, tallies[unigram(word)].order = unigram(word), 1
	}
	extend := func(history State, word int32, shorter State) State {
		id, seen := m.longer[key{history, word}]
		if !seen {
			id = State(len(m.grams))
			m.longer[key{history, word}] = id
			g, t := gram{shorter: shorter, next: id}, tally{history: history, order: tallies[history].order + 1}
			if t.order == 3 {
				g.next = shorter
			}
			m.grams, tallies = append(m.grams, g), append(tallies, t)
			tallies[shorter].count++
		}
		return id
	}
	for _, sentence := range sentences {
		previous, history := int32(Edge), Empty
		for i, word := range append(sentence[:len(sentence):len(sentence)], Edge) {
			bigram := extend(unigram(previous), word, unigram(word))
			longest := bigram
			if i > 0 {
				longest = extend(history, word, bigram)
			}
			tallies[longest].count++
			previous, history = word, bigram
		}
	}
	m.estimate(tallies, words)
	return m
}

func unigram(word int32) State { return State(1 + word) }

func (m *Model) estimate(tallies []tally, words int) {
	discounts := discounts(tallies)
	discount := func(t tally) float64 { return discounts[t.order][min(t.count, 3)] }
	totals, freed := make([]float64, len(tallies)), make([]float64, len(tallies))
	for _, t := range tallies {
		totals[t.history] += float64(t.count)
		freed[t.history] += discount(t)
	}
	// A gram comes after its history and its shorter form, which it builds on.
	probabilities, backoffs := make([]float64, len(tallies)), make([]float64, len(tallies))
	for id, t := range tallies {
		g := &m.grams[id]
		if backoffs[id] = 1; totals[id] > 0 {
			backoffs[id] = freed[id] / totals[id]
		}
		if probabilities[id] = 1 / float64(words); t.order > 0 {
			probabilities[id] = (float64(t.count)-discount(t))/max(1, totals[t.history]) + backoffs[t.history]*probabilities[g.shorter]
		}
		g.logProbability, g.logBackoff = float32(math.Log(probabilities[id])), float32(math.Log(backoffs[id]))
	}
}

// discounts returns, by order, what a count of 0, 1, 2 or more gives up.
func discounts(tallies []tally) (discounts [4][4]float64) {
	var having [4][6]float64 // how many grams of each order have each count
	for _, t := range tallies {
		having[t.order][min(t.count, 5)]++
	}
	for order, n := range having {
		for k := 1; k <= 3; k++ {
			d := float64(k) - float64(k+1)*n[1]/(n[1]+2*n[2])*n[k+1]/n[k]
			if !(0 < d && d < float64(k)) {
				d = float64(k) / 2 // the text is too small to say
			}
			discounts[order][k] = d
		}
	}
	return discounts
}

// Start is the state at the start of a sentence.
func (m *Model) Start() State { return unigram(Edge) }

// Score returns the log probability of words after a state, and the state then.
func (m *Model) Score(state State, words ...int32) (logProbability float32, next State) {
	for _, word := range words {
		found := unigram(word)
		for ; state != Empty; state = m.grams[state].shorter {
			if id, seen := m.longer[key{state, word}]; seen {
				found = id
				break
			}
			logProbability += m.grams[state].logBackoff
		}
		logProbability += m.grams[found].logProbability
		state = m.grams[found].next
	}
	return logProbability, state
}
