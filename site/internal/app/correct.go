package app

import (
	"slices"
	"strings"
	"time"

	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/view"
)

// history holds the steps to undo and to redo, for the whole library.
type history struct {
	done, undone []*step
	// browsing says that a key has just moved through a menu. The correction
	// that it makes is a trial, which the next replaces and Esc takes back.
	browsing bool
	trial    *step
}

// A step is what one action changed, in any number of documents.
type step struct{ parts []part }

type part struct {
	entry    *Entry
	document *document.Document
	document.Step
}

func (h *history) forget(d *document.Document) {
	for _, list := range []*[]*step{&h.done, &h.undone} {
		*list = slices.DeleteFunc(*list, func(s *step) bool {
			s.parts = slices.DeleteFunc(s.parts, func(p part) bool { return p.document == d })
			return len(s.parts) == 0
		})
	}
	h.trial = nil
}

// record makes changes in some documents as one step.
func (a *App) record(announcement string, entries []*Entry, change func(*Entry) document.Step) {
	s := &step{}
	a.keepingSelection(func() {
		for _, e := range entries {
			if made := change(e); len(made) > 0 {
				s.parts = append(s.parts, part{e, e.Document, made})
			}
		}
	})
	if a.history.trial = nil; s.parts == nil {
		return
	}
	a.history.done, a.history.undone, a.Announcement = append(a.history.done, s), nil, announcement
	if a.history.browsing {
		a.history.trial = s
	}
	a.corrected(s)
}

func (a *App) corrected(s *step) {
	for _, p := range s.parts {
		a.touch(p.entry)
	}
	a.Flush()
	a.tagNext()
}

func (a *App) changeSelected(announcement string, change func(document.Position) document.Step) {
	if a.selected != nil {
		a.record(announcement, []*Entry{a.Entry}, func(*Entry) document.Step { return change(*a.selected) })
	}
}

func (a *App) correct(announcement string, labels document.Labels) {
	if tried := a.history.browsing && a.CancelTrial(); tried && a.selected != nil && a.Document.Shows(*a.selected, labels) {
		return // the menu is back where it began
	}
	a.changeSelected(announcement, func(at document.Position) document.Step {
		return a.Document.Correct(document.Choice{Position: at, Labels: labels})
	})
}

// CorrectTag sets the tag of one word of the selected token.
func (a *App) CorrectTag(word int, pos string) {
	a.correct("Tagged as "+pos+".", document.Tag(word, pos))
}

// CorrectLanguage sets the language of the selected token.
func (a *App) CorrectLanguage(lang string) {
	a.correct("Language set to "+a.Palette.Of(lang).Name+".", document.Language(lang))
}

// CorrectLemma sets the lemma of one word of the selected token.
func (a *App) CorrectLemma(word int, lemma string) {
	if lemma = strings.Join(strings.Fields(lemma), " "); lemma != "" {
		a.correct("Lemma set to "+lemma+".", document.Lemma(word, lemma))
	}
}

// Split cuts the selected token in two, before one of its bytes.
func (a *App) Split(at int) {
	a.changeSelected("Split in two.", func(p document.Position) document.Step { return a.Document.Split(p, at) })
	a.BackToWord()
}

// Join makes one token of the selected one and the next.
func (a *App) Join() {
	a.changeSelected("Joined.", a.Document.Join)
	a.BackToWord()
}

// Revert removes the correction of the selected token.
func (a *App) Revert() {
	a.changeSelected("Correction removed.", a.Document.Revert)
	a.browser.Focus("tag-0")
}

// OthersOffer words the button for CorrectOthers, if that would change anything.
func (a *App) OthersOffer() []string {
	if a.selected == nil || a.busy() {
		return nil
	}
	if n := len(a.Document.Others(*a.selected)); n > 0 {
		return []string{"Apply it to " + view.Plural(n, "other occurrence", "other occurrences")}
	}
	return nil
}

// CorrectOthers gives every occurrence of the selected word its correction.
func (a *App) CorrectOthers() {
	a.changeSelected("Corrected every occurrence.", func(at document.Position) document.Step {
		others := a.Document.Others(at)
		a.inform("Corrected " + view.Plural(len(others), "other occurrence", "other occurrences") + ".")
		return a.Document.Correct(others...)
	})
	a.BackToWord()
}

// Browse says that a key is about to move through a menu of the inspector.
func (a *App) Browse() {
	a.history.browsing = true
	a.browser.After(100*time.Millisecond, func() { a.history.browsing = false })
}

// KeepTrial makes the choice in a menu final.
func (a *App) KeepTrial() { a.history.trial, a.history.browsing = nil, false }

// CancelTrial takes back what the keys chose in a menu, and reports whether there was any.
func (a *App) CancelTrial() bool {
	if a.history.trial == nil {
		return false
	}
	a.reverse(&a.history.done, new([]*step))
	a.Announcement = "Left as it was."
	return true
}

// CanUndo says whether there is a correction to take back.
func (a *App) CanUndo() bool { return len(a.history.done) > 0 }

// CanRedo says whether there is an undone correction to make again.
func (a *App) CanRedo() bool { return len(a.history.undone) > 0 }

// Undo takes back the last step.
func (a *App) Undo() { a.reversed("Undid", a.reverse(&a.history.done, &a.history.undone)) }

// Redo makes an undone step again.
func (a *App) Redo() { a.reversed("Redid", a.reverse(&a.history.undone, &a.history.done)) }

func (a *App) reverse(from, to *[]*step) *step {
	if len(*from) == 0 {
		return nil
	}
	s := (*from)[len(*from)-1]
	*from, *to, a.history.trial = (*from)[:len(*from)-1], append(*to, s), nil
	a.keepingSelection(func() {
		for i, p := range s.parts {
			s.parts[i].Step = p.document.Reverse(p.Step)
		}
	})
	a.corrected(s)
	return s
}

// reversed shows the word that changed, which may be far from the view.
func (a *App) reversed(verb string, s *step) {
	if s == nil {
		return
	}
	first := s.parts[0]
	c := first.First()
	if a.Announcement = verb + " the correction of " + c.Word + "."; a.Tab.Whole {
		a.inform(a.Announcement)
		return
	}
	if i := slices.IndexFunc(s.parts, func(p part) bool { return p.entry == a.Entry }); i >= 0 {
		c = s.parts[i].First()
	} else {
		a.show(first.entry)
	}
	if at := a.Document.At(c.Start); !c.Lost && a.Document.Holds(at) {
		a.selectWord(at, false)
	}
}
