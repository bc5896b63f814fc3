package e2e

import (
	"net/url"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/app"
	"github.com/mixtag/mixtag/site/internal/ui"
	"github.com/mixtag/mixtag/tools/testenv"
)

// TestFirefox takes the page's main paths in Firefox. The other tests need Chromium's DevTools protocol.
func TestFirefox(t *testing.T) {
	p, h := page{t, testenv.Firefox(t)}, newHost(t)
	open := func(p page, address string) {
		testenv.Open(p, p.tab, address)
		p.waitForTags()
	}
	click := func(p page, selector string) {
		p.wait(`document.querySelector(%s)`, selector)
		testenv.Point(p, p.tab, script(`document.querySelector(%s)`, selector), 1)
	}
	const corrected = `[...document.querySelectorAll(".corrected")].map((w) => [w.textContent, w.dataset.pos]).join() === "looked,INTJ"`
	open(p, h.URL+subfolder)

	p.run("examples", func(p page) {
		for _, e := range app.Examples {
			click(p, `[data-example="`+e.Lang+`"]`)
			p.waitForLabels(e.Text, core.Options{})
		}
	})

	p.run("typing, correcting and exporting", func(p page) {
		click(p, "#clear-text")
		testenv.Type(p, p.tab, mixed)
		p.waitForLabels(mixed, core.Options{})
		click(p, word(5))
		p.wait(`document.querySelector("#tag-0")`)
		p.choose("#tag-0", "INTJ")
		p.wait(corrected)
		p.choose("#export-format", "csv")
		click(p, "#copy")
		p.wait(`navigator.clipboard.readText().then((text) => text.includes("looked,en,INTJ"))`)
	})

	p.run("the work comes back offline", func(p page) {
		p.waitUntilSaved("INTJ")
		p.wait(keptOffline)
		h.Close()
		open(p, h.URL+subfolder)
		p.wait(corrected)
	})

	p.run("a file, in every view", func(p page) {
		testenv.Upload(p, p.tab, "#open-file", writeFile(p.T, "notes.txt", "tengo time\naccha ok\n"))
		p.waitForWords("tengo time accha ok")
		for _, tab := range ui.Views {
			click(p, "#tab-"+tab.Name)
			p.wait(`document.querySelector(%s).ariaSelected === "true" && panel.textContent`, "#tab-"+tab.Name)
		}
	})

	p.run("the one file", func(p page) {
		open(p, (&url.URL{Scheme: "file", Path: testenv.Make(p, "dist/mixtag.html")}).String())
		p.fill(mixed)
		p.waitForLabels(mixed, core.Options{})
	})
}
