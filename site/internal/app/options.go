package app

import (
	"bytes"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/site/internal/view"
)

// A Choice is one option of a list.
type Choice = view.Choice

// optionsOf returns a document's settings, as far as its model can meet them.
func (a *App) optionsOf(e *Entry) core.Options {
	m, s := a.modelOf(e), e.Settings
	options := core.Options{Incremental: s.Incremental, Words: e.words, Alternatives: true, Norm: true}
	if !slices.ContainsFunc(s.Languages, func(code string) bool { return !slices.Contains(m.Languages, code) }) {
		options.Languages = s.Languages
	}
	if slices.Contains(m.Tagsets, s.Tagset) {
		options.Tagset = s.Tagset
	}
	return options
}

// LooksFor says whether the tagger may choose a language.
func (a *App) LooksFor(code string) bool {
	return len(a.Settings.Languages) == 0 || slices.Contains(a.Settings.Languages, code)
}

// LooksOnlyFor says whether a language is the last one left, which must stay.
func (a *App) LooksOnlyFor(code string) bool {
	return slices.Equal(a.Settings.Languages, []string{code}) || len(a.modelOf(a.Entry).Languages) == 1
}

// ToggleLanguage lets the tagger choose a language, or stops it.
func (a *App) ToggleLanguage(code string) {
	known := a.modelOf(a.Entry).Languages
	chosen := slices.DeleteFunc(slices.Clone(known), func(c string) bool { return a.LooksFor(c) == (c == code) })
	if len(chosen) == len(known) {
		chosen = nil
	}
	a.Settings.Languages = chosen
	a.settingsChanged()
}

// Restriction says which languages the document is limited to, if it is.
func (a *App) Restriction() string {
	var names []string
	for _, code := range a.Settings.Languages {
		names = append(names, a.Palette.Of(code).Name)
	}
	if names == nil {
		return ""
	}
	return "Looking only for " + strings.Join(names, ", ") + "."
}

// LookForAll lifts the restriction.
func (a *App) LookForAll() {
	a.Settings.Languages = nil
	a.settingsChanged()
	a.browser.Focus("tab-" + a.Tab.Name)
}

// Tagsets lists the model's tagsets, after the default.
func (a *App) Tagsets() []Choice {
	var choices []Choice
	for _, tagset := range append([]string{""}, a.modelOf(a.Entry).Tagsets...) {
		choices = append(choices, Choice{Value: tagset, Label: view.TagsetName(tagset)})
	}
	return choices
}

// SetTagset chooses the tags that are shown beneath the words.
func (a *App) SetTagset(tagset string) {
	a.Settings.Tagset, a.Filter.Tag = tagset, ""
	a.settingsChanged()
}

// ToggleIncremental switches between tagging from both sides and from the left only.
func (a *App) ToggleIncremental() {
	a.Settings.Incremental = !a.Settings.Incremental
	a.settingsChanged()
}

// OpenWords gives the document a word list, in any encoding.
func (a *App) OpenWords(u Upload) {
	e := a.Entry
	a.receive(u, func(content []byte) {
		passages, err := read.All(bytes.NewReader(content), read.Options{Name: u.Name, Format: "text", Decoder: a.browser.Decode})
		var text strings.Builder
		for _, p := range passages {
			text.WriteString(p.Text)
		}
		if err == nil {
			err = a.setWords(e, lineEnds.Replace(text.String()))
		}
		if err != nil {
			a.fail(u.Name + " was not taken as a word list: " + err.Error() + ".")
		}
	})
}

// RemoveWords takes the word list away.
func (a *App) RemoveWords() {
	a.Settings.Words, a.words = "", nil
	a.settingsChanged()
	a.browser.Focus("open-words")
}

func (a *App) setWords(e *Entry, text string) error {
	words, err := core.ParseWords(text)
	if err != nil {
		return err
	}
	a.forgetFailure()
	e.Settings.Words, e.words = text, words
	a.save(e)
	a.retag(e)
	return nil
}

// WordsNote says how long the word list is.
func (a *App) WordsNote() string {
	n := 0
	for line := range strings.Lines(a.Settings.Words) {
		if strings.TrimSpace(line) != "" && !strings.HasPrefix(line, "# ") {
			n++
		}
	}
	if n == 0 {
		return "None"
	}
	return view.Plural(n, "word", "words")
}

func (a *App) settingsChanged() {
	a.save(a.Entry)
	a.retag(a.Entry)
}
