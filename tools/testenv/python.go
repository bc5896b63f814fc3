package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Python runs the Python of build/venv, which has the packages of
// requirements.txt, and returns its standard output. The test ends if it fails.
// Keep scripts in .py files, where the linters see them.
func Python(t testing.TB, args ...string) string {
	t.Helper()
	venv := filepath.Join(Root(t), "build", "venv")
	if _, err := os.Stat(filepath.Join(venv, "installed")); err != nil {
		missing(t, "the Python packages are not installed: run make venv")
	}
	var messages strings.Builder
	command := exec.Command(filepath.Join(venv, "bin", "python"), append([]string{"-B", "-X", "utf8"}, args...)...)
	command.Stderr = &messages
	output, err := command.Output()
	if err != nil {
		t.Fatalf("python %s: %v\n%s%s", strings.Join(args, " "), err, output, &messages)
	}
	return string(output)
}
