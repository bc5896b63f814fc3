package harness

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/wasm/abi"
)

// An instance is one running copy of the module. Its user holds mu.
type instance struct {
	mu      sync.Mutex
	module  api.Module // nil unless running
	stopped error      // why it is not running
	exports map[string]api.Function
	stderr  bytes.Buffer
	about   abi.About
	reply   abi.Decoder
	options []byte         // as last sent
	words   *core.WordList // likewise

	bufferAt   uint32
	bufferSize int
}

func (in *instance) start(runtime wazero.Runtime, compiled wazero.CompiledModule, model []byte) error {
	if compiled.ExportedFunctions()["mixtag_version"] == nil || len(compiled.ExportedMemories()) == 0 {
		return errors.New("not a mixtag module: it does not export mixtag_version and its memory")
	}
	in.stderr.Reset()
	config := wazero.NewModuleConfig().WithName("").WithStartFunctions("_initialize").
		WithStderr(&in.stderr).WithSysNanotime().WithSysWalltime()
	module, err := runtime.InstantiateModule(context.Background(), compiled, config)
	if err != nil {
		return fmt.Errorf("starting the module: %w", err)
	}
	in.module, in.stopped, in.exports = module, nil, map[string]api.Function{}
	in.reply, in.options, in.words, in.bufferSize = abi.Decoder{}, nil, nil, 0
	if err := in.open(model); err != nil {
		in.stop(err)
		return err
	}
	return nil
}

func (in *instance) open(model []byte) error {
	version, err := in.invoke("mixtag_version")
	switch {
	case err != nil:
		return err
	case version != abi.Version:
		return fmt.Errorf("the module has interface version %d, and this mixtag reads version %d: use both from one release", version, abi.Version)
	case model != nil:
		err = in.send("mixtag_open_model", model)
	default:
		err = in.call("mixtag_open")
	}
	if err != nil {
		return fmt.Errorf("opening the model: %w", err)
	}
	in.about = in.reply.About()
	return in.reply.Err()
}

func (in *instance) stop(why error) {
	if in.module != nil {
		_ = in.module.Close(context.Background()) // it holds only memory
	}
	in.module, in.stopped = nil, why
}

// setOptions tells the module of options that differ from the last ones.
func (in *instance) setOptions(opts core.Options) error {
	settings, err := in.about.Settings(opts)
	if err != nil {
		return err
	}
	if opts.Words != nil && opts.Words != in.words {
		if err := in.send("mixtag_words", []byte(opts.Words.String())); err != nil {
			return err
		}
		in.words = opts.Words
	}
	var message abi.Writer
	message.Settings(settings)
	// The module's history has moved on since it was sent.
	if options := message.Bytes(); opts.History != nil || !bytes.Equal(options, in.options) {
		if err := in.send("mixtag_options", options); err != nil {
			return err
		}
		in.options, in.reply.Summaries = options, settings.Summaries
	}
	return nil
}

// sendText refuses a long text before the module grows to hold it.
func (in *instance) sendText(export, text string, args ...uint64) error {
	if len(text) > in.about.MaxTextBytes {
		return fmt.Errorf("the text is longer than the limit of %d MiB for one call: tag it in pieces", in.about.MaxTextBytes>>20)
	}
	return in.send(export, []byte(text), args...)
}

// send puts input in the module's buffer and calls export with its size last.
func (in *instance) send(export string, input []byte, args ...uint64) error {
	if len(input) > abi.MaxInputBytes {
		return fmt.Errorf("the input is larger than the module's limit of %d MiB", abi.MaxInputBytes>>20)
	}
	if len(input) > in.bufferSize {
		at, err := in.invoke("mixtag_buffer", uint64(len(input)))
		if err != nil {
			return err
		}
		in.bufferAt, in.bufferSize = at, len(input)
	}
	if len(input) > 0 && (in.bufferAt == 0 || !in.module.Memory().Write(in.bufferAt, input)) {
		return abi.ErrMalformed
	}
	return in.call(export, append(args, uint64(len(input)))...)
}

// call calls an export that replies, and leaves the reply's body in in.reply.
func (in *instance) call(export string, args ...uint64) error {
	at, err := in.invoke(export, args...)
	if err != nil {
		return err
	}
	memory := in.module.Memory()
	words, _ := memory.ReadUint32Le(at)
	reply, _ := memory.Read(at, 4*words) // nil when out of range, which Begin refuses
	return in.reply.Begin(reply)
}

// invoke calls an export. A trap leaves Go's runtime in no state to go on, so
// it stops the instance.
func (in *instance) invoke(export string, args ...uint64) (uint32, error) {
	function := in.exports[export]
	if function == nil {
		function = in.module.ExportedFunction(export)
		if function == nil || len(function.Definition().ResultTypes()) != 1 {
			return 0, fmt.Errorf("not a mixtag module: it does not export %s", export)
		}
		in.exports[export] = function
	}
	results, err := function.Call(context.Background(), args...)
	if err != nil {
		cause, _, _ := strings.Cut(in.stderr.String()+err.Error(), "\n")
		in.stop(fmt.Errorf("the module crashed: %s", cause))
		return 0, in.stopped
	}
	return uint32(results[0]), nil
}
