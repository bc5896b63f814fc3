package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/tools/testenv"
)

// These tests install from source, outside the repository. The built wheel is
// tested in wasm/python, and the tarball in wasm/npm.

const sentence, wantLanguages = "Tengo two houses", "es en en\n"

// repository commits the working tree, as it is now, to a new repository, and returns its URL.
func repository(t *testing.T) string {
	git, dir := testenv.Program(t, "git"), t.TempDir()
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	t.Setenv("MAKEFLAGS", "")
	testenv.Run(t, dir, git, "init", "--quiet")
	// .gitignore covers only a folder, and npm would install through a link.
	if err := os.WriteFile(filepath.Join(dir, ".git", "info", "exclude"), []byte("node_modules\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	testenv.Run(t, testenv.Root(t), git, "--git-dir", filepath.Join(dir, ".git"), "--work-tree", ".", "-c", "core.compression=0", "add", "--all")
	testenv.Run(t, dir, git, "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "--quiet", "--message", "The working tree")
	return "file://" + dir
}

func TestGoInstallInAFreshClone(t *testing.T) {
	clone, bin := t.TempDir(), t.TempDir()
	testenv.Run(t, clone, "git", "clone", "--quiet", repository(t), ".")
	t.Setenv("GOBIN", bin)
	// With -trimpath, Go's build cache serves a clone in any folder.
	testenv.Run(t, clone, "go", "install", "-trimpath", "./tools/mixtag")
	if err := os.RemoveAll(clone); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(bin, "in.txt"), []byte(sentence), 0o644); err != nil {
		t.Fatal(err)
	}
	if got := testenv.Run(t, bin, filepath.Join(bin, "mixtag"), "tag", "--to", "columns", "in.txt"); !strings.Contains(got, "houses\ten\tNOUN") {
		t.Errorf("it printed %q", got)
	}
}

func TestPipInstallFromGit(t *testing.T) {
	python, dir := testenv.Venv(t), t.TempDir()
	testenv.Run(t, dir, python, "-m", "pip", "install", "git+"+repository(t))
	script := "import sys, mixtag; print(*(token.lang for token in mixtag.tag(sys.argv[1]).tokens))"
	if got := testenv.Run(t, dir, python, "-c", script, sentence); got != wantLanguages {
		t.Errorf("it printed %q", got)
	}
}

func TestNpmInstallFromGit(t *testing.T) {
	npm, dir := testenv.Program(t, "npm"), t.TempDir()
	// npm installs the clone's devDependencies too, which npm ci has left in its cache.
	testenv.NodeModule(t, ".package-lock.json")
	if err := os.WriteFile(filepath.Join(dir, "package.json"), []byte("{}"), 0o644); err != nil {
		t.Fatal(err)
	}
	testenv.Run(t, dir, npm, "install", "--offline", "--no-audit", "--no-fund", "git+"+repository(t))
	script := `import { load } from "mixtag";
		import { statSync } from "node:fs";
		import { createRequire } from "node:module";
		const { resolve } = createRequire(process.cwd() + "/");
		for (const name of ["element", "NOTICE", "mixtag.d.ts", "mixtag-open.wasm"]) statSync(resolve("mixtag/" + name));
		for (const options of [{}, { wasm: resolve("mixtag/mixtag-es.wasm") }]) {
			console.log(...(await load(options)).tag(process.argv[1]).sentences[0].tokens.map(({ lang }) => lang));
		}`
	if got := testenv.Run(t, dir, "node", "--input-type=module", "-e", script, sentence); got != wantLanguages+wantLanguages {
		t.Errorf("it printed %q", got)
	}
}

// npm reads the root's manifest when it installs from git, and wasm/npm's from the tarball.
func TestTheTwoManifestsAgree(t *testing.T) {
	var root, packed map[string]any
	for path, manifest := range map[string]*map[string]any{"package.json": &root, "wasm/npm/package.json": &packed} {
		content, err := os.ReadFile(filepath.Join(testenv.Root(t), path))
		if err != nil {
			t.Fatal(err)
		}
		if err := json.Unmarshal([]byte(strings.ReplaceAll(string(content), `"./dist/npm/`, `"./`)), manifest); err != nil {
			t.Fatal(err)
		}
	}
	for key, want := range packed {
		if key != "keywords" && key != "license" && !reflect.DeepEqual(root[key], want) {
			t.Errorf("%s is %v in the root, and %v in wasm/npm", key, root[key], want)
		}
	}
}
