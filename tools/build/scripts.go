package main

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

// copied maps the files that go into the package as they are to their sources.
var copied = map[string]string{
	"LICENSE":             "LICENSE",
	"package.json":        "wasm/npm/package.json",
	"README.md":           "wasm/npm/README.md",
	"NOTICE":              "wasm/npm/NOTICE",
	"NOTICE-open":         "wasm/npm/NOTICE-open",
	"mixtag.d.ts":         "wasm/js/mixtag.d.ts",
	"mixtag-element.d.ts": "wasm/js/mixtag-element.d.ts",
}

func writeScripts(dir string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for name, source := range copied {
		content, err := os.ReadFile(source)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o644); err != nil {
			return err
		}
	}
	if err := writeThirdPartyLicences(filepath.Join(dir, "THIRD-PARTY-LICENSES")); err != nil {
		return err
	}
	return bundle(dir,
		api.EntryPoint{InputPath: "wasm/js/element/main.js", OutputPath: "mixtag-element"},
		api.EntryPoint{InputPath: "wasm/js/load.js", OutputPath: "mixtag"})
}

// bundle makes each entry point one file that imports nothing. It does not
// minify: the scripts are tiny beside the module, and users' bundlers need the
// comments in them.
func bundle(dir string, entryPoints ...api.EntryPoint) error {
	result := api.Build(api.BuildOptions{
		EntryPointsAdvanced: entryPoints,
		Outdir:              dir,
		Bundle:              true,
		Format:              api.FormatESModule,
		Target:              api.ES2022,
		Loader:              map[string]api.Loader{".css": api.LoaderText},
		Banner:              map[string]string{"js": "/*! mixtag. The code is MIT licensed; see NOTICE for the weights' credits and terms. */"},
	})
	if problems := slices.Concat(result.Errors, result.Warnings); len(problems) > 0 {
		return errors.New(strings.Join(api.FormatMessages(problems, api.FormatMessagesOptions{}), ""))
	}
	for _, file := range result.OutputFiles {
		if err := os.WriteFile(file.Path, file.Contents, 0o644); err != nil {
			return err
		}
	}
	return nil
}
