package app

import (
	"cmp"
	"slices"

	"github.com/mixtag/mixtag/site/internal/saved"
	"github.com/mixtag/mixtag/site/internal/view"
	"github.com/mixtag/mixtag/wasm/abi"
)

// A Model is what the tagger says about its model.
type Model = abi.About

// A model is one that documents are tagged with. The built-in one has no
// name, and no file while the tagger's module holds all that has come of it.
type model struct {
	Model
	attachment
	name    string
	palette *view.Palette
	// learned says that the page trained it, from base or else the built-in one.
	learned bool
	base    *model
	// broken says that it was saved, but no longer loads.
	broken bool
}

func (m *model) describe(about Model) {
	m.Model, m.palette = about, new(view.NewPalette(about.Described))
}

func (m *model) state() *saved.Model {
	if m == nil {
		return nil
	}
	return &saved.Model{Name: m.name, Attachment: m.key, Learned: m.learned, Base: m.base.state()}
}

// modelFrom is the reverse of state. Until the tagger opens a model, it passes for the built-in one.
func (a *App) modelFrom(s *saved.Model, find func(key string) attachment) *model {
	if s == nil {
		return nil
	}
	file := find(s.Attachment)
	for _, m := range a.models() {
		if m.key == file.key {
			return m
		}
	}
	return &model{
		Model: a.builtIn.Model, palette: a.builtIn.palette,
		attachment: file, name: s.Name, learned: s.Learned, base: a.modelFrom(s.Base, find),
	}
}

// models returns those that the documents use, other than the built-in one.
func (a *App) models() (all []*model) {
	for _, e := range append(slices.Clone(a.library), cmp.Or(a.Entry, &Entry{})) {
		for m := e.model; m != nil && !slices.Contains(all, m); m = m.base {
			all = append(all, m)
		}
	}
	return all
}

func (a *App) modelOf(e *Entry) *model {
	if e.model == nil || e.model.broken {
		return a.builtIn
	}
	return e.model
}

// load has the tagger open a model, before any further job.
func (a *App) load(m *model, done func(error)) {
	file := m.content
	if m != a.builtIn && file == nil {
		file = []byte{} // it is missing, and nil would stand for the module's own
	}
	a.tagging.loading++
	a.browser.UseModel(file, func(about Model, err error) {
		if a.tagging.loading--; err == nil {
			if a.tagging.model = m; m != a.builtIn && (m.palette == nil || m.palette == a.builtIn.palette) {
				m.describe(about)
			}
		}
		done(err)
		a.Palette = a.modelOf(a.Entry).palette
		a.tagNext()
	})
}

func (a *App) switchModel(m *model) {
	a.load(m, func(err error) {
		switch {
		case err == nil:
		case m == a.builtIn:
			a.stopTagging(append(slices.Clone(a.library), a.Entry)...)
			a.fail("The built-in model was not loaded: " + err.Error() + ".")
		default:
			m.broken = true
			a.fail(m.name + " was not loaded, so the built-in model stands in: " + err.Error() + ".")
		}
	})
}

// setModel gives documents a model, and drops the settings that it cannot meet.
func (a *App) setModel(m *model, entries ...*Entry) {
	for _, e := range entries {
		e.model = m
		options := a.optionsOf(e)
		e.Settings.Languages, e.Settings.Tagset = options.Languages, options.Tagset
	}
	a.Palette = a.modelOf(a.Entry).palette
	a.save(entries...)
	for _, e := range entries {
		a.retag(e)
	}
}

// OpenModel tags the document with a model made by mixtag train.
func (a *App) OpenModel(u Upload) {
	e := a.Entry
	a.receive(u, func(file []byte) {
		m := &model{attachment: attach(file), name: u.Name}
		a.load(m, func(err error) {
			if err != nil {
				a.fail(u.Name + " was not loaded: " + err.Error() + ".")
				return
			}
			a.forgetFailure()
			a.setModel(m, e)
			a.inform("Now tagging with " + u.Name + ".")
		})
	})
}

// Models lists the built-in model and those of the library.
func (a *App) Models() []Choice {
	choices := []Choice{{Value: "", Label: "Built-in"}}
	for _, m := range a.models() {
		choices = append(choices, Choice{Value: m.key, Label: m.name})
	}
	return choices
}

// ChosenModel is the value among Models of the document's own.
func (a *App) ChosenModel() string { return cmp.Or(a.model, a.builtIn).key }

// ChooseModel tags the document with one of Models.
func (a *App) ChooseModel(key string) {
	var chosen *model
	for _, m := range a.models() {
		if m.key == key {
			chosen = m
		}
	}
	a.setModel(chosen, a.Entry)
}

// DownloadModel saves the document's own model as a file.
func (a *App) DownloadModel() {
	if m := a.model; m != nil {
		a.download(m.name, anyBytes, m.content)
	}
}
