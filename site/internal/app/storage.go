package app

import (
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/saved"
	"github.com/mixtag/mixtag/site/internal/view"
)

// storage is what the app knows of the browser's store.
type storage struct {
	dirty bool
	// problem says why work is not being saved. While locked, the store holds
	// something that saving would destroy.
	problem string
	locked  bool
	// file and model are the contents that the store already has.
	file, model []byte
	known       bool
}

// StorageNote says whether the work is saved.
func (a *App) StorageNote() string {
	if a.storage.problem != "" {
		return "Your work is not being saved: " + a.storage.problem + "."
	}
	return "Your text and corrections are saved in this browser, and nowhere else."
}

func (a *App) save() {
	a.storage.dirty = true
	a.Flush()
}

// Flush saves any change that is waiting for a pause in the typing.
func (a *App) Flush() {
	s := &a.storage
	if !s.dirty || s.locked {
		return
	}
	s.dirty = false
	state, err := saved.Encode(a.state())
	if err != nil {
		a.stored(err)
		return
	}
	entries := map[string][]byte{saved.StateEntry: state}
	var file []byte
	if a.File != nil {
		file = a.File.content
	}
	if !s.known || !sameSlice(file, s.file) {
		entries[saved.FileEntry] = file
	}
	if !s.known || !sameSlice(a.model.file, s.model) {
		entries[saved.ModelEntry] = a.model.file
	}
	s.file, s.model, s.known = file, a.model.file, true
	a.browser.Store(entries, a.stored)
}

func sameSlice(a, b []byte) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

func (a *App) stored(err error) {
	if err == nil {
		if !a.storage.locked {
			a.storage.problem = ""
		}
		return
	}
	if a.storage.problem == "" {
		a.fail("This browser could not save your work (" + err.Error() + "). Download it before you leave.")
	}
	a.storage.problem, a.storage.known = err.Error(), false
}

func (a *App) state() saved.State {
	s := saved.State{Text: a.Document.Text(), Settings: a.Settings, Model: a.model.name}
	if a.File != nil {
		s.File = &saved.File{Name: a.File.Name, Reading: a.File.Reading}
		for _, p := range a.Document.Anchors() {
			edited := 0
			if p.Edited {
				edited = 1
			}
			s.File.Passages = append(s.File.Passages, [4]int{p.Record, p.Start, p.End, edited})
		}
	}
	for _, c := range a.Document.Corrections() {
		s.Corrections = append(s.Corrections, saved.Correction{
			Word: c.Word, Start: c.Start, Lang: c.Lang, POS: c.POS, Lost: c.Lost, Before: c.Before, After: c.After,
		})
	}
	return s
}

// restore shows the saved work, and reports whether there was any to show.
func (a *App) restore(entries map[string][]byte) bool {
	if entries[saved.StateEntry] == nil {
		return false
	}
	s, err := saved.Decode(entries[saved.StateEntry])
	if err != nil {
		a.storage = storage{locked: true, problem: "the browser holds work that this page cannot open"}
		a.fail("Your saved work was not opened: " + err.Error() + ". It is left as it is, and nothing new is saved until you clear it.")
		return false
	}
	a.Settings = s.Settings
	if file := entries[saved.ModelEntry]; s.Model != "" && file != nil {
		// Named at once, so that a save in the meantime does not drop it.
		a.model.name, a.model.file = s.Model, file
		a.useModel(s.Model, file, func() {})
	} else {
		a.adopt(a.model)
	}

	w := newWork(s.Text)
	for _, c := range s.Corrections {
		w.Document.Restore(document.Correction{
			Labels: document.Labels{Lang: c.Lang, POS: c.POS}, Word: c.Word, Start: c.Start, Lost: c.Lost, Before: c.Before, After: c.After,
		})
	}
	if s.File == nil {
		a.show(w)
		return true
	}
	w.File = &File{Name: s.File.Name, Reading: s.File.Reading, content: entries[saved.FileEntry]}
	anchors := make([]document.Anchor, len(s.File.Passages))
	for i, p := range s.File.Passages {
		anchors[i] = document.Anchor{Record: p[0], Start: p[1], End: p[2], Edited: p[3] != 0}
	}
	a.reopen(w, anchors)
	return true
}

// SavedElsewhere says that another tab has saved over this one's work. Each
// tab keeps what it shows, so nothing is lost until this one is closed.
func (a *App) SavedElsewhere() {
	a.storage.known = false
	a.Notice = Notice{
		Text:   "Another tab has saved its work in place of this one's. The tab that you change last is the one that is kept.",
		Action: "Keep this one", Act: a.save,
	}
}

// Forget removes all saved work, and starts the page afresh. What was on the
// page can be brought back until it is closed.
func (a *App) Forget() {
	previous := a.work
	a.storage, a.Settings, a.Filter = storage{}, saved.Settings{}, view.Filter{}
	if a.HasOwnModel() {
		a.useModel("", nil, func() {})
	}
	a.show(newWork(Examples[0].Text))
	a.browser.Store(map[string][]byte{saved.StateEntry: nil, saved.FileEntry: nil, saved.ModelEntry: nil}, func(err error) {
		if err != nil {
			a.fail("The saved work could not be cleared: " + err.Error() + ".")
			return
		}
		a.Notice = Notice{Text: "Nothing of yours is saved in this browser now."}
		if worthKeeping(previous.Document) {
			a.Notice.Action, a.Notice.Act = "Bring the text back", func() { a.replace(previous) }
		}
	})
}
