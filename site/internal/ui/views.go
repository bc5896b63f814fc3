package ui

import (
	"slices"

	"github.com/vugu/vugu"

	"github.com/mixtag/mixtag/site/internal/app"
	"github.com/mixtag/mixtag/site/internal/view"
)

// A View is one tab of the results. To add one, write its template NAME.vugu,
// give it a type and a line here, and run go generate.
type View struct {
	app.Tab
	draw func(*page) vugu.Builder
}

// Views lists the tabs in order.
var Views = []View{
	{app.WordsTab, func(p *page) vugu.Builder { return &Words{p} }},
	{app.TableTab, func(p *page) vugu.Builder { return &Table{p, p.Scene().Lines()} }},
	{app.SearchTab, func(p *page) vugu.Builder { return &Search{p, p.Findings()} }},
	{app.StatisticsTab, func(p *page) vugu.Builder { return &Statistics{p, p.Charts()} }},
}

// Words is the tagged text.
type Words struct{ *page }

// Table has a line for each token.
type Table struct {
	*page
	lines []view.Line
}

// Statistics has the charts and the measures.
type Statistics struct {
	*page
	charts *view.Charts
}

// Heading is the title of a chart, and the button that saves it.
type Heading struct {
	*page
	section, title string
}

// viewAfter returns the view that is some steps after the one shown, going round.
func (p *page) viewAfter(steps int) View {
	shown := slices.IndexFunc(Views, func(v View) bool { return v.Tab == p.Tab })
	return Views[(shown+steps+len(Views))%len(Views)]
}

func (p *page) view() View { return p.viewAfter(0) }
