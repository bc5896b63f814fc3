// Command mixtag gives every word of a text its language and part of speech.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"unicode"

	"github.com/alecthomas/kong"
	"golang.org/x/term"

	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/tools/internal/outfile"
)

// commands is the command line. Each subcommand has a file of its own, and a
// method Run(*streams) error.
type commands struct {
	Version kong.VersionFlag `help:"Print the version."`

	Tag      tagCmd      `cmd:"" help:"Give each word its language and part of speech."`
	Search   searchCmd   `cmd:"" help:"Find a pattern of words, languages and tags, or count its matches."`
	Switches switchesCmd `cmd:"" help:"List each switch of language."`
	Stats    statsCmd    `cmd:"" help:"Measure how a text mixes its languages."`
	Serve    serveCmd    `cmd:"" help:"Serve the web page on this machine."`

	Synth      synthCmd      `cmd:"" help:"Make mixed training text from labelled monolingual text."`
	Train      trainCmd      `cmd:"" help:"Train a model on labelled files, or adapt one."`
	Eval       evalCmd       `cmd:"" help:"Score a tagger against labelled files."`
	Align      alignCmd      `cmd:"" help:"Align the words of parallel text, and write Pharaoh links."`
	Gloss      glossCmd      `cmd:"" help:"Suggest what each switched word of a sentence stands for."`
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

const description = `Tag text that mixes languages with each word's language and part of speech.

Try: echo "Cuando yo lo vi he looked pretty bad" | mixtag tag`

// version is set by the build, with -ldflags "-X main.version=...".
var version string

func main() {
	// Listening for SIGPIPE turns a closed pipe into an error that run can see.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	outfile.ExitCleanlyOnSignal()
	os.Exit(run(os.Args[1:], &streams{os.Stdin, os.Stdout, os.Stderr}))
}

func run(args []string, std *streams) int {
	if len(args) == 0 {
		run([]string{"--help"}, &streams{out: std.err})
		return exitBadUsage
	}
	answered := false // by --help or --version
	parser := kong.Must(&commands{}, kong.Name("mixtag"), kong.Description(description),
		kong.Writers(std.out, std.err), kong.Exit(func(int) { answered = true }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, NoExpandSubcommands: true, WrapUpperBound: 100}),
		kong.Vars{
			"version":      "mixtag " + buildVersion(),
			"readFormats":  strings.Join(read.Formats(), ", "),
			"writeFormats": strings.Join(outputFormats, ", "),
		})
	command, err := parser.Parse(args)
	switch {
	case answered:
		return 0
	case err != nil:
		err = usageError{fmt.Errorf("%w (see --help)", err)}
	default:
		err = command.Run(std)
	}
	if err == nil || errors.Is(err, syscall.EPIPE) { // the reader has all it wants
		return 0
	}
	std.note("%v%s", err, inputAdvice(err))
	if errors.As(err, &usageError{}) || errors.As(err, new(outfile.UsageError)) {
		return exitBadUsage
	}
	return exitBadInput
}

// outputs returns what opens a command's outputs, given all that it reads.
func (s *streams) outputs(inputs ...[]string) *outfile.Run {
	return outfile.NewRun(s.in, s.out, slices.Concat(inputs...)...)
}

// note prints a message. File names and values in it may hold controls.
func (s *streams) note(format string, args ...any) {
	fmt.Fprintln(s.err, "mixtag:", printable(fmt.Sprintf(format, args...)))
}

func printable(text string) string {
	return strings.Map(func(char rune) rune {
		if char != '\n' && (unicode.IsControl(char) || unicode.Is(unicode.Bidi_Control, char)) {
			return unicode.ReplacementChar
		}
		return char
	}, text)
}

func onTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return info.Main.Version
	}
	return version
}
