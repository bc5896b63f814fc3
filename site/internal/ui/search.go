package ui

import (
	"slices"
	"strings"

	"github.com/vugu/vugu"

	"github.com/mixtag/mixtag/site/internal/study"
	"github.com/mixtag/mixtag/site/internal/view"
)

// Search has the concordance, the frequency lists and the switches.
type Search struct {
	*page
	found *study.Findings // nil until there is an answer
}

// Scope chooses between one document and the library.
type Scope struct{ *page }

// Builder makes a pattern of the words that are clicked.
type Builder struct{ *page }

// Amend is the form that corrects every hit.
type Amend struct{ *page }

// List is a page of what was found.
type List struct {
	*page
	view.Listing
}

// amendment is what the Amend form holds.
type amendment struct {
	open                     bool
	target, pos, lang, lemma string
}

func choices(pairs ...string) (all []view.Choice) {
	for pair := range slices.Chunk(pairs, 2) {
		all = append(all, view.Choice{Value: pair[0], Label: pair[1]})
	}
	return all
}

func label(all []view.Choice, value string) string {
	return all[max(slices.IndexFunc(all, func(c view.Choice) bool { return c.Value == value }), 0)].Label
}

var (
	modes   = []study.Mode{study.Concordance, study.Frequencies, study.Switches}
	counts  = choices("lemma", "Lemma", "word", "Word", "norm", "Standard spelling", "pos", "Tag", "xpos", "Tag of the tagset", "lang", "Language")
	sorts   = choices("", "Order in the text", "match", "The match", "left", "Words to the left", "right", "Words to the right")
	targets = choices(string(study.EachWord), "Every word", string(study.FirstWord), "The first word", string(study.LastWord), "The last word")
)

func (p *page) setCount(by string) { p.Ask(func(q *study.Query) { q.Count = by }) }
func (p *page) setSort(by string)  { p.Ask(func(q *study.Query) { q.Sort = by }) }

func (p *page) patternKey(event vugu.DOMEvent) {
	if key(event) == "Enter" {
		p.Search(value(event))
	}
}

func (p *page) amend() {
	p.CorrectHits(study.Target(p.form.target), p.form.pos, p.form.lang, strings.TrimSpace(p.form.lemma))
}

func (c *Search) correctable() bool {
	return c.found != nil && c.found.Mode == study.Concordance && c.found.Len() > 0
}

// narrowing words what a frequency list or a chart has narrowed the list to.
func (c *Search) narrowing() string {
	switch q := c.Study.Query; {
	case q.Value != "":
		return label(counts, q.Count) + ": " + q.Value
	case q.From != "":
		return q.From + " → " + q.To
	}
	return ""
}

// placeholder stands in for a list that has no lines.
func (c *Search) placeholder() string {
	switch f := c.found; {
	case f == nil && c.Provisional():
		return "The list will appear when all languages have loaded."
	case f == nil && c.Busy():
		return "The list will appear when all of the text is tagged and searched."
	case f == nil:
		return "The search was stopped."
	case f.Len() > 0 || f.Err != nil:
		return ""
	case f.Mode == study.Switches:
		return "There is no such switch of language here."
	case strings.TrimSpace(f.Pattern) == "" && f.Mode == study.Concordance:
		return "Type a word or a pattern, or choose one above, to see each hit among its neighbours."
	}
	return "Nothing matches that pattern."
}

type fault struct{ before, after, cause string }

func (c *Search) fault() fault {
	before, after, cause := c.found.Fault()
	return fault{before, after + " ", "The pattern goes wrong at the mark: " + cause + "."}
}
