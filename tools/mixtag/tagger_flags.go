package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/tools/internal/engine"
)

// taggerFlags choose a tagger and its options. Embed them in a kong command.
type taggerFlags struct {
	Languages   []string `placeholder:"es,en" help:"Choose only among these languages. Default: all of the model's, found automatically."`
	Tagset      string   `placeholder:"NAME" help:"Fill XPOS from a tagset: penn, bis, bis-coarse, universal or language-distinct. UPOS is always given."`
	Model       string   `placeholder:"FILE" help:"Use a model from 'mixtag train' or 'mixtag experiment'."`
	Wasm        string   `placeholder:"FILE" help:"Run this WebAssembly module in wazero instead of the native code."`
	Incremental bool     `help:"Decide each word from its left context only."`
}

// paths returns the files that open reads. Either may be empty.
func (f *taggerFlags) paths() []string { return []string{f.Model, f.Wasm} }

// open returns the tagger, which the caller closes, and the options to call it
// with.
func (f *taggerFlags) open() (engine.Tagger, core.Options, error) {
	tagger, err := engine.Open(f.Model, f.Wasm)
	if err != nil {
		return nil, core.Options{}, err
	}
	opts, err := f.options(tagger)
	if err != nil {
		return nil, opts, errors.Join(err, tagger.Close())
	}
	return tagger, opts, nil
}

func (f *taggerFlags) options(tagger engine.Tagger) (core.Options, error) {
	opts := core.Options{Incremental: f.Incremental}
	for _, language := range f.Languages {
		known, err := modelsSpelling("languages", language, tagger.Languages())
		if err != nil {
			return opts, err
		}
		opts.Languages = append(opts.Languages, known)
	}
	var err error
	if f.Tagset != "" {
		opts.Tagset, err = modelsSpelling("tagset", f.Tagset, tagger.Tagsets())
	}
	return opts, err
}

// modelsSpelling returns the model's own spelling of a flag's value.
func modelsSpelling(flag, value string, known []string) (string, error) {
	at := slices.IndexFunc(known, func(name string) bool { return strings.EqualFold(name, strings.TrimSpace(value)) })
	if at >= 0 {
		return known[at], nil
	}
	if len(known) == 0 {
		known = []string{"none"}
	}
	return "", usageError{fmt.Errorf("--%s: the model has no %q; it has %s", flag, value, strings.Join(known, ", "))}
}
