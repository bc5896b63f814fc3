package main

import (
	"os"
	"path/filepath"
)

// Paths from the root of the repository.
const (
	shellPath   = "index.html"
	packagePath = "dist/npm"
	// firstPairPath is the module that tags the example of a first visit.
	firstPairPath = packagePath + "/mixtag-es.wasm"
	folderPath    = "dist/site"
	singlePath    = "dist/mixtag.html"
)

// files holds contents by file name.
type files map[string][]byte

// writePage writes dist/site/ and dist/mixtag.html, once dist/npm/ is built.
func writePage() error {
	r, err := newRelease()
	if err != nil {
		return err
	}
	folder, err := r.folder()
	if err != nil {
		return err
	}
	single, err := r.singleFile()
	if err != nil {
		return err
	}
	if err := os.RemoveAll(folderPath); err != nil {
		return err
	}
	if err := os.MkdirAll(folderPath, 0o755); err != nil {
		return err
	}
	for name, content := range folder {
		if err := os.WriteFile(filepath.Join(folderPath, name), content, 0o644); err != nil {
			return err
		}
	}
	return os.WriteFile(singlePath, single, 0o644)
}
