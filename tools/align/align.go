// Package align finds which words of a sentence and of its translation
// correspond. It learns from the pairs alone, and can also learn from text
// that switches between their two languages.
//
// Results depend only on the input: not on the run or the number of cores.
package align

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/mixtag/mixtag/tools/align/internal/hmm"
	"github.com/mixtag/mixtag/tools/align/internal/lexicon"
	"github.com/mixtag/mixtag/tools/align/internal/matrix"
)

// A Pair is a sentence and its translation, split into words.
type Pair struct{ Source, Target []string }

// A Link joins two words of a Pair by their positions, counting from 0.
type Link struct{ Source, Target int }

// String returns the link in Pharaoh format, as in "0-2".
func (l Link) String() string { return fmt.Sprintf("%d-%d", l.Source, l.Target) }

// MaxLength is the most words that a sentence may have. A pair with a longer
// sentence, or an empty one, teaches nothing and gets no links.
const MaxLength = hmm.MaxLength

func (p Pair) sides() [2][]string {
	if min(len(p.Source), len(p.Target)) == 0 || max(len(p.Source), len(p.Target)) > MaxLength {
		return [2][]string{}
	}
	return [2][]string{p.Source, p.Target}
}

// A Symmetrization makes one set of links from the two directions.
type Symmetrization string

// The symmetrizations. All but Posterior start from each word's likeliest link.
const (
	// Posterior keeps the links whose mean probability is over a threshold.
	Posterior        Symmetrization = "posterior"
	Intersection     Symmetrization = "intersection"
	Union            Symmetrization = "union"
	GrowDiagFinal    Symmetrization = "grow-diag-final"
	GrowDiagFinalAnd Symmetrization = "grow-diag-final-and"
	// Forward gives each target word at most one link.
	Forward Symmetrization = "forward"
	// Reverse gives each source word at most one link.
	Reverse Symmetrization = "reverse"
)

// Decoding says how probabilities become links. The zero value is Posterior
// for a model trained by Agreement, and GrowDiagFinalAnd for the others.
type Decoding struct {
	Symmetrization Symmetrization
	// Threshold is for Posterior, and selects it if Symmetrization is empty.
	// Higher is more precise. 0 stands for 0.4.
	Threshold float64
}

const defaultThreshold = 0.4

// Align returns the links of each pair, ordered by source and then by target.
// The pairs need not be those that the model was trained on.
func (m *Model) Align(pairs []Pair, decoding Decoding) ([][]Link, error) {
	if err := decoding.Check(); err != nil {
		return nil, err
	}
	vocabularies := m.vocabularies()
	encoded := vocabularies.encode(pairs)
	table, err := lexicon.NewTable(encoded, vocabularies.sizes())
	if err != nil {
		return nil, err
	}
	aligned := make([][]Link, len(pairs))
	m.trained.Posteriors(table, vocabularies.words(), func(n int, post *[2]matrix.Matrix) {
		for i, j := range decoding.decode(post, m.trained.Joint).All {
			aligned[n] = append(aligned[n], Link{i, j})
		}
	})
	return aligned, nil
}

// Check returns the error that Align would for this decoding.
func (d Decoding) Check() error {
	switch posterior := cmp.Or(d.Symmetrization, Posterior) == Posterior; {
	case !posterior && combiners[d.Symmetrization] == nil:
		return fmt.Errorf("unknown symmetrization %q: use one of %s", d.Symmetrization,
			append(slices.Sorted(maps.Keys(combiners)), Posterior))
	case !posterior && d.Threshold != 0:
		return fmt.Errorf("a threshold is for %s, not for %s", Posterior, d.Symmetrization)
	case !(0 <= d.Threshold && d.Threshold < 1):
		return fmt.Errorf("the threshold is %v, and must be between 0 and 1", d.Threshold)
	}
	return nil
}

func (d Decoding) decode(post *[2]matrix.Matrix, joint bool) *linkSet {
	if d.Symmetrization == Posterior || d.Symmetrization == "" && (joint || d.Threshold > 0) {
		return probableLinks(post, float32(cmp.Or(d.Threshold, defaultThreshold)))
	}
	return combiners[cmp.Or(d.Symmetrization, GrowDiagFinalAnd)](likeliestLinks(post))
}

var combiners = map[Symmetrization]func(forward, reverse *linkSet) *linkSet{
	Intersection:     intersection,
	Union:            union,
	GrowDiagFinal:    func(a, b *linkSet) *linkSet { return growDiagFinal(a, b, false) },
	GrowDiagFinalAnd: func(a, b *linkSet) *linkSet { return growDiagFinal(a, b, true) },
	Forward:          func(forward, _ *linkSet) *linkSet { return forward },
	Reverse:          func(_, reverse *linkSet) *linkSet { return reverse },
}
