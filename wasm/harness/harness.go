// Package harness runs a built mixtag module in wazero, behind the methods of
// [core.Tagger]. Use it to tag with the very bytes that a browser runs, or to
// [Check] the module that you deploy.
package harness

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"sync"

	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/wasm/abi"
)

// Config adjusts Open and Load. The zero value works.
type Config struct {
	// Model is a file from "mixtag train" to use in place of the module's own.
	Model []byte
	// CacheDir keeps compiled modules, which saves a second or more at each
	// start. The default is mixtag/wazero in the user's cache folder. If it
	// cannot be read or written, the module is compiled in memory.
	CacheDir string
}

// A Tagger runs a module. It is safe for concurrent use: it starts another
// instance when all are busy, up to one for each core.
type Tagger struct {
	code  code
	model []byte
	about abi.About

	mu        sync.Mutex
	instances []*instance
	turn      int
	closed    bool
}

var errClosed = errors.New("the module is closed")

// Open loads the module in a file. Its errors name the file.
func Open(path string, config Config) (*Tagger, error) {
	module, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	tagger, err := Load(module, config)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return tagger, nil
}

// Load compiles and starts a module. The module gets no files, no network and
// no environment.
func Load(module []byte, config Config) (*Tagger, error) {
	code, err := compile(module, config.CacheDir)
	if err != nil {
		return nil, fmt.Errorf("not a usable WebAssembly module: %w", err)
	}
	t := &Tagger{code: code, model: slices.Clone(config.Model)}
	if err := t.start(); err != nil {
		return nil, errors.Join(err, t.Close())
	}
	return t, nil
}

func (t *Tagger) start() error {
	if _, err := wasi_snapshot_preview1.Instantiate(context.Background(), t.code.runtime); err != nil {
		return err
	}
	return t.with(func(in *instance) error {
		t.about = in.about
		return nil
	})
}

// Close frees the module. Later calls fail.
func (t *Tagger) Close() error {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.closed = true
	for _, in := range t.instances {
		in.mu.Lock() // waits for a call in progress
		in.stop(errClosed)
		in.mu.Unlock()
	}
	t.instances = nil
	return t.code.close()
}

// Languages lists the model's language codes.
func (t *Tagger) Languages() []string { return slices.Clone(t.about.Languages) }

// Describe is [core.Tagger.Describe]. A module of release 0.1.0 describes nothing.
func (t *Tagger) Describe() []core.Language {
	languages := slices.Clone(t.about.Described)
	for i := range languages {
		languages[i].Scripts = slices.Clone(languages[i].Scripts)
	}
	return languages
}

// Tagsets lists the values that Options.Tagset may take.
func (t *Tagger) Tagsets() []string { return slices.Clone(t.about.Tagsets) }

// Tag is [core.Tagger.Tag].
func (t *Tagger) Tag(text string, opts core.Options) ([]core.Sentence, error) {
	sentences, err := t.tag(text, opts)
	if err == nil && len(sentences) > 0 {
		remember(opts, sentences[len(sentences)-1].History)
	}
	return sentences, err
}

func remember(opts core.Options, history core.History) {
	if opts.History != nil {
		*opts.History = history
	}
}

func (t *Tagger) tag(text string, opts core.Options) (sentences []core.Sentence, err error) {
	err = t.with(func(in *instance) error {
		if err := in.setOptions(opts); err != nil {
			return err
		}
		if err := in.sendText("mixtag_tag", text); err != nil {
			return err
		}
		sentences = in.reply.Sentences(text)
		return in.reply.Err()
	})
	return sentences, err
}

// Each is [core.Tagger.Each], but it tags the whole text before it yields.
func (t *Tagger) Each(text string, opts core.Options, yield func(*core.Sentence) bool) error {
	sentences, err := t.tag(text, opts)
	if err != nil {
		return err
	}
	for i := range sentences {
		if remember(opts, sentences[i].History); !yield(&sentences[i]) {
			break
		}
	}
	return nil
}

// TagTokens is [core.Tagger.TagTokens].
func (t *Tagger) TagTokens(tokens []core.Token, opts core.Options) error {
	var message abi.Writer
	message.Untagged(tokens)
	return t.with(func(in *instance) error {
		if err := in.setOptions(opts); err != nil {
			return err
		}
		if err := in.send("mixtag_tag_tokens", message.Bytes()); err != nil {
			return err
		}
		remember(opts, in.reply.Tags(tokens))
		return in.reply.Err()
	})
}

// MemoryBytes is the size of the largest instance's memory. WebAssembly memory
// never shrinks, so it is also the peak.
func (t *Tagger) MemoryBytes() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	largest := 0
	for _, in := range t.instances {
		in.mu.Lock()
		if in.module != nil {
			largest = max(largest, int(in.module.Memory().Size()))
		}
		in.mu.Unlock()
	}
	return largest
}

// with lends use an instance, and replaces one that has crashed.
func (t *Tagger) with(use func(*instance) error) error {
	in, err := t.acquire()
	if err != nil {
		return err
	}
	defer in.mu.Unlock()
	if in.module == nil {
		if errors.Is(in.stopped, errClosed) {
			return errClosed
		}
		if err := in.start(t.code.runtime, t.code.compiled, t.model); err != nil {
			return err
		}
	}
	return use(in)
}

// acquire returns a locked instance: an idle one, else a new one, else the one
// whose turn it is.
func (t *Tagger) acquire() (*instance, error) {
	t.mu.Lock()
	if t.closed {
		t.mu.Unlock()
		return nil, errClosed
	}
	for _, in := range t.instances {
		if in.mu.TryLock() {
			t.mu.Unlock()
			return in, nil
		}
	}
	if len(t.instances) < runtime.GOMAXPROCS(0) {
		t.turn = len(t.instances)
		t.instances = append(t.instances, &instance{})
	} else {
		t.turn = (t.turn + 1) % len(t.instances)
	}
	in := t.instances[t.turn]
	t.mu.Unlock()
	in.mu.Lock()
	return in, nil
}
