// Package npm_test tests the package as its users get it: from the tarball,
// installed outside the repository.
package npm_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/tools/testenv"
)

// A project is the folder of a program that has installed the package.
type project string

func TestInstalledPackage(t *testing.T) {
	p := install(t)
	t.Run("Node", p.testNode)
	t.Run("examples", p.testExamples)
	t.Run("types", p.testTypes)
	t.Run("bundlers", p.testBundlers)
	t.Run("notices", p.testNotices)
}

func install(t *testing.T) project {
	npm := testenv.Program(t, "npm")
	var manifest struct{ Version string }
	if err := json.Unmarshal(read(t, "package.json"), &manifest); err != nil {
		t.Fatal(err)
	}
	p := project(t.TempDir())
	if err := os.CopyFS(string(p), os.DirFS("testdata/consumer")); err != nil {
		t.Fatal(err)
	}
	p.run(t, npm, "install", "--offline", "--no-audit", "--no-fund", "--cache", t.TempDir(), testenv.Make(t, "dist/mixtag-"+manifest.Version+".tgz"))
	return p
}

func (p project) testNode(t *testing.T) {
	p.write(t, "mixtag.model", read(t, "../../core/mixtag.model"))
	p.write(t, "native.json", nativeResults(t))
	p.run(t, "node", "--test", "api.test.js")
}

// testExamples runs each example that imports the package, and compares what
// it prints with its lines that hold only a comment.
func (p project) testExamples(t *testing.T) {
	example := regexp.MustCompile("(?s)```js\n(import { load } from \"mixtag\";\n.*?)```")
	for _, page := range []string{"README.md", "../../README.md", "../../docs/embedding.md"} {
		examples := example.FindAllSubmatch(read(t, page), -1)
		if len(examples) == 0 {
			t.Errorf("%s has no example", page)
		}
		for _, match := range examples {
			var want strings.Builder
			for line := range strings.Lines(string(match[1])) {
				if printed, ok := strings.CutPrefix(line, "// "); ok {
					want.WriteString(printed)
				}
			}
			if got := p.run(t, "node", "--input-type=module", "-e", string(match[1])); got != want.String() {
				t.Errorf("%s:\n%s\nprints\n%s", page, match[1], got)
			}
		}
	}
}

func (p project) testTypes(t *testing.T) {
	p.write(t, "wrong.ts", []byte(`import { load } from "mixtag";
		// @ts-expect-error
		(await load()).tag("a", { layout: "line" });`))
	p.run(t, testenv.NodeModule(t, ".bin/tsc"), "--noEmit", "--strict", "--checkJs", "--module", "nodenext", "--target", "es2022",
		"app.js", "assets.d.ts", "wrong.ts")
}

func (p project) testNotices(t *testing.T) {
	for name, want := range map[string]string{"NOTICE": "no stated licence", "LICENSE": "MIT", "THIRD-PARTY-LICENSES": "The Go Authors"} {
		if !strings.Contains(string(read(t, filepath.Join(string(p), "node_modules/mixtag", name))), want) {
			t.Errorf("%s lacks %q", name, want)
		}
	}
}

// nativeResults gives Go's results in the shape that JavaScript should give.
func nativeResults(t *testing.T) []byte {
	tagger, err := core.Default()
	if err != nil {
		t.Fatal(err)
	}
	const text = "Voy al mall 😀 y dámelo\nthat's WONDERFULLY internationalised. Mujhe pasand hai\n𠀀我喜欢 books, Привет\n\n!!!"
	var cases []object
	for _, c := range []struct {
		js     object
		native core.Options
	}{
		{object{}, core.Options{}},
		{object{"tagset": "penn", "alternatives": true}, core.Options{Tagset: "penn", Alternatives: true}},
		{object{"languages": []string{"en", "hi"}, "layout": "lines"}, core.Options{Languages: []string{"en", "hi"}, Layout: core.Lines}},
		{object{"norm": true, "alone": true}, core.Options{Norm: true, Alone: true}},
		{object{"incremental": true, "layout": "single"}, core.Options{Incremental: true, Layout: core.Single}},
	} {
		sentences, err := tagger.Tag(text, c.native)
		if err != nil {
			t.Fatal(err)
		}
		cases = append(cases, object{"text": text, "options": c.js, "sentences": asJavaScript(text, sentences)})
	}
	data, err := json.Marshal(cases)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

type object = map[string]any

func asJavaScript(text string, sentences []core.Sentence) (all []object) {
	units := func(offset int) int { return len(utf16.Encode([]rune(text[:offset]))) }
	word := func(text, pos, xpos, lemma string) object {
		o := object{"text": text, "pos": pos, "lemma": lemma}
		if xpos != "" {
			o["xpos"] = xpos
		}
		return o
	}
	add := func(o object, key string, item object) {
		list, _ := o[key].([]object)
		o[key] = append(list, item)
	}
	for _, s := range sentences {
		sentence := object{"text": s.Text, "start": units(s.Start), "end": units(s.End), "lang": nil, "mixed": s.Mixed()}
		if s.Lang() != "" {
			sentence["lang"] = s.Lang()
		}
		for _, t := range s.Tokens {
			token := word(t.Text, t.POS, t.XPOS, t.Lemma)
			token["start"], token["end"], token["lang"] = units(t.Start), units(t.End), nil
			token["confidence"], token["langConfidence"] = t.Confidence, t.LangConfidence
			if t.Lang != "" {
				token["lang"] = t.Lang
			}
			if t.Norm != "" {
				token["norm"] = t.Norm
			}
			for _, w := range t.Words {
				add(token, "words", word(w.Text, w.POS, w.XPOS, w.Lemma))
			}
			for _, other := range t.Alternatives {
				add(token, "alternatives", object{"pos": other.POS, "confidence": other.Confidence})
			}
			add(sentence, "tokens", token)
		}
		all = append(all, sentence)
	}
	return all
}

func (p project) run(t *testing.T, program string, args ...string) string {
	t.Helper()
	command := exec.Command(program, args...)
	command.Dir = string(p)
	command.Env = append(os.Environ(), "NO_COLOR=1")
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
	return string(output)
}

func (p project) write(t *testing.T, name string, content []byte) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(string(p), name), content, 0o644); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}
