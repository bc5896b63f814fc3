package model

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/lattice"
	"github.com/mixtag/mixtag/core/internal/weights"
	"github.com/mixtag/mixtag/core/internal/wire"
)

// A Scorer is a head with its weights.
type Scorer struct {
	Head
	// Width is the length of a sum of its rows.
	Width int
	// Style, for a tagset, is the head that chooses its style, or nil.
	Style *Scorer

	model     *Model
	tables    []atomic.Pointer[weights.Table]
	unpacking sync.Mutex
	// unshared repeats tables in WASM, which has one thread, and where an
	// atomic load costs a call. Elsewhere it stays empty.
	unshared [feature.MaxLanguages + 1]*weights.Table
}

func newScorer(m *Model, head Head) *Scorer {
	return &Scorer{
		Head: head, Width: weights.Width(len(head.Labels)),
		model: m, tables: make([]atomic.Pointer[weights.Table], len(m.Languages)+1),
	}
}

// Table returns the shared table or that of a language.
func (s *Scorer) Table(table uint8) *weights.Table {
	if t := s.unshared[table]; t != nil {
		return t
	}
	return s.shared(table)
}

func (s *Scorer) shared(table uint8) *weights.Table {
	if t := s.tables[table].Load(); t != nil {
		return t
	}
	return s.unpack(table)
}

func (s *Scorer) unpack(table uint8) *weights.Table {
	s.unpacking.Lock()
	defer s.unpacking.Unlock()
	t := s.tables[table].Load()
	if t == nil {
		t = weights.Empty(len(s.Labels))
		s.model.read(s.model.SectionName(table, s.Name), func(r *wire.Reader) { t = weights.Decode(r, len(s.Labels)) })
		if s.tables[table].Store(t); runtime.GOARCH == "wasm" {
			s.unshared[table] = t
		}
	}
	return t
}

// Add adds the weights of a set of features to the sums that they count in, and
// empties the set. It is quickest with many features at once.
func (s *Scorer) Add(sums []int16, set *feature.Set) (loaded weights.Sink) {
	keys, runs := set.Keys, set.Runs
	for i := range runs {
		loaded ^= s.Table(runs[i].Table).Touch(keys[runs[i].Start:runs[i].End])
	}
	for i := range runs {
		run := &runs[i]
		run.End = run.Start + s.Table(run.Table).Find(keys[run.Start:run.End])
	}
	for i := range runs {
		loaded ^= s.Table(runs[i].Table).TouchRows(keys[runs[i].Start:runs[i].End])
	}
	for i := range runs {
		if run := &runs[i]; run.End > run.Start {
			s.Table(run.Table).AddRows(sums[run.Sum:], keys[run.Start:run.End])
		}
	}
	set.Reset()
	return loaded
}

// AppendTransitions appends the matrix that the edges add up to, in the form
// that a lattice takes.
func (s *Scorer) AppendTransitions(dst []float64, edges []feature.Edge) []float64 {
	for previous := range s.Labels {
		for label := range s.Labels {
			score := 0
			for _, edge := range edges {
				score += int(s.Table(edge.Table).Row(edge.Row(previous))[label])
			}
			dst = append(dst, lattice.Exp(score))
		}
	}
	return dst
}
