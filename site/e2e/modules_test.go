package e2e

import (
	"compress/gzip"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/tools/testenv"
)

func TestEachWeightIsInOneFileOfThePage(t *testing.T) {
	files := newHost(t).files
	for _, name := range []string{"tagger.bin", "page.bin", "readers.bin", "learner.bin"} {
		unpacked, err := gzip.NewReader(strings.NewReader(files[name]))
		if err != nil {
			t.Fatal(err)
		}
		content, err := io.ReadAll(unpacked)
		if err != nil {
			t.Fatal(err)
		}
		files[name] = string(content)
	}
	if files["tagger.bin"] != readFile(t, testenv.Make(t, "dist/npm/mixtag-es.wasm")) {
		t.Error("the page's tagger is not the npm package's")
	}
	model := readFile(t, filepath.Join(testenv.Root(t), "core", "mixtag.model"))
	for at := len(model) / 10; at+32 < len(model); at += len(model) / 10 {
		var holders []string
		for name, content := range files {
			if strings.Contains(content, model[at:at+32]) {
				holders = append(holders, name)
			}
		}
		if list := strings.Join(holders, " "); list != "tagger.bin" && list != "languages.bin" {
			t.Errorf("the weights at %d are in %q", at, list)
		}
	}
}
