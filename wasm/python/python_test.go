// Package python_test tests the Python package as its users get it: from the
// wheel, installed outside the repository.
package python_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/mixtag/mixtag/tools/testenv"
)

func TestInstalledWheel(t *testing.T) {
	python, root, dir := testenv.Venv(t), testenv.Root(t), t.TempDir()
	testenv.Run(t, dir, python, "-m", "pip", "install", testenv.Wheel(t)+"[pandas,spacy]")

	prose := filepath.Join(dir, "prose.txt")
	if err := os.WriteFile(prose, []byte(testenv.Prose(rand.New(rand.NewPCG(1, 17)), 20_000)), 0o644); err != nil {
		t.Fatal(err)
	}
	t.Setenv("MIXTAG_PROSE", prose)
	t.Setenv("MIXTAG_COMMAND", testenv.Make(t, "dist/mixtag"))
	t.Log(testenv.Run(t, dir, python, "-B", "-m", "pytest", "-q", "--durations=5", "-p", "no:cacheprovider",
		filepath.Join(root, "wasm/python/tests")))
}
