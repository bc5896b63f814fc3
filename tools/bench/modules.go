package main

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/mixtag/mixtag/tools/internal/table"
)

// linkedModule is mixtag.wasm as Go writes it, before the rewrite.
const linkedModule = "build/linked/mixtag.wasm"

// modules compares other builds of the module with the shipped one.
func (b *bench) modules() error {
	modules := slices.Concat([]string{fullModule, linkedModule}, b.otherModules)
	rows := make([][]any, len(modules))
	for _, folders := range [][]string{{"en-ewt"}, mixedCorpora, {"zh-gsdsimp"}} {
		file, _, err := b.corpusJob(folders, 1, "dev", "test")
		if err != nil {
			return err
		}
		// On one thread, the process's CPU time is that of the call.
		args := append([]string{"--single-threaded", "tools/bench/modules.js", file, strconv.Itoa(b.rounds)}, modules...)
		rounds, err := printed[[][]float64]("node", args...)
		if err != nil {
			return err
		}
		for i := range modules {
			var ratios []float64
			for _, seconds := range rounds {
				ratios = append(ratios, seconds[i]/seconds[0])
			}
			rows[i] = append(rows[i], fmt.Sprintf("%.2f (%.2f-%.2f)", quantile(ratios, 0.5), quantile(ratios, 0.25), quantile(ratios, 0.75)))
		}
	}
	times := table.New("", "CPU time in Node over mixtag.wasm's: median (quartiles)", "English", "Mixed", "Chinese", "Gzipped MB")
	for i, module := range modules {
		_, packed, err := weigh(module)
		if err != nil {
			return err
		}
		times.Add(module, rows[i][0], rows[i][1], rows[i][2], packed)
	}
	b.details = append(b.details, times)
	return nil
}
