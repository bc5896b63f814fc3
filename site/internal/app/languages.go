package app

import (
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/view"
)

// The tagger starts with the first pair of languages, and the others follow.
// Every language weighs on every word, so until then all tags of the built-in
// model are provisional. They are shown as such, and are never exported,
// counted or learned from.

// BuiltIn describes the built-in model, and the part of it that the tagger starts with.
type BuiltIn struct {
	Whole, First Model
	// AtHand says that the rest needs no network, and so is worth waiting for.
	AtHand bool
}

const (
	// atHandWait is how long languages that should be at hand may take.
	atHandWait = 2 * time.Second
	// The delay before another try doubles from the first to the last.
	firstRetry, lastRetry = 2 * time.Second, time.Minute
)

// arrival is the state of the languages that are still to come.
type arrival struct {
	BuiltIn
	pending, fetching bool
	progress          float64
	// failure is that of the last try.
	failure error
	delay   time.Duration
	// cancelFetch is set once a fetch has been planned or begun.
	cancelFetch func()
	// then holds work that needs the whole model's file.
	then []func()
}

func (a *App) expectLanguages(b BuiltIn) {
	a.arrival = arrival{BuiltIn: b, pending: len(b.First.Languages) < len(b.Whole.Languages)}
	if a.arrival.pending && b.AtHand {
		a.browser.After(atHandWait, a.stopWaiting)
	}
}

func (a *App) stopWaiting() {
	a.arrival.AtHand = false
	a.tagNext()
}

// lacks says whether a document's model has languages still to come.
func (a *App) lacks(e *Entry) bool { return a.arrival.pending && a.modelOf(e) == a.builtIn }

// unsettled says whether a document's tags are not yet final.
func (a *App) unsettled(e *Entry) bool { return e.busy() || a.lacks(e) }

// waits says whether a document goes untagged until the other languages come,
// since nobody would see its provisional tags, or they would be of no use.
func (a *App) waits(e *Entry) bool {
	if !a.lacks(e) {
		return false
	}
	first, text, options := a.arrival.First, e.Document.Text(), a.optionsOf(e)
	missing := func(code string) bool {
		return slices.Contains(a.builtIn.Languages, code) && !slices.Contains(first.Languages, code)
	}
	return a.arrival.AtHand || e != a.Entry || options.Words != nil ||
		slices.ContainsFunc(options.Languages, missing) ||
		options.Tagset != "" && !slices.Contains(first.Tagsets, options.Tagset) ||
		slices.ContainsFunc(Examples, func(x Example) bool { return x.Text == text && missing(x.Lang) }) ||
		// To choose such a language for a word must not clear the page.
		!e.provisional && slices.ContainsFunc(e.Document.Corrections(), func(c document.Correction) bool { return c.Lang != nil && missing(*c.Lang) }) ||
		strings.ContainsFunc(text, func(r rune) bool {
			return r > unicode.MaxLatin1 && unicode.IsLetter(r) && !unicode.In(r, unicode.Latin, unicode.Common)
		})
}

// holdBack clears the page of a document that waits, and hurries its languages.
func (a *App) holdBack() {
	if !a.waits(a.Entry) {
		return
	}
	if !a.Empty() {
		a.Document.Retag()
		a.Document.DropStale()
		a.selected = nil
		a.generation++
	}
	if a.arrival.failure == nil {
		a.FetchLanguages()
	}
}

// planFetch leaves the network to the first tags, and the page to their drawing.
func (a *App) planFetch() {
	if r := &a.arrival; r.pending && r.cancelFetch == nil {
		r.cancelFetch = a.browser.After(pause, a.FetchLanguages)
	}
}

// FetchLanguages starts now on those that are still to come.
func (a *App) FetchLanguages() {
	r := &a.arrival
	if !r.pending || r.fetching {
		return
	}
	if r.cancelFetch != nil {
		r.cancelFetch()
	}
	r.fetching, r.progress, r.cancelFetch = true, 0, func() {}
	a.browser.FetchLanguages(func(share float64) { r.progress = share }, func(file []byte, err error) {
		if err != nil {
			a.notArrived(err)
			return
		}
		a.load(&model{attachment: attachment{content: file}}, func(err error) {
			if err != nil {
				a.notArrived(err)
				return
			}
			a.arrived(file)
		})
	})
}

func (a *App) notArrived(err error) {
	r := &a.arrival
	r.fetching, r.failure, r.delay = false, err, min(max(2*r.delay, firstRetry), lastRetry)
	r.cancelFetch = a.browser.After(r.delay, a.FetchLanguages)
	a.stopWaiting()
}

func (a *App) arrived(file []byte) {
	then := a.arrival.then
	a.arrival, a.builtIn.content, a.tagging.model = arrival{}, file, a.builtIn
	entries := append(slices.Clone(a.library), a.Entry)
	for _, p := range a.tagging.promises {
		entries = append(entries, p.entries...)
	}
	for _, e := range entries {
		if e.provisional {
			a.holdCorrections(e)
			e.Document.Retag()
			e.generation++
			e.stopped = false
		}
	}
	if a.provisional {
		a.Announcement = "All languages have loaded."
	}
	for _, f := range then {
		f()
	}
}

// holdCorrections keeps in view those that were made on provisional tokens. The
// other languages have abbreviations of their own, and so may split the text otherwise.
func (a *App) holdCorrections(e *Entry) {
	d := e.Document
	var shown document.Step
	for _, s := range a.history.done {
		for _, p := range s.parts {
			if p.document == d {
				shown = append(shown, d.Shown(p.Step)...)
			}
		}
	}
	// This goes before any export that waits.
	a.tagging.promises = slices.Insert(a.tagging.promises, 0, promise{entries: []*Entry{e}, unasked: true, keep: func() {
		a.keepingSelection(func() {
			if d.Hold(shown) {
				a.save(e)
			}
		})
	}})
}

// Provisional says whether the view covers tags that will be redone when the other languages come.
func (a *App) Provisional() bool { return slices.ContainsFunc(a.scope(), a.lacks) }

// LanguagesNote says, in a few words, that languages are still to come.
func (a *App) LanguagesNote() string {
	r := &a.arrival
	if !a.Provisional() || r.AtHand {
		return ""
	}
	note := view.Plural(len(r.Whole.Languages)-len(r.First.Languages), "more language", "more languages") + " to load"
	if r.fetching {
		note += " (" + strconv.Itoa(int(100*r.progress)) + "%)"
	}
	if a.Empty() || a.Tab.Whole {
		return note
	}
	return "Provisional tags: " + note
}

// LanguagesFailure says why languages have not come, if a try has failed.
func (a *App) LanguagesFailure() string {
	if a.arrival.failure == nil {
		return ""
	}
	return a.missingNames() + " could not be loaded: " + a.arrival.failure.Error() + ". The page keeps trying. If this goes on, reload it."
}

func (a *App) missingNames() string {
	var names []string
	for _, l := range a.Shipped {
		if !slices.Contains(a.arrival.First.Languages, l.Code) {
			names = append(names, l.Name)
		}
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

// Placeholder stands in for the words while there are none.
func (a *App) Placeholder() string {
	if a.Document.Text() != "" && !a.arrival.AtHand && a.waits(a.Entry) {
		return "This text will be tagged as soon as the page has loaded " + a.missingNames() + "."
	}
	return "Each word will appear here with its language and its part of speech."
}
