// Package engine opens any kind of tagger behind one interface: the shipped
// model, a model file, a published method's tagger or a WebAssembly module.
package engine

import (
	"fmt"
	"io"
	"os"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/tools/internal/methods/saved"
	"github.com/mixtag/mixtag/wasm/harness"
)

// A Tagger has the methods of core.Tagger that the commands use. It is safe for
// concurrent use.
type Tagger interface {
	Languages() []string
	Tagsets() []string
	read.Tagger
	Close() error
}

type native struct{ *core.Tagger }

func (native) Close() error { return nil }

type method struct{ *saved.Tagger }

func (method) Close() error { return nil }

// Open returns the tagger of a model file, or else the shipped one. If a module
// is named, the model runs in that.
func Open(modelPath, modulePath string) (_ Tagger, err error) {
	var model []byte
	if modelPath != "" {
		if model, err = ReadModel(modelPath); err != nil {
			return nil, err
		}
	}
	if modulePath != "" {
		tagger, err := harness.Open(modulePath, harness.Config{Model: model})
		if err != nil && model != nil {
			err = fmt.Errorf("%w (with the model %s)", err, modelPath)
		}
		return tagger, err
	}
	if model == nil {
		tagger, err := core.Default()
		return native{tagger}, err
	}
	tagger, err := load(model)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", modelPath, err)
	}
	return tagger, nil
}

func load(model []byte) (Tagger, error) {
	if saved.Is(model) {
		tagger, err := saved.Load(model)
		return method{tagger}, err
	}
	tagger, err := core.Load(model) // which explains why a file is no model at all
	return native{tagger}, err
}

// maxModelBytes stops "--model /dev/zero" or a mistaken corpus from filling memory.
const maxModelBytes = 512 << 20

// BuiltIn holds the models that a flag may name in place of a file.
var BuiltIn = map[string]func() (*core.Tagger, error){"shipped": core.Default, "open": core.OpenlyLicensed}

// ReadModel returns the content of a model file, or of a built-in model.
func ReadModel(path string) ([]byte, error) {
	if load := BuiltIn[path]; load != nil && !isFile(path) {
		tagger, err := load()
		if err != nil {
			return nil, err
		}
		return tagger.ModelFile(), nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	model, err := io.ReadAll(io.LimitReader(file, maxModelBytes+1))
	if len(model) > maxModelBytes {
		return nil, fmt.Errorf("%s: not a model: it is larger than %d MB", path, maxModelBytes>>20)
	}
	if err == nil && len(model) == 0 {
		return nil, fmt.Errorf("%s: not a model: the file is empty", path)
	}
	return model, err
}

// isFile lets a user's own file of a built-in model's name come first.
func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
