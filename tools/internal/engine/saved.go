package engine

import (
	"github.com/mixtag/mixtag/tools/internal/methods/saved"
)

// loadSaved opens a tagger of a published method, from `mixtag experiment --save`.
func loadSaved(model []byte) (Tagger, error) {
	if !saved.Is(model) {
		return nil, nil
	}
	tagger, err := saved.Load(model)
	if err != nil {
		return nil, err
	}
	return method{tagger}, nil
}

type method struct{ *saved.Tagger }

func (method) Close() error { return nil }
