// Package ui holds the page's vugu components. Each has a template, NAME.vugu,
// which draws the state in package app and calls its methods. After changing a
// template, run go generate here.
package ui

//go:generate go tool vugugen -s -skip-go-mod -skip-main
//go:generate gofmt -w 0_components_gen.go

import (
	"strconv"

	"github.com/vugu/vugu"

	"github.com/mixtag/mixtag/site/internal/app"
	"github.com/mixtag/mixtag/site/internal/redraw"
	"github.com/mixtag/mixtag/site/internal/view"
)

// page is what the components share.
type page struct {
	*app.App
	phrases redraw.Memo[view.Phrase]
	// reshaping says that the inspector offers its splits and its join.
	reshaping bool
	form      amendment
	// chosenFiles takes the files from the input that raised the current event.
	chosenFiles func() []app.Upload
}

// New returns the component of the whole page.
func New(a *app.App, chosenFiles func() []app.Upload) *Root {
	return &Root{&page{App: a, chosenFiles: chosenFiles}}
}

// Root is the whole page below the masthead.
type Root struct{ *page }

// Compute is called by vugu before each frame.
func (c *Root) Compute() {
	c.Refresh()
	c.phrases.NextFrame()
}

// Notice is a message at the top.
type Notice struct{ *page }

// Editor is the text box, with the examples and the open file.
type Editor struct{ *page }

// Reading has the controls that say how a file is read.
type Reading struct {
	*page
	file *app.File
	// id starts the ids of its controls.
	id string
}

// Library lists the documents and the bin.
type Library struct{ *page }

// Results holds the views and the export buttons.
type Results struct{ *page }

// Phrase is the words of one sentence.
type Phrase struct{ view.Phrase }

// Pager moves between the parts of a long text or list.
type Pager struct {
	part view.Part
	show func(index int)
}

// Legend explains the marks, and filters by them.
type Legend struct {
	*page
	legend view.Legend
}

// Inspector is the card that holds Detail.
type Inspector struct{ *page }

// Detail explains and corrects the selected word.
type Detail struct {
	*page
	word *view.Detail
}

// Options has the tagger's settings, the model, the word list and the saved work.
type Options struct{ *page }

func (p *page) phrase(words view.Phrase) vugu.Builder {
	return p.phrases.Get(words, func() vugu.Builder { return &Phrase{words} })
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// flag writes an ARIA state, which unlike an HTML one is spelled out when false.
func flag(on bool) string { return strconv.FormatBool(on) }

// optional leaves an attribute out when it is empty.
func optional(value string) any {
	if value == "" {
		return nil
	}
	return value
}

// tabStop makes one element of a group the one that Tab reaches.
func tabStop(on bool) int {
	if on {
		return 0
	}
	return -1
}

func width(share float64) string { return "width:" + strconv.FormatFloat(100*share, 'f', 1, 64) + "%" }
