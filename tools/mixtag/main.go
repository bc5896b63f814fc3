// Command mixtag gives every word of a text its language and part of speech.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/alecthomas/kong"
)

// commands is the command line. Each subcommand has a file of its own, and a
// method Run(*streams) error.
type commands struct {
	Experiment experimentCmd `cmd:"" help:"Run a published comparison of methods."`
}

// streams are the standard streams, which tests replace.
type streams struct {
	in       io.Reader
	out, err io.Writer
}

// usageError is a mistake in the command line, not in the input.
type usageError struct{ error }

const (
	exitBadInput = 1
	exitBadUsage = 2
)

func main() {
	os.Exit(run(os.Args[1:], &streams{os.Stdin, os.Stdout, os.Stderr}))
}

func run(args []string, std *streams) int {
	parser := kong.Must(&commands{}, kong.Name("mixtag"), kong.Writers(std.out, std.err),
		kong.Description("Tag text that mixes languages with each word's language and part of speech."))
	command, err := parser.Parse(args)
	if err != nil {
		err = usageError{err}
	} else {
		err = command.Run(std)
	}
	if err == nil {
		return 0
	}
	fmt.Fprintln(std.err, "mixtag:", err)
	if errors.As(err, &usageError{}) {
		return exitBadUsage
	}
	return exitBadInput
}
