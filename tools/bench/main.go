// Command bench measures speed, size and memory beside the peers, and prints
// the figures of docs/performance.md beside their targets. It runs from the
// repository's root, after a build: use "make bench".
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/tools/internal/table"
)

// A measurement is a group of rows that can be run alone.
type measurement struct {
	name string
	run  func(*bench) error
}

var measurements = []measurement{
	{"english", (*bench).english},
	{"chinese", (*bench).chinese},
	{"native", (*bench).native},
	{"start", (*bench).start},
	{"python", (*bench).python},
	{"size", (*bench).size},
	{"code", (*bench).code},
	{"pairs", (*bench).pairs},
	{"memory", (*bench).moduleMemory},
	{"typing", (*bench).typing},
	{"library", (*bench).library},
	{"cores", (*bench).cores},
	{"command-memory", (*bench).commandMemory},
	{"queries", (*bench).queries},
	{"engines", (*bench).engines},
	{"modules", (*bench).modules},
	{"scaling", (*bench).scaling},
}

// A bench is one run's settings and results.
type bench struct {
	corpora   string
	rounds    int
	commandMB int
	scratch   string
	targets   *table.Table
	details   []*table.Table
	// otherModules are builds to compare with the shipped one.
	otherModules []string
}

func main() {
	var names []string
	for _, m := range measurements {
		names = append(names, m.name)
	}
	b := bench{targets: table.New("", "What", "mixtag", "Beside", "Figure", "Target", "Met")}
	flag.StringVar(&b.corpora, "corpora", "", "`folder` with a subfolder for each corpus, as docs/models.md describes")
	flag.IntVar(&b.rounds, "rounds", 5, "fresh processes for each figure")
	flag.IntVar(&b.commandMB, "command-mb", 100, "`megabytes` to pipe through the command for its peak memory")
	flag.Func("module", "`file` of another build for the modules rows; may be repeated", func(path string) error {
		b.otherModules = append(b.otherModules, path)
		return nil
	})
	rows := flag.String("rows", "", "measure only these, from "+strings.Join(names, ","))
	child := flag.Bool("child", false, "time one engine on one job, as the benchmark does in each fresh process")
	flag.Parse()

	if *rows != "" {
		names = strings.Split(*rows, ",")
	}
	var err error
	if *child {
		err = runChild(flag.Arg(0), flag.Arg(1))
	} else {
		err = b.run(names)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// run goes on after a measurement fails, so that the others are not lost.
func (b *bench) run(names []string) (err error) {
	if b.rounds < 1 || b.commandMB < 1 {
		return errors.New("-rounds and -command-mb must be at least 1")
	}
	var chosen []measurement
	for _, name := range names {
		i := slices.IndexFunc(measurements, func(m measurement) bool { return m.name == name })
		if i < 0 {
			return fmt.Errorf("there are no rows named %q: see -help", name)
		}
		chosen = append(chosen, measurements[i])
	}
	if b.scratch, err = os.MkdirTemp("", "mixtag-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)

	var failures []error
	for _, m := range chosen {
		fmt.Fprintln(os.Stderr, "measuring", m.name)
		if err := m.run(b); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", m.name, err))
		}
	}
	if len(b.targets.Rows) > 0 {
		b.details = slices.Insert(b.details, 0, b.targets)
	}
	return errors.Join(append(failures, table.Write(os.Stdout, b.details...))...)
}

// A target bounds a figure.
type target struct {
	words string
	met   func(figure float64) bool
}

func atLeast(bound float64) target {
	return target{fmt.Sprint("at least ", bound), func(figure float64) bool { return figure >= bound }}
}

func atMost(bound float64) target {
	return target{fmt.Sprint("at most ", bound), func(figure float64) bool { return figure <= bound }}
}

// report adds a row to the table of targets. Ours and beside are the readings
// that the figure comes from, or nil.
func (b *bench) report(what string, ours, beside any, figure float64, goal target) {
	verdict := "NO"
	if goal.met(figure) {
		verdict = "yes"
	}
	b.targets.Add(what, ours, beside, figure, goal.words, verdict)
}
