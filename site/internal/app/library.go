package app

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mixtag/mixtag/site/internal/saved"
	"github.com/mixtag/mixtag/site/internal/view"
)

// Shelf is the state of the panel that lists the library.
type Shelf struct {
	Open     bool
	Renaming *Entry
}

// A Listed document is one line of that panel.
type Listed struct {
	*Entry
	// Name is the title, numbered if an earlier document has the same.
	Name string
}

// About sums a document up.
func (l Listed) About() string {
	about := view.Plural(l.tokens(), "token", "tokens")
	if l.unread || l.Document.Pending() {
		about = view.Number((len(l.Document.Text())+999)/1000) + " KB"
	}
	if n := l.Document.Corrected(); n > 0 {
		about += " · " + view.Plural(n, "correction", "corrections")
	}
	return about
}

// Documents lists the library, oldest first.
func (a *App) Documents() []Listed { return a.listed(false) }

// Bin lists the documents that were deleted.
func (a *App) Bin() []Listed { return a.listed(true) }

// HasLibrary says whether there is anything to list.
func (a *App) HasLibrary() bool { return len(a.library) > 0 }

func (a *App) listed(binned bool) (list []Listed) {
	seen := map[string]int{}
	for _, e := range a.library {
		if e.binned != binned {
			continue
		}
		name := e.Title()
		if seen[name]++; seen[name] > 1 {
			name += " (" + strconv.Itoa(seen[name]) + ")"
		}
		list = append(list, Listed{e, name})
	}
	return list
}

// Heading names the document on the page, once there are others to tell it from.
func (a *App) Heading() string {
	documents := a.Documents()
	if i := slices.IndexFunc(documents, func(l Listed) bool { return l.Entry == a.Entry }); i >= 0 && (len(documents) > 1 || a.name != "") {
		return documents[i].Name
	}
	return "Your text"
}

// latest returns the document with an ID, or else the one last changed, or else an example.
func (a *App) latest(id string) *Entry {
	var best *Entry
	for _, e := range a.library {
		switch {
		case e.binned, best != nil && best.id == id && e.id != id:
		case best == nil, e.id == id && best.id != id, e.changed >= best.changed:
			best = e
		}
	}
	if best == nil {
		return newEntry(Examples[0].Text)
	}
	return best
}

// touch marks a document as changed, and adds it to the library if it is new.
func (a *App) touch(e *Entry) {
	now := time.Now().UnixMilli()
	for _, other := range a.library {
		now = max(now, other.changed+1) // so that the order holds whatever the clock does
	}
	if !slices.Contains(a.library, e) {
		a.library, e.created = append(a.library, e), now
	}
	e.changed, e.dirty = now, true
}

func (a *App) save(entries ...*Entry) {
	for _, e := range entries {
		a.touch(e)
	}
	a.Flush()
}

// discard removes a document for good, at the next Flush.
func (a *App) discard(e *Entry) {
	a.storage.doomed = append(a.storage.doomed, e.keys...)
	a.drop(e)
}

// drop takes a document out of this tab's library.
func (a *App) drop(e *Entry) {
	a.library = slices.DeleteFunc(a.library, func(other *Entry) bool { return other == e })
	e.keys, e.dirty = nil, false
	a.history.forget(e.Document)
}

// ShowExample opens an example as a document of its own.
func (a *App) ShowExample(e Example) { a.Open(newEntry(e.Text)) }

// NewText opens an empty document, ready for typing.
func (a *App) NewText() {
	e := newEntry("")
	e.model = a.model
	a.Open(e)
	a.browser.Focus("text")
}

// Open shows a document.
func (a *App) Open(e *Entry) {
	a.forgetFailure()
	a.show(e)
}

// ToggleShelf shows or hides the list of documents.
func (a *App) ToggleShelf() {
	if a.Shelf = (Shelf{Open: !a.Shelf.Open}); a.Shelf.Open {
		a.browser.Focus("shelf")
	} else {
		a.browser.Focus("library")
	}
}

// StartRenaming gives a document's line a field for its name.
func (a *App) StartRenaming(e *Entry) {
	a.Shelf.Renaming = e
	a.browser.Focus("new-name")
}

// Rename ends that. An empty name changes nothing.
func (a *App) Rename(name string) {
	e := a.Shelf.Renaming
	if e == nil {
		return
	}
	if name = strings.TrimSpace(name); name != "" && name != e.Title() && slices.Contains(a.library, e) {
		e.name = name
		a.save(e)
	}
	a.Shelf.Renaming = nil
	a.browser.Focus("shelf")
}

// Delete moves a document to the bin.
func (a *App) Delete(e *Entry) {
	e.binned = true
	a.history.forget(e.Document)
	if a.save(e); e == a.Entry {
		a.show(a.latest(""))
	}
	a.Announcement = e.Title() + " is in the bin."
	a.browser.Focus("shelf")
}

// Restore takes a document out of the bin, and shows it.
func (a *App) Restore(e *Entry) {
	e.binned = false
	a.save(e)
	a.Open(e)
}

// EmptyBin asks before it removes the documents in the bin for good.
func (a *App) EmptyBin() {
	bin := a.Bin()
	a.ask("Delete the "+view.Plural(len(bin), "document", "documents")+" in the bin for good?", "Delete for good", func() {
		for _, l := range bin {
			if l.binned {
				a.discard(l.Entry)
			}
		}
		a.removal = nil
		a.Flush()
	})
}

// ask puts a question in the notice. To dismiss it is to say no.
func (a *App) ask(question, action string, yes func()) {
	a.notify(Notice{Text: question, Action: action, Act: yes, Failed: true})
	a.browser.Focus("dismiss")
}

// DownloadLibrary saves every document, those in the bin too, as one file.
func (a *App) DownloadLibrary() {
	l := saved.Library{Attachments: map[string][]byte{}}
	for _, e := range a.library {
		l.Documents = append(l.Documents, e.state())
		for _, f := range e.attachments() {
			l.Attachments[f.key] = f.content
		}
	}
	content, err := saved.EncodeLibrary(l)
	if err != nil {
		a.fail("The library could not be written: " + err.Error() + ".")
		return
	}
	a.download("library"+saved.LibraryExtension, anyBytes, content)
}

// addLibrary adds the documents of a library file, except those that are here
// already, and returns those that are not in the bin.
func (a *App) addLibrary(content []byte) (opened []*Entry, err error) {
	l, err := saved.DecodeLibrary(content)
	if err != nil {
		return nil, err
	}
	held, attachments := a.used(), map[string]attachment{}
	find := func(key string) attachment {
		if _, found := attachments[key]; !found {
			// The file's own names are not trusted to be new.
			if attachments[key] = attach(l.Attachments[key]); held[key] != nil && bytes.Equal(held[key], l.Attachments[key]) {
				attachments[key] = attachment{key, held[key]}
			}
		}
		return attachments[key]
	}
	for _, d := range l.Documents {
		i := slices.IndexFunc(a.library, func(e *Entry) bool { return e.id == d.ID && e.changed == d.Changed && e.Document.Text() == d.Text })
		if i < 0 {
			e := a.entryFrom(d, find)
			e.id, e.dirty = cmp.Or(e.id, saved.NewName("")), true
			i, a.library = len(a.library), append(a.library, e)
		}
		if !d.Binned {
			opened = append(opened, a.library[i])
		}
	}
	a.sortLibrary()
	return opened, nil
}

func (a *App) sortLibrary() {
	slices.SortStableFunc(a.library, func(x, y *Entry) int {
		return cmp.Or(cmp.Compare(x.created, y.created), cmp.Compare(x.changed, y.changed))
	})
}
