package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

const python = "build/venv/bin/python"

// python measures the wheel beside NLTK's tagger. pip does not ship that
// tagger's weights, so it first learns them from EWT.
func (b *bench) python() error {
	training, err := b.labelled("en-ewt", "train")
	if err != nil {
		return err
	}
	var columns strings.Builder
	for _, sentence := range training {
		for _, token := range sentence.Tokens {
			for _, word := range token.Words {
				fmt.Fprintf(&columns, "%s\t%s\n", word.Form, word.UPOS)
			}
		}
		columns.WriteString("\n")
	}
	if _, err := b.save("train.tsv", []byte(columns.String())); err != nil {
		return err
	}
	file, words, err := b.corpusJob([]string{"en-ewt"}, 1, "train", "dev", "test")
	if err != nil {
		return err
	}
	wheels, _ := filepath.Glob("dist/mixtag-*.whl")
	if len(wheels) != 1 {
		return fmt.Errorf("dist/ must hold one wheel, and holds %d", len(wheels))
	}
	install := exec.Command(python, "-m", "pip", "install", "--no-index", "--no-deps", "--target", b.scratch, wheels[0])
	if _, err := elapsed(install); err != nil {
		return err
	}
	inPython := func(args ...string) trial {
		return func() (float64, error) {
			return printed[float64](python, append([]string{"tools/bench/python.py", b.scratch}, args...)...)
		}
	}

	first, err := medians(1, inPython("train", "nltk"), inPython("start", "mixtag"))
	if err != nil {
		return err
	}
	seconds, err := medians(b.rounds, inPython("start", "mixtag"), inPython("start", "nltk"),
		inPython("speed", "mixtag", file), inPython("speed", "nltk", file))
	if err != nil {
		return err
	}
	b.report("Python: seconds to import and give a first result, from the second run on",
		fmt.Sprintf("%s (first run %.1f s)", milliseconds(seconds[0]), first[1]), "NLTK "+milliseconds(seconds[1]), seconds[0], atMost(0.5))
	b.report("Python: thousands of words a second on long text",
		fmt.Sprintf("%.1f times the peer", seconds[3]/seconds[2]), fmt.Sprintf("NLTK %.0fk", words/seconds[3]/1000), words/seconds[2]/1000, atLeast(100))
	return nil
}
