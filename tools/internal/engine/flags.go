package engine

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/wasm/harness"
)

// Flags choose a tagger and its options. Embed them in a kong command.
type Flags struct {
	Languages   []string `placeholder:"es,en" help:"Choose only among these languages. Default: all of the model's, found automatically."`
	Tagset      string   `placeholder:"NAME" help:"Fill XPOS from a tagset: penn, bis, bis-coarse, universal or language-distinct. UPOS is always given."`
	Model       string   `placeholder:"FILE" help:"Use a model from 'mixtag train' or 'mixtag experiment'."`
	Wasm        string   `placeholder:"FILE" help:"Run this WebAssembly module in wazero instead of the native code."`
	Incremental bool     `help:"Decide each word from its left context only."`
}

// Files returns the paths that Open reads. Either may be empty.
func (f *Flags) Files() []string { return []string{f.Model, f.Wasm} }

// A UsageError is a flag's value that the model does not know.
type UsageError string

func (e UsageError) Error() string { return string(e) }

// Open returns the tagger, which the caller closes, and the options to call it
// with.
func (f *Flags) Open() (Tagger, core.Options, error) {
	tagger, err := f.open()
	if err != nil {
		return nil, core.Options{}, err
	}
	opts, err := f.options(tagger)
	if err != nil {
		return nil, opts, errors.Join(err, tagger.Close())
	}
	return tagger, opts, nil
}

func (f *Flags) open() (Tagger, error) {
	switch {
	case f.Wasm != "":
		return f.openModule()
	case f.Model != "":
		return openModel(f.Model)
	}
	tagger, err := core.Default()
	return Native(tagger), err
}

func (f *Flags) openModule() (_ Tagger, err error) {
	var config harness.Config
	if f.Model != "" {
		if config.Model, err = readModel(f.Model); err != nil {
			return nil, err
		}
	}
	tagger, err := harness.Open(f.Wasm, config)
	if err != nil && f.Model != "" {
		err = fmt.Errorf("%w (with the model %s)", err, f.Model)
	}
	return tagger, err
}

func (f *Flags) options(tagger Tagger) (core.Options, error) {
	opts := core.Options{Incremental: f.Incremental}
	for _, language := range f.Languages {
		known, err := oneOf("languages", language, tagger.Languages())
		if err != nil {
			return opts, err
		}
		opts.Languages = append(opts.Languages, known)
	}
	var err error
	if f.Tagset != "" {
		opts.Tagset, err = oneOf("tagset", f.Tagset, tagger.Tagsets())
	}
	return opts, err
}

// oneOf returns the model's own spelling of a flag's value.
func oneOf(flag, value string, known []string) (string, error) {
	at := slices.IndexFunc(known, func(name string) bool { return strings.EqualFold(name, strings.TrimSpace(value)) })
	if at >= 0 {
		return known[at], nil
	}
	if len(known) == 0 {
		known = []string{"none"}
	}
	return "", UsageError(fmt.Sprintf("--%s: the model has no %q; it has %s", flag, value, strings.Join(known, ", ")))
}
