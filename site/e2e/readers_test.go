package e2e

import (
	"archive/zip"
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/mixtag/mixtag/tools/testenv"
)

func wordFile(t *testing.T, text string) string {
	t.Helper()
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	part, err := archive.Create("word/document.xml")
	if err == nil {
		_, err = part.Write([]byte("<document><p><t>" + text + "</t></p></document>"))
	}
	if err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	return writeFile(t, "visit.docx", packed.String())
}

func TestRareReadersAreFetchedOnlyWhenNeeded(t *testing.T) {
	p, h := visit(t)
	p.wait(keptOffline)
	p.upload("#open-file", writeFile(t, "a.srt", "00:00:01,000 --> 00:00:02,000\nya voy\n"))
	p.waitForWords("ya voy")
	var readers string
	h.with(func() {
		if strings.Contains(strings.Join(h.requests, "\n"), "readers.bin") {
			t.Error("readers.bin was fetched before any file needed it")
		}
		readers = h.files["readers.bin"]
		delete(h.files, "readers.bin")
	})

	p.upload("#open-file", wordFile(t, "fui al mall"))
	p.waitForText(`[role="alert"]`, "its reader could not be fetched")
	h.with(func() { h.files["readers.bin"] = readers })
	for _, c := range [][2]string{
		{wordFile(t, "fui al mall"), "fui al mall"},
		{writeFile(t, "a.html", "<p>el ni\xf1o is here</p>"), "el niño is here"},
		{writeFile(t, "a.json", `{"segments":[{"start":0,"end":1,"text":"so hoy"}]}`), "so hoy"},
		{writeFile(t, "a.jsonl", `{"tokens":["chalo","now"]}`), "chalo now"},
		{writeFile(t, "a.csv", "sentence,word\n1,muy\n1,nice\n"), "muy nice"},
		{writeFile(t, "a.txt", "Ana\t\t0:01.0\t0:02.0\ttengo time\nnotes\t\t0:01.0\t0:02.0\tvery loud\n"), "tengo time"},
	} {
		p.upload("#open-file", c[0])
		p.waitForWords(c[1])
	}
	p.waitForText(".file .note", `not on "notes"`)
	p.choose("#file-tier", "notes")
	p.waitUntilSaved(`"tier":"notes"`)

	h.Close()
	p.reload()
	p.waitForWords("very loud")
	p.equal(p.eval(`document.querySelector(".sentence").ariaLabel.includes("00:00:01")`), "true")
}

func TestOneFileHoldsEveryReader(t *testing.T) {
	p := newPage(t)
	p.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: testenv.Make(t, "dist/mixtag.html")}).String()))
	p.waitForTags()
	p.upload("#open-file", wordFile(t, "fui al mall"))
	p.waitForWords("fui al mall")
}
