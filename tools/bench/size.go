package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/wasm/harness"
)

// pairTests names the test set of each one-pair module.
var pairTests = []struct{ language, folder string }{
	{"es", "es-en-miami"},
	{"hi", "hi-en-hiencs"},
	{"bn", "bn-en-model-labelled"},
	{"te", "te-en-model-labelled"},
	{"zh", "zh-gsdsimp"},
}

func (b *bench) size() error {
	failures := []error{b.weigh(fullModule, 4)}
	for _, pair := range pairTests {
		failures = append(failures, b.weigh(pairModule(pair.language), 2))
	}
	return errors.Join(failures...)
}

// weigh compresses at gzip's default level, as most hosts do.
func (b *bench) weigh(module string, limit float64) error {
	content, err := os.ReadFile(module)
	if err != nil {
		return err
	}
	var packed bytes.Buffer
	compressor := gzip.NewWriter(&packed)
	if _, err := compressor.Write(content); err != nil {
		return err
	}
	if err := compressor.Close(); err != nil {
		return err
	}
	b.report(filepath.Base(module)+", gzipped MB", fmt.Sprintf("%.2f MB plain", float64(len(content))/megabyte), nil,
		float64(packed.Len())/megabyte, atMost(limit))
	return nil
}

func (b *bench) pairs() error {
	for _, pair := range pairTests {
		gold, err := b.labelled(pair.folder, "test")
		if err != nil {
			return err
		}
		var scores []float64
		for _, module := range []string{pairModule(pair.language), fullModule} {
			tagger, err := harness.Open(module, wazero)
			if err != nil {
				return err
			}
			report, err := evaluate.Run(tagger, gold, evaluate.Options{Raw: pair.language == "zh"})
			if err := errors.Join(err, tagger.Close()); err != nil {
				return err
			}
			scores = append(scores, report.Scores["upos"])
		}
		b.report(fmt.Sprintf("%s on %s, UPOS points lost", filepath.Base(pairModule(pair.language)), pair.folder),
			fmt.Sprintf("%.2f", scores[0]), fmt.Sprintf("mixtag.wasm %.2f", scores[1]), scores[1]-scores[0], atMost(0.3))
	}
	return nil
}
