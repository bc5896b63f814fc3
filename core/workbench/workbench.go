// Package workbench lets mixtag's own tools reach the engine under
// core/internal, so that training and tagging share one implementation of
// every feature and format.
//
// It exists because Go shows an internal folder only to the tree around it.
// It is as internal as what it names: it is no part of mixtag's API, and may
// change in any release. Programs use package core.
package workbench

import (
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/keyset"
	"github.com/mixtag/mixtag/core/internal/lattice"
	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/modelfile"
	"github.com/mixtag/mixtag/core/internal/weights"
)

// The parts of a model file.
type (
	Hash    = hashing.Hash
	Key     = hashing.Key
	Weight  = weights.Weight
	Entry   = lexicon.Entry
	File    = modelfile.File
	Section = modelfile.Section
)

// The scale of scores.
const (
	PerNat    = weights.PerNat
	Forbidden = lattice.Forbidden
)

// Making and opening the parts of a model file.
var (
	HashOf        = hashing.Of[string]
	MaskFor       = keyset.MaskFor
	EncodeWeights = weights.Encode
	EncodeLexicon = lexicon.Encode
	ParseFile     = modelfile.Parse
)
