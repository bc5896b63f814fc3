package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

const (
	command        = "dist/mixtag"
	fullModule     = "dist/npm/mixtag.wasm"
	portableModule = "build/mixtag-portable.wasm"
	megabyte       = 1e6
)

func pairModule(language string) string { return "dist/npm/mixtag-" + language + ".wasm" }

// A trial starts a fresh process and returns one reading.
type trial func() (float64, error)

// medians takes the trials in turn, so that a slow spell of the machine falls
// on all alike, and returns each one's median.
func medians(rounds int, trials ...trial) ([]float64, error) {
	readings := make([][]float64, len(trials))
	for range rounds {
		for i, try := range trials {
			reading, err := try()
			if err != nil {
				return nil, err
			}
			readings[i] = append(readings[i], reading)
		}
	}
	middles := make([]float64, len(trials))
	for i := range trials {
		middles[i] = quantile(readings[i], 0.5)
	}
	return middles, nil
}

// quantile interpolates between the two nearest readings.
func quantile(readings []float64, share float64) float64 {
	sorted := slices.Sorted(slices.Values(readings))
	at := share * float64(len(sorted)-1)
	below := int(at)
	above := min(below+1, len(sorted)-1)
	return sorted[below] + (at-float64(below))*(sorted[above]-sorted[below])
}

// fewRounds is for the slow measurements, which vary less.
func (b *bench) fewRounds() int { return (b.rounds + 1) / 2 }

// printed runs a program that prints its reading as JSON.
func printed[T any](program string, args ...string) (reading T, err error) {
	var output bytes.Buffer
	process := exec.Command(program, args...)
	process.Stdout = &output
	if _, err := elapsed(process); err != nil {
		return reading, err
	}
	return reading, json.Unmarshal(output.Bytes(), &reading)
}

// inNode is the trial of one of the scripts beside this file.
func inNode(script string, args ...string) trial {
	return func() (float64, error) {
		return printed[float64]("node", append([]string{"tools/bench/" + script}, args...)...)
	}
}

// inGo is the trial of runChild.
func inGo(engine, jobFile string) trial {
	return func() (float64, error) { return printed[float64](os.Args[0], "-child", engine, jobFile) }
}

// inCommand times "mixtag tag" on a file, with extra settings in its environment.
func inCommand(file string, env ...string) trial {
	return func() (float64, error) {
		process := exec.Command(command, "tag", "--from", "text", "--to", "conllu", file)
		process.Env = append(os.Environ(), env...)
		return elapsed(process)
	}
}

// elapsed runs a process and returns its wall-clock seconds.
func elapsed(process *exec.Cmd) (float64, error) {
	var messages bytes.Buffer
	process.Stderr = &messages
	start := time.Now()
	if err := process.Run(); err != nil {
		return 0, fmt.Errorf("%s: %w\n%s", process, err, &messages)
	}
	return time.Since(start).Seconds(), nil
}

// save writes a scratch file and returns its path.
func (b *bench) save(name string, content []byte) (string, error) {
	path := filepath.Join(b.scratch, name)
	return path, os.WriteFile(path, content, 0o644)
}
