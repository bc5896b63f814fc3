package app

import (
	"cmp"
	"slices"

	"github.com/mixtag/mixtag/site/internal/view"
	"github.com/mixtag/mixtag/wasm/abi"
)

// A Model is what the tagger says about its model.
type Model = abi.About

// model is the one in use. The built-in one has no name or file.
type model struct {
	Model
	name string
	file []byte
}

// A Choice is one option of a list.
type Choice struct{ Value, Label string }

// adopt takes a model, and drops the settings that it cannot meet.
func (a *App) adopt(m model) {
	palette := view.NewPalette(m.Described)
	a.model, a.Palette = m, &palette
	if slices.ContainsFunc(a.Settings.Languages, func(code string) bool { return !slices.Contains(m.Languages, code) }) {
		a.Settings.Languages = nil
	}
	if !slices.Contains(m.Tagsets, a.Settings.Tagset) {
		a.Settings.Tagset = ""
	}
}

// OpenModel loads a model made by mixtag train.
func (a *App) OpenModel(u Upload) {
	a.receive(u, func(file []byte) {
		a.useModel(u.Name, file, func() {
			a.inform("Now tagging with " + u.Name + ".")
			a.save()
		})
	})
}

// UseShippedModel goes back to the built-in model.
func (a *App) UseShippedModel() {
	a.useModel("", nil, a.save)
	a.browser.Focus("open-model")
}

func (a *App) useModel(name string, file []byte, then func()) {
	a.tagging.loading++
	a.browser.UseModel(file, func(m Model, err error) {
		a.tagging.loading--
		if err != nil {
			if sameSlice(file, a.model.file) { // a saved model that no longer loads
				a.model = model{Model: a.model.Model}
			}
			a.adopt(a.model)
			a.fail(name + " was not loaded: " + err.Error() + ".")
		} else {
			a.adopt(model{m, name, file})
			then()
		}
		a.retag()
	})
}

// ModelName names the model in use.
func (a *App) ModelName() string { return cmp.Or(a.model.name, "Built-in") }

// HasOwnModel says whether the user has loaded a model.
func (a *App) HasOwnModel() bool { return a.model.file != nil }

// LooksFor says whether the tagger may choose a language.
func (a *App) LooksFor(code string) bool {
	return len(a.Settings.Languages) == 0 || slices.Contains(a.Settings.Languages, code)
}

// LooksOnlyFor says whether a language is the last one left, which must stay.
func (a *App) LooksOnlyFor(code string) bool {
	return slices.Equal(a.Settings.Languages, []string{code}) || len(a.model.Languages) == 1
}

// ToggleLanguage lets the tagger choose a language, or stops it.
func (a *App) ToggleLanguage(code string) {
	chosen := slices.DeleteFunc(slices.Clone(a.model.Languages), func(c string) bool { return a.LooksFor(c) == (c == code) })
	if len(chosen) == len(a.model.Languages) {
		chosen = nil
	}
	a.Settings.Languages = chosen
	a.settingsChanged()
}

// Tagsets lists the model's tagsets, after the default.
func (a *App) Tagsets() []Choice {
	var choices []Choice
	for _, tagset := range append([]string{""}, a.model.Tagsets...) {
		choices = append(choices, Choice{tagset, view.TagsetName(tagset)})
	}
	return choices
}

// SetTagset chooses the tags that are shown beneath the words.
func (a *App) SetTagset(tagset string) {
	a.Settings.Tagset = tagset
	a.settingsChanged()
}

// ToggleIncremental switches between tagging from both sides and from the left only.
func (a *App) ToggleIncremental() {
	a.Settings.Incremental = !a.Settings.Incremental
	a.settingsChanged()
}

func (a *App) settingsChanged() {
	a.retag()
	a.save()
}
