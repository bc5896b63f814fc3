package model

import "github.com/mixtag/mixtag/core/internal/wire"

// A Policy holds the settings of the stages that version 1 models lack. Each is
// off at zero.
type Policy struct {
	// StrayPenalty, in weight units, is taken from the languages that a text
	// has not been using.
	StrayPenalty int
	// A sentence is in another language if the log odds of that, in weight
	// units, pass OtherThreshold. The text before it moves the threshold by up
	// to OtherSway either way.
	OtherThreshold, OtherSway int
	// A word is a name if it is PROPN with NameConfidence, in thousandths.
	NameConfidence int
	// A word is not split as a verb with pronouns if its frequency band is
	// LoanBands higher in the first language than in its own.
	LoanBands int
}

// Encode returns the content of the policy section.
func (p Policy) Encode() (data []byte) {
	for _, n := range [...]int{p.StrayPenalty, p.OtherThreshold, p.OtherSway, p.NameConfidence, p.LoanBands} {
		data = wire.AppendInt(data, n)
	}
	return data
}

// MaxPolicy is the largest value of a setting.
const MaxPolicy = 1000

func decodePolicy(r *wire.Reader) Policy {
	return Policy{r.Int(MaxPolicy), r.Int(MaxPolicy), r.Int(MaxPolicy), r.Int(MaxPolicy), r.Int(MaxPolicy)}
}
