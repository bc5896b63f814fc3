package app

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/view"
)

// base returns the model that learning starts from: never one that was learned
// here, so that a correction that is taken back is unlearned.
func (e *Entry) base() *model {
	switch m := e.model; {
	case m == nil || m.broken:
		return nil
	case m.learned:
		return m.base
	default:
		return m
	}
}

// pupils returns the documents that start from the same model as the one on the page.
func (a *App) pupils() []*Entry {
	return slices.DeleteFunc(slices.Clone(a.library), func(e *Entry) bool { return e.binned || e.base() != a.base() })
}

// Teachable counts the corrections that Learn would use.
func (a *App) Teachable() (n int) {
	for _, e := range a.pupils() {
		n += e.Document.Corrected()
	}
	return n
}

// CanLearn says whether this form of the page has the learner.
func (a *App) CanLearn() bool { return a.storage.standing.Offline != "file" }

// Learning says whether Learn is under way.
func (a *App) Learning() bool { return slices.Contains(a.tasks, a.learning) }

// Learn trains a model on the sentences that hold a correction, and retags
// their documents and the others that had the same model.
func (a *App) Learn() {
	if a.Learning() {
		return
	}
	entries, base := a.pupils(), a.base()
	t := &task{label: "Learning from your corrections", slow: true, stop: func() {}}
	a.learning, a.tasks = t, append(a.tasks, t)
	teachers := slices.DeleteFunc(slices.Clone(entries), func(e *Entry) bool { return e.Document.Corrected() == 0 })
	a.resumeTagging(teachers)
	teach := func() {
		if !slices.Contains(a.tasks, t) {
			return
		}
		sentences := a.lesson(teachers)
		t.stop = a.browser.Learn(cmp.Or(base, a.builtIn).content, sentences, func(share float64) { t.progress = share }, func(file []byte, err error) {
			m := &model{attachment: attach(file), name: a.learnedName(), learned: true, base: base}
			switch {
			case !a.endTask(t):
			case err != nil:
				a.fail("Nothing was learned: " + err.Error() + ".")
			default:
				a.adoptLearned(m, entries, len(sentences))
			}
		})
	}
	if base == nil && a.arrival.pending {
		a.arrival.then = append(a.arrival.then, func() { a.whenTagged(teachers, teach) })
		return
	}
	a.whenTagged(teachers, teach)
}

func (a *App) adoptLearned(m *model, entries []*Entry, sentences int) {
	a.load(m, func(err error) {
		if err != nil {
			a.fail("The learned model was not loaded: " + err.Error() + ".")
			return
		}
		entries = slices.DeleteFunc(entries, func(e *Entry) bool { return !slices.Contains(a.library, e) })
		if !slices.Contains(a.library, a.Entry) && a.base() == m.base {
			a.model = m // an example or an empty page follows, without being saved
			a.retag(a.Entry)
		}
		a.setModel(m, entries...)
		a.notify(Notice{
			Text: "Learned from " + view.Plural(sentences, "corrected sentence", "corrected sentences") + ". " + m.name +
				" now tags " + view.Plural(len(entries), "document", "documents") + ", and your corrections stay.",
			Action: "Download the model", Act: func() { a.download(m.name, anyBytes, m.content) },
		})
		a.browser.ShowNotice()
	})
}

func (a *App) learnedName() string {
	for n := 1; ; n++ {
		name := "learned-" + strconv.Itoa(n) + ".model"
		if !slices.ContainsFunc(a.models(), func(m *model) bool { return m.name == name }) {
			return name
		}
	}
}

// lesson returns the sentences that hold a correction, as they are shown.
func (a *App) lesson(entries []*Entry) (sentences []core.Sentence) {
	for _, e := range entries {
		for _, s := range e.Document.Sentences() {
			for i := range s.Tokens {
				if s.Origin(i) == document.FromUser && e.Document.Current(s) {
					sentences = append(sentences, core.Sentence{Text: e.Document.Text()[s.Start:s.End], Tokens: s.Tokens})
					break
				}
			}
		}
	}
	return sentences
}
