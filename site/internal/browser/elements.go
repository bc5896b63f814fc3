//go:build js

package browser

import (
	"encoding/json"
	"strconv"
	"syscall/js"

	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/redraw"
)

func splice(s redraw.Splice) {
	parent := dom.Call("getElementById", s.ID)
	for range s.Remove {
		parent.Get("childNodes").Index(s.Index).Call("remove")
	}
	for range s.Insert {
		parent.Call("insertBefore", dom.Call("createComment", ""), parent.Get("childNodes").Index(s.Index))
	}
}

// encodeEdits writes what site/js/frame.js reads, since one call costs far less than one for each.
func encodeEdits(edits []redraw.Edit) string {
	list, _ := json.Marshal(edits) // numbers and strings always encode
	return string(list)
}

// withElement calls f after the next frame, if the element is then there.
func (b *browser) withElement(selector string, f func(js.Value)) {
	b.afterDraw = append(b.afterDraw, func() {
		if element := dom.Call("querySelector", selector); element.Truthy() {
			f(element)
		}
	})
}

func (b *browser) SetText(text string) {
	b.withElement("#text", func(box js.Value) {
		if window.Get("Object").Call("is", box.Get("value"), text).Bool() {
			return
		}
		box.Set("value", text)
		box.Call("setSelectionRange", 0, 0)
		box.Set("scrollTop", 0)
	})
}

func (b *browser) Focus(id string) {
	b.withElement("#"+id, func(element js.Value) {
		if element.Call("focus"); id == "new-name" {
			element.Call("select")
		}
	})
}

func (b *browser) ScrollToTop(id string) {
	b.withElement("#"+id, func(element js.Value) { element.Set("scrollTop", 0) })
}

func (b *browser) ShowNotice() {
	b.withElement(".notices", func(element js.Value) { element.Call("scrollIntoView", map[string]any{"block": "nearest"}) })
}

func (b *browser) LeaveNotice() {
	b.withElement("#text", func(box js.Value) {
		if !dom.Get("activeElement").Equal(dom.Get("body")) {
			return
		}
		if b.focused.Truthy() && b.focused.Get("isConnected").Bool() {
			box = b.focused
		}
		box.Call("focus", map[string]any{"preventScroll": true})
	})
}

func (b *browser) Reveal(word document.Position, focus bool) {
	selector := `[data-sentence="` + strconv.Itoa(word.Sentence) + `"] [data-token="` + strconv.Itoa(word.Token) + `"]`
	b.withElement(selector, func(element js.Value) {
		if focus {
			element.Call("focus", map[string]any{"preventScroll": true})
			element.Call("scrollIntoView", map[string]any{"block": "nearest"})
		} else {
			scrollWithinBox(element)
		}
	})
}

// scrollWithinBox leaves the window where it is, since the user may be typing
// further up.
func scrollWithinBox(element js.Value) {
	const margin = 40
	box := element.Call("closest", ".words, .scroller")
	inner, outer := element.Call("getBoundingClientRect"), box.Call("getBoundingClientRect")
	above := inner.Get("top").Float() - outer.Get("top").Float() - margin
	below := inner.Get("bottom").Float() - outer.Get("bottom").Float() + margin
	if above < 0 {
		box.Call("scrollBy", 0, above)
	} else if below > 0 {
		box.Call("scrollBy", 0, below)
	}
}
