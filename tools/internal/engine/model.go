package engine

import (
	"fmt"
	"io"
	"os"

	"github.com/mixtag/mixtag/core"
)

// maxModelBytes stops "--model /dev/zero" or a mistaken corpus from filling memory.
const maxModelBytes = 512 << 20

// A loader opens one kind of model file. It returns nil and no error for a file
// that is not of its kind.
type loader func(model []byte) (Tagger, error)

// loaders lists the kinds that --model opens. The shipped kind comes last,
// because it explains why a file is no model at all.
var loaders = []loader{
	loadSaved,
	loadNative,
}

func loadNative(model []byte) (Tagger, error) {
	tagger, err := core.Load(model)
	if err != nil {
		return nil, err
	}
	return Native(tagger), nil
}

func openModel(path string) (Tagger, error) {
	model, err := readModel(path)
	if err != nil {
		return nil, err
	}
	var tagger Tagger
	for i := 0; tagger == nil; i++ {
		if tagger, err = loaders[i](model); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return tagger, nil
}

func readModel(path string) ([]byte, error) {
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
