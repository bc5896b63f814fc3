package model

import (
	"slices"

	"github.com/mixtag/mixtag/core/internal/wire"
)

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
	// In a sentence of the first language alone, a tag is taken if it is
	// PlainTagLead ahead, in weight units, without the features of pairs.
	PlainTagLead int
	// If the first language is PlainLead ahead for every word, they all take it.
	PlainLead int
}

func (p *Policy) settings() []*int {
	return []*int{&p.StrayPenalty, &p.OtherThreshold, &p.OtherSway, &p.NameConfidence, &p.LoanBands, &p.PlainTagLead, &p.PlainLead}
}

// IsValid tells whether a model file can hold every setting.
func (p Policy) IsValid() bool {
	return !slices.ContainsFunc(p.settings(), func(n *int) bool { return *n < 0 || *n > maxSetting })
}

// Encode returns the content of the policy section.
func (p Policy) Encode() (data []byte) {
	for _, n := range p.settings() {
		data = wire.AppendInt(data, *n)
	}
	return data
}

const maxSetting = 1000

// decodePolicy leaves at zero the leads of a model that has none.
func decodePolicy(r *wire.Reader) (p Policy) {
	for _, n := range p.settings() {
		if n == &p.PlainTagLead && r.Left() == 0 {
			break
		}
		*n = r.Int(maxSetting)
	}
	return p
}
