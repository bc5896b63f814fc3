package ui

import (
	"strconv"
	"strings"

	"github.com/vugu/vugu"

	"github.com/mixtag/mixtag/site/internal/app"
	"github.com/mixtag/mixtag/site/internal/document"
)

func value(event vugu.DOMEvent) string { return event.PropString("target", "value") }

func number(event vugu.DOMEvent) int { return int(event.PropFloat64("target", "valueAsNumber")) }

func (p *page) chosen(open func(app.Upload)) {
	if upload, ok := p.chosenFile(); ok {
		open(upload)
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
	if event.PropString("key") == "Escape" {
		p.BackToWord()
	} else {
		p.shortcut(event)
	}
}

func (p *page) tabKey(event vugu.DOMEvent) {
	step, ok := map[string]int{"ArrowRight": 1, "ArrowLeft": -1}[event.PropString("key")]
	if ok {
		p.FocusTab(p.viewAfter(step).Tab)
	}
}

// shortcut handles undo and redo. The text box keeps its own.
func (p *page) shortcut(event vugu.DOMEvent) {
	switch key := strings.ToLower(event.PropString("key")); {
	case !commandKey(event):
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
