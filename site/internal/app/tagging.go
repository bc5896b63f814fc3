package app

import (
	"slices"
	"strings"
	"time"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/document"
)

// pause is how long typing must stop before the work is saved.
const pause = 400 * time.Millisecond

// tagging is the state of the one job that may be with the tagger. The document
// on the page goes first, and the rest of the library follows, ready for a search.
type tagging struct {
	running bool
	// model is the one that the tagger has open, and loading counts those on
	// their way, which the next job waits for.
	model   *model
	loading int
	// follow says to scroll to the edit once it is tagged.
	follow     bool
	cancelIdle func()
	promises   []promise
	// rehearsed counts the examples that rehearse has dealt with.
	rehearsed int
}

// A promise is work that waits for some documents to be tagged.
type promise struct {
	entries []*Entry
	keep    func()
	// unasked says that it is the page's own, and not the user's.
	unasked bool
}

// edited tags what an edit changed, and puts the rest off until a pause.
func (a *App) edited() {
	a.tagging.follow, a.stopped = true, false
	a.touch(a.Entry)
	if a.tagging.cancelIdle != nil {
		a.tagging.cancelIdle()
	}
	a.tagging.cancelIdle = a.browser.After(pause, a.idle)
	a.tagNext()
}

func (a *App) idle() {
	a.tagging.cancelIdle = nil
	a.Flush()
	a.Announcement = a.Summary()
	a.tagNext()
}

// retag starts again from the top, as after a change of options.
func (a *App) retag(e *Entry) {
	e.Document.Retag()
	e.generation++
	e.stopped = false
	a.tagNext()
}

func (a *App) nextToTag() *Entry {
	queue := []*Entry{a.Entry}
	for _, p := range a.tagging.promises {
		queue = append(queue, p.entries...)
	}
	for _, e := range a.library {
		if !e.binned && a.tagging.cancelIdle == nil {
			queue = append(queue, e)
		}
	}
	if i := slices.IndexFunc(queue, func(e *Entry) bool { return e.busy() && (e.unread || !a.waits(e)) }); i >= 0 {
		return queue[i]
	}
	return nil
}

func (a *App) tagNext() {
	t := &a.tagging
	a.holdBack()
	if a.settle(); t.running || t.loading > 0 {
		return
	}
	e := a.nextToTag()
	switch {
	case e == nil:
		a.planFetch()
		a.rehearse()
		return
	case e.unread:
		a.reopen(e)
		return
	case a.modelOf(e) != t.model:
		a.switchModel(a.modelOf(e))
		return
	}
	d, generation := e.Document, e.generation
	job := d.NextJob()
	options, known := a.optionsOf(e), t.model.Languages
	if a.lacks(e) {
		e.provisional, known = true, a.arrival.First.Languages
	}
	for i := range job.Pieces {
		piece := &job.Pieces[i]
		// A file's own languages narrow the choice, unless the user has.
		piece.Languages = slices.DeleteFunc(slices.Clone(piece.Languages), func(code string) bool {
			return len(options.Languages) > 0 || !slices.Contains(known, code)
		})
	}
	t.running = true
	a.browser.Tag(job.Pieces, job.Options(options), func(result [][]core.Sentence, err error) {
		t.running = false
		switch {
		case generation != e.generation:
		case err != nil:
			a.stopTagging(e)
			a.fail("“" + e.Title() + "” could not be tagged: " + err.Error() + ".")
		default:
			a.keepingSelection(func() { d.Apply(job, result) })
			e.provisional = e.provisional && (a.lacks(e) || d.Pending())
		}
		a.planFetch()
		a.tagNext()
	})
}

// rehearse tags the examples unseen, while there is nothing else to do. The
// tagger unpacks a language when it first meets it, and half a typed word can
// look like any that has Latin letters, which would hold that key up.
func (a *App) rehearse() {
	const rounds = 40 // enough for the tagger to clear away what the unpacking left
	t := &a.tagging
	for !t.running && t.rehearsed < len(Examples) && t.model == a.builtIn && !a.arrival.pending && t.cancelIdle == nil {
		example := Examples[t.rehearsed]
		t.rehearsed++
		t.running = slices.ContainsFunc(a.builtIn.Described, func(l core.Language) bool {
			return l.Code == example.Lang && slices.Contains(l.Scripts, "Latn")
		})
		if t.running {
			a.browser.Tag([]document.Piece{{Text: strings.Repeat(example.Text+"\n", rounds)}}, core.Options{Norm: true}, func([][]core.Sentence, error) {
				t.running = false
				a.tagNext()
			})
		}
	}
}

// settle does what waited for the tagging.
func (a *App) settle() {
	t := &a.tagging
	if t.follow && !a.busy() {
		if t.follow = false; a.selected == nil && !a.Empty() {
			a.browser.Reveal(a.Document.At(a.place), false)
		}
	}
	for {
		i := slices.IndexFunc(t.promises, func(p promise) bool { return !slices.ContainsFunc(p.entries, a.unsettled) })
		if i < 0 {
			return
		}
		keep := t.promises[i].keep
		t.promises = slices.Delete(t.promises, i, i+1)
		keep()
	}
}

// whenTagged calls f once some documents are tagged, whatever changes meanwhile.
func (a *App) whenTagged(entries []*Entry, f func()) {
	a.tagging.promises = append(a.tagging.promises, promise{entries: entries, keep: f})
	a.tagNext()
}

func (a *App) stopTagging(entries ...*Entry) {
	for _, e := range entries {
		if !e.busy() {
			continue
		}
		e.stopped = true
		e.generation++
		if e.provisional && !a.lacks(e) { // nothing would mark those tags any more
			a.keepingSelection(e.Document.DropStale)
		}
		a.tagging.promises = slices.DeleteFunc(a.tagging.promises, func(p promise) bool {
			cancelled := slices.Contains(p.entries, e)
			if cancelled && !p.unasked {
				a.inform("What waited for the tagging was cancelled with it.")
			}
			return cancelled
		})
	}
}

func (a *App) resumeTagging(entries []*Entry) {
	for _, e := range entries {
		e.stopped = false
	}
	a.tagNext()
}

// Busy says whether the results are about to change.
func (a *App) Busy() bool {
	return slices.ContainsFunc(a.tasks, func(t *task) bool { return t.entry == nil }) || slices.ContainsFunc(a.scope(), a.unsettled)
}

// Toiling says that long work is under way and nobody is typing, so that most of
// its steps change nothing on the page but a progress bar.
func (a *App) Toiling() bool {
	long := a.tagging.running && (a.Document.Long() || !a.Document.Pending()) && !a.Empty()
	return a.tagging.cancelIdle == nil && (len(a.tasks) > 0 || long)
}
