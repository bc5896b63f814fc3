// Command build does the steps of the Makefile that need more than go build,
// so that building needs no npm. It runs from the repository's root.
//
//	build scripts DIR     write the npm package's scripts, types and notices
//	build pack DIR FILE   pack DIR as an npm tarball
package main

import (
	"errors"
	"fmt"
	"os"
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
	}
	return errors.New("usage: build scripts DIR | pack DIR FILE")
}
