package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"
)

// wheelLicences are the files of the npm package that go with every copy of the weights.
var wheelLicences = []string{"LICENSE", "NOTICE", "NOTICE-open", "THIRD-PARTY-LICENSES"}

// A pythonProject is the [project] table of pyproject.toml.
type pythonProject struct {
	Name, Description, Readme string
	Dynamic, Dependencies     []string
	RequiresPython            string                       `toml:"requires-python"`
	Extras                    map[string][]string          `toml:"optional-dependencies"`
	EntryPoints               map[string]map[string]string `toml:"entry-points"`
}

// writeWheel packs wasm/python with the module and the notices in npmDir, as
// packaging.python.org specifies the "binary distribution format".
func writeWheel(npmDir, version, path string) error {
	project, err := readPythonProject()
	if err != nil {
		return err
	}
	info := project.Name + "-" + version + ".dist-info/"
	sources := map[string]string{
		"mixtag/mixtag.wasm":       filepath.Join(npmDir, "mixtag.wasm"),
		"mixtag/mixtag-open.model": openModel,
		"mixtag/legend.json":       "wasm/legend/legend.json",
		"mixtag/py.typed":          "wasm/python/mixtag/py.typed",
		info + "METADATA":          project.Readme,
	}
	scripts, err := filepath.Glob("wasm/python/mixtag/*.py")
	if err != nil {
		return err
	}
	for _, script := range scripts {
		sources["mixtag/"+filepath.Base(script)] = script
	}
	for _, name := range wheelLicences {
		sources[info+"licenses/"+name] = filepath.Join(npmDir, name)
	}

	files := map[string][]byte{
		info + "WHEEL":            []byte("Wheel-Version: 1.0\nGenerator: mixtag\nRoot-Is-Purelib: true\nTag: py3-none-any\n"),
		info + "entry_points.txt": project.entryPoints(),
	}
	for name, source := range sources {
		if files[name], err = os.ReadFile(source); err != nil {
			return err
		}
	}
	files[info+"METADATA"] = append(project.headers(version), files[info+"METADATA"]...)
	wheel, err := zipWithRecord(files, info+"RECORD")
	if err != nil {
		return err
	}
	return os.WriteFile(path, wheel, 0o644)
}

// readPythonProject refuses a key that the wheel would silently lack.
func readPythonProject() (pythonProject, error) {
	var file struct{ Project pythonProject }
	keys, err := toml.DecodeFile("pyproject.toml", &file)
	for _, key := range keys.Undecoded() {
		if key[0] == "project" {
			return file.Project, fmt.Errorf("pyproject.toml: tools/build/wheel.go does not handle %s", key)
		}
	}
	return file.Project, err
}

// headers are the part of METADATA before the readme.
func (p pythonProject) headers(version string) []byte {
	lines := []string{
		"Metadata-Version: 2.4", "Name: " + p.Name, "Version: " + version, "Summary: " + p.Description,
		"License: MIT for the code. See NOTICE for the weights.",
		"Classifier: Typing :: Typed", "Description-Content-Type: text/markdown", "Requires-Python: " + p.RequiresPython,
	}
	for _, name := range wheelLicences {
		lines = append(lines, "License-File: "+name)
	}
	for _, requirement := range p.Dependencies {
		lines = append(lines, "Requires-Dist: "+requirement)
	}
	for _, extra := range slices.Sorted(maps.Keys(p.Extras)) {
		lines = append(lines, "Provides-Extra: "+extra)
		for _, requirement := range p.Extras[extra] {
			lines = append(lines, fmt.Sprintf("Requires-Dist: %s; extra == %q", requirement, extra))
		}
	}
	return []byte(strings.Join(lines, "\n") + "\n\n")
}

func (p pythonProject) entryPoints() (text []byte) {
	for _, group := range slices.Sorted(maps.Keys(p.EntryPoints)) {
		text = fmt.Appendf(text, "[%s]\n", group)
		for _, name := range slices.Sorted(maps.Keys(p.EntryPoints[group])) {
			text = fmt.Appendf(text, "%s = %s\n", name, p.EntryPoints[group][name])
		}
	}
	return text
}

// zipWithRecord adds the list of every file's hash. The same files give the same bytes.
func zipWithRecord(files map[string][]byte, recordName string) ([]byte, error) {
	names := slices.Sorted(maps.Keys(files))
	var record []byte
	for _, name := range names {
		hash := sha256.Sum256(files[name])
		record = fmt.Appendf(record, "%s,sha256=%s,%d\n", name, base64.RawURLEncoding.EncodeToString(hash[:]), len(files[name]))
	}
	files[recordName] = fmt.Appendf(record, "%s,,\n", recordName)

	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range append(names, recordName) {
		header := zip.FileHeader{Name: name, Method: zip.Deflate, Modified: packedAt}
		header.SetMode(0o644)
		entry, err := archive.CreateHeader(&header)
		if err != nil {
			return nil, err
		}
		if _, err := entry.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return packed.Bytes(), err
}
