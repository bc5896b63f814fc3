package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/wasm/harness"
)

// native names the engine that is no module.
const native = "native"

// wazero keeps its compiled modules with the build's other leftovers.
var wazero = harness.Config{CacheDir: "build/wazero"}

// runChild is speed.js for the engines that run in Go: it does a job, natively
// or with a module in wazero, and prints the seconds that the timed part took.
func runChild(engine, jobFile string) error {
	content, err := os.ReadFile(jobFile)
	if err != nil {
		return err
	}
	var j job
	if err := json.Unmarshal(content, &j); err != nil {
		return err
	}
	var tagger interface {
		Tag(string, core.Options) ([]core.Sentence, error)
	}
	if engine == native {
		tagger, err = core.Default()
	} else {
		tagger, err = harness.Open(engine, wazero)
	}
	if err != nil {
		return err
	}

	var start time.Time
	for _, texts := range [][]string{j.Warm, j.Timed} {
		start = time.Now()
		letters := 0
		for _, text := range texts {
			sentences, err := tagger.Tag(text, core.Options{})
			if err != nil {
				return err
			}
			for _, sentence := range sentences {
				for i := range sentence.Tokens {
					letters += len(sentence.Tokens[i].POS)
				}
			}
		}
		if letters == 0 {
			return errors.New("nothing was tagged")
		}
	}
	fmt.Println(time.Since(start).Seconds())
	return nil
}
