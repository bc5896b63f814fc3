package testenv

// What a user does, in either browser.

import (
	"context"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// act takes a step in Chromium, or gives Firefox the command that does the same.
func act(t testing.TB, tab context.Context, step chromedp.Action[chromedp.Void], command ...any) {
	t.Helper()
	if !IsFirefox(tab) {
		Do(t, tab, step)
	} else if err := askFirefox(tab, nil, command...); err != nil {
		t.Fatalf("%.200v: %v", command, err)
	}
}

// Open loads a page.
func Open(t testing.TB, tab context.Context, url string) {
	t.Helper()
	act(t, tab, chromedp.Navigate(url), "open", url)
}

// Preload runs a script in each page to come, before the page's own.
func Preload(t testing.TB, tab context.Context, script string) {
	t.Helper()
	var err error
	if IsFirefox(tab) {
		err = askFirefox(tab, nil, "preload", script)
	} else {
		_, err = chromedp.Call(tab, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
	}
	if err != nil {
		t.Fatal(err)
	}
}

// Type presses the key of each character.
func Type(t testing.TB, tab context.Context, text string) {
	t.Helper()
	act(t, tab, chromedp.KeyEvent(text), "type", text)
}

// Press presses a key by its name, such as "Tab" or "ArrowLeft".
func Press(t testing.TB, tab context.Context, name string) {
	t.Helper()
	for char, key := range kb.Keys {
		if key.Key == name {
			act(t, tab, chromedp.KeyEvent(string(char)), "press", name)
			return
		}
	}
	t.Fatal("there is no key", name)
}

// Shortcut presses a letter with Control.
func Shortcut(t testing.TB, tab context.Context, letter string) {
	t.Helper()
	act(t, tab, chromedp.KeyEvent(letter, chromedp.KeyModifiers(chromedp.ModifierCtrl)), "shortcut", letter)
}

// Point moves the mouse to the element that a JavaScript expression gives, and
// clicks some times, or none.
func Point(t testing.TB, tab context.Context, element string, clicks int) {
	t.Helper()
	at := Eval[[2]float64](t, tab, `((element) => {
		element.scrollIntoView({ block: "nearest", behavior: "instant" });
		const [{ x, y, width, height }] = element.getClientRects();
		return [Math.round(x + width / 2), Math.round(y + height / 2)];
	})(`+element+`)`)
	step := chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, at[0], at[1])
	if clicks > 0 {
		step = chromedp.MouseClickXY(at[0], at[1], chromedp.ClickCount(clicks))
	}
	act(t, tab, step, "point", at[0], at[1], clicks)
}

// Upload chooses a file in the field that a selector finds.
func Upload(t testing.TB, tab context.Context, selector, path string) {
	t.Helper()
	act(t, tab, chromedp.SetUploadFiles(chromedp.CSS(selector), []string{path}), "upload", selector, path)
}
