package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// writeThirdPartyLicences gathers the licences of Go and of the libraries that
// are compiled into the module, which ask to accompany every copy.
func writeThirdPartyLicences(path string) error {
	list := exec.Command("go", "list", "-deps", "-f",
		`{{if .Standard}}Go {{.Root}}{{else if not .Module.Main}}{{.Module.Path}} {{.Module.Dir}}{{end}}`, "./wasm/reactor")
	list.Env, list.Stderr = append(os.Environ(), "GOOS=wasip1", "GOARCH=wasm"), os.Stderr
	output, err := list.Output()
	if err != nil {
		return fmt.Errorf("listing the module's libraries: %w", err)
	}
	var all []byte
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(output)))) {
		name, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		licence, err := os.ReadFile(filepath.Join(dir, "LICENSE"))
		if os.IsNotExist(err) && name == "Go" {
			// Linux distributions move the file out of GOROOT.
			licence, err = []byte("BSD 3-Clause, copyright The Go Authors: https://go.dev/LICENSE\n"), nil
		}
		if err != nil {
			return err
		}
		all = fmt.Appendf(all, "===== %s =====\n\n%s\n", name, licence)
	}
	return os.WriteFile(path, all, 0o644)
}
