package em

import (
	"github.com/mixtag/mixtag/tools/align/internal/hmm"
	"github.com/mixtag/mixtag/tools/align/internal/lexicon"
	"github.com/mixtag/mixtag/tools/align/internal/model3"
	"github.com/mixtag/mixtag/tools/align/internal/parallel"
	"github.com/mixtag/mixtag/tools/align/internal/vocab"
)

// A Trainer improves a model on one corpus.
type Trainer struct {
	Model *Model

	parameters  parameters
	tallies     []lexicon.Tally // of each slot
	constraints *constraints
}

// NewTrainer starts from uniform probabilities.
func NewTrainer(table *lexicon.Table, words [2][]vocab.Word, joint bool) *Trainer {
	return &Trainer{
		Model:      &Model{Joint: joint, Words: words},
		parameters: parameters{table: table, lexicon: lexicon.New(table, words, joint)},
		tallies:    make([]lexicon.Tally, len(table.Targets)),
	}
}

// Iterate runs one iteration of a stage.
func (t *Trainer) Iterate(stage Stage) {
	m := t.Model
	if m.Lexicon.Rows != nil {
		t.parameters.estimate(m)
	}
	t.constraints.solve(&t.parameters, stage)

	m.Stage, m.Jumps = stage, [2]hmm.JumpCounts{}
	for d := range 2 {
		m.Lexicon.Null[d] = make([]float32, len(m.Words[1-d]))
		if stage == Model3 {
			m.Fertility[d] = model3.NewCounts(len(m.Words[d]))
		}
	}
	table := t.parameters.table
	parallel.Chunks(len(table.Pairs), pairsPerChunk, func() (func(from, to int), func()) {
		w, b := newWorker(&t.parameters), new(batch)
		return func(from, to int) {
			for n := from; n < to; n++ {
				if w.load(n) {
					t.constraints.apply(w)
					w.infer(stage, b)
					b.addLinks(w, m.Joint)
				}
			}
		}, func() { t.drain(b) }
	})
	m.Lexicon.Collect(table, t.tallies)
}

// A batch holds the expected counts of one chunk until its turn to be added.
type batch struct {
	links     []linkCount
	nulls     [2][]nullCount
	jumps     [2]hmm.JumpCounts
	fertility [2]model3.Batch
}

type linkCount struct {
	slot  int32
	count [2]float32
}

type nullCount struct {
	word  int32
	count float32
}

// faint is the posterior below which a link is not worth counting.
const faint = 1e-4

// addLinks counts the links of the worker's pair. With joint, a link counts
// as far as both directions believe in it (Liang et al. 2006).
func (b *batch) addLinks(w *worker, joint bool) {
	for d := range b.nulls {
		for j, word := range w.pair[1-d] {
			b.nulls[d] = append(b.nulls[d], nullCount{word, w.post[d].Row(j)[0]})
		}
	}
	sources, targets := len(w.pair[0]), len(w.pair[1])
	forwards := w.post[0].Cells
	for i := range sources {
		reverses := w.post[1].Row(i)[1:]
		for j, slot := range w.slots[i*targets:][:targets] {
			forward, reverse := forwards[j*(sources+1)+i+1], reverses[j]
			if joint {
				forward *= reverse
				reverse = forward
			}
			if forward+reverse > faint {
				b.links = append(b.links, linkCount{slot, [2]float32{forward, reverse}})
			}
		}
	}
}

// drain adds a batch to the counts and empties it.
func (t *Trainer) drain(b *batch) {
	for _, link := range b.links {
		tally := &t.tallies[link.slot]
		tally.Count[0] += link.count[0]
		tally.Count[1] += link.count[1]
		tally.Square += link.count[0] * link.count[1]
	}
	b.links = b.links[:0]
	for d := range 2 {
		for _, null := range b.nulls[d] {
			t.Model.Lexicon.Null[d][null.word] += null.count
		}
		b.nulls[d] = b.nulls[d][:0]
		t.Model.Jumps[d].Add(&b.jumps[d])
		b.jumps[d] = hmm.JumpCounts{}
		if t.Model.Stage == Model3 {
			t.Model.Fertility[d].Drain(&b.fertility[d])
		}
	}
}
