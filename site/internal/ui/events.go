package ui

import (
	"slices"
	"strconv"
	"strings"

	"github.com/vugu/vugu"

	"github.com/mixtag/mixtag/site/internal/app"
	"github.com/mixtag/mixtag/site/internal/document"
)

func value(event vugu.DOMEvent) string { return event.PropString("target", "value") }

func number(event vugu.DOMEvent) int { return int(event.PropFloat64("target", "valueAsNumber")) }

func (p *page) chosen(open func(app.Upload)) {
	for _, upload := range p.chosenFiles() {
		open(upload)
	}
}

func (p *page) openChosen() {
	if uploads := p.chosenFiles(); len(uploads) > 0 {
		p.OpenFiles(uploads...)
	}
}

// key is empty while an input method is composing, since the key is then its own.
func key(event vugu.DOMEvent) string {
	if event.PropBool("isComposing") {
		return ""
	}
	return event.PropString("key")
}

func (p *page) renameKey(event vugu.DOMEvent) {
	switch key(event) {
	case "Enter":
		p.Rename(value(event))
	case "Escape":
		p.Rename("")
	}
}

// wordAt finds the word that an event came from. One handler serves all the
// words, which is much cheaper to draw than one each.
func wordAt(event vugu.DOMEvent) (document.Position, bool) {
	row := event.JSEventTarget().Call("closest", "[data-sentence]")
	word := event.JSEventTarget().Call("closest", "[data-token]")
	if row.Truthy() && row.Get("tagName").String() == "TR" {
		word = row.Call("querySelector", "[data-token]")
	}
	if !word.Truthy() {
		return document.Position{}, false
	}
	sentence, err1 := strconv.Atoi(row.Call("getAttribute", "data-sentence").String())
	token, err2 := strconv.Atoi(word.Call("getAttribute", "data-token").String())
	return document.Position{Sentence: sentence, Token: token}, err1 == nil && err2 == nil
}

func (p *page) wordClick(event vugu.DOMEvent) {
	if word, ok := wordAt(event); ok {
		p.Select(word)
	}
}

func (p *page) wordKey(event vugu.DOMEvent) {
	if word, ok := wordAt(event); ok && !commandKey(event) && !event.PropBool("altKey") && p.Navigate(word, event.PropString("key")) {
		event.PreventDefault()
	}
}

func (p *page) inspectorKey(event vugu.DOMEvent) {
	target := event.JSEventTarget()
	tag, pressed := target.Get("tagName").String(), key(event)
	moves := len(pressed) == 1 && pressed != " " || slices.Contains([]string{"ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "Home", "End", "PageUp", "PageDown"}, pressed)
	switch {
	case pressed == "Escape":
		if tag == "INPUT" {
			target.Set("value", target.Call("getAttribute", "data-value"))
		}
		p.CancelTrial()
		p.BackToWord()
	case pressed == "Enter" && tag == "SELECT":
		event.PreventDefault()
		p.BackToWord()
	case moves && tag == "SELECT" && !commandKey(event):
		p.Browse()
	default:
		p.shortcut(event)
	}
}

func (p *page) tabKey(event vugu.DOMEvent) {
	step, ok := map[string]int{"ArrowRight": 1, "ArrowLeft": -1}[event.PropString("key")]
	if ok {
		p.FocusTab(p.viewAfter(step).Tab)
	}
}

// shortcut handles undo and redo. Text fields keep their own.
func (p *page) shortcut(event vugu.DOMEvent) {
	switch key := strings.ToLower(event.PropString("key")); {
	case !commandKey(event), event.JSEventTarget().Get("type").String() == "text":
		return
	case key == "y", key == "z" && event.PropBool("shiftKey"):
		p.Redo()
	case key == "z":
		p.Undo()
	default:
		return
	}
	event.PreventDefault()
}

func commandKey(event vugu.DOMEvent) bool {
	return event.PropBool("ctrlKey") || event.PropBool("metaKey")
}
