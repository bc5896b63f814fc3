package app

import "github.com/mixtag/mixtag/site/internal/document"

// Select shows a word in the inspector, and gives it the focus.
func (a *App) Select(word document.Position) { a.selectWord(word, true) }

func (a *App) selectWord(word document.Position, focus bool) {
	if a.Document.Holds(word) {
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
	if a.selected == nil {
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
	a.Select(to)
	return true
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

// CorrectTag sets the tag of one word of the selected token.
func (a *App) CorrectTag(word int, pos string) {
	a.correct("Tagged as "+pos+".", func(at document.Position) { a.Document.CorrectTag(at, word, pos) })
}

// CorrectLanguage sets the language of the selected token.
func (a *App) CorrectLanguage(lang string) {
	a.correct("Language set to "+a.Palette.Of(lang).Name+".", func(at document.Position) { a.Document.CorrectLanguage(at, lang) })
}

// Revert removes the correction of the selected token.
func (a *App) Revert() {
	a.correct("Correction removed.", a.Document.Revert)
	a.browser.Focus("tag-0")
}

func (a *App) correct(announcement string, change func(document.Position)) {
	if a.selected != nil {
		change(*a.selected)
		a.Announcement = announcement
		a.save()
	}
}

// Undo takes back the last correction.
func (a *App) Undo() { a.reversed("Undid", a.Document.Undo()) }

// Redo makes an undone correction again.
func (a *App) Redo() { a.reversed("Redid", a.Document.Redo()) }

// reversed shows the word that changed, which may be far from the view.
func (a *App) reversed(verb string, c *document.Correction) {
	if c == nil {
		return
	}
	a.Announcement = verb + " the correction of " + c.Word + "."
	if at := a.Document.At(c.Start); !c.Lost && a.Document.Holds(at) {
		a.selectWord(at, false)
	}
	a.save()
}
