package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"golang.org/x/text/encoding/simplifiedchinese"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/tools/testenv"
)

// download presses the button, and returns the path of the file.
func (p page) download(name string) string {
	p.Helper()
	return p.downloadWith("#download", name)
}

func (p page) downloadWith(button, name string) string {
	p.Helper()
	folder := p.TempDir()
	call(p, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder})
	p.click(button)
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(25 * time.Millisecond) {
		if info, err := os.Stat(filepath.Join(folder, name)); err == nil && info.Size() > 0 {
			return filepath.Join(folder, name)
		}
	}
	p.Fatal(name, "was not downloaded")
	return ""
}

func (p page) drop(paths ...string) {
	for _, kind := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		call(p, input.DispatchDragEvent, input.DispatchDragEventParams{
			Type: kind, X: 300, Y: 200, Data: &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1},
		})
	}
}

func (p page) allowClipboard() {
	call(p, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	for _, name := range []string{"clipboard-read", "clipboard-write"} {
		call(p, browser.SetPermission, browser.SetPermissionParams{
			Permission: &browser.PermissionDescriptor{Name: name}, Setting: browser.PermissionSettingGranted,
		})
	}
}

func TestCorrections(t *testing.T) {
	p, _ := visit(t)
	p.allowClipboard()
	const corrected = `[...document.querySelectorAll(".corrected")].map((w) => [w.textContent, w.lang, w.dataset.pos])`

	p.fill(mixed)
	p.click(word(5))
	p.equal(p.eval(`document.querySelector("#lemma-0").value`), "look")
	p.waitForText(".odds", "%")
	p.choose("#tag-0", "INTJ")
	p.choose("#language", "te")
	p.click("#undo")
	p.equal(p.eval(corrected), "looked,en,INTJ")
	p.click("#redo")

	p.eval(`(text.focus(), text.setSelectionRange(0, 0))`)
	p.keys("Ñandú 😀 dijo. ")
	p.waitUntilSaved("dijo. Cuando")
	p.reload()
	p.equal(p.eval(corrected), "looked,te-Latn,INTJ")

	for format, want := range map[string]string{"csv": "looked,te,INTJ", "json": `"lang":"te","pos":"INTJ"`} {
		p.choose("#export-format", format)
		p.click("#copy")
		p.wait(`navigator.clipboard.readText().then((text) => text.includes(%s))`, want)
	}
	p.choose("#export-format", "conllu")
	export := p.download("mixtag.conllu")

	p.waitForText("#storage", "saved in this browser")
	p.click("#forget")
	p.click("#notice-action")
	p.waitForText(".notice", "Nothing of yours")
	p.wait(savedState + `.then((state) => state === "")`)
	p.reload()
	p.equal(p.eval(corrected), "")

	p.upload("#open-file", export)
	p.wait(labelsShown+`.includes(%s)`, "looked/te/INTJ")

	p.run("the export trains a model that the page loads", func(p page) {
		model := filepath.Join(p.TempDir(), "own.model")
		training := writeFile(p.T, "training.conllu", strings.Repeat(readFile(p.T, export), 20))
		if out, err := exec.Command(testenv.Make(p, "dist/mixtag"), "train", training, "--out", model).CombinedOutput(); err != nil {
			p.Fatalf("%v\n%s", err, out)
		}
		p.click("#clear-text")
		p.fill(mixed)
		p.upload("#open-model", export)
		p.waitForText(`[role="alert"]`, "mixtag.conllu was not loaded")
		p.upload("#open-model", model)
		p.waitForText("#model", "own.model")
		p.waitUntilSaved("own.model")
		p.reload()
		p.wait(labelsShown+`.includes(%s)`, "looked/te/INTJ")
		p.choose("#model", "")
		p.wait(labelsShown+`.includes(%s)`, "looked/en/VERB")
	})
}

func TestFiles(t *testing.T) {
	p, _ := visit(t)

	p.run("a dropped chat keeps its speakers", func(p page) {
		chat := writeFile(p.T, "chat.txt", "12/03/24, 09:15 - Ana: tengo time\n12/03/24, 09:16 - Raj: accha ok\n")
		p.drop(chat)
		p.waitForWords("tengo time accha ok")
		p.waitUntilSaved("chat.txt")
		p.reload()
		p.equal(p.eval(`[...document.querySelectorAll(".sentence")].map((s) => s.ariaLabel.slice(0, 3))`), "Ana,Raj")
	})

	p.run("a dropped folder fills the library, and another tab follows", func(p page) {
		folder := filepath.Dir(writeFile(p.T, "one.txt", "primero"))
		if err := os.WriteFile(filepath.Join(folder, "two.txt"), []byte("segundo"), 0o644); err != nil {
			p.Fatal(err)
		}
		tab, closeTab := chromedp.NewContext(p.tab)
		defer closeTab()
		other := page{p.T, tab}
		other.do(chromedp.Navigate(p.eval(`location.href`)))
		other.waitForWords("tengo time accha ok")
		other.drop(folder)
		other.waitForText("#documents", "two.txt")
		other.click("#documents li:last-child .rename")
		other.keys("Never mind" + kb.Escape)
		other.click("#documents li:last-child .rename")
		other.keys("Second" + kb.Enter)
		p.waitForText("#library", "3")
		p.waitUntilSaved(`"name":"Second"`)
		p.waitForWords("tengo time accha ok")
	})

	p.run("the browser decodes legacy encodings", func(p page) {
		const text = "我们明天有一个meeting，你可以来吗？"
		encoded, err := simplifiedchinese.GB18030.NewEncoder().String(text)
		if err != nil {
			p.Fatal(err)
		}
		p.upload("#open-file", writeFile(p.T, "gb.txt", encoded))
		p.waitForWords(text)

		p.upload("#open-file", writeFile(p.T, "mac.txt", "caf\x8e con ni\x96o"))
		p.waitForText(`[role="alert"]`, "Choose its encoding")
		p.choose("#refused-encoding", "macintosh")
		p.waitForWords("café con niño")
	})

	p.run("refusals", func(p page) {
		p.upload("#open-file", writeFile(p.T, "paper.pdf", "%PDF-1.7\n"))
		p.waitForText(`[role="alert"]`, "this is a PDF")
		huge := writeFile(p.T, "huge.txt", "")
		if err := os.Truncate(huge, 65<<20); err != nil {
			p.Fatal(err)
		}
		p.upload("#open-file", huge)
		p.waitForText(`[role="alert"]`, "up to 64 MB")
		call(p, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
		p.eval(`(copy.focus(), dismiss.focus())`)
		p.keys(kb.Enter)
		p.wait(`!document.querySelector(".notice") && document.activeElement === copy`)
		p.fill("still working")
	})
}

func TestAMegabyte(t *testing.T) {
	p, _ := visit(t)
	p.allowClipboard()
	const line, lines = "Ayer fuimos to the beach con mis primos.\n", 25_600

	// Pressing Cancel from the page's own event loop shows that the loop turns
	// while the text is being tagged, on a machine of any speed.
	p.eval(`void new MutationObserver((_, observer) => {
		const percent = document.querySelector("progress[max]")?.value;
		if (percent > 10) {
			observer.disconnect();
			setTimeout(() => document.querySelector("#progress-action").click());
		}
	}).observe(results, { subtree: true, attributes: true })`)
	p.eval(`navigator.clipboard.writeText(%s.repeat(%v))`, line, lines)
	p.eval(`(text.focus(), text.select())`)
	call(p, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Commands: []string{"paste"}})
	p.waitForText("#progress-label", "Stopped at 1")

	p.click("#progress-action")
	p.waitForText("#summary", "230,400 tokens in 25,600 sentences")
	p.equal(p.eval(`document.querySelectorAll("[data-pos]").length <= 300 && text.value.length < 30_000`), "true")

	p.click("#next-part")
	p.eval(`(text.focus(), window.kept = document.querySelector('[data-sentence="35"] span').firstChild)`)
	p.keys("Y" + kb.Delete)
	p.waitForText(`[data-sentence="33"]`, "Yyer")
	p.equal(p.eval(`kept.isConnected`), "true")
	if n := strings.Count(readFile(t, p.download("mixtag.conllu")), "# text = "); n != lines {
		t.Errorf("the export has %d sentences, want %d", n, lines)
	}
	p.do(chromedp.Reload())
	p.waitForText("#summary", "25,600 sentences")

	p.eval(`(text.focus(), text.select())`)
	call(p, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Commands: []string{"cut"}})
	p.waitForText("#summary", "in 0 sentences")
	p.wait(`navigator.clipboard.readText().then((all) => all.length === %v)`, len(line)*lines)
	call(p, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Commands: []string{"undo"}})
	p.wait(`document.querySelector("#excerpt") && !document.querySelector(".notice")`)
}

func TestChineseIsSplitAndJoined(t *testing.T) {
	p, _ := visit(t)
	const rest = "\t_\tX\t_\t_\t_\t_\t_\tLang=zh|SpaceAfter=No\n"
	p.upload("#open-file", writeFile(t, "a.conllu", "1\t我们"+rest+"2\t开"+rest+"3\t会"+rest))
	p.waitForWords("我们开会")
	p.click(word(1))
	p.click("#reshape")
	p.click("#join")
	p.waitForText(word(1), "开会")
	p.click(word(0))
	p.click(".cut")
	p.wait(`results.ariaBusy === "false" && [...document.querySelectorAll(".word")].map((w) => w.textContent).join() === "我,们,开会"`)
	p.click("#revert")
	p.waitForText(word(0), "我们")
	p.click(".headword .close")
	p.waitForText("#inspector", "Look closer")
}

func TestLearningInThePage(t *testing.T) {
	p, h := visit(t)
	p.wait(keptOffline)
	p.fill(mixed + ".\n" + mixed + ".")
	p.click(word(5))
	p.choose("#tag-0", "INTJ")
	h.with(func() {
		if strings.Contains(strings.Join(h.requests, "\n"), "learner") {
			t.Error("the learner was fetched before it was asked for")
		}
	})
	p.click("#learn")
	p.waitForText(".notice", "Learned from 1 corrected sentence")
	p.wait(`document.querySelector('[data-sentence="1"] [data-token="5"]:not(.corrected)').dataset.pos === "INTJ"`)

	tagger, err := core.Load([]byte(readFile(t, p.downloadWith("#notice-action", "learned-1.model"))))
	if err != nil {
		t.Fatal(err)
	}
	if sentences, err := tagger.Tag(mixed+".", core.Options{}); err != nil || sentences[0].Tokens[5].POS != "INTJ" {
		t.Errorf("the downloaded model gives %v, %v", sentences, err)
	}
}

func TestThePageWritesWhatTheCommandDoes(t *testing.T) {
	p, _ := visit(t)
	words := writeFile(t, "words.tsv", "parking\tes\tNOUN\tparquin\n")
	for _, c := range [][2]string{
		{"talk.cha", "@Begin\n@Languages:\tspa, eng\n*ANA:\tno hay parking en el mall@s:eng .\n*LUI:\tvoy a come@s:eng later pls .\n*ANA:\tsale@s:eng .\n@End\n"},
		{"chat.txt", "12/03/24, 09:15 - Asha: mujhe nahi pata parking kahan hai\n12/03/24, 09:16 - Raj: ok. are bas\n12/03/24, 09:17 - Asha: to me\n"},
	} {
		file := writeFile(t, c[0], c[1])
		want, err := exec.Command(testenv.Make(t, "dist/mixtag"), "tag", file, "--norm", "--words", words, "--to", "conllu").Output()
		if err != nil {
			t.Fatal(err)
		}
		p.upload("#open-file", file)
		p.waitForText(".file", c[0])
		p.upload("#open-words", words)
		p.waitForText("#words-note", "1 word")
		p.waitForTags()
		p.equal(readFile(t, p.download(c[0][:4]+".tagged.conllu")), string(want))
	}
}
