package app

import (
	"cmp"

	"github.com/mixtag/mixtag/site/internal/view"
)

// A Tab is one way to look at the results.
type Tab struct {
	Name string
	// PartTokens is how many tokens it draws at once, if not defaultPartTokens.
	PartTokens int
	// Filtered says that it leaves out the tokens that do not match the filter.
	Filtered bool
	// Whole says that it covers all the text at once, with no pager or legend.
	Whole bool
}

// The tabs. Package ui gives each its template.
var (
	WordsTab      = Tab{Name: "words"}
	TableTab      = Tab{Name: "table", PartTokens: 100, Filtered: true}
	SearchTab     = Tab{Name: "search", Whole: true}
	StatisticsTab = Tab{Name: "statistics", Whole: true}
)

// defaultPartTokens is a few screens' worth of running text.
const defaultPartTokens = 300

// ShowTab changes the view.
func (a *App) ShowTab(tab Tab) {
	a.Tab = tab
	if a.selected != nil {
		a.browser.Reveal(*a.selected, false)
	}
}

// FocusTab is ShowTab from the keyboard.
func (a *App) FocusTab(tab Tab) {
	a.ShowTab(tab)
	a.browser.Focus("tab-" + tab.Name)
}

// Empty says whether there are no words to show.
func (a *App) Empty() bool { return len(a.Document.Sentences()) == 0 }

// Summary says how much has been tagged.
func (a *App) Summary() string {
	return view.Plural(a.tokens(), "token", "tokens") + " in " + view.Plural(len(a.Document.Sentences()), "sentence", "sentences")
}

func (e *Entry) tokens() (n int) {
	for _, count := range e.Document.Counts() {
		n += count
	}
	return n
}

func (a *App) parts() []view.Part {
	var filter view.Filter
	if a.Tab.Filtered {
		filter = a.Filter
	}
	return view.Divide(a.Document.Sentences(), cmp.Or(a.Tab.PartTokens, defaultPartTokens), filter)
}

// Part returns the part of the text that is shown.
func (a *App) Part() view.Part {
	parts, at := a.parts(), a.Document.At(a.place)
	for _, part := range parts {
		if part.Holds(at) {
			return part
		}
	}
	return parts[0]
}

// ShowPart turns to a part, if there is one with that index.
func (a *App) ShowPart(index int) {
	if parts := a.parts(); index >= 0 && index < len(parts) && !a.Empty() {
		a.place, a.selected, a.tagging.follow = a.Document.Offset(parts[index].From), nil, false
		a.browser.Reveal(parts[index].From, false)
		a.fillBox()
	}
}

func (a *App) scene(part view.Part) view.Scene {
	return view.Scene{Document: a.Document, Part: part, Palette: a.Palette, Filter: a.Filter, Selected: a.selected}
}

// Scene returns what a view draws from: the part that is shown, and how.
func (a *App) Scene() view.Scene { return a.scene(a.Part()) }

// Detail describes the selected word, or returns nil.
func (a *App) Detail() *view.Detail { return a.scene(view.Part{}).Detail() }

// Legend returns the languages and tags in the text.
func (a *App) Legend() view.Legend { return view.NewLegend(a.Document.Counts(), a.Filter, *a.Palette) }

// SetFilter picks out some of the words.
func (a *App) SetFilter(filter view.Filter) { a.Filter = filter }

// ShowAll turns the filter off.
func (a *App) ShowAll() {
	a.Filter = view.Filter{}
	a.browser.Focus("tab-" + a.Tab.Name)
}
