package app

import "github.com/mixtag/mixtag/site/internal/document"

// Select shows a word in the inspector, and gives it the focus.
func (a *App) Select(word document.Position) { a.selectWord(word, true) }

func (a *App) selectWord(word document.Position, focus bool) {
	if a.Document.Holds(word) {
		a.KeepTrial()
		a.selected, a.place = &word, a.Document.Offset(word)
		a.browser.Reveal(word, focus)
		if a.place < a.box.start || a.place >= a.box.end {
			a.fillBox()
		}
	}
}

// Deselect closes the inspector, and returns the focus to the word.
func (a *App) Deselect() {
	if a.selected != nil {
		a.browser.Reveal(*a.selected, true)
		a.selected = nil
	}
}

// BackToWord returns the focus from the inspector to the selected word.
func (a *App) BackToWord() {
	if a.selected != nil {
		a.Select(*a.selected)
	}
}

// keepingSelection makes a change that may renumber the tokens.
func (a *App) keepingSelection(change func()) {
	if a.selected == nil || !a.Document.Holds(*a.selected) {
		change()
		return
	}
	offset := a.Document.Offset(*a.selected)
	change()
	if *a.selected = a.Document.At(offset); a.Empty() {
		a.selected = nil
	}
}

// Navigate acts on a key pressed on a word, and reports whether it has a use.
func (a *App) Navigate(from document.Position, key string) bool {
	d := a.Document
	if !d.Holds(from) {
		return false
	}
	to := from
	if step := map[string]int{"ArrowRight": 1, "ArrowDown": 1, "ArrowLeft": -1, "ArrowUp": -1}[key]; step != 0 && a.Tab.Filtered {
		a.Select(a.nextLine(from, step))
		return true
	}
	switch key {
	case "ArrowRight":
		to, _ = d.Step(from, +1)
	case "ArrowLeft":
		to, _ = d.Step(from, -1)
	case "ArrowDown":
		to = document.Position{Sentence: from.Sentence + 1}
	case "ArrowUp":
		to = document.Position{Sentence: from.Sentence - 1}
	case "Home":
		to.Token = 0
	case "End":
		to.Token = len(d.Sentences()[from.Sentence].Tokens) - 1
	case "n":
		to = a.matchAfter(from)
	case " ":
	case "Enter":
		a.selectWord(from, false)
		a.browser.Focus("tag-0")
		return true
	case "Escape":
		a.Deselect()
		return true
	default:
		return false
	}
	if a.Tab.Filtered && !a.matches(to) { // Home and End stop at a line that is listed
		direction := 1
		if key == "End" {
			direction = -1
		}
		to = a.nextLine(to, direction)
	}
	a.Select(to)
	return true
}

// nextLine returns the word on the table's next line, or the one before if direction is -1.
func (a *App) nextLine(from document.Position, direction int) document.Position {
	for at, ok := a.Document.Step(from, direction); ok; at, ok = a.Document.Step(at, direction) {
		if a.matches(at) {
			return at
		}
	}
	return from
}

// NextMatch selects the next word that the filter lets through.
func (a *App) NextMatch() {
	from := a.Part().From
	switch {
	case a.Empty():
	case a.selected != nil:
		a.Select(a.matchAfter(*a.selected))
	case a.matches(from):
		a.Select(from)
	default:
		a.Select(a.matchAfter(from))
	}
}

// matchAfter goes round from the end to the start, and stays put if nothing matches.
func (a *App) matchAfter(from document.Position) document.Position {
	for at := from; ; {
		var ok bool
		if at, ok = a.Document.Step(at, +1); !ok {
			at = document.Position{}
		}
		if at == from || a.matches(at) {
			return at
		}
	}
}

func (a *App) matches(at document.Position) bool {
	return a.Filter.Matches(a.Document.Sentences()[at.Sentence].Kind(at.Token))
}
