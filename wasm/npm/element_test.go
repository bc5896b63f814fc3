package npm_test

import (
	"context"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/tools/testenv"
	"github.com/mixtag/mixtag/wasm/legend"
)

func TestElement(t *testing.T) {
	testenv.EachBrowser(t, func(t *testing.T, tab context.Context) {
		testenv.Preload(t, tab, probe)
		testInterface(t, tab)
		testContent(t, tab)
		testReading(t, tab)
		testChanges(t, tab)
		testLooks(t, tab)
		testFailures(t, tab)
	})
}

func testInterface(t *testing.T, tab context.Context) {
	t.Run("the manual's snippet works under the strict policy", func(t *testing.T) {
		snippet := regexp.MustCompile("(?s)```html\n(.*?)```").FindSubmatch(read(t, "../../docs/embedding.md"))[1]
		s := visit(t, tab, strictPolicy, string(snippet))
		s.expect("shown()", "Cuando/es/.* yo/es/PRON .* looked/en/VERB .*")
		s.expect("[tokens()[1].lang, tokens()[1].lastChild.dataset.label]", "es,PRON")
		s.expect(`[all()[0].shadowRoot.querySelectorAll("[data-pos]").length, all()[0].innerHTML]`, "8,Cuando yo lo vi he looked pretty bad")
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

	t.Run("a packed module, however the host sends it", func(t *testing.T) {
		body := script
		for _, how := range []string{"", "encoded", "again&encoded"} {
			body += `<mix-tag wasm="mixtag-es.wasm.gz?` + how + `">quiero</mix-tag>`
		}
		visit(t, tab, strictPolicy, body).expect("[shown(0), shown(1), shown(2)]", "(quiero/es/VERB,?){3}")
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
		testenv.Type(t, tab, "little ")
		s.expect(`[shown(), part("editor").selectionStart]`, "my/en/PRON little/en/ADJ sister/en/NOUN,10")

		if testenv.IsFirefox(tab) {
			return // WebDriver BiDi has no input method
		}
		if _, err := chromedp.Call(tab, input.ImeSetComposition, input.ImeSetCompositionParams{Text: "wo", SelectionStart: 2, SelectionEnd: 2}); err != nil {
			t.Fatal(err)
		}
		s.expect("all()[0].result.text", "my little sister")
		if _, err := chromedp.Call(tab, input.InsertText, input.InsertTextParams{Text: "我"}); err != nil {
			t.Fatal(err)
		}
		s.expect("shown()", ".* 我/zh/PRON .*")
	})

	t.Run("keys typed in the editor are not the page's shortcuts", func(t *testing.T) {
		s := visit(t, tab, strictPolicy, script+"<mix-tag editable></mix-tag>")
		s.do(`seen.keys = [];
			for (const type of ["keydown", "keypress", "keyup"]) document.addEventListener(type, (event) => (seen.keys.push(event.key), event.preventDefault()));
			part("editor").focus()`)
		testenv.Type(t, tab, "s/j")
		testenv.Press(t, tab, "Escape")
		s.expect("[all()[0].text, ...new Set(seen.keys)]", "s/j,Escape")
	})

	t.Run("from another origin", func(t *testing.T) {
		cdn := newSite(t, tab, "", "")
		s := visit(t, tab, "", `<script type="module" src="`+cdn.URL+`/mixtag-element.js"></script><mix-tag>my sister</mix-tag>`)
		s.expect("shown()", "my/en/PRON sister/en/NOUN")
	})
}

func testLooks(t *testing.T, tab context.Context) {
	t.Run("::part rules reach plain text and markup alike", func(t *testing.T) {
		s := visit(t, tab, strictPolicy, script+`<mix-tag class="themed">mi hermana</mix-tag><mix-tag class="themed"><p>mi <em>hermana</em></p></mix-tag><mix-tag><p>mi hermana</p></mix-tag>`)
		const looks = `((i) => [getComputedStyle(tokens(i)[1]).fontWeight, getComputedStyle(tokens(i)[0]).fontStyle,
			label(tokens(i)[0]).backgroundColor, getComputedStyle(part("language", i)).display === "none", part("sentence", i).contains(tokens(i)[0])])`
		s.expect(looks+"(0)", `900,normal,rgb\(250, 250, 1\),true,true`)
		s.expect(looks+"(1)", `900,normal,rgb\(250, 250, 1\),true,true`)
		s.expect(looks+"(2)", `400,normal,rgba\(0, 0, 0, 0\),false,true`)
		s.expect("[label(tokens(1)[0]).color, seen.violations.length]", `rgb\(1, 2, 3\),0`)
	})

	t.Run("a style sheet that comes later reaches markup", func(t *testing.T) {
		s := visit(t, tab, "", script+`<mix-tag><p>my sister</p></mix-tag>`)
		s.expect("words()", "my sister")
		s.do(`document.head.appendChild(document.createElement("style")).append("mix-tag::part(token lang-en) { font-weight: 800 }")`)
		s.expect("getComputedStyle(tokens()[0]).fontWeight", "800")
	})

	t.Run("a short word has room for its tag", func(t *testing.T) {
		s := visit(t, tab, strictPolicy, script+`<mix-tag>tú y yo o él, a mí</mix-tag><mix-tag><p>tú y yo o él, a mí</p></mix-tag>`)
		s.expect("tokens(1).length", "8")
		s.do("")
		s.expect(`[0, 1].flatMap(tokens).filter((token) => {
			const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: label(token).fontSize + " " + label(token).fontFamily });
			return ruler.measureText(token.lastChild.dataset.label).width > token.offsetWidth;
		}).length`, "0")
	})

	t.Run("the quiet look moves nothing, and shows a tag on hover or focus", func(t *testing.T) {
		const prose = `<p>Quiero comprar <a href="x">new shoes</a> mañana.</p>`
		s := visit(t, tab, strictPolicy, script+`<mix-tag quiet>`+prose+`</mix-tag><div>`+prose+`</div><mix-tag quiet class="dark">mi hermana is here</mix-tag>`)
		const labelled = `[0, 1].flatMap(tokens).filter((token) => getComputedStyle(token.lastChild).display !== "none").map((token) => token.textContent)`
		testenv.Point(t, tab, `document.querySelector("div a")`, 0)
		s.expect(labelled, "")
		s.expect(`new Set([...document.links].map((a) => [Math.round(a.offsetLeft / 3), a.parentNode.offsetHeight].join())).size`, "1")
		s.expect(`new Set([word("Quiero"), word("shoes")].map((token) => getComputedStyle(token).backgroundColor)).size`, "2")
		testenv.Accessible(t, tab)
		testenv.Press(t, tab, "Tab")
		testenv.Press(t, tab, "ArrowRight")
		s.expect(labelled, "comprar")
		testenv.Press(t, tab, "Tab")
		s.expect("document.activeElement.localName", "a")
		testenv.Point(t, tab, `word("hermana", 1)`, 0)
		s.expect(labelled, "hermana")
	})

	t.Run("themes, and axe-core on light and dark", func(t *testing.T) {
		const text = "Mi hermana is happy, mujhe pasand hai. আমি ভাত খাই. నేను వెళ్తాను. 我喜欢 Привет"
		s := visit(t, tab, strictPolicy, script+`<mix-tag class="themed">mi hermana</mix-tag><mix-tag editable>`+text+`</mix-tag><mix-tag class="dark">`+text+"</mix-tag>")
		s.expect(`[label(tokens()[0]).color, getComputedStyle(tokens()[1]).fontWeight]`, `rgb\(1, 2, 3\),900`)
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
}

func testFailures(t *testing.T, tab context.Context) {
	t.Run("a failed download is tried again, once for all elements", func(t *testing.T) {
		s := visit(t, tab, strictPolicy, script+strings.Repeat(`<mix-tag wasm="mixtag-es.wasm?first=fails">my sister</mix-tag>`, 3))
		testenv.Wait(t, tab, "seen.results.length === 3")
		s.expect(`[words(2), all()[2].error, part("error", 2).textContent, seen.errors[0]]`, "my sister,,,.*HTTP 503.*")
		s.expectDownloads("mixtag-es.wasm", "mixtag-es.wasm")
	})

	if !testenv.IsFirefox(tab) { // one browser's wait is enough
		t.Run("a download that hangs says so", func(t *testing.T) {
			s := visit(t, tab, strictPolicy, script+`<mix-tag wasm="mixtag-es.wasm?first=hangs">my sister</mix-tag>`)
			testenv.Wait(t, tab, "seen.results.length === 1")
			s.expect("seen.errors", ".*mixtag-es.wasm.*: the download has stalled for 15 seconds")
		})
	}

	for _, c := range []struct{ name, policy, attributes, cause string }{
		{"a missing module", strictPolicy, `wasm="absent.wasm"`, "absent.wasm: HTTP 404"},
		{"a file that is no model", strictPolicy, `model="site.css"`, "site.css: not a mixtag model"},
		{"a missing word list", strictPolicy, `words="absent.txt"`, "absent.txt: HTTP 404"},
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
