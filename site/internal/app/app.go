// Package app is the state of the page, and all that a user can do to it. It
// reaches the outside through a Browser, so it runs in native tests too.
//
// It is single-threaded, as the page is: long work is cut into slices, and
// each result comes back through a callback.
package app

import (
	"io"
	"time"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/source"
	"github.com/mixtag/mixtag/site/internal/study"
	"github.com/mixtag/mixtag/site/internal/view"
)

// A Browser does what only a browser can. It calls each callback later, never
// from within the call, and redraws the page afterwards.
type Browser interface {
	Tag(pieces []document.Piece, options core.Options, done func([][]core.Sentence, error))
	// UseModel changes the tagger's model, to the module's own if file is nil.
	UseModel(file []byte, done func(Model, error))
	// FetchLanguages gives the whole file of the built-in model.
	FetchLanguages(progress func(share float64), done func(file []byte, err error))
	// Learn trains a model on top of base.
	Learn(base []byte, sentences []core.Sentence, progress func(share float64), done func(file []byte, err error)) (cancel func())
	// Store writes entries all together or not at all. Nil removes one.
	Store(entries map[string][]byte, done func(error))
	// Load reads the store as earlier calls of Store leave it. The entries
	// that are known already come back empty.
	Load(known []string, done func(map[string][]byte, error))
	// Remember keeps a document's ID for this tab, through a reload.
	Remember(id string)
	After(delay time.Duration, f func()) (cancel func())
	// Decode is a read.Options.Decoder.
	Decode(encoding string, r io.Reader) (io.Reader, error)
	// LoadReaders fetches the readers that a lean build of the page leaves out.
	LoadReaders(done func(source.Opener, error))

	// SetText fills the text box, unless it already holds that text.
	SetText(text string)
	// Reveal scrolls to a word once it is drawn, and may give it the focus.
	Reveal(word document.Position, focus bool)
	// Focus moves the focus to an element once it is drawn.
	Focus(id string)
	// ScrollToTop scrolls an element back to its start.
	ScrollToTop(id string)
	// ShowNotice scrolls to the notice, and LeaveNotice returns the focus to
	// where it was before it went there.
	ShowNotice()
	LeaveNotice()
	Download(name, mediaType string, content []byte)
	Copy(text string, done func(error))
	Reload()
}

// An App is the page. Templates read its fields, and change them only through
// its methods.
type App struct {
	// Entry is the document on the page.
	*Entry
	Shelf Shelf
	// Palette has the languages of the model in use, and Shipped the built-in ones.
	Palette *view.Palette
	Shipped view.Palette
	Tab     Tab
	Filter  view.Filter
	Study   Study
	Notice  Notice
	// Refused is a file that needs a choice of format, encoding or column. Its
	// controls stand in the notice.
	Refused *File
	// Status says for a moment what was last done.
	Status string
	// Announcement is spoken by a screen reader when it changes.
	Announcement string

	browser Browser
	// exportAs is the extension of the format that was chosen last.
	exportAs string
	// library has the documents, those in the bin too, oldest first. An example
	// or an empty page joins it when it is first changed.
	library  []*Entry
	builtIn  *model
	arrival  arrival
	tagging  tagging
	storage  storage
	history  history
	tasks    []*task
	learning *task

	selected *document.Position
	// place is an offset in the part of the text that is shown.
	place   int
	box     box
	removal *removal
}

// A Notice is a message at the top of the page, perhaps with a button.
type Notice struct {
	Text, Action string
	Act          func()
	Failed       bool
}

// New starts the page from what the browser had stored, or from an example. It
// shows the document with the remembered ID, or else the one last changed.
func New(browser Browser, builtIn BuiltIn, stored map[string][]byte, remembered string) *App {
	a := &App{browser: browser, builtIn: &model{}}
	a.builtIn.describe(builtIn.Whole)
	a.expectLanguages(builtIn)
	a.Shipped, a.tagging.model = *a.builtIn.palette, a.builtIn
	a.Tab, a.Study.Query = WordsTab, study.Query{Mode: study.Concordance, Count: "lemma"}
	a.restore(stored)
	a.show(a.latest(remembered))
	return a
}

// show puts a document on the page.
func (a *App) show(e *Entry) {
	left := a.Entry
	a.Entry, a.selected, a.place, a.Filter, a.removal = e, nil, 0, view.Filter{}, nil
	a.Palette, a.history.trial = a.modelOf(e).palette, nil
	if left != nil && left != e && left.blank() {
		a.discard(left)
	}
	a.Flush()
	a.browser.Remember(e.id)
	a.fillBox()
	a.tagNext()
}

// Dismiss removes the notice at the user's request.
func (a *App) Dismiss() {
	a.notify(Notice{})
	a.browser.LeaveNotice()
}

// ActOnNotice does what the notice offers.
func (a *App) ActOnNotice() {
	act := a.Notice.Act
	a.Dismiss()
	if act != nil {
		act()
	}
}

func (a *App) notify(n Notice) { a.Notice, a.Refused = n, nil }

func (a *App) fail(message string) {
	a.notify(Notice{Text: message, Failed: true})
	a.browser.ShowNotice()
}

// forgetFailure removes the notice of a failure that the user has moved on from.
func (a *App) forgetFailure() {
	if a.Notice.Failed {
		a.notify(Notice{})
	}
}

// inform shows a message for a moment, beside the export buttons.
func (a *App) inform(message string) {
	a.Status = message
	a.browser.After(6*time.Second, func() {
		if a.Status == message {
			a.Status = ""
		}
	})
}

// NewRelease says that the browser now holds a newer page than this one.
func (a *App) NewRelease() {
	a.notify(Notice{Text: "A new version of mixtag is ready.", Action: "Reload", Act: a.browser.Reload})
}
