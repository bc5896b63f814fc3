package core

import (
	_ "embed" // for the model file
	"sync"
)

// A program that never calls Default or Tag is linked without this.
//
//go:embed mixtag.model
var shippedModel []byte

var shipped struct {
	once   sync.Once
	tagger *Tagger
	err    error
}

// Default returns the tagger of the shipped model, the same one every time.
// Each language is unpacked when a text first needs it.
func Default() (*Tagger, error) {
	shipped.once.Do(func() { shipped.tagger, shipped.err = Load(shippedModel) })
	return shipped.tagger, shipped.err
}
