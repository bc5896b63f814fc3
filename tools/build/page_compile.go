package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/mixtag/mixtag/tools/internal/postlink"
)

// pageFlags shrink the vugu program. Inlining makes the templates' code much
// larger, and their time goes to vugu anyway.
var pageFlags = []string{"-gcflags=./site/internal/ui=-l"}

// goCommand runs the compiler that postlink accepts. Its new encoding/json is
// several times the size of the old one, which it still has.
func goCommand(args ...string) *exec.Cmd {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "GOTOOLCHAIN="+postlink.Compiler, "GOEXPERIMENT=nojsonv2", "GOOS=js", "GOARCH=wasm")
	command.Stderr = os.Stderr
	return command
}

// compileProgram returns a Go program for the browser, rewritten and compressed.
func compileProgram(pkg, name string, flags ...string) ([]byte, error) {
	out := "build/" + name + ".wasm"
	compile := goCommand(slices.Concat([]string{"build", "-buildvcs=false", "-trimpath", "-ldflags=-s -w", "-o", out}, flags, []string{pkg})...)
	if err := compile.Run(); err != nil {
		return nil, err
	}
	module, err := os.ReadFile(out)
	if err != nil {
		return nil, err
	}
	if module, err = postlink.Rewrite(module); err != nil {
		return nil, fmt.Errorf("%s: %w", out, err)
	}
	return compress(module)
}

// goRuntime returns the script that Go needs to run a program.
func goRuntime() ([]byte, error) {
	root, err := goCommand("env", "GOROOT").Output()
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib/wasm/wasm_exec.js"))
}

// bundleForPage returns a script or a style sheet with all that it imports. Scripts
// are classic ones, since a page opened from a file may not load modules.
func bundleForPage(entry string) ([]byte, error) {
	result := api.Build(api.BuildOptions{
		EntryPoints:      []string{entry},
		Bundle:           true,
		Format:           api.FormatIIFE,
		Target:           api.ES2022,
		MinifyWhitespace: true,
	})
	if len(result.Errors) > 0 {
		return nil, errors.New(strings.Join(api.FormatMessages(result.Errors, api.FormatMessagesOptions{}), ""))
	}
	return result.OutputFiles[0].Contents, nil
}

func compress(content []byte) ([]byte, error) {
	var packed bytes.Buffer
	w, err := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	if err != nil {
		return nil, err
	}
	if _, err := w.Write(content); err != nil {
		return nil, fmt.Errorf("compressing: %w", err)
	}
	err = w.Close()
	return packed.Bytes(), err
}
