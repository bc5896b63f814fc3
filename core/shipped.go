package core

import (
	_ "embed" // for the model files
	"sync"
)

// A program is linked without the model whose function it never calls.
var (
	//go:embed mixtag.model
	shippedModel []byte
	//go:embed mixtag-open.model
	openModel []byte
)

type builtIn struct {
	once   sync.Once
	tagger *Tagger
	err    error
}

var shipped, open builtIn

func (b *builtIn) load(file []byte) (*Tagger, error) {
	b.once.Do(func() { b.tagger, b.err = Load(file) })
	return b.tagger, b.err
}

// Default returns the tagger of the shipped model, the same one every time.
// Each language is unpacked when a text first needs it.
func Default() (*Tagger, error) { return shipped.load(shippedModel) }

// OpenlyLicensed is Default for the model that learns from openly licensed data
// alone. docs/models.md gives its terms.
func OpenlyLicensed() (*Tagger, error) { return open.load(openModel) }
