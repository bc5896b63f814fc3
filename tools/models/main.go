// Command models makes the shipped model from its recipe, and scores it.
// `make models` and `make eval` run it.
package main

import (
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/alecthomas/kong"

	"github.com/mixtag/mixtag/core/train"
	"github.com/mixtag/mixtag/tools/internal/outfile"
)

type paths struct {
	Corpora string `env:"CORPORA" placeholder:"DIR" help:"The folder that holds the corpora and word lists, under the names that the recipe gives them."`
	Model   string `default:"core/mixtag.model" help:"The model file."`
}

// checkCorpora is for the commands that read them.
func (p paths) checkCorpora() error {
	if info, err := os.Stat(p.Corpora); err != nil || !info.IsDir() {
		return fmt.Errorf("--corpora is %q: it must name the folder that holds the corpora, as docs/models.md lists them", p.Corpora)
	}
	return nil
}

type commands struct {
	paths
	Train trainCommand `cmd:"" help:"Train the model."`
	Score scoreCommand `cmd:"" help:"Score the model."`
	Sizes sizesCommand `cmd:"" help:"List the model's sections with their sizes."`
}

func main() {
	outfile.ExitCleanlyOnSignal()
	var line commands
	context := kong.Parse(&line)
	if context.Command() != "sizes" {
		context.FatalIfErrorf(line.checkCorpora())
	}
	context.FatalIfErrorf(context.Run(line.paths))
}

type trainCommand struct {
	Recipe   string   `default:"tools/models/recipe.toml" help:"The recipe."`
	OpenOnly bool     `help:"Turn on the recipe's open_only switch."`
	Only     []string `help:"Train only these heads, or chinese, and keep the rest of the model. For trying a change quickly."`
}

func (c trainCommand) Run(p paths) error {
	file, err := outfile.NewRun(os.Stdin, os.Stdout, c.Recipe).OpenModel(p.Model)
	if err != nil {
		return err
	}
	build := train.Build{Recipe: c.Recipe, OpenOnly: c.OpenOnly, Corpora: p.Corpora, Only: c.Only}
	build.Progress = func(stage string, done, total int) { fmt.Fprintf(os.Stderr, "\r%3d of %d: %-16s", done, total, stage) }
	if c.Only != nil {
		if build.Reuse, err = os.ReadFile(p.Model); err != nil {
			return err
		}
	}
	model, err := build.Run()
	if err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "\n%s: %d bytes\n", p.Model, len(model))
	return file.WriteBytes(model)
}

type sizesCommand struct{}

func (sizesCommand) Run(p paths) error {
	data, err := os.ReadFile(p.Model)
	if err != nil {
		return err
	}
	sizes, err := train.Sizes(data)
	for _, name := range slices.Sorted(maps.Keys(sizes)) {
		fmt.Printf("%-20s %8d\n", name, sizes[name])
	}
	return err
}
