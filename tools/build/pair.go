package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train"
)

const shippedModel, openModel = "core/mixtag.model", "core/mixtag-open.model"

// writePair writes the model of English and one other language, and its overlay.
func writePair(language, dir string) error {
	model := filepath.Join(dir, language+".model")
	err := convert(shippedModel, model, func(full []byte) ([]byte, error) {
		return train.Subset(full, language)
	})
	if err != nil {
		return err
	}
	return writeOverlay(model, dir, language)
}

// writeOverlay writes the file with which go build embeds a model in place of
// the shipped one.
func writeOverlay(model, dir, name string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	overlay, err := json.Marshal(struct{ Replace map[string]string }{map[string]string{shippedModel: model}})
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, name+".json"), overlay, 0o644)
}

// listPairs prints the language of each one-pair module: every language of the
// shipped model but the first, with which they all mix.
func listPairs() error {
	file, err := os.ReadFile(shippedModel)
	if err != nil {
		return err
	}
	tagger, err := core.Load(file)
	if err != nil {
		return err
	}
	_, err = fmt.Println(strings.Join(tagger.Languages()[1:], " "))
	return err
}
