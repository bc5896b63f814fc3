package app

import (
	"iter"
	"slices"
	"strconv"
	"time"
)

// slice is how long a task may run before the browser gets a turn.
const slice = 30 * time.Millisecond

// A task is long work on the main thread, such as reading or writing a file.
type task struct {
	label    string
	progress float64
	// slow says that it outlasted its first slice, and so is worth showing.
	slow bool
	stop func()
	// entry, if set, is the one document that it is shown with.
	entry *Entry
	// cancelled, if set, is called when the task is stopped before its end.
	cancelled func()
}

// run takes the steps of a job, which yields the share that it has done, and
// then calls done.
func (a *App) run(t *task, job iter.Seq[float64], done func()) {
	var step func() (float64, bool)
	step, t.stop = iter.Pull(job)
	a.tasks = append(a.tasks, t)
	var resume func()
	resume = func() {
		if !slices.Contains(a.tasks, t) {
			return
		}
		for start := time.Now(); time.Since(start) < slice; {
			var more bool
			if t.progress, more = step(); !more {
				a.endTask(t)
				done()
				return
			}
		}
		t.slow = true
		a.browser.After(0, resume)
	}
	resume()
}

func (a *App) endTask(t *task) (wasRunning bool) {
	i := slices.Index(a.tasks, t)
	if i >= 0 {
		a.tasks = slices.Delete(a.tasks, i, i+1)
	}
	return i >= 0
}

func (a *App) stopTask(t *task) {
	if !a.endTask(t) {
		return
	}
	if t.stop(); t.cancelled != nil {
		t.cancelled()
	}
}

// A Progress is a bar with a button.
type Progress struct {
	Label, Action string
	Percent       int
	Act           func()
}

func bar(label string, share float64, action string, act func()) []Progress {
	percent := int(100 * share)
	return []Progress{{label + " " + strconv.Itoa(percent) + "%", action, percent, act}}
}

// Progress returns the bar to show, if any.
func (a *App) Progress() []Progress {
	for _, t := range a.tasks {
		if t.slow && (t.entry == nil || t.entry == a.Entry) {
			return bar(t.label+"…", t.progress, "Cancel", func() { a.stopTask(t) })
		}
	}
	entries := a.scope()
	var done, all float64
	var stopped, long bool
	for _, e := range entries {
		size := float64(len(e.Document.Text()))
		done, all = done+size*e.Document.Progress(), all+size
		stopped = stopped || e.stopped && (e.unread || e.Document.Pending())
		long = long || e.busy() && !a.waits(e) && (e.Document.Long() || e != a.Entry)
	}
	switch {
	case long:
		return bar("Tagging…", done/max(all, 1), "Cancel", func() { a.stopTagging(entries...) })
	case stopped:
		return bar("Stopped at", done/max(all, 1), "Resume", func() { a.resumeTagging(entries) })
	}
	return nil
}
