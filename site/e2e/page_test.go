package e2e

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/app"
	"github.com/mixtag/mixtag/site/internal/ui"
	"github.com/mixtag/mixtag/tools/testenv"
)

const mixed = "Cuando yo lo vi he looked pretty bad"

const labelsShown = `[...document.querySelectorAll("[data-pos]")].map((w) => [w.textContent, w.dataset.lang, w.dataset.pos].join("/")).join(" ")`

// labels is what the page must show for a text: whatever the library gives.
func labels(t *testing.T, text string, options core.Options) string {
	t.Helper()
	tagger, err := core.Default()
	if err != nil {
		t.Fatal(err)
	}
	sentences, err := tagger.Tag(text, options)
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, s := range sentences {
		for _, token := range s.Tokens {
			all = append(all, token.Text+"/"+token.Lang+"/"+token.POS)
		}
	}
	return strings.Join(all, " ")
}

func (p page) waitForLabels(text string, options core.Options) {
	p.Helper()
	p.wait(labelsShown+` === %s`, labels(p.T, text, options))
}

func TestTagging(t *testing.T) {
	p, _ := visit(t)

	p.run("examples", func(p page) {
		p.waitForLabels(app.Examples[0].Text, core.Options{})
		for _, e := range app.Examples {
			p.click(`[data-example="` + e.Lang + `"]`)
			p.waitForLabels(e.Text, core.Options{})
			p.wait(`document.querySelector('[lang="en"][data-lang="en"]') && document.querySelector(%s)`, `[lang|="`+e.Lang+`"].switch`)
		}
	})

	p.run("a romanised word says so", func(p page) {
		p.fill("mujhe pasand hai, मुझे पसंद है")
		p.equal(p.eval(`[...new Set([...document.querySelectorAll(".word")].map((w) => w.lang))]`), "hi-Latn,zxx,hi")
	})

	p.run("a translator's changes do not stop the drawing", func(p page) {
		p.fill("tengo time")
		p.eval(`(summary.innerHTML = "<font>2 fichas</font>", document.querySelector(".phrase").prepend(document.createElement("i")))`)
		p.fill("tengo tiempo now")
		p.waitForText("#summary", "3 tokens")
		p.waitForLabels("tengo tiempo now", core.Options{})
	})

	p.run("typing keeps its caret", func(p page) {
		p.click("#clear-text")
		p.keys("Cuando yo pretty bad" + strings.Repeat(kb.ArrowLeft, len("pretty bad")))
		p.waitForWords("Cuando yo pretty bad")
		p.keys("lo vi he looked ")
		p.waitForLabels(mixed, core.Options{})
		p.equal(p.eval(`[text.selectionStart, text.value]`), "26,"+mixed)
	})

	p.run("a word shows its tag, and its language by more than colour", func(p page) {
		const looks = `((w) => [w.lang, getComputedStyle(w, "::after").content.includes(w.dataset.pos), getComputedStyle(w, "::before").content.includes(w.lang)])(document.querySelector(%s))`
		p.equal(p.eval(looks, word(0)), "es,true,true")
		p.equal(p.eval(looks, ".switch"), "en,true,true")
	})

	p.run("an input method", func(p page) {
		p.fill("我要 check")
		for _, composing := range []string{"y", "yi xia"} {
			call(p, input.ImeSetComposition, input.ImeSetCompositionParams{Text: composing, SelectionStart: 1, SelectionEnd: 1})
			p.waitForWords("我要 check" + composing)
		}
		call(p, input.InsertText, input.InsertTextParams{Text: "一下"})
		p.waitForLabels("我要 check一下", core.Options{})

		// An Indic one replaces its Latin letters as it goes, and here all of the text.
		p.eval(`text.select()`)
		for _, composing := range []string{"k", "क्", "क्य", "क्या"} {
			call(p, input.ImeSetComposition, input.ImeSetCompositionParams{Text: composing, SelectionStart: 1, SelectionEnd: 1})
			p.waitForWords(composing)
		}
		call(p, input.InsertText, input.InsertTextParams{Text: "क्या"})
		p.equal(p.eval(`text.value`), "क्या")

		p.click(word(0))
		p.eval(`document.querySelector("#lemma-0").select()`)
		for _, composing := range []string{"k", "कि"} {
			call(p, input.ImeSetComposition, input.ImeSetCompositionParams{Text: composing, SelectionStart: 1, SelectionEnd: 1})
			p.eval(`dispatchEvent(new Event("mixtag-standing"))`) // a redraw must not end the composition
		}
		call(p, input.InsertText, input.InsertTextParams{Text: "कि"})
		p.keys(kb.Tab)
		p.waitUntilSaved(`"lemma":["कि"]`)
	})

	p.run("options", func(p page) {
		text := app.Examples[0].Text
		p.fill(text)
		p.click("#incremental")
		p.waitForLabels(text, core.Options{Incremental: true})
		p.click("#incremental")
		p.click(`[name="languages"][value="es"]`)
		p.waitForLabels(text, core.Options{Languages: []string{"en", "hi", "bn", "te", "zh"}})
		p.click(`[name="languages"][value="es"]`)
		p.choose("#tagset", "language-distinct")
		p.wait(`document.querySelector('[data-tag="en-NOUN"]') && document.querySelector('[data-tag="es-NOUN"]')`)
		p.choose("#tagset", "")
	})

	p.run("the legend filters the words and the table", func(p page) {
		p.click(`[data-filter="es"]`)
		p.equal(p.eval(`[...new Set([...document.querySelectorAll(".word:not(.dimmed)")].map((w) => w.lang))]`), "es")
		p.click("#tab-table")
		p.click(`[data-filter="NOUN"]`)
		p.waitForText("tbody", "mercado")
		p.equal(p.eval(`[...new Set([...document.querySelectorAll("td ~ th [data-pos]")].map((w) => w.lang + w.dataset.pos))]`), "esNOUN")
		p.eval(`document.querySelector('tbody [tabindex="0"]').focus()`)
		p.keys(kb.ArrowDown)
		p.wait(`document.activeElement.closest("tr") === document.querySelector("tr.selected:nth-child(2)")`)
		p.click("#show-all")
		p.click("#tab-words")
	})

	p.run("markup stays text", func(p page) {
		const attack = `<img src=x onerror=alert(1)>`
		p.fill(attack + ` "'><b>&amp;`)
		p.upload("#open-file", writeFile(p.T, attack+".conllu", "1\t"+attack+"\t"+attack+"\t"+attack+"\t_\t_\t_\t_\t_\tLang="+attack+"\n"))
		p.waitForText(word(0), attack)
		p.click(word(0))
		for _, tab := range ui.Views {
			p.click("#tab-" + tab.Name)
			if tab.Tab == app.SearchTab {
				p.choose("#pattern", "[]")
			}
			p.waitForText("#panel", attack)
			p.equal(p.eval(`document.images.length`), "0")
		}
		p.equal(p.eval(`document.querySelector("#lemma-0").value`), attack)
	})
}

func TestStatistics(t *testing.T) {
	p, _ := visit(t)
	var file strings.Builder
	for lang := range strings.FieldsSeq("en en hi hi hi hi en en en hi hi") {
		file.WriteString("word\t" + lang + "\tNOUN\n")
	}
	p.upload("#open-file", writeFile(t, "sample.conll", file.String()))
	p.waitForText("#summary", "11 tokens")
	p.click("#tab-statistics")
	const figures = `[...document.querySelectorAll("#measures .figure")].map((d) => d.textContent).join(" ")`
	p.equal(p.eval(figures), "45.45 45.45 45.45 0.3 0.9836 0.994 -0.5367 -0.5 1.5 11 3 0")
	p.waitForText("#shares", "Hindi6 · 55%")
	p.waitForText("#switches", "NOUN → NOUN3")
	p.waitForText("#tags-by-language", "NOUN65")
	p.equal(p.eval(`[...document.querySelectorAll("#strip path")].map((path) => path.getBBox().width + "×" + path.getBBox().height)`), "11×20,11×20")

	p.click("#switches .gauge")
	p.waitForText("#summary", "3 switches")
	p.click("#mode-Concordance")
	p.eval(`pattern.focus()`)
	p.keys("hi:* en:*\r")
	p.waitForText("#summary", "1 hit in")
	p.click(".hits button")
	p.wait(`document.activeElement.dataset.token === "5"`)
	p.click("#tab-statistics")

	p.click("#clear-text")
	p.keys("house")
	p.wait(figures+` === %s`, strings.ReplaceAll("0 - 0 - - 0 -1 - 0 1 0 0", "- ", "Does not apply "))
}

func TestKeyboardAndScreenReader(t *testing.T) {
	p, _ := visit(t)
	p.fill(mixed)
	const focused = `document.activeElement.id || document.activeElement.textContent`
	p.eval(`redo.focus()`)
	p.keys(kb.Tab + kb.ArrowRight)
	p.equal(p.eval(focused), "yo")
	p.waitForText("#inspector", "Stands in for a noun")
	// chromedp would send Enter's character even though the page took the key.
	call(p, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Key: "Enter", Text: "\r", WindowsVirtualKeyCode: 13})
	p.keys(kb.ArrowDown + kb.ArrowDown + kb.Escape)
	p.equal(p.eval(`[document.activeElement.dataset.pos, undo.ariaDisabled]`), "PRON,true")
	call(p, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Key: "Enter", Text: "\r", WindowsVirtualKeyCode: 13})
	p.keys(kb.ArrowDown + kb.End)
	call(p, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Key: "Enter", Text: "\r", WindowsVirtualKeyCode: 13})
	p.equal(p.eval(`[document.activeElement.dataset.pos, document.activeElement.title]`), "X,other, Spanish, corrected")
	p.keys("z", chromedp.KeyModifiers(chromedp.ModifierCtrl))
	p.equal(p.eval(`document.activeElement.dataset.pos`), "PRON")
	p.eval(`document.querySelector("#tab-words").focus()`)
	p.keys(kb.ArrowLeft)
	p.equal(p.eval(focused), "tab-statistics")

	// Every language, a notice, the library and the inspector are on the page.
	var all []string
	for _, e := range app.Examples {
		all = append(all, e.Text)
	}
	p.click("#tab-words")
	p.upload("#open-file", writeFile(t, "all.txt", strings.Join(all, "\n")))
	p.waitForWords(strings.Join(all, ""))
	p.click("#tab-search")
	p.click(".starter")
	p.click("#build")
	p.click("#sample button")
	p.click("#correct-hits")
	p.click("#tab-words")
	p.click("#library")
	p.upload("#open-file", writeFile(t, "mac.txt", "caf\x8e con ni\x96o"))
	p.waitForText(".notice", "encoding")
	p.click(word(2))
	for scheme, width := range map[string]int64{"light": 1280, "dark": 360} {
		call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}})
		p.do(chromedp.EmulateViewport(width, 2400))
		for _, tab := range ui.Views {
			p.run(scheme+" "+tab.Name, func(p page) {
				p.click("#tab-" + tab.Name)
				testenv.Accessible(p, p.tab)
				p.equal(p.eval(`document.documentElement.scrollWidth <= innerWidth`), "true")
			})
		}
	}
}
