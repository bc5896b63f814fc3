package app

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/mixtag/mixtag/site/internal/saved"
)

// storage is what the app knows of the browser's store. Package saved says why
// no tab can overwrite another's work.
type storage struct {
	// held has the names of the entries in the store, and the contents of its attachments.
	held map[string][]byte
	// doomed names the entries to remove.
	doomed []string
	// migration is the part of the next write that moves the work of version 1.
	migration map[string][]byte
	// unopened says that the store has work that this page cannot read, and
	// which may need any of the attachments.
	unopened bool
	// writes counts the calls of Store, which outdate a Load that is under way.
	writes int
	// problem says why work is not being saved.
	problem  string
	standing Standing
}

// Standing is how far the browser keeps the page and its work.
type Standing struct {
	// Offline is one of the keys of offlineNotes.
	Offline string
	// Persistent says that the browser will not clear the store to make room.
	Persistent bool
}

var offlineNotes = map[string]string{
	"":            "Getting ready for use offline…",
	"ready":       "Ready for use offline.",
	"file":        "This page is one file, and works offline.",
	"insecure":    "Not ready for use offline: that needs an https address.",
	"unsupported": "Not ready for use offline: this browser or private window does not allow it.",
	"failed":      "Not ready for use offline: the page's files could not be kept. It keeps trying.",
}

// SetStanding takes the browser's answers.
func (a *App) SetStanding(s Standing) { a.storage.standing = s }

// OfflineNote says whether the page will open with no network, or why not.
func (a *App) OfflineNote() string { return offlineNotes[a.storage.standing.Offline] }

// StorageNote says whether the work is saved.
func (a *App) StorageNote() string {
	if a.storage.problem != "" {
		return "Your work is not being saved: " + a.storage.problem + "."
	}
	return "Your texts and corrections are saved in this browser, and nowhere else."
}

// PersistenceNote says how safe the library is.
func (a *App) PersistenceNote() string {
	if a.storage.standing.Persistent {
		return "The browser has agreed to keep the library until you clear it."
	}
	return "The browser may clear the library if it runs short of space, so download a copy now and then."
}

// used returns the attachments that some document needs.
func (a *App) used() map[string][]byte {
	used := map[string][]byte{}
	for _, e := range a.library {
		for _, f := range e.attachments() {
			used[f.key] = f.content
		}
	}
	return used
}

// Flush saves any change that is waiting for a pause in the typing.
func (a *App) Flush() {
	s := &a.storage
	changes, doomed := map[string][]byte{}, s.doomed
	maps.Copy(changes, s.migration)
	for _, key := range doomed {
		changes[key] = nil
	}
	written := map[*Entry]string{}
	for _, e := range a.library {
		if !e.dirty {
			continue
		}
		content, err := saved.Encode(e.state())
		if err != nil {
			a.notSaved(err)
			continue
		}
		for _, key := range e.keys {
			changes[key] = nil
		}
		key := saved.NewName(saved.DocumentPrefix)
		changes[key], written[e], e.keys, e.dirty = content, key, append(e.keys, key), false
	}
	used := a.used()
	for key, content := range used {
		if _, held := s.held[key]; !held && content != nil {
			changes[key] = content
		}
	}
	for key := range s.held {
		if _, needed := used[key]; !needed && len(changes) > 0 && !s.unopened && strings.HasPrefix(key, saved.AttachmentPrefix) {
			changes[key] = nil
		}
	}
	if len(changes) == 0 {
		return
	}
	s.hold(changes)
	s.doomed, s.writes = nil, s.writes+1
	a.browser.Store(changes, func(err error) {
		if err == nil {
			for e, key := range written {
				e.keys = e.keys[max(slices.Index(e.keys, key), 0):]
			}
			s.problem, s.migration = "", nil
			return
		}
		for e := range written {
			e.dirty = true
		}
		for key, content := range changes {
			if content != nil {
				delete(s.held, key)
			}
		}
		s.doomed = append(s.doomed, doomed...)
		a.notSaved(err)
	})
}

// hold notes changes to the store.
func (s *storage) hold(changes map[string][]byte) {
	for key, content := range changes {
		switch {
		case content == nil:
			delete(s.held, key)
		case strings.HasPrefix(key, saved.AttachmentPrefix):
			s.held[key] = content
		default:
			s.held[key] = nil
		}
	}
}

func (a *App) notSaved(err error) {
	if a.storage.problem == "" {
		a.fail("This browser could not save your work (" + err.Error() + "). Download the library before you leave.")
	}
	a.storage.problem = err.Error()
}

// restore fills the library from the store, as the page starts.
func (a *App) restore(stored map[string][]byte) {
	entries := map[string][]byte{}
	maps.Copy(entries, stored)
	migration, err := saved.Migrate(entries, time.Now().UnixMilli())
	if err != nil {
		a.notOpened(err)
	} else {
		maps.Copy(entries, migration)
		maps.DeleteFunc(entries, func(_ string, content []byte) bool { return content == nil })
		a.storage.migration = migration
	}
	a.merge(entries)
}

func (a *App) notOpened(err error) {
	a.storage.unopened = true
	a.fail("Some of your saved work was not opened: " + err.Error() + ". It is left as it is.")
}

// SavedElsewhere takes in what another tab has saved.
func (a *App) SavedElsewhere() {
	writes := a.storage.writes
	a.browser.Load(slices.Collect(maps.Keys(a.storage.held)), func(entries map[string][]byte, err error) {
		switch {
		case err != nil || a.storage.migration != nil && a.storage.problem != "":
			// This tab keeps what it has, which harms nothing.
		case writes != a.storage.writes:
			a.SavedElsewhere()
		default:
			a.merge(entries)
			a.Flush()
			a.tagNext()
		}
	})
}

// merge brings the library into line with the store, but for unsaved changes.
func (a *App) merge(entries map[string][]byte) {
	s, before := &a.storage, a.storage.held
	s.held = map[string][]byte{}
	s.hold(entries)
	for key, content := range before {
		if _, still := entries[key]; still {
			s.held[key] = content
		}
	}
	inStore := func(key string) bool { _, found := entries[key]; return found }
	owned := slices.Clone(s.doomed)
	shown, gone := a.Entry, false
	for _, e := range slices.Clone(a.library) {
		if owned = append(owned, e.keys...); !e.dirty && !slices.ContainsFunc(e.keys, inStore) {
			a.drop(e)
			gone = gone || e == shown
		}
	}
	used := a.used()
	find := func(key string) attachment {
		if content := s.held[key]; content != nil {
			return attachment{key, content}
		}
		return attachment{key, used[key]}
	}
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		if _, known := before[key]; known || !strings.HasPrefix(key, saved.DocumentPrefix) || slices.Contains(owned, key) {
			continue
		}
		d, err := saved.Decode(entries[key])
		if err != nil {
			a.notOpened(err)
			continue
		}
		e := a.entryFrom(d, find)
		if shown != nil && !gone && shown.id == e.id && !e.binned {
			a.notify(Notice{Text: "Another tab changed “" + e.Title() + "” at the same time, so the library has both versions."})
		}
		e.keys, a.library = []string{key}, append(a.library, e)
	}
	if a.sortLibrary(); gone {
		place, next := a.place, a.latest(shown.id)
		if a.show(next); next.id == shown.id {
			a.place = min(place, len(next.Document.Text()))
			a.fillBox()
		}
	}
}

// Forget asks, and then removes all saved work and starts the page afresh.
func (a *App) Forget() {
	a.ask("Delete every document, correction and model that this browser holds? This cannot be undone.", "Delete everything", func() {
		s := &a.storage
		for _, e := range slices.Clone(a.library) {
			a.discard(e)
		}
		s.doomed = slices.Concat(s.doomed, slices.Collect(maps.Keys(s.held)), slices.Collect(maps.Keys(s.migration)))
		s.unopened, a.Shelf = false, Shelf{}
		a.notify(Notice{Text: "Nothing of yours is saved in this browser now."})
		a.show(newEntry(Examples[0].Text))
	})
}
