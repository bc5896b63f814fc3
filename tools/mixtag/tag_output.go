package main

import (
	"os"
	"slices"

	"github.com/mixtag/mixtag/core/charset"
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

// keepsItsInput lists the formats that add tags to a file of their own kind and
// keep the rest of it, so that they may replace it.
var keepsItsInput = []string{"conllu"}

func (c *tagCmd) openOutput(std *streams) (*outfile.File, write.Options, error) {
	format, err := outfile.Format(c.Out, c.To, write.Formats()...)
	if err != nil {
		return nil, write.Options{}, err
	}
	inputs := c.Input.paths()
	if len(inputs) == 1 && !outfile.IsStdout(c.Out) && slices.Contains(keepsItsInput, format) && c.Input.formatOf(inputs[0]) == format {
		inputs = nil
	}
	file, _, err := std.outputs(inputs, c.Engine.paths()).OpenAs(c.Out, format)
	terminal := outfile.IsStdout(c.Out) && onTerminal(std.out)
	colourful := terminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	return file, write.Options{
		Format: format, XPOS: c.Engine.Tagset != "", Norm: c.Engine.Norm, Tree: c.PlaceholderTree,
		Terminal: terminal, Colour: c.Colour == "always" || (c.Colour == "auto" && colourful),
	}, err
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
	reader, err := read.New(file, read.Options{Name: path, Format: f.From, Encoding: f.Encoding, Column: f.Column, Decoder: charset.Decode})
	if err != nil {
		return ""
	}
	return reader.Format()
}
