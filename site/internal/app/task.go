package app

import (
	"iter"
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
	// cancelled, if set, is called when the task is stopped before its end.
	cancelled func()
}

// run takes the steps of a job, which yields the share that it has done, and
// then calls done. It takes the place of any earlier task.
func (a *App) run(label string, job iter.Seq[float64], done func()) {
	a.stopTask()
	step, stop := iter.Pull(job)
	t := &task{label: label, stop: stop}
	a.task = t
	var resume func()
	resume = func() {
		for start := time.Now(); a.task == t; {
			if time.Since(start) > slice {
				t.slow = true
				a.browser.After(0, resume)
				return
			}
			var more bool
			if t.progress, more = step(); !more {
				a.task = nil
				done()
			}
		}
	}
	resume()
}

func (a *App) stopTask() {
	t := a.task
	if t == nil {
		return
	}
	a.task = nil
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

// Progress returns the bar to show, if any.
func (a *App) Progress() []Progress {
	bar := func(label string, share float64, action string, act func()) []Progress {
		percent := int(100 * share)
		return []Progress{{label + " " + strconv.Itoa(percent) + "%", action, percent, act}}
	}
	switch {
	case a.task != nil && a.task.slow:
		return bar(a.task.label+"…", a.task.progress, "Cancel", a.stopTask)
	case a.tagging.stopped && a.Document.Pending():
		return bar("Stopped at", a.Document.Progress(), "Resume", a.resumeTagging)
	case a.Document.Long():
		return bar("Tagging…", a.Document.Progress(), "Cancel", a.stopTagging)
	}
	return nil
}
