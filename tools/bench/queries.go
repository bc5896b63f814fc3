package main

import (
	"fmt"
	"os/exec"
)

// queries times the commands that answer questions beside tag, on one text.
func (b *bench) queries() error {
	const size = 8 * megabyte
	lines, err := b.everyLanguage()
	if err != nil {
		return err
	}
	file, err := b.save("queries.txt", []byte(resize(lines, size)))
	if err != nil {
		return err
	}
	queries := []struct {
		name string
		args []string
	}{
		{"search for a switch", []string{"search", `[lang="es" & pos="DET"] [pos="ADJ"]* [lang="en" & pos="NOUN"]`}},
		{"search for every noun, as CSV", []string{"search", "NOUN", "--to", "csv"}},
		{"search with a count of every lemma", []string{"search", "[]", "--count", "lemma"}},
		{"switches, as CSV", []string{"switches", "--to", "csv"}},
		{"stats", []string{"stats"}},
	}
	trials := []trial{inCommand(file)}
	for _, query := range queries {
		trials = append(trials, func() (float64, error) {
			return elapsed(exec.Command(command, append(query.args, "--from", "text", file)...))
		})
	}
	seconds, err := medians(b.fewRounds(), trials...)
	if err != nil {
		return err
	}
	for i, query := range queries {
		b.report("Speed over tag's: "+query.name, fmt.Sprintf("%.1f MB/s", size/megabyte/seconds[i+1]),
			fmt.Sprintf("tag %.1f", size/megabyte/seconds[0]), seconds[0]/seconds[i+1], atLeast(0.5))
	}
	return nil
}
