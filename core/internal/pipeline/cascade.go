package pipeline

import (
	"github.com/mixtag/mixtag/core/internal/lattice"
	"github.com/mixtag/mixtag/core/internal/weights"
)

// Most of the work goes in looking up the features of pairs of words, and in the
// lattice. A word is spared both if the sums that are kept for it and its
// neighbours leave one label far enough ahead.

// certain is a lead that the pairs next to never overturn.
const certain = 5 * weights.PerNat

// isPlain tells whether every word is clearly of the first language.
func (w *Worker) isPlain() bool {
	enough := int32(w.model.Policy.PlainLead)
	for _, lead := range w.leads {
		if lead.Label != 0 || lead.By < enough {
			return false
		}
	}
	return enough > 0
}

// tagLead is the lead that settles a tag, in a sentence with that host. Mixed
// sentences need their pairs more.
func (w *Worker) tagLead(host int) int32 {
	if lead := w.model.Policy.PlainTagLead; host == 0 && lead > 0 {
		return int32(lead)
	}
	return certain
}

// trustIn stands in for the probability that the pairs and the lattice would give
// to a tag that leads by so much. It is fitted to their mean on the dev files.
func trustIn(lead int32) float64 {
	if lead >= certain {
		return 1
	}
	return 1 - float64(0.4*lattice.Exp(-int(lead)))
}
