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
	"github.com/mixtag/mixtag/site/internal/saved"
	"github.com/mixtag/mixtag/site/internal/source"
	"github.com/mixtag/mixtag/site/internal/view"
)

// A Browser does what only a browser can. It calls each callback later, never
// from within the call, and redraws the page afterwards.
type Browser interface {
	Tag(pieces []document.Piece, options core.Options, done func([][]core.Sentence, error))
	// UseModel changes the tagger's model, to the built-in one if file is nil.
	UseModel(file []byte, done func(Model, error))
	// Store writes entries all together or not at all. Nil removes one.
	Store(entries map[string][]byte, done func(error))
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
	Download(name, mediaType string, content []byte)
	Copy(text string, done func(error))
	Reload()
}

// An App is the page. Templates read its fields, and change them only through
// its methods.
type App struct {
	work
	Settings saved.Settings
	// Palette has the languages of the model in use, and Shipped the built-in ones.
	Palette *view.Palette
	Shipped view.Palette
	Tab     Tab
	Filter  view.Filter
	// exportAs is the extension of the format that was chosen last.
	exportAs string
	Notice   Notice
	// Announcement is spoken by a screen reader when it changes.
	Announcement string

	browser Browser
	model   model
	tagging tagging
	storage storage
	task    *task
	// unread is a file that needs a choice of format, encoding or column.
	unread *File

	selected *document.Position
	// place is an offset in the part of the text that is shown.
	place  int
	box    box
	charts chartCache
}

// work is what a new text replaces.
type work struct {
	Document *document.Document
	File     *File // nil unless the text came from one
}

// A Notice is a message at the top of the page, perhaps with a button.
type Notice struct {
	Text, Action string
	Act          func()
	Failed       bool
}

// New starts the page from what the browser had stored, or from an example.
func New(browser Browser, shipped Model, stored map[string][]byte) *App {
	a := &App{browser: browser, work: work{Document: &document.Document{}}}
	a.Shipped = view.NewPalette(shipped.Described)
	a.adopt(model{Model: shipped})
	if !a.restore(stored) {
		a.show(newWork(Examples[0].Text))
	}
	return a
}

func newWork(text string) work {
	d := &document.Document{}
	d.Edit(text, 0)
	return work{Document: d}
}

// show puts a text on the page.
func (a *App) show(w work) {
	a.stopTask()
	a.work, a.unread, a.selected, a.place, a.Filter = w, nil, nil, 0, view.Filter{}
	a.fillBox()
	a.retag()
}

// replace is show at the user's request, with a way back to their own text.
func (a *App) replace(w work) {
	previous := a.work
	if a.Notice.Act == nil || a.Notice.Failed {
		a.Dismiss()
	}
	if worthKeeping(previous.Document) {
		a.offerBack(func() { a.replace(previous) })
	}
	a.show(w)
	a.save()
}

func (a *App) offerBack(bringBack func()) {
	a.Notice = Notice{Text: "Your earlier text was put aside.", Action: "Bring it back", Act: bringBack}
}

func worthKeeping(d *document.Document) bool {
	if len(d.Corrections()) > 0 {
		return true
	}
	for _, e := range Examples {
		if d.Text() == e.Text {
			return false
		}
	}
	return d.Text() != ""
}

// ShowExample replaces the text with an example.
func (a *App) ShowExample(e Example) { a.replace(newWork(e.Text)) }

// ClearText empties the page, ready for typing.
func (a *App) ClearText() {
	a.replace(newWork(""))
	a.browser.Focus("text")
}

// Dismiss removes the notice.
func (a *App) Dismiss() { a.Notice = Notice{} }

// ActOnNotice does what the notice offers.
func (a *App) ActOnNotice() {
	act := a.Notice.Act
	a.Dismiss()
	if act != nil {
		act()
	}
}

func (a *App) fail(message string) { a.Notice = Notice{Text: message, Failed: true} }

// inform shows a message for a moment, and then what it covered.
func (a *App) inform(message string) {
	covered := a.Notice
	a.Notice = Notice{Text: message}
	a.browser.After(4*time.Second, func() {
		if a.Notice.Text == message {
			a.Dismiss()
			if covered.Act != nil {
				a.Notice = covered
			}
		}
	})
}

// NewRelease says that the browser now holds a newer page than this one.
func (a *App) NewRelease() {
	a.Notice = Notice{Text: "A new version of mixtag is ready.", Action: "Reload", Act: a.browser.Reload}
}
