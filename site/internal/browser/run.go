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
	shipped, err := b.opened(fromJS(host.Get("tagger").Get("opened")))
	if err != nil {
		return err
	}
	b.afterDraw = append(b.afterDraw, func() { host.Call("drawn") })
	a := app.New(b, shipped, stored())
	b.listen(a)

	root := ui.New(a, b.chosenFile)
	var screen redraw.Screen
	for ok := true; ok; ok = renderer.EventWait() {
		changes, splices := screen.Changes(builder.RunBuild(root))
		for _, s := range splices {
			splice(s)
		}
		if err := renderer.Render(changes); err != nil {
			return err
		}
		waiting := b.afterDraw
		b.afterDraw = nil
		for _, f := range waiting {
			f()
		}
	}
	return nil
}

// update makes a change from outside vugu's own handlers, and redraws.
func (b *browser) update(change func()) {
	b.events.Lock()
	change()
	b.events.UnlockRender()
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
		if box.Get("id").String() == "text" && len(pasted) > app.BoxBytes {
			event.Call("preventDefault")
			text := box.Get("value").String()
			start, end := byteOffset(text, box.Get("selectionStart").Int()), byteOffset(text, box.Get("selectionEnd").Int())
			b.update(func() { a.Paste(text[:start], pasted, text[end:]) })
		}
	})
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
