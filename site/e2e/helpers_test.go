package e2e

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/chromedp"

	"github.com/mixtag/mixtag/tools/testenv"
)

const subfolder = "/some/sub folder/"

// A host is the plainest static host: it serves a copy of dist/site from a
// subfolder, with no compression and no WebAssembly media type.
type host struct {
	*httptest.Server
	mu       sync.Mutex
	files    map[string]string
	requests []string
	// gates hold files back until they are closed.
	gates map[string]chan struct{}
}

func newHost(t *testing.T) *host {
	t.Helper()
	h := &host{files: map[string]string{}, gates: map[string]chan struct{}{}}
	paths, err := filepath.Glob(filepath.Join(filepath.Dir(testenv.Make(t, "dist/mixtag.html")), "site", "*"))
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range paths {
		h.files[filepath.Base(p)] = readFile(t, p)
	}
	h.Server = httptest.NewServer(h)
	t.Cleanup(h.Close)
	return h
}

func (h *host) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body)
	name := strings.TrimPrefix(r.URL.Path, subfolder)
	if name == "" {
		name = "index.html"
	}
	h.mu.Lock()
	h.requests = append(h.requests, fmt.Sprint(r.Method, " ", r.URL, " ", r.Header, " ", string(body)))
	content, found := h.files[name]
	gate := h.gates[name]
	h.mu.Unlock()
	if !found {
		http.NotFound(w, r)
		return
	}
	if gate != nil {
		<-gate
	}
	mediaType, known := map[string]string{".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}[path.Ext(name)]
	if !known {
		mediaType = "application/octet-stream"
	}
	w.Header().Set("Content-Type", mediaType)
	_, _ = io.WriteString(w, content) // the browser may have left
}

func (h *host) with(change func()) {
	h.mu.Lock()
	defer h.mu.Unlock()
	change()
}

// hold keeps a file back until release is called, or the test ends.
func (h *host) hold(t *testing.T, name string) (release func()) {
	gate := make(chan struct{})
	h.with(func() { h.gates[name] = gate })
	release = sync.OnceFunc(func() { close(gate) })
	t.Cleanup(release)
	return release
}

// modulesSent lists the requests so far for the large files.
func (h *host) modulesSent() (list string) {
	h.with(func() {
		names := regexp.MustCompile(`\w+\.bin`).FindAllString(strings.Join(h.requests, "\n"), -1)
		list = strings.Join(slices.Sorted(slices.Values(names)), " ")
	})
	return list
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func writeFile(t *testing.T, name, content string) string {
	t.Helper()
	name = filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return name
}

// A page is a tab of a browser with an empty profile.
type page struct {
	*testing.T
	tab context.Context
}

func newPage(t *testing.T) page {
	p := page{t, testenv.Browser(t)}
	p.do(chromedp.EmulateViewport(1280, 900))
	return p
}

// visit returns once the page's example is tagged.
func visit(t *testing.T) (page, *host) {
	t.Helper()
	p, h := newPage(t), newHost(t)
	p.do(chromedp.Navigate(h.URL + subfolder))
	p.waitForTags()
	return p, h
}

func (p page) run(name string, test func(page)) {
	p.Run(name, func(t *testing.T) { test(page{t, p.tab}) })
}

func (p page) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	testenv.Do(p, p.tab, steps...)
}

// script writes JavaScript, with each argument as a literal.
func script(format string, args ...any) string {
	for i, arg := range args {
		literal, _ := json.Marshal(arg) // strings and numbers always encode
		args[i] = string(literal)
	}
	return fmt.Sprintf(format, args...)
}

func (p page) eval(format string, args ...any) string {
	p.Helper()
	return testenv.Eval[string](p, p.tab, "(async () => String(await ("+script(format, args...)+")))()")
}

func (p page) wait(format string, args ...any) {
	p.Helper()
	testenv.Wait(p, p.tab, script(format, args...))
}

func (p page) equal(got, want string) {
	p.Helper()
	if got != want {
		p.Errorf("got  %.400q\nwant %.400q", got, want)
	}
}

func (p page) waitForText(selector, text string) {
	p.Helper()
	p.wait(`document.querySelector(%s)?.textContent.includes(%s)`, selector, text)
}

func (p page) waitForTags() {
	p.Helper()
	p.wait(`document.querySelector('[aria-busy="false"] [data-pos]')`)
}

// waitForWords waits until the tagged words spell a text.
func (p page) waitForWords(text string) {
	p.Helper()
	p.wait(`[...document.querySelectorAll('[aria-busy="false"] [data-pos]')].map((w) => w.textContent).join("") === %s`,
		strings.Join(strings.Fields(text), ""))
}

func (p page) reload() {
	p.Helper()
	p.do(chromedp.Reload())
	p.waitForTags()
}

func (p page) click(selector string) {
	p.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

func (p page) keys(keys string, options ...chromedp.KeyOption) {
	p.Helper()
	p.do(chromedp.KeyEvent(keys, options...))
}

func (p page) choose(selector, value string) {
	p.Helper()
	p.eval(`Object.assign(document.querySelector(%s), { value: %s }).dispatchEvent(new Event("change", { bubbles: true }))`, selector, value)
}

// fill types over the whole text at once.
func (p page) fill(text string) {
	p.Helper()
	p.eval(`(text.focus(), text.select(), document.execCommand("insertText", false, %s))`, text)
	p.waitForWords(text)
}

func (p page) upload(selector, name string) {
	p.Helper()
	p.do(chromedp.SetUploadFiles(chromedp.CSS(selector), []string{name}))
}

// word is the selector of a token in the first sentence.
func word(token int) string { return fmt.Sprintf(`[data-sentence="0"] [data-token="%d"]`, token) }

// waitUntilSaved waits for the browser's store to hold some text.
func (p page) waitUntilSaved(text string) {
	p.Helper()
	p.wait(savedState+`.then((state) => state.includes(%s))`, text)
}

const savedState = `new Promise((resolve) => {
	indexedDB.open("mixtag").onsuccess = ({ target }) => {
		target.result.transaction("work").objectStore("work").getAll().onsuccess = (got) => resolve(got.target.result.map((entry) => new TextDecoder().decode(entry)).join(""));
		target.result.close();
	};
})`

// call sends a command of the DevTools protocol to the tab.
func call[P, R any](p page, command cdp.Command[P, R], params P) R {
	p.Helper()
	result, err := chromedp.Call(p.tab, command, params)
	if err != nil {
		p.Fatal(err)
	}
	return result
}
