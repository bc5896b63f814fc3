package npm_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/mixtag/mixtag/tools/testenv"
)

const (
	strictPolicy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"
	script       = `<script type="module" src="mixtag-element.js"></script>`

	// probe runs before the page's own scripts, and notes what the tests ask about.
	probe = `
		globalThis.seen = { results: [], errors: [], violations: [], workers: 0, mainThreadModules: 0 };
		addEventListener("mixtag-result", ({ detail }) => seen.results.push(detail));
		addEventListener("mixtag-error", ({ detail }) => seen.errors.push(detail.message));
		addEventListener("securitypolicyviolation", (event) => seen.violations.push(event.violatedDirective));
		Worker = new Proxy(Worker, { construct: (target, args) => (seen.workers++, new target(...args)) });
		WebAssembly.instantiate = new Proxy(WebAssembly.instantiate, { apply: (target, self, args) => (seen.mainThreadModules++, target(...args)) });
		globalThis.all = () => [...document.querySelectorAll("mix-tag")];
		globalThis.within = (selector, i = 0) => [all()[i].shadowRoot, all()[i]].flatMap((tree) => [...tree.querySelectorAll(selector)]);
		globalThis.part = (name, i = 0) => within("[part~=" + name + "]", i)[0];
		globalThis.tokens = (i = 0) => within("[data-pos]", i);
		globalThis.words = (i) => tokens(i).map((token) => token.textContent).join(" ");
		globalThis.word = (text, i) => tokens(i).find((token) => token.textContent === text);
		globalThis.box = (text, i) => word(text, i).getBoundingClientRect();
		globalThis.label = (token) => getComputedStyle(token.lastChild, getComputedStyle(token.lastChild).display === "contents" ? "::before" : null);
		globalThis.found = (text) => (getSelection().collapse(document.body, 0), find(text, true));
		addEventListener("error", ({ message }) => seen.errors.push(message));
		globalThis.shown = (i) => tokens(i).map((token) => [token.textContent, token.dataset.lang, token.dataset.pos].join("/")).join(" ");
		globalThis.settled = () => all().every(({ dataset }) => dataset.state === "ready" || dataset.state === "error");
		globalThis.someFrames = async () => { for (let i = 0; i < 5; i++) await new Promise(requestAnimationFrame); };`
)

// A site serves one page, and the package beside it, from a subfolder and with
// no WASM MIME type. A module's address may ask that its first download fails or hangs.
type site struct {
	*httptest.Server
	t   *testing.T
	tab context.Context

	mu        sync.Mutex
	downloads []string
}

func newSite(t *testing.T, tab context.Context, policy, body string) *site {
	dist := filepath.Dir(testenv.Make(t, "dist/npm/mixtag.js", "dist/npm/mixtag.wasm", "dist/npm/mixtag-es.wasm"))
	s := &site{t: t, tab: tab}
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("Access-Control-Allow-Origin", "*")
		w.Header().Set("Cache-Control", "no-store")
		switch name := path.Base(r.URL.Path); path.Ext(name) {
		case "":
			fmt.Fprintf(w, `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title><link rel="stylesheet" href="site.css"><main>%s</main>`, body)
		case ".css":
			w.Header().Set("Content-Type", "text/css")
			fmt.Fprint(w, `.far { margin-top: 900vh } .dark { color: #eee; background: #181818 }
				.themed { --mixtag-es: rgb(1, 2, 3) } .themed::part(pos-NOUN) { font-weight: 900 }
				.others { --mixtag-other: rgb(4, 5, 6) } .french { --mixtag-fr: rgb(7, 8, 9) }
				.post a { color: rgb(0, 90, 0) } .post span { color: red } .gone { display: none } .inline { display: inline } .flex { display: flex }
				@media screen { h1, .themed::part(tag) { background-color: rgb(250, 250, 1) } } @media print { .themed::part(token) { font-style: italic } }
				.themed { &::part(language) { display: none } }`)
		case ".tsv":
			fmt.Fprint(w, "sister\tes\tVERB\n")
		case ".model":
			http.ServeFile(w, r, "../../testdata/model-v1.model")
		case ".gz":
			// A host may send a packed file as it is, call its packing an encoding, or add one.
			how := r.URL.Query()
			if how.Has("encoded") {
				w.Header().Set("Content-Encoding", "gzip")
			}
			content := packed(read(t, filepath.Join(dist, strings.TrimSuffix(name, ".gz"))))
			if how.Has("again") {
				content = packed(content)
			}
			_, _ = w.Write(content) // the browser may have left
		case ".wasm":
			s.mu.Lock()
			s.downloads = append(s.downloads, name)
			first := len(s.downloads) == 1
			s.mu.Unlock()
			if trouble := r.URL.Query().Get("first"); first && trouble == "fails" {
				http.Error(w, "busy", http.StatusServiceUnavailable)
				return
			} else if first && trouble == "hangs" {
				fmt.Fprint(w, "\x00asm")
				_ = http.NewResponseController(w).Flush() // it hangs either way
				<-r.Context().Done()
				return
			}
			w.Header().Set("Content-Type", "text/plain")
			fallthrough
		default:
			http.ServeFile(w, r, filepath.Join(dist, name))
		}
	}))
	t.Cleanup(s.Close)
	return s
}

func packed(content []byte) []byte {
	var out bytes.Buffer
	// The level is valid and a Buffer takes every write, so nothing can fail.
	w, _ := gzip.NewWriterLevel(&out, gzip.BestSpeed)
	_, _ = w.Write(content)
	_ = w.Close()
	return out.Bytes()
}

func visit(t *testing.T, tab context.Context, policy, body string) *site {
	t.Helper()
	s := newSite(t, tab, policy, body)
	testenv.Open(t, tab, s.URL+"/blog/post/")
	return s
}

// expect waits until every element has an answer, then checks an expression.
func (s *site) expect(expression, pattern string) {
	s.t.Helper()
	testenv.Wait(s.t, s.tab, "settled()")
	if got := testenv.Eval[string](s.t, s.tab, "String("+expression+")"); !regexp.MustCompile("^(" + pattern + ")$").MatchString(got) {
		s.t.Errorf("%s is %q, want %q", expression, got, pattern)
	}
}

func (s *site) do(statements string) {
	s.t.Helper()
	testenv.Eval[bool](s.t, s.tab, "(async () => {"+statements+"; await someFrames(); return true })()")
}

func (s *site) expectDownloads(want ...string) {
	s.t.Helper()
	s.mu.Lock()
	defer s.mu.Unlock()
	if slices.Sort(s.downloads); !slices.Equal(s.downloads, want) {
		s.t.Errorf("downloaded %v, want %v", s.downloads, want)
	}
}
