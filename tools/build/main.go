// Command build does the steps of the Makefile that need more than go build,
// so that building needs no npm or Python. It runs from the repository's root.
//
//	build scripts DIR      write the npm package's scripts, types and notices
//	build pack DIR FILE    pack DIR as an npm tarball
//	build wheel DIR V FILE pack the Python package, with DIR's module, as version V
//	build page             write both forms of the page
//	build pairs            list the one-pair modules of the shipped model
//	build postlink IN OUT  rewrite a module so that engines run it faster
//	build pair CODE DIR    write a one-pair model, and the overlay that embeds it
//	build open DIR         write the overlay that embeds the open model
package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/mixtag/mixtag/tools/internal/postlink"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "build:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	switch {
	case len(args) == 2 && args[0] == "scripts":
		return writeScripts(args[1])
	case len(args) == 3 && args[0] == "pack":
		return pack(args[1], args[2])
	case len(args) == 4 && args[0] == "wheel":
		return writeWheel(args[1], args[2], args[3])
	case len(args) == 1 && args[0] == "page":
		return writePage()
	case len(args) == 1 && args[0] == "pairs":
		return listPairs()
	case len(args) == 3 && args[0] == "postlink":
		return convert(args[1], args[2], postlink.Rewrite)
	case len(args) == 3 && args[0] == "pair":
		return writePair(args[1], args[2])
	case len(args) == 2 && args[0] == "open":
		return writeOverlay(openModel, args[1], "open")
	}
	return errors.New("usage: build scripts DIR | pack DIR FILE | wheel DIR VERSION FILE | page | pairs | postlink IN OUT | pair CODE DIR | open DIR")
}

// convert writes a changed copy of a file.
func convert(from, to string, change func([]byte) ([]byte, error)) error {
	content, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	if content, err = change(content); err != nil {
		return fmt.Errorf("%s: %w", from, err)
	}
	if err := os.MkdirAll(filepath.Dir(to), 0o755); err != nil {
		return err
	}
	return os.WriteFile(to, content, 0o644)
}
