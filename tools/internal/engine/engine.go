// Package engine opens the tagger that the command line asks for: the shipped
// model, a model file, or a WebAssembly module.
package engine

import (
	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
)

// A Tagger has the methods of core.Tagger that the commands use. It is safe for
// concurrent use.
type Tagger interface {
	Languages() []string
	Tagsets() []string
	read.Tagger
	Close() error
}

// Native returns the Tagger that runs a model in this process.
func Native(tagger *core.Tagger) Tagger { return native{tagger} }

type native struct{ *core.Tagger }

func (native) Close() error { return nil }
