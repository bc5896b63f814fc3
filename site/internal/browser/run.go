//go:build js

package browser

import (
	"syscall/js"
	"unicode/utf16"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/domrender"

	"github.com/mixtag/mixtag/site/internal/app"
	"github.com/mixtag/mixtag/site/internal/redraw"
	"github.com/mixtag/mixtag/site/internal/ui"
	"github.com/mixtag/mixtag/wasm/abi"
)

var (
	window = js.Global()
	dom    = window.Get("document")
	// host is made by site/js/boot.js.
	host = window.Get("mixtagHost")
)

// browser implements app.Browser.
type browser struct {
	tagger
	events vugu.EventEnv
	// afterDraw holds what must wait for the next frame's elements.
	afterDraw []func()
	// focused is the last element outside the notices that had the focus.
	focused js.Value
	// toiling is the app's Toiling, and frameDue says that a redraw is on its way.
	toiling  func() bool
	frameDue bool
}

// Run starts the page and redraws it after each event, for as long as it is open.
func Run() error {
	renderer, err := domrender.New("#app")
	if err != nil {
		return err
	}
	builder, err := vugu.NewBuildEnv(renderer.EventEnv())
	if err != nil {
		return err
	}
	b := &browser{events: renderer.EventEnv()}
	b.tagger.send = b.send
	builtIn, err := b.builtIn()
	if err != nil {
		return err
	}
	b.afterDraw = append(b.afterDraw, func() { host.Call("drawn") })
	a := app.New(b, builtIn, entries(host.Get("storage").Get("found")), host.Get("storage").Get("remembered").String())
	b.toiling = a.Toiling
	b.listen(a)

	root := ui.New(a, b.chosenFiles)
	var screen redraw.Screen
	for ok := true; ok; ok = renderer.EventWait() {
		host.Call("beginFrame")
		changes := screen.Changes(builder.RunBuild(root))
		for _, s := range changes.Splices {
			splice(s)
		}
		if err := renderer.Render(changes.Nodes); err != nil {
			return err
		}
		if !host.Call("endFrame", encodeEdits(changes.Edits)).Bool() {
			// Something else, such as a translator, has changed the DOM, so the next frame draws it all.
			screen = redraw.Screen{}
			b.After(0, func() {})
		}
		waiting := b.afterDraw
		b.afterDraw = nil
		for _, f := range waiting {
			f()
		}
	}
	return nil
}

func (b *browser) builtIn() (app.BuiltIn, error) {
	first, err := b.opened(fromJS(host.Get("tagger").Get("opened")))
	languages := host.Get("languages")
	if !languages.Truthy() {
		return app.BuiltIn{Whole: first, First: first}, err
	}
	whole := abi.NewReader(fromJS(languages.Get("about")))
	return app.BuiltIn{Whole: whole.About(), First: first, AtHand: languages.Get("atHand").Bool()}, err
}

// update makes a change from outside vugu's own handlers, and redraws.
func (b *browser) update(change func()) {
	b.events.Lock()
	change()
	b.events.UnlockRender()
}

// advance is update for a step of the page's own work. A frame costs about as
// much as a step, so during long work it draws only a few a second.
func (b *browser) advance(step func()) {
	const frameMilliseconds = 150
	b.events.Lock()
	if step(); !b.toiling() || len(b.afterDraw) > 0 {
		b.events.UnlockRender()
		return
	}
	if b.events.UnlockOnly(); !b.frameDue {
		b.frameDue = true
		var draw js.Func
		draw = js.FuncOf(func(js.Value, []js.Value) any {
			draw.Release()
			b.update(func() { b.frameDue = false })
			return nil
		})
		window.Call("setTimeout", draw, frameMilliseconds)
	}
}

func on(target js.Value, event string, handle func(event js.Value)) {
	target.Call("addEventListener", event, js.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(args[0])
		return nil
	}))
}

// listen connects the events that are not a component's. The text box is
// among them, since vugu would copy all its text into a summary of each event.
// Nothing writes to the box while one types, so the caret and an input
// method's composition are never disturbed.
func (b *browser) listen(a *app.App) {
	on(dom, "input", func(event js.Value) {
		if box := event.Get("target"); box.Get("id").String() == "text" {
			text := box.Get("value").String()
			if a.Edit(text, byteOffset(text, box.Get("selectionEnd").Int())) {
				b.update(func() {})
			}
		}
	})
	on(dom, "paste", func(event js.Value) {
		box, pasted := event.Get("target"), event.Get("clipboardData").Call("getData", "text/plain").String()
		if box.Get("id").String() == "text" {
			text := box.Get("value").String()
			start, end := byteOffset(text, box.Get("selectionStart").Int()), byteOffset(text, box.Get("selectionEnd").Int())
			if a.Paste(text[:start], pasted, text[end:]) {
				event.Call("preventDefault")
				b.update(func() {})
			}
		}
	})
	// To select all of an excerpt is to select all of the text.
	for _, name := range []string{"copy", "cut"} {
		on(dom, name, func(event js.Value) {
			box := event.Get("target")
			if box.Get("id").String() != "text" || !a.Excerpted() ||
				box.Get("selectionEnd").Int()-box.Get("selectionStart").Int() < box.Get("textLength").Int() {
				return
			}
			event.Call("preventDefault")
			if event.Get("clipboardData").Call("setData", "text/plain", a.Document.Text()); name == "cut" {
				// Unlike a change of its value, this can be undone in the box.
				window.Call("setTimeout", dom.Get("execCommand").Call("bind", dom, "delete"))
			}
		})
	}
	on(dom, "focusin", func(event js.Value) {
		if target := event.Get("target"); target.Get("closest").Truthy() && !target.Call("closest", ".notices").Truthy() {
			b.focused = target
		}
	})
	standing := func() {
		s := host.Get("standing")
		a.SetStanding(app.Standing{Offline: s.Get("offline").String(), Persistent: s.Get("persistent").Bool()})
	}
	standing()
	on(window, "mixtag-standing", func(js.Value) { b.update(standing) })
	on(window, "online", func(js.Value) { b.update(a.FetchLanguages) })
	on(window, "pagehide", func(js.Value) { a.Flush() })
	on(dom, "visibilitychange", func(js.Value) { a.Flush() })
	on(window, "mixtag-release", func(js.Value) { b.update(a.NewRelease) })
	on(window, "mixtag-saved-elsewhere", func(js.Value) { b.update(a.SavedElsewhere) })
	b.acceptDrops(a)
}

func byteOffset(text string, units int) int {
	for i, r := range text {
		if units <= 0 {
			return i
		}
		units -= utf16.RuneLen(r)
	}
	return len(text)
}
