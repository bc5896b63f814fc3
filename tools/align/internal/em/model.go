// Package em trains the alignment models by expectation maximisation, both
// directions at once, and applies them.
package em

import (
	"github.com/mixtag/mixtag/tools/align/internal/hmm"
	"github.com/mixtag/mixtag/tools/align/internal/lexicon"
	"github.com/mixtag/mixtag/tools/align/internal/matrix"
	"github.com/mixtag/mixtag/tools/align/internal/model3"
	"github.com/mixtag/mixtag/tools/align/internal/parallel"
	"github.com/mixtag/mixtag/tools/align/internal/vocab"
)

// A Stage is one model of the cascade. Each starts from the one before.
type Stage uint8

// The stages, in order.
const (
	Model1 Stage = iota
	HMM
	Model3
)

func (s Stage) String() string { return [...]string{"Model 1", "HMM", "Model 3"}[s] }

// nullProbability is the HMM's chance of emitting from the null word.
const nullProbability = 0.3

// pairsPerChunk is the share of the corpus that a core takes at a time.
const pairsPerChunk = 256

// A Model is what training learns. It holds counts, from which the
// probabilities for any corpus follow. Arrays of two are by direction, but
// Words is by side.
type Model struct {
	Stage Stage
	// Joint says that the directions were trained to agree, with the lexicon's
	// prior and with jumps that depend on words.
	Joint     bool
	Words     [2][]vocab.Word
	Lexicon   lexicon.Counts
	Jumps     [2]hmm.JumpCounts
	Fertility [2]*model3.Counts
}

// Posteriors passes the link probabilities of each pair of a table to use,
// from several goroutines. words extends m.Words with the table's new words.
func (m *Model) Posteriors(table *lexicon.Table, words [2][]vocab.Word, use func(n int, post *[2]matrix.Matrix)) {
	p := &parameters{table: table, lexicon: lexicon.New(table, words, m.Joint)}
	p.estimate(m)
	parallel.Chunks(len(table.Pairs), pairsPerChunk, func() (func(from, to int), func()) {
		w := newWorker(p)
		return func(from, to int) {
			for n := from; n < to; n++ {
				if w.load(n) {
					w.infer(m.Stage, nil)
					use(n, &w.post)
				}
			}
		}, nil
	})
}

// parameters are a model's probabilities for one corpus.
type parameters struct {
	table     *lexicon.Table
	lexicon   *lexicon.Probabilities
	jumps     [2]*hmm.Jumps
	fertility [2]*model3.Parameters
}

// estimate is the M-step.
func (p *parameters) estimate(m *Model) {
	p.lexicon.Estimate(&m.Lexicon)
	for d := range 2 {
		p.jumps[d] = hmm.NewJumps(&m.Jumps[d], nullProbability, m.Joint, p.table.Longest)
		if m.Fertility[d] != nil {
			p.fertility[d] = model3.Estimate(m.Fertility[d])
		}
	}
}

// A worker finds the posteriors of one pair at a time.
type worker struct {
	*parameters
	pair       lexicon.Pair
	slots      []int32
	emit, post [2]matrix.Matrix
	lattice    hmm.Lattice
	search     model3.Search
}

func newWorker(p *parameters) *worker {
	return &worker{parameters: p, lattice: hmm.Lattice{Beam: hmm.NarrowestBeam}}
}

// load fetches the translation probabilities of pair n, unless it is empty.
func (w *worker) load(n int) bool {
	w.pair, w.slots = w.table.Pairs[n], w.table.Cells(n)
	if len(w.slots) == 0 {
		return false
	}
	for d := range w.emit {
		w.emit[d].Reset(len(w.pair[1-d]), len(w.pair[d]))
		for j, word := range w.pair[1-d] {
			w.emit[d].Row(j)[0] = w.lexicon.Null[d][word]
		}
	}
	sources, targets := len(w.pair[0]), len(w.pair[1])
	probabilities, forward := w.lexicon.Slots, w.emit[0].Cells
	for i := range sources {
		reverse := w.emit[1].Row(i)[1:]
		for j, slot := range w.slots[i*targets:][:targets] {
			p := probabilities[slot]
			forward[j*(sources+1)+i+1], reverse[j] = p[0], p[1]
		}
	}
	return true
}

// infer finds the posteriors of the loaded pair, and adds what the stage
// counts besides links to b, unless that is nil.
func (w *worker) infer(stage Stage, b *batch) {
	w.inferDirection(0, stage, b)
	w.inferDirection(1, stage, b)
}

func (w *worker) inferDirection(d int, stage Stage, b *batch) {
	given, emitted, emit, post := w.pair[d], w.pair[1-d], &w.emit[d], &w.post[d]
	if stage == Model1 {
		model1Posteriors(emit, post)
		return
	}
	var jumps *hmm.JumpCounts
	var fertility *model3.Batch
	if b != nil {
		jumps, fertility = &b.jumps[d], &b.fertility[d]
	}
	w.lattice.Posteriors(w.jumps[d], given, emitted, emit, post, jumps)
	switch {
	case stage == HMM:
	case w.fertility[d] == nil:
		w.search.Seed(given, post, fertility)
	default:
		w.search.Posteriors(w.fertility[d], given, emit, post, fertility)
	}
}
