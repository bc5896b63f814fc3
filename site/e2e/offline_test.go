package e2e

import (
	"crypto/sha256"
	"encoding/base64"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/tools/testenv"
)

const keptOffline = `navigator.serviceWorker.controller?.state === "activated"`

func TestOfflineAndPrivate(t *testing.T) {
	p, h := visit(t)
	p.wait(keptOffline)
	p.waitForText("#offline", "Ready for use offline")
	for _, problem := range call(p, cdppage.GetInstallabilityErrors, cdp.Empty{}).InstallabilityErrors {
		t.Error("the page cannot be installed:", problem.ErrorID)
	}

	const secret = "mi secreto zanzibar"
	p.fill(secret)
	p.click(word(0))
	p.choose("#tag-0", "X")
	p.download("mixtag.conllu")
	p.waitUntilSaved(secret)
	p.equal(p.eval(`performance.getEntriesByType("resource").filter(({ name }) => !name.startsWith(location.href)).map(({ name }) => name)`), "")
	h.with(func() {
		for _, request := range h.requests {
			if !strings.HasPrefix(request, "GET /some/") || strings.Contains(request, "zanzibar") {
				t.Error("the host saw", request)
			}
		}
	})

	// The page's policy would stop a request to another origin, were there one.
	other := newHost(t)
	p.equal(p.eval(`fetch(%s, { mode: "no-cors" }).then(() => "sent", () => "blocked")`, other.URL), "blocked")

	h.Close()
	p.reload()
	p.waitForWords(secret)
	p.do(chromedp.Navigate(h.URL + subfolder + "index.html?installed"))
	p.waitForTags()
	p.fill("Cuando she came")
	p.waitForLabels("Cuando she came", core.Options{})
}

func integrity(content string) string {
	digest := sha256.Sum256([]byte(content))
	return base64.StdEncoding.EncodeToString(digest[:])
}

func TestANewReleaseReplacesTheOldAsAWhole(t *testing.T) {
	p, h := visit(t)
	p.wait(keptOffline)
	p.fill("my own words")

	// The next release differs in its version and its style sheet.
	next := map[string]string{"page.css": h.files["page.css"] + "body{--release:next}"}
	version := regexp.MustCompile(`"version":"(\w+)"`).FindStringSubmatch(h.files["boot.js"])[1]
	for _, name := range []string{"index.html", "boot.js", "service-worker.js"} {
		next[name] = strings.ReplaceAll(h.files[name], version, "next-release")
	}
	for _, name := range []string{"page.css", "boot.js"} {
		next["service-worker.js"] = strings.Replace(next["service-worker.js"], integrity(h.files[name]), integrity(next[name]), 1)
	}
	publish := func(names ...string) {
		h.with(func() {
			for _, name := range names {
				h.files[name] = next[name]
			}
		})
	}
	const update = `navigator.serviceWorker.ready.then((r) => r.update()).then(({ installing }) => new Promise((resolve) => {
		if (!installing) resolve();
		else installing.onstatechange = () => /redundant|activated/.test(installing.state) && resolve();
	}))`
	const running = `[RELEASE.version, getComputedStyle(document.body).getPropertyValue("--release")]`

	publish("service-worker.js", "index.html", "boot.js") // an upload that is not finished
	p.eval(update)
	p.waitUntilSaved("my own words")
	p.reload()
	p.equal(p.eval(running), version+",")

	publish("page.css")
	p.wait(update + `.then(() => document.querySelector(".notice")?.textContent.includes("new version"))`)
	p.wait(`caches.keys().then((names) => names.length === 1 && names[0].endsWith("next-release"))`)
	p.equal(h.modulesSent(), "languages.bin page.bin tagger.bin") // the new release takes them from the old
	h.Close()
	p.click(".notice button")
	p.wait(running+`.join() === %s`, "next-release,next")
	p.waitForWords("my own words")
}

func TestOneFile(t *testing.T) {
	alone := writeFile(t, "tagger page.html", readFile(t, testenv.Make(t, "dist/mixtag.html")))
	p := newPage(t)
	p.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: alone}).String()))
	p.waitForTags()
	p.fill(mixed)
	p.waitForLabels(mixed, core.Options{})
	p.equal(p.eval(`performance.getEntriesByType("resource").filter(({ name }) => !/^(blob|data):/.test(name)).length`), "0")
	p.waitUntilSaved(mixed)
	p.reload()
	p.waitForWords(mixed)
}

func TestLoading(t *testing.T) {
	p := newPage(t)
	for _, c := range []struct{ file, content, want string }{
		{"tagger.bin", "", "tagger.bin: the server answered 404"},
		{"tagger.bin", "<!doctype html>", "tagger.bin: the server sent something else"},
		{"tagger.bin", "\x00asm\x01", "damaged or cut short"},
		{"page.bin", "\x1f\x8b\x08", "page.bin: it is damaged or cut short"},
		{"worker.js", "", "worker.js: it could not be fetched"},
	} {
		h := newHost(t)
		h.with(func() {
			if h.files[c.file] = c.content; c.content == "" {
				delete(h.files, c.file)
			}
		})
		p.do(chromedp.Navigate(h.URL + subfolder))
		p.waitForText("#loading-cause", c.want)
	}

	h := newHost(t)
	release := h.hold(t, "tagger.bin")
	p.do(chromedp.Navigate(h.URL + subfolder))
	p.wait(`((bar) => bar.checkVisibility() && bar.value > 0 && bar.value < 1)(document.querySelector("progress"))`)
	release()
	p.waitForTags()
	p.equal(p.eval(`loading.checkVisibility()`), "false")
}
