package e2e

import (
	"context"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/app"
	"github.com/mixtag/mixtag/tools/testenv"
)

func TestThePageStartsWithTheFirstPair(t *testing.T) {
	testenv.EachBrowser(t, func(t *testing.T, tab context.Context) {
		p, h := page{t, tab}, newHost(t)
		click := func(selector string) {
			p.wait(`document.querySelector(%s)`, selector)
			testenv.Point(p, p.tab, script(`document.querySelector(%s)`, selector), 1)
		}
		typeOver := func(text string) {
			p.eval(`(text.focus(), text.select(), document.execCommand("insertText", false, %s))`, text)
		}
		const corrected = `[...document.querySelectorAll(".corrected")].map((w) => [w.textContent, w.dataset.pos]).join() === "Md,INTJ"`

		// The file is missing, then damaged, then slow.
		whole := h.files["languages.bin"]
		h.with(func() { delete(h.files, "languages.bin") })
		testenv.Open(p, p.tab, h.URL+subfolder)
		p.waitForText("#languages-failure", "Hindi, Bengali, Telugu and Chinese could not be loaded: languages.bin: the server answered 404")
		p.waitForText("#languages-note", "Provisional tags")
		p.wait(labelsShown + `.includes("mercado/es/NOUN with/en/ADP")`)
		p.waitForText("#offline", "Getting ready")
		h.with(func() { h.files["languages.bin"] = strings.Repeat("?", len(whole)) })
		p.waitForText("#languages-failure", "not a mixtag model") // with no click
		p.waitForText("#offline", "Not ready")
		release := h.hold(t, "languages.bin")
		h.with(func() { h.files["languages.bin"] = whole })
		click("#retry-languages")

		// Only Bengali keeps the stop of this title, so the final tokens differ.
		typeOver("I met Md. Karim")
		p.wait(`document.querySelector(%s)?.textContent === "Md"`, word(2))
		click(word(2))
		p.wait(`document.querySelector("#tag-0")`)
		p.choose("#tag-0", "INTJ")
		p.wait(corrected)
		if !strings.Contains(labels(t, "I met Md. Karim", core.Options{}), " Md./") {
			t.Fatal("the model no longer has that abbreviation")
		}
		release()
		p.wait(`document.querySelector("#languages-note").hidden && results.ariaBusy === "false" && !document.querySelector("#languages-failure")`)
		p.wait(corrected)
		p.waitForText("#offline", "Ready for use offline")

		h = newHost(t)
		release = h.hold(t, "languages.bin")
		testenv.Open(p, p.tab, h.URL+subfolder)
		p.waitForText("#languages-note", "Provisional tags")
		hindi := app.Examples[1].Text + " Sach mein."
		typeOver(hindi)
		p.waitForText(".results .empty", "will be tagged as soon as the page has loaded Hindi")
		if !testenv.IsFirefox(tab) {
			testenv.Accessible(t, tab)
		}
		release()
		p.waitForLabels(hindi, core.Options{})
		p.waitForText("#offline", "Ready for use offline")
		p.wait(keptOffline)
		p.equal(h.modulesSent(), "languages.bin page.bin tagger.bin")

		// A second visit shows no provisional tag.
		p.waitUntilSaved("Sach")
		typeOver("kal office mein kaam tha")
		p.waitUntilSaved("kal office")
		h.Close()
		testenv.Preload(t, tab, `new MutationObserver(() => {
			globalThis.firstLabels ||= `+labelsShown+`;
		}).observe(document, { subtree: true, childList: true })`)
		testenv.Open(p, p.tab, h.URL+subfolder)
		p.waitForTags()
		p.equal(p.eval("firstLabels"), labels(t, "kal office mein kaam tha", core.Options{}))
	})
}
