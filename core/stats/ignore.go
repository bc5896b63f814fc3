package stats

import "github.com/mixtag/mixtag/core"

// Ignore is a set of the kinds of word that count as having no language.
type Ignore uint8

const (
	// Names are the words tagged PROPN.
	Names Ignore = 1 << iota
	// Fillers are the words tagged INTJ.
	Fillers
)

// Skips reports whether a token is of one of the kinds.
func (i Ignore) Skips(token *core.Token) bool {
	return i&Names != 0 && token.POS == "PROPN" || i&Fillers != 0 && token.POS == "INTJ"
}
