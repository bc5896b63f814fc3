package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/core/write"
	"github.com/mixtag/mixtag/tools/internal/outfile"
)

// paths returns the files that are read, with "-" for standard input.
func (f *inputFlags) paths() []string {
	if len(f.Files) == 0 {
		return []string{"-"}
	}
	return f.Files
}

var (
	outputFormats = append(write.Formats(), write.TierFormats()...)
	// keepsItsInput lists the formats that add tags to a file of their own kind
	// and keep the rest of it, so that they may replace it.
	keepsItsInput = append(write.TierFormats(), "conllu")
)

func (c *tagCmd) openOutput(std *streams) (*outfile.File, write.Options, error) {
	format, err := outfile.Format(c.Out, c.To, outputFormats...)
	if err != nil {
		return nil, write.Options{}, err
	}
	if c.ReplaceTiers && !slices.Contains(write.TierFormats(), format) {
		return nil, write.Options{}, usageError{fmt.Errorf("--replace-tiers is for chat and eaf, not %s", format)}
	}
	inputs := c.Input.paths()
	if len(inputs) == 1 && !outfile.IsStdout(c.Out) && slices.Contains(keepsItsInput, format) && c.Input.formatOf(inputs[0]) == format {
		inputs = nil
	}
	file, _, err := std.outputs(inputs, c.Engine.paths()).OpenAs(c.Out, format)
	terminal := writesToTerminal(std, c.Out)
	return file, write.Options{
		Format: format, XPOS: c.Engine.Tagset != "", Norm: c.Engine.Norm, Tree: c.PlaceholderTree,
		Terminal: terminal, Colour: wantsColour(c.Colour, terminal),
		ReplaceTiers: c.ReplaceTiers, Notice: func(message string) {
			if !c.ReplaceTiers {
				message += "; --replace-tiers writes over them"
			}
			std.note("%s", message)
		},
	}, err
}

func writesToTerminal(std *streams, out string) bool {
	return outfile.IsStdout(out) && onTerminal(std.out)
}

// wantsColour settles --colour.
func wantsColour(when string, terminal bool) bool {
	return when == "always" || when == "auto" && terminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

// formatOf returns the format that a regular file will be read in, or "".
func (f *inputFlags) formatOf(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	reader, err := read.New(file, f.readOptions(path))
	if err != nil {
		return ""
	}
	return reader.Format()
}
