package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/tools/internal/postlink"
	"github.com/mixtag/mixtag/tools/internal/table"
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
	limits := map[string]float64{fullModule: 4}
	for _, pair := range pairTests {
		limits[pairModule(pair.language)] = 2
	}
	for _, module := range slices.Sorted(maps.Keys(limits)) {
		plain, packed, err := weigh(module)
		if err != nil {
			return err
		}
		b.report(filepath.Base(module)+", gzipped MB", fmt.Sprintf("%.2f MB plain", plain), nil, packed, atMost(limits[module]))
	}
	sizes := table.New("", "The page's files, MB", "Plain", "Gzipped")
	for _, name := range []string{"site/page.bin", "site/tagger.bin", "site/languages.bin", "site/readers.bin", "site/learner.bin", "mixtag.html"} {
		plain, packed, err := weigh("dist/" + name)
		if err != nil {
			return err
		}
		sizes.Add("dist/"+name, plain, packed)
	}
	b.details = append(b.details, sizes)
	return b.firstVisit()
}

// firstVisit counts what a browser with an empty profile really fetches.
func (b *bench) firstVisit() error {
	p, err := openPage()
	if err != nil {
		return err
	}
	defer p.close()
	var sent []float64
	for _, stage := range []string{"tagged", "offline"} {
		if _, err := p.call("size.js", stage, nil); err != nil {
			return err
		}
		sent = append(sent, float64(p.sent.Load())/megabyte)
	}
	b.report("MB before the page tags Spanish-English, from a host that does not compress",
		fmt.Sprintf("%.2f MB until ready offline", sent[1]), nil, sent[0], atMost(3.8))
	return nil
}

// weigh gives a file's MB, as it is and at gzip's default level, which most hosts use.
func weigh(file string) (plain, packed float64, err error) {
	content, err := os.ReadFile(file)
	return float64(len(content)) / megabyte, float64(gzipped(content)) / megabyte, err
}

func gzipped(content []byte) int {
	var compressed bytes.Buffer
	compressor := gzip.NewWriter(&compressed)
	_, _ = compressor.Write(content) // a Buffer takes every write
	_ = compressor.Close()
	return compressed.Len()
}

// code lists the packages of the tagger's module, largest first.
func (b *bench) code() error {
	const listed, others = 15, "All others"
	linked, err := os.ReadFile("build/linked/" + filepath.Base(fullModule))
	if err != nil {
		return err
	}
	functions, err := postlink.Functions(linked)
	if err != nil {
		return err
	}
	packages := map[string][]byte{}
	for _, f := range functions {
		name, _, _ := strings.Cut(f.Name, "[") // type arguments name other packages
		folder, base := path.Split(name)
		base, _, _ = strings.Cut(base, ".")
		name = strings.TrimPrefix(strings.TrimPrefix(folder+base, "github.com/"), "mixtag/mixtag/")
		packages[name] = append(packages[name], f.Code...)
	}
	names := slices.SortedFunc(maps.Keys(packages), func(a, b string) int { return cmp.Or(len(packages[b])-len(packages[a]), cmp.Compare(a, b)) })
	sizes := table.New("", "The module's code, kB", "Plain", "Gzipped")
	for i, name := range names {
		if i < listed {
			sizes.Add(name, len(packages[name])/1000, gzipped(packages[name])/1000)
		} else {
			packages[others] = append(packages[others], packages[name]...)
		}
	}
	sizes.Add(others, len(packages[others])/1000, gzipped(packages[others])/1000)

	module, err := os.ReadFile(fullModule)
	if err != nil {
		return err
	}
	model, err := os.ReadFile("core/mixtag.model")
	if err != nil {
		return err
	}
	bare := bytes.Replace(module, model, nil, 1)
	sizes.Add("With its tables and constants: all but the model", len(bare)/1000, gzipped(bare)/1000)
	b.details = append(b.details, sizes)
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
