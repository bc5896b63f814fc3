package postlink

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"
)

// compiled builds the test program as the Makefile builds the tagger.
func compiled(t *testing.T) []byte {
	path := filepath.Join(t.TempDir(), "program.wasm")
	build := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w", "-o", path, "./testdata/program")
	build.Env = append(os.Environ(), "GOTOOLCHAIN="+compiler, "GOEXPERIMENT=simd", "GOOS=wasip1", "GOARCH=wasm")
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

	runtime := wazero.NewRuntime(t.Context())
	defer runtime.Close(t.Context())
	wasi_snapshot_preview1.MustInstantiate(t.Context(), runtime)
	var got bytes.Buffer
	_, err = runtime.InstantiateWithConfig(t.Context(), rewritten, wazero.NewModuleConfig().WithStdout(&got).WithStderr(&got))
	if err != nil || got.String() != string(want) {
		t.Errorf("printed %s(%v)\nwant %s", &got, err, want)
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
	rewritten := rewriteCode(&code, &bulkHelpers{})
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
		"not built by " + compiler:          bytes.ReplaceAll(module, []byte(compiler), bytes.Repeat([]byte("9"), len(compiler))),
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
