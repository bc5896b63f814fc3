package npm_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/tools/testenv"
	"github.com/mixtag/mixtag/wasm/legend"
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
		globalThis.part = (name, i = 0) => all()[i].shadowRoot.querySelector("[part~=" + name + "]");
		globalThis.tokens = (i = 0) => [...all()[i].shadowRoot.querySelectorAll("[data-pos]")];
		globalThis.shown = (i) => tokens(i).map((token) => [token.textContent, token.dataset.lang, token.dataset.pos].join("/")).join(" ");
		globalThis.settled = () => all().every(({ dataset }) => dataset.state === "ready" || dataset.state === "error");
		globalThis.someFrames = async () => { for (let i = 0; i < 5; i++) await new Promise(requestAnimationFrame); };`
)

// A site serves one page, and the package beside it, from a subfolder and with
// no WASM MIME type.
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
				.others { --mixtag-other: rgb(4, 5, 6) } .french { --mixtag-fr: rgb(7, 8, 9) }`)
		case ".tsv":
			fmt.Fprint(w, "sister\tes\tVERB\n")
		case ".model":
			http.ServeFile(w, r, "../../testdata/model-v1.model")
		case ".wasm":
			s.mu.Lock()
			s.downloads = append(s.downloads, name)
			s.mu.Unlock()
			w.Header().Set("Content-Type", "text/plain")
			fallthrough
		default:
			http.ServeFile(w, r, filepath.Join(dist, name))
		}
	}))
	t.Cleanup(s.Close)
	return s
}

func visit(t *testing.T, tab context.Context, policy, body string) *site {
	t.Helper()
	s := newSite(t, tab, policy, body)
	testenv.Do(t, tab, chromedp.Navigate(s.URL+"/blog/post/"))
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

func TestElement(t *testing.T) {
	tab := testenv.Browser(t)
	if _, err := chromedp.Call(tab, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: probe}); err != nil {
		t.Fatal(err)
	}

	t.Run("the manual's snippet works under the strict policy", func(t *testing.T) {
		snippet := regexp.MustCompile("(?s)```html\n(.*?)```").FindSubmatch(read(t, "../../docs/embedding.md"))[1]
		s := visit(t, tab, strictPolicy, string(snippet))
		s.expect("shown()", "Cuando/es/SCONJ yo/es/PRON .* he/en/PRON looked/en/VERB .*")
		s.expect("[tokens()[0].lang, getComputedStyle(tokens()[0]).display]", "es,inline-block")
		s.expect("seen.results.map(({ sentences }) => sentences[0].tokens.length)", "8")
		s.expect("[seen.violations.length, seen.errors.length, seen.mainThreadModules]", "0,0,0")
	})

	t.Run("elements share a module, which loads when one nears the screen", func(t *testing.T) {
		s := visit(t, tab, strictPolicy, script+`<div class="far"></div>`+strings.Repeat("<mix-tag>my sister</mix-tag>", 200))
		s.do("")
		if n := testenv.Eval[int](t, tab, "seen.workers"); n != 0 {
			t.Error("the worker started before any element was near")
		}
		s.do("all()[0].scrollIntoView()")
		s.expect("[shown(199), seen.results.length, seen.workers]", "my/en/PRON sister/en/NOUN,200,1")
		s.expectDownloads("mixtag.wasm")
	})

	t.Run("attributes", func(t *testing.T) {
		s := visit(t, tab, strictPolicy, script+`<mix-tag class="far" loading="eager" wasm="mixtag-es.wasm" tagset="penn">the dogs quiero</mix-tag>`)
		s.expect("[tokens()[1].dataset.xpos, tokens()[2].lang]", "NNS,es")
		s.do(`all()[0].setAttribute("languages", "en")`)
		s.expect("tokens()[2].lang", "en")
		s.expectDownloads("mixtag-es.wasm")
	})

	t.Run("a word list holds for the element that names it", func(t *testing.T) {
		s := visit(t, tab, strictPolicy, script+`<mix-tag words="words.tsv">sister</mix-tag><mix-tag>my sister</mix-tag>`)
		s.expect("[shown(0), shown(1)]", "sister/es/VERB,my/en/PRON sister/en/NOUN")
		s.expectDownloads("mixtag.wasm")
	})

	t.Run("content is read as a reader sees it, and followed", func(t *testing.T) {
		s := visit(t, tab, strictPolicy, script+"<mix-tag>\n  my <b>little</b>\n  sister<br>hola<p>amigo</p></mix-tag>")
		s.expect("tokens().map((token) => token.textContent)", "my,little,sister,hola,amigo")
		s.expect(`all()[0].text.split("\n").length`, "4")
		s.do(`all()[0].textContent = "the dog"`)
		s.expect("shown()", "the/en/DET dog/en/NOUN")
		s.do(`all()[0].text = "one\ntwo"`)
		s.expect("all()[0].result.text", "one\ntwo")
	})

	t.Run("markup in the text stays text", func(t *testing.T) {
		const markup = "<img src=x onerror=alert(1)>"
		s := visit(t, tab, "", script+"<mix-tag></mix-tag>")
		s.do("all()[0].text = " + strconv.Quote(markup))
		s.expect(`part("text").textContent`, regexp.QuoteMeta(markup))
		s.expect(`all()[0].shadowRoot.querySelector("img") ?? document.querySelector("img")`, "null")
	})

	t.Run("editing keeps the caret and waits for an input method", func(t *testing.T) {
		s := visit(t, tab, strictPolicy, script+"<mix-tag editable>\n  my\n  sister\n</mix-tag>")
		s.expect(`part("editor").value`, "my sister")
		s.do(`part("editor").focus(); part("editor").setSelectionRange(3, 3)`)
		testenv.Do(t, tab, chromedp.KeyEvent("little "))
		s.expect(`[shown(), part("editor").selectionStart]`, "my/en/PRON little/en/ADJ sister/en/NOUN,10")

		if _, err := chromedp.Call(tab, input.ImeSetComposition, input.ImeSetCompositionParams{Text: "wo", SelectionStart: 2, SelectionEnd: 2}); err != nil {
			t.Fatal(err)
		}
		s.expect("all()[0].result.text", "my little sister")
		if _, err := chromedp.Call(tab, input.InsertText, input.InsertTextParams{Text: "我"}); err != nil {
			t.Fatal(err)
		}
		s.expect("shown()", ".* 我/zh/PRON .*")
	})

	t.Run("themes, and axe-core on light and dark", func(t *testing.T) {
		const text = "Mi hermana is happy, mujhe pasand hai. আমি ভাত খাই. నేను వెళ్తాను. 我喜欢 Привет"
		s := visit(t, tab, strictPolicy, script+`<mix-tag class="themed">mi hermana</mix-tag><mix-tag editable>`+text+`</mix-tag><mix-tag class="dark">`+text+"</mix-tag>")
		s.expect(`[getComputedStyle(part("tag")).color, getComputedStyle(tokens()[1]).fontWeight]`, `rgb\(1, 2, 3\),900`)
		testenv.Accessible(t, tab)
	})

	t.Run("it says of each token what the page does", func(t *testing.T) {
		const text = "Mujhe yeh bahut pasand hai yaar, मुझे idea पसंद है. Ami to ki bolbo na re. Me like so no mas que fine as. 我 Привет"
		tagger, err := core.Default()
		if err != nil {
			t.Fatal(err)
		}
		sentences, err := tagger.Tag(text, core.Options{})
		if err != nil {
			t.Fatal(err)
		}
		languages := map[string]core.Language{core.Undetermined: {Code: core.Undetermined, Name: legend.Undetermined}}
		for _, l := range tagger.Describe() {
			languages[l.Code] = l
		}
		var want []string
		for _, sentence := range sentences {
			for _, token := range sentence.Tokens {
				if l, ok := languages[token.Lang]; ok {
					want = append(want, fmt.Sprintf("%s %t [^;]*: %s[^;]* · %s · \\d+%% sure", l.Tag(token.Text), legend.Doubtful(&token), legend.Explain(token.POS).Name, l.Name))
				}
			}
		}
		pattern := strings.Join(want, ";")
		if !strings.Contains(pattern, "hi-Latn") || !strings.Contains(pattern, " true ") {
			t.Fatalf("the text should have a romanised word and a doubtful one: %s", pattern)
		}
		s := visit(t, tab, strictPolicy, script+"<mix-tag>"+text+"</mix-tag>")
		s.expect(`tokens().filter((t) => t.lang).map((t) => [t.lang, t.part.contains("doubtful"), t.title].join(" ")).join(";")`, pattern)
	})

	t.Run("another model's language has a colour, which a site can change", func(t *testing.T) {
		const element = `<mix-tag model="v1.model" class="%s">nous sommes très contents but the dog is not</mix-tag>`
		s := visit(t, tab, strictPolicy, script+fmt.Sprintf(element+element+element, "", "others", "others french"))
		const colours = `(i) => ["fr", "en"].map((code) => getComputedStyle(part("lang-" + code, i).lastChild).color)`
		s.expect(`new Set((`+colours+`)(0)).size`, "2")
		s.expect(`[1, 2].flatMap(`+colours+`)`, `rgb\(4, 5, 6\),oklab[^,]*,rgb\(7, 8, 9\),oklab[^,]*`)
	})

	t.Run("from another origin", func(t *testing.T) {
		cdn := newSite(t, tab, "", "")
		s := visit(t, tab, "", `<script type="module" src="`+cdn.URL+`/mixtag-element.js"></script><mix-tag>my sister</mix-tag>`)
		s.expect("shown()", "my/en/PRON sister/en/NOUN")
	})

	for _, c := range []struct{ name, policy, attributes, cause string }{
		{"a missing module", strictPolicy, `wasm="absent.wasm"`, "absent.wasm: HTTP 404"},
		{"a file that is no model", strictPolicy, `model="site.css"`, "site.css: not a mixtag model"},
		{"an unknown language", strictPolicy, `languages="xx"`, "xx"},
		{"a policy against WASM", "default-src 'self'", "", "needs 'wasm-unsafe-eval'"},
		{"a policy against workers", strictPolicy + "; worker-src 'none'", "", "worker-src"},
	} {
		t.Run("the text stays readable with "+c.name, func(t *testing.T) {
			s := visit(t, tab, c.policy, script+"<mix-tag "+c.attributes+"><span>my sister</span></mix-tag>")
			s.expect(`part("error").textContent`, ".*"+c.cause+".*")
			s.expect("seen.errors", ".*"+c.cause+".*")
			s.expect("all()[0].firstChild.checkVisibility()", "true")
		})
	}
}
