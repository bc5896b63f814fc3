package testenv

import (
	"encoding/json"
	"errors"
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
	return Run(t, "", filepath.Join(venv, "bin", "python"), append([]string{"-B", "-X", "utf8"}, args...)...)
}

// Venv makes an empty virtual environment outside the repository, and returns
// its Python. It also sees the packages of build/venv, so that pip finds what
// mixtag needs with no index. Until the test ends, compiled modules are kept in
// build/, and not in the user's cache.
func Venv(t testing.TB) string {
	t.Helper()
	dir := t.TempDir()
	Python(t, "-m", "venv", "--without-pip", dir)
	pinned := strings.TrimSpace(Python(t, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))"))
	packages := filepath.Join(dir, "lib", filepath.Base(filepath.Dir(pinned)), "site-packages")
	if err := os.WriteFile(filepath.Join(packages, "pinned.pth"), []byte(pinned+"\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	t.Setenv("MIXTAG_CACHE", filepath.Join(Root(t), "build", "wasmtime"))
	t.Setenv("PIP_NO_INDEX", "1")
	t.Setenv("PIP_NO_CACHE_DIR", "1")
	t.Setenv("PIP_DISABLE_PIP_VERSION_CHECK", "1")
	return filepath.Join(dir, "bin", "python")
}

// Wheel builds the Python package, and returns its absolute path.
func Wheel(t testing.TB) string {
	t.Helper()
	var manifest struct{ Version string }
	content, err := os.ReadFile(filepath.Join(Root(t), "wasm", "npm", "package.json"))
	if err = errors.Join(err, json.Unmarshal(content, &manifest)); err != nil {
		t.Fatal(err)
	}
	return Make(t, "dist/mixtag-"+manifest.Version+"-py3-none-any.whl")
}

// Run runs a program in a folder, and returns its standard output. The test
// ends if it fails.
func Run(t testing.TB, dir, program string, args ...string) string {
	t.Helper()
	var messages strings.Builder
	command := exec.Command(program, args...)
	command.Dir, command.Stderr = dir, &messages
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", command, err, output, &messages)
	}
	return string(output)
}
