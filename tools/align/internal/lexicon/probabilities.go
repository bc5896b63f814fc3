package lexicon

import (
	"github.com/mixtag/mixtag/tools/align/internal/parallel"
	"github.com/mixtag/mixtag/tools/align/internal/vocab"
)

// Probabilities holds the translation probabilities that one corpus needs.
type Probabilities struct {
	// Slots holds P(target|source) and P(source|target) for each slot.
	Slots [][2]float32
	// Null holds P(word|null).
	Null [2][]float32

	table *Table
	words [2][]vocab.Word
	prior *prior
}

// floor keeps a link that training never saw possible.
const floor = 1e-9

// rowsPerChunk is the share of source words that a core takes at a time.
const rowsPerChunk = 64

// New returns uniform probabilities for a table. With withPrior, Estimate adds
// what spelling suggests to the counts; without, it is maximum likelihood.
func New(table *Table, words [2][]vocab.Word, withPrior bool) *Probabilities {
	p := &Probabilities{Slots: make([][2]float32, len(table.Targets)), table: table, words: words}
	for slot := range p.Slots {
		p.Slots[slot] = [2]float32{1, 1}
	}
	for d := range p.Null {
		p.Null[d] = make([]float32, len(words[1-d]))
		for word := range p.Null[d] {
			p.Null[d][word] = 1
		}
	}
	if withPrior {
		p.prior = newPrior(table, words)
	}
	return p
}

// Estimate sets the probabilities from counts.
func (p *Probabilities) Estimate(counts *Counts) {
	p.estimateNull(counts)
	totals := counts.Totals([2]int{len(p.words[0]), len(p.words[1])})
	if p.prior != nil {
		p.prior.learn(counts, totals)
	}
	parallel.Chunks(p.table.Sources(), rowsPerChunk, func() (func(from, to int), func()) {
		tallies := make([]Tally, len(p.words[1]))
		estimateRow := func(source int) { p.maximiseRow(source, tallies, totals) }
		if p.prior != nil {
			estimateRow = p.prior.rowEstimator(tallies, p.Slots)
		}
		return func(from, to int) {
			for source := from; source < to; source++ {
				for _, entry := range counts.Row(source) {
					tallies[entry.Target] = entry.Tally
				}
				estimateRow(source)
				for _, entry := range counts.Row(source) {
					tallies[entry.Target] = Tally{}
				}
			}
		}, nil
	})
}

// maximiseRow gives one source word's slots their relative frequencies.
func (p *Probabilities) maximiseRow(source int, tallies []Tally, totals [2][]float32) {
	from, to := p.table.Row(source)
	for slot := from; slot < to; slot++ {
		target := p.table.Targets[slot]
		count := tallies[target].Count
		p.Slots[slot] = [2]float32{
			floor + count[0]/(floor+totals[0][source]),
			floor + count[1]/(floor+totals[1][target]),
		}
	}
}

func (p *Probabilities) estimateNull(counts *Counts) {
	for d, null := range p.Null {
		var smoothing float32
		if p.prior != nil {
			smoothing = nullPrior
		}
		total := floor
		for _, count := range counts.Null[d] {
			total += float64(count + smoothing)
		}
		clear(null)
		copy(null, counts.Null[d])
		for word, count := range null {
			null[word] = floor + (count+smoothing)/float32(total)
		}
	}
}
