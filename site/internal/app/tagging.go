package app

import (
	"slices"
	"time"

	"github.com/mixtag/mixtag/core"
)

// pause is how long typing must stop before the work is saved.
const pause = 400 * time.Millisecond

// tagging is the state of the one job that may be with the tagger.
type tagging struct {
	running, stopped bool
	// loading counts the models on their way, which the next job waits for.
	loading int
	// generation changes when a running job's result is no longer wanted.
	generation int
	// follow says to scroll to the edit once it is tagged.
	follow     bool
	cancelIdle func()
	// then waits for the tagging to end.
	then func()
}

// edited tags what an edit changed, and puts the rest off until a pause.
func (a *App) edited() {
	a.tagging.follow, a.tagging.stopped = true, false
	a.storage.dirty = true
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
}

// retag starts again from the top, as after a change of options.
func (a *App) retag() {
	a.Document.Retag()
	a.tagging.generation++
	a.tagging.stopped, a.tagging.then = false, nil
	a.tagNext()
}

func (a *App) tagNext() {
	if a.tagging.running || a.tagging.stopped || a.tagging.loading > 0 {
		return
	}
	d, generation := a.Document, a.tagging.generation
	job := d.NextJob()
	if job == nil {
		a.tagged()
		return
	}
	options := core.Options{
		Languages: a.Settings.Languages, Tagset: a.Settings.Tagset, Incremental: a.Settings.Incremental,
		Alternatives: true, Norm: true,
	}
	for i := range job.Pieces {
		piece := &job.Pieces[i]
		// A file's own languages narrow the choice, unless the user has.
		piece.Languages = slices.DeleteFunc(slices.Clone(piece.Languages), func(code string) bool {
			return len(a.Settings.Languages) > 0 || !slices.Contains(a.model.Languages, code)
		})
	}
	a.tagging.running = true
	a.browser.Tag(job.Pieces, job.Options(options), func(result [][]core.Sentence, err error) {
		a.tagging.running = false
		switch {
		case generation != a.tagging.generation:
		case err != nil:
			a.stopTagging()
			a.fail("The text could not be tagged: " + err.Error() + ".")
		default:
			a.keepingSelection(func() { d.Apply(job, result) })
		}
		a.tagNext()
	})
}

func (a *App) tagged() {
	if a.tagging.follow && a.selected == nil && !a.Empty() {
		a.browser.Reveal(a.Document.At(a.place), false)
	}
	then := a.tagging.then
	a.tagging.follow, a.tagging.then = false, nil
	if then != nil {
		then()
	}
}

func (a *App) stopTagging() {
	a.tagging.stopped, a.tagging.then = true, nil
	a.tagging.generation++
}

func (a *App) resumeTagging() {
	a.tagging.stopped = false
	a.tagNext()
}

// Busy says whether the results are about to change.
func (a *App) Busy() bool { return a.task != nil || a.Document.Pending() && !a.tagging.stopped }
