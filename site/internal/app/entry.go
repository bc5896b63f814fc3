package app

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/saved"
)

// An Entry is a document of the library, with its source and its options.
type Entry struct {
	Document *document.Document
	File     *File // nil unless the text came from one
	Settings saved.Settings

	id, name         string
	created, changed int64
	binned           bool
	model            *model // nil for the built-in one
	words            *core.WordList

	// unread says that the file's records are yet to be read again, and anchors
	// holds their places meanwhile. The text cannot be edited until then.
	unread  bool
	anchors []document.Anchor
	// stopped says that the user or a failure stopped the reading or the tagging.
	stopped bool
	// provisional says that some of its tags may be from before all languages had come.
	provisional bool
	// generation changes when a running job's result is no longer wanted.
	generation int

	dirty bool
	// keys names the entries of the store that may hold it, the newest last.
	keys []string
}

// An attachment is a file or a model that documents refer to. It never changes.
type attachment struct {
	key     string
	content []byte
}

func attach(content []byte) attachment {
	return attachment{saved.NewName(saved.AttachmentPrefix), content}
}

func newEntry(text string) *Entry {
	e := &Entry{Document: &document.Document{}, id: saved.NewName("")}
	e.Document.Edit(text, 0)
	return e
}

// Title is the document's name, or else its first words.
func (e *Entry) Title() string {
	const letters = 36
	if e.name != "" {
		return e.name
	}
	line, _, _ := strings.Cut(strings.TrimSpace(e.Document.Text()), "\n")
	if line == "" {
		return "Untitled"
	}
	for i := range line {
		if len([]rune(line[:i])) == letters {
			if space := strings.LastIndexByte(line[:i], ' '); space > i/2 {
				i = space
			}
			return line[:i] + "…"
		}
	}
	return line
}

// Unread says that the text cannot be edited yet, since its file is being read.
func (e *Entry) Unread() bool { return e.unread }

func (e *Entry) blank() bool {
	return e.Document.Text() == "" && e.name == "" && e.Settings.Words == "" && len(e.Document.Corrections()) == 0
}

// busy says whether its tags are about to change.
func (e *Entry) busy() bool { return !e.stopped && (e.unread || e.Document.Pending()) }

func (e *Entry) attachments() (all []attachment) {
	if e.File != nil {
		all = append(all, e.File.attachment)
	}
	for m := e.model; m != nil; m = m.base {
		all = append(all, m.attachment)
	}
	return all
}

// places says where the file's records lie in the text.
func (e *Entry) places() []document.Anchor {
	if e.anchors != nil {
		return e.anchors
	}
	return e.Document.Anchors()
}

func (e *Entry) state() saved.Document {
	s := saved.Document{
		ID: e.id, Name: e.name, Created: e.created, Changed: e.changed, Binned: e.binned,
		Text: e.Document.Text(), Settings: e.Settings, Model: e.model.state(),
	}
	if e.File != nil {
		s.File = &saved.File{Name: e.File.Name, Attachment: e.File.key, Reading: e.File.Reading}
		for _, p := range e.places() {
			edited := 0
			if p.Edited {
				edited = 1
			}
			s.File.Passages = append(s.File.Passages, [4]int{p.Record, p.Start, p.End, edited})
		}
	}
	for _, c := range e.Document.Corrections() {
		s.Corrections = append(s.Corrections, saved.Correction{
			Word: c.Word, Start: c.Start, Lang: c.Lang, POS: c.POS, Lemma: c.Lemma, Whole: c.Whole,
			Lost: c.Lost, Before: c.Before, After: c.After,
		})
	}
	return s
}

// entryFrom is the reverse of state. Find returns an attachment by its key.
func (a *App) entryFrom(s saved.Document, find func(key string) attachment) *Entry {
	e := newEntry(s.Text)
	e.id, e.name, e.created, e.changed, e.binned = s.ID, s.Name, s.Created, s.Changed, s.Binned
	e.Settings, e.model = s.Settings, a.modelFrom(s.Model, find)
	if s.Settings.Words != "" {
		e.words, _ = core.ParseWords(s.Settings.Words) // it was checked before it was saved
	}
	for _, c := range s.Corrections {
		e.Document.Restore(document.Correction{
			Labels: document.Labels{Lang: c.Lang, POS: c.POS, Lemma: c.Lemma, Whole: c.Whole},
			Word:   c.Word, Start: c.Start, Lost: c.Lost, Before: c.Before, After: c.After,
		})
	}
	if s.File != nil {
		e.File, e.unread = &File{Name: s.File.Name, Reading: s.File.Reading, attachment: find(s.File.Attachment)}, true
		for _, p := range s.File.Passages {
			e.anchors = append(e.anchors, document.Anchor{Record: p[0], Start: p[1], End: p[2], Edited: p[3] != 0})
		}
	}
	return e
}

// duplicate returns a copy that is not yet in the library.
func (a *App) duplicate(e *Entry) *Entry {
	held := e.attachments()
	twin := a.entryFrom(e.state(), func(key string) attachment {
		return held[slices.IndexFunc(held, func(f attachment) bool { return f.key == key })]
	})
	twin.id = saved.NewName("")
	return twin
}
