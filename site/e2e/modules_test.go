package e2e

import (
	"compress/gzip"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/tools/testenv"
)

func TestTheWeightsAreOnlyInThePackagesModule(t *testing.T) {
	files := newHost(t).files
	if files["mixtag.wasm"] != readFile(t, testenv.Make(t, "dist/npm/mixtag.wasm")) {
		t.Error("the page's tagger is not the npm package's")
	}
	unpacked, err := gzip.NewReader(strings.NewReader(files["page.bin"]))
	if err != nil {
		t.Fatal(err)
	}
	program, err := io.ReadAll(unpacked)
	if err != nil {
		t.Fatal(err)
	}
	model := readFile(t, filepath.Join(testenv.Root(t), "core", "mixtag.model"))
	weights := model[len(model)/2:][:32]
	if !strings.Contains(files["mixtag.wasm"], weights) || strings.Contains(string(program), weights) {
		t.Error("the weights should be in mixtag.wasm, and not in the vugu program")
	}
}
