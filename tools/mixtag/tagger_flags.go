package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/charset"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/tools/internal/engine"
)

// taggerFlags choose a tagger and its options. Embed them in a kong command.
type taggerFlags struct {
	Languages   []string `placeholder:"es,en" help:"Choose only among these languages. Default: all of the model's, found automatically."`
	Tagset      string   `placeholder:"NAME" help:"Fill XPOS from a tagset: penn, bis, bis-coarse, universal or language-distinct. UPOS is always given."`
	Model       string   `placeholder:"FILE" help:"Use a model from 'mixtag train' or 'mixtag experiment', or 'open' for the one that learns from openly licensed data alone."`
	Wasm        string   `placeholder:"FILE" help:"Run this WebAssembly module in wazero instead of the native code."`
	Words       string   `placeholder:"FILE" help:"Always obey this list: a word, its language, and if wanted its tag and lemma, with tabs between."`
	Norm        bool     `help:"Give standard spellings: a romanised word in its own script, a chat spelling in full."`
	Alone       bool     `help:"Tag each sentence by itself, with no help from the languages of those before it."`
	Incremental bool     `help:"Decide each word from its left context only."`
}

// paths returns the files that open reads. Any may be empty.
func (f *taggerFlags) paths() []string { return []string{f.Model, f.Wasm, f.Words} }

// open returns the tagger, which the caller closes, and the options to call it
// with.
func (f *taggerFlags) open(std *streams) (engine.Tagger, core.Options, error) {
	tagger, err := engine.Open(f.Model, f.Wasm)
	if err != nil {
		return nil, core.Options{}, err
	}
	opts, err := f.options(std, tagger)
	if err != nil {
		return nil, opts, errors.Join(err, tagger.Close())
	}
	return tagger, opts, nil
}

func (f *taggerFlags) options(std *streams, tagger engine.Tagger) (opts core.Options, err error) {
	opts = core.Options{Incremental: f.Incremental, Norm: f.Norm, Alone: f.Alone}
	if opts.Words, err = f.wordList(std); err != nil {
		return opts, err
	}
	if opts.Words != nil { // a label that the model lacks is the list's fault, not the input's
		if err := tagger.Each("", core.Options{Words: opts.Words}, func(*core.Sentence) bool { return false }); err != nil {
			return opts, fmt.Errorf("%s: %w", f.Words, err)
		}
	}
	for _, language := range f.Languages {
		known, err := modelsSpelling("languages", language, tagger.Languages())
		if err != nil {
			return opts, err
		}
		opts.Languages = append(opts.Languages, known)
	}
	if f.Tagset != "" {
		opts.Tagset, err = modelsSpelling("tagset", f.Tagset, tagger.Tagsets())
	}
	return opts, err
}

// wordList reads --words, if it is given.
func (f *taggerFlags) wordList(std *streams) (*core.WordList, error) {
	if f.Words == "" {
		return nil, nil //nolint:nilnil // no list is no fault
	}
	file, err := os.Open(f.Words)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Words, errors.Unwrap(err))
	}
	defer file.Close()
	var text strings.Builder
	reader, err := read.New(file, read.Options{Name: f.Words, Format: "lines", Decoder: charset.Decode})
	for err == nil {
		var p *read.Passage
		if p, err = reader.Next(); err == nil {
			text.WriteString(p.Text)
		}
		if text.Len() > core.MaxTextBytes {
			return nil, fmt.Errorf("%s: a word list holds at most %d MB", f.Words, core.MaxTextBytes>>20)
		}
	}
	if !errors.Is(err, io.EOF) {
		return nil, errors.New(err.Error()) // --from and --encoding do not apply, so advise neither
	}
	if encoding := reader.Encoding(); !strings.HasPrefix(encoding, "utf-") {
		std.note("%s: reading it as %s; if that is wrong, save it as UTF-8", f.Words, encoding)
	}
	list, err := core.ParseWords(text.String())
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Words, err)
	}
	return list, nil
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
