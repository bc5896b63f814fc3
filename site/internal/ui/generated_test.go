package ui

import (
	"bytes"
	"go/format"
	"os"
	"path/filepath"
	"testing"

	"github.com/vugu/vugu/gen"
)

func TestGeneratedCodeIsUpToDate(t *testing.T) {
	const generated = "0_components_gen.go"
	scratch := filepath.Join(t.TempDir(), "ui")
	if err := os.CopyFS(scratch, os.DirFS(".")); err != nil {
		t.Fatal(err)
	}
	if err := gen.Run(scratch, &gen.ParserGoPkgOpts{SkipGoMod: true, SkipMainGo: true, MergeSingle: true}); err != nil {
		t.Fatal(err)
	}
	fresh, err := os.ReadFile(filepath.Join(scratch, generated))
	if err == nil {
		fresh, err = format.Source(fresh)
	}
	if err != nil {
		t.Fatal(err)
	}
	if committed, err := os.ReadFile(generated); err != nil || !bytes.Equal(committed, fresh) {
		t.Errorf("%s does not match the templates: run go generate ./site/...", generated)
	}
}
