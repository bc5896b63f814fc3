// Package testenv gives tests what lies outside Go: built files, Node, npm
// packages, Python, Chromium and Firefox. A test that lacks one is skipped, except
// in CI, where it fails.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/gofrs/flock"
)

// Root returns the absolute path of the repository.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			t.Fatal("the working folder is outside the repository")
		}
		dir = filepath.Dir(dir)
	}
}

// Make brings targets of the Makefile up to date, such as "dist/npm/mixtag.js"
// or "build", and returns the absolute path of the first.
func Make(t testing.TB, targets ...string) string {
	t.Helper()
	root := Root(t)
	command := exec.Command(Program(t, "make"), targets...)
	command.Dir = root
	command.Env = append(os.Environ(), "MAKEFLAGS=")

	// Packages are tested in parallel, and share dist/.
	if err := os.MkdirAll(filepath.Join(root, "build"), 0o755); err != nil {
		t.Fatal(err)
	}
	lock := flock.New(filepath.Join(root, "build", "make.lock"))
	if err := lock.Lock(); err != nil {
		t.Fatal(err)
	}
	defer lock.Close()
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("make %v: %v\n%s", targets, err, output)
	}
	return filepath.Join(root, targets[0])
}

// Program returns the path of a program on PATH.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		missing(t, name+" is not installed")
	}
	return path
}

// NodeModule returns the absolute path of a file or folder in node_modules,
// such as "axe-core/axe.min.js".
func NodeModule(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Root(t), "node_modules", name)
	if _, err := os.Stat(path); err != nil {
		missing(t, name+" is not installed: run npm ci")
	}
	return path
}

func missing(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal(reason)
	}
	t.Skip(reason)
}
