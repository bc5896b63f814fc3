package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// A release is the parts that both forms of the page are made of.
type release struct {
	parts     files
	languages *languages
	version   string
}

// manifest is RELEASE in site/js/globals.d.ts.
type manifest struct {
	Version    string            `json:"version"`
	SingleFile bool              `json:"singleFile"`
	Sizes      map[string]int    `json:"sizes"`
	Languages  *languages        `json:"languages,omitempty"`
	Digests    map[string]string `json:"digests,omitempty"`
}

func newRelease() (*release, error) {
	parts := files{}
	copied, err := filepath.Glob("site/static/*")
	if err != nil {
		return nil, err
	}
	for _, path := range append(copied, shellPath) {
		if parts[filepath.Base(path)], err = os.ReadFile(path); err != nil {
			return nil, err
		}
	}
	if parts[shellPath], err = withCredits(parts[shellPath]); err != nil {
		return nil, err
	}
	for _, path := range []string{"site/css/page.css", "site/js/boot.js", "site/js/worker.js", "site/js/learner.js", "site/js/service-worker.js"} {
		if parts[filepath.Base(path)], err = bundleForPage(path); err != nil {
			return nil, err
		}
	}
	runtime, err := goRuntime()
	if err != nil {
		return nil, err
	}
	for _, name := range []string{"boot.js", "learner.js"} {
		parts[name] = slices.Concat(runtime, parts[name])
	}
	// Not named .gz, which some hosts would rename or refuse.
	if parts["page.bin"], err = compileProgram("./site", "page", append(pageFlags, "-tags=lean")...); err != nil {
		return nil, err
	}
	if parts["readers.bin"], err = compileProgram("./site/readers", "readers"); err != nil {
		return nil, err
	}
	if parts["learner.bin"], err = compileProgram("./site/learner", "learner"); err != nil {
		return nil, err
	}
	first, err := os.ReadFile(firstPairPath)
	if err != nil {
		return nil, err
	}
	if parts["tagger.bin"], err = compress(first); err != nil {
		return nil, err
	}
	r := &release{parts: parts}
	if r.languages, parts["languages.bin"], err = otherLanguages(first); err != nil {
		return nil, err
	}

	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		hash.Write(parts[name])
	}
	r.version = fmt.Sprintf("%x", hash.Sum(nil)[:8])
	return r, nil
}

// folder returns the files for a static host.
func (r *release) folder() (files, error) {
	out := maps.Clone(r.parts)
	m := manifest{Version: r.version, Languages: r.languages, Sizes: map[string]int{"page.bin": len(out["page.bin"]), "tagger.bin": len(out["tagger.bin"])}}
	var err error
	if out["boot.js"], err = r.script("boot.js", m); err != nil {
		return nil, err
	}
	out[shellPath], err = r.shell(`<link rel="stylesheet" href="page.css?v=`+r.version+`">
<link rel="icon" href="icon.svg" type="image/svg+xml">
<link rel="apple-touch-icon" href="icon-192.png">
<link rel="manifest" href="manifest.json">`, `<script src="boot.js?v=`+r.version+`"></script>`)
	if err != nil {
		return nil, err
	}

	delete(out, "service-worker.js")
	m.Languages, m.Digests = nil, map[string]string{}
	for name, content := range out {
		m.Digests[name] = ""
		// Some hosts add to HTML and recompress pictures.
		if slices.Contains([]string{".js", ".css", ".bin"}, filepath.Ext(name)) {
			digest := sha256.Sum256(content)
			m.Digests[name] = "sha256-" + base64.StdEncoding.EncodeToString(digest[:])
		}
	}
	out["service-worker.js"], err = r.script("service-worker.js", m)
	return out, err
}

// singleFile returns the page with everything inside it but the learner, which
// would add much to its size.
func (r *release) singleFile() ([]byte, error) {
	boot, err := r.script("boot.js", manifest{Version: r.version, SingleFile: true, Sizes: map[string]int{}})
	if err != nil {
		return nil, err
	}
	tagger, err := os.ReadFile(packagePath + "/mixtag.wasm")
	if err != nil {
		return nil, err
	}
	if tagger, err = compress(tagger); err != nil {
		return nil, err
	}
	// One program with every reader is smaller than the folder's two.
	program, err := compileProgram("./site", "whole-page", pageFlags...)
	if err != nil {
		return nil, err
	}
	encode := base64.StdEncoding.EncodeToString
	embed := func(name string, content []byte) string {
		return `<script type="application/octet-stream" id="` + name + `">` + encode(content) + "</script>\n"
	}
	return r.shell(
		"<style>"+string(r.parts["page.css"])+"</style>\n"+`<link rel="icon" href="data:image/svg+xml;base64,`+encode(r.parts["icon.svg"])+`">`,
		embed("worker.js", r.parts["worker.js"])+embed("page.bin", program)+embed("tagger.bin", tagger)+
			"<script>"+string(boot)+"</script>")
}

// script returns a script with RELEASE defined in it.
func (r *release) script(name string, m manifest) ([]byte, error) {
	value, err := json.Marshal(m)
	return fmt.Appendf(nil, "const RELEASE = %s;\n%s", value, r.parts[name]), err
}

// shell returns index.html with the tags that load the page.
func (r *release) shell(head, body string) ([]byte, error) {
	page, err := fill(r.parts[shellPath], "head", head)
	if err != nil {
		return nil, err
	}
	return fill(page, "body", body)
}

// withCredits adds the terms that must go with every copy of the weights and the code.
func withCredits(page []byte) ([]byte, error) {
	var credits string
	for _, path := range []string{packagePath + "/NOTICE", packagePath + "/NOTICE-open", packagePath + "/LICENSE", packagePath + "/THIRD-PARTY-LICENSES", "site/NOTICE"} {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		credits += html.EscapeString(string(text)) + "\n\n"
	}
	return fill(page, "credits", credits)
}

func fill(page []byte, slot, content string) ([]byte, error) {
	comment := []byte("<!-- build:" + slot + " -->")
	if !bytes.Contains(page, comment) {
		return nil, fmt.Errorf("%s lacks %s", shellPath, comment)
	}
	return bytes.Replace(page, comment, []byte(content), 1), nil
}
