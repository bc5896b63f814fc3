package postlink

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"
	"github.com/tetratelabs/wazero/sys"
)

// compiled builds the test program as the Makefile builds the tagger.
func compiled(t *testing.T) []byte {
	path := filepath.Join(t.TempDir(), "program.wasm")
	build := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w", "-o", path, "./testdata/program")
	build.Env = append(os.Environ(), "GOTOOLCHAIN="+Compiler, "GOEXPERIMENT=simd", "GOOS=wasip1", "GOARCH=wasm")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	module, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return module
}

// The tests of wasm/harness compare the rewritten tagger with the plain one.
func TestRewrittenProgramPrintsWhatNativeCodeDoes(t *testing.T) {
	want, err := exec.Command("go", "run", "./testdata/program").Output()
	if err != nil {
		t.Fatal(err)
	}
	module := compiled(t)
	rewritten, err := Rewrite(module)
	if err != nil {
		t.Fatal(err)
	}
	if bytes.Equal(rewritten, module) {
		t.Fatal("nothing was rewritten")
	}

	run := runner(t, rewritten)
	if got, err := run(); err != nil || got != string(want) {
		t.Errorf("printed %s(%v)\nwant %s", got, err, want)
	}

	// A crash loses its stack trace, but not its message.
	for how, want := range map[string]string{
		"index":    "panic: runtime error: index out of range [7] with length 2\n",
		"deadlock": "fatal error: all goroutines are asleep - deadlock!\n",
	} {
		got, err := run(how)
		if exit, ok := errors.AsType[*sys.ExitError](err); !ok || exit.ExitCode() != 2 || !strings.HasPrefix(got, want) {
			t.Errorf("%s printed %s(%v)\nwant %s", how, got, err, want)
		}
	}

	functions, err := Functions(module)
	for name, want := range map[string]bool{"main.tangle": true, "runtime.gcDrain": true, "runtime.dumpStacksRec": false, "runtime.printArgs": false} {
		kept := slices.ContainsFunc(functions, func(f Function) bool { return f.Name == name })
		if err != nil || kept != want || !bytes.Contains(module, []byte(name+"\x00")) || bytes.Contains(rewritten, []byte(name+"\x00")) {
			t.Errorf("%s: kept is %v (%v), or its name is not in the plain module alone", name, kept, err)
		}
	}
}

// runner returns a function that runs a module, and gives all that it prints.
func runner(t *testing.T, module []byte) func(args ...string) (string, error) {
	runtime := wazero.NewRuntime(t.Context())
	t.Cleanup(func() { _ = runtime.Close(context.Background()) })
	wasi_snapshot_preview1.MustInstantiate(t.Context(), runtime)
	compiled, err := runtime.CompileModule(t.Context(), module)
	if err != nil {
		t.Fatal(err)
	}
	return func(args ...string) (string, error) {
		var printed bytes.Buffer
		config := wazero.NewModuleConfig().WithName("").WithArgs(append([]string{"program"}, args...)...)
		_, err := runtime.InstantiateModule(t.Context(), compiled, config.WithStdout(&printed).WithStderr(&printed))
		return printed.String(), err
	}
}

// moduleOf wraps one function's body in a code section.
func moduleOf(body string) []byte {
	return appendSized([]byte(header+"\x0a"), appendSized([]byte{1}, []byte(body)))
}

// countdown is Go's form of: for x != 0 { x-- }.
const countdown = "\x01\x02\x7f\x23\x00\x21\x01" + // locals, and the prologue
	"\x03\x40\x02\x40\x02\x40\x02\x40\x20\x00\x0e\x02\x00\x01\x02\x0b" + // the loop and its br_table
	"\x0b" + // segment 0
	"\x20\x02\x41\x01\x6b\x22\x02\x04\x40\x41\x01\x21\x00\x0c\x02\x0b\x0b" + // segment 1 jumps to itself
	"\x41\x00\x0f\x0b\x00\x0b" // segment 2 returns

func TestAJumpBackBecomesALoop(t *testing.T) {
	code := reader{data: appendSized([]byte{1}, []byte(countdown))}
	rewritten := rewriteCode(&code, &bulkHelpers{}).bodies[0]
	const loop = "\x03\x40\x20\x02\x41\x01\x6b\x22\x02\x0d\x00" // loop; x--; br_if 0
	if code.err != nil || !bytes.Contains(rewritten, []byte(loop)) {
		t.Errorf("got %x, %v", rewritten, code.err)
	}
}

func TestBadModulesAreRefused(t *testing.T) {
	module := compiled(t)
	// One function among all the sound ones dispatches on another local.
	strange := bytes.Replace(module, []byte("\x02\x40\x02\x40\x20\x00\x0e"), []byte("\x02\x40\x02\x40\x20\x01\x0e"), 1)
	for want, module := range map[string][]byte{
		"not the shape that Go gives it":    strange,
		"no function has the shape":         moduleOf("\x00\x0b"),
		"sections [1 2 3 5 11] are missing": moduleOf(countdown),
		"not built by " + Compiler:          bytes.ReplaceAll(module, []byte(Compiler), bytes.Repeat([]byte("9"), len(Compiler))),
		"not laid out as expected":          bytes.Replace(module, []byte(tableMagic), []byte("nonsense"), 1),
		"not a WebAssembly module":          []byte("hello"),
		"cut short":                         moduleOf(countdown)[:30],
		"unknown opcode 0x6":                moduleOf("\x00\x06\x0b"),
	} {
		if _, err := Rewrite(module); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzRewrite(f *testing.F) {
	f.Add(countdown)
	f.Fuzz(func(t *testing.T, body string) {
		r := reader{data: []byte(body)}
		if locals := r.locals(); r.err == nil {
			if function, ok := recognise(r.instructions()); ok && r.err == nil {
				again := reader{data: emit(locals, function)}
				if again.locals(); segmentSize(again.instructions()) < 0 || again.err != nil {
					t.Errorf("the result is not a whole function: %v", again.err)
				}
			}
		}
		_, _ = Rewrite([]byte(header + body)) // it may fail, but not panic
	})
}
