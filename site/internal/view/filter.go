// Package view turns a document into the values that the templates draw.
package view

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/wasm/legend"
)

// A Filter picks out some words. The zero value lets all through.
type Filter struct {
	Lang string
	// Tag is one that is shown under the token, for any of its words.
	Tag      string
	Doubtful bool
}

// Active says whether the filter holds any word back.
func (f Filter) Active() bool { return f != Filter{} }

// Matches says whether a kind of word gets through.
func (f Filter) Matches(k document.Kind) bool {
	return (f.Lang == "" || f.Lang == k.Lang) && (f.Tag == "" || k.Has(f.Tag)) && (!f.Doubtful || k.Doubtful)
}

// A Legend lists what is in the text, as buttons that filter it.
type Legend struct {
	Languages, Tags []Entry
	Doubtful        Entry
	Matches, Note   string
}

// An Entry is one button of the legend.
type Entry struct {
	Code, Name, Class, Count string
	Active                   bool
	// Toggled is the filter once the button is pressed.
	Toggled Filter
}

// NewLegend describes a text by the counts of its kinds of word. Each button
// counts the words that it would show, given the rest of the filter.
func NewLegend(counts map[document.Kind]int, filter Filter, palette Palette) Legend {
	// What the filter names stays listed, so that it can be turned off.
	languages, tags := map[string]int{filter.Lang: 0}, map[string]int{filter.Tag: 0}
	var doubtful, matches int
	var note string
	for kind, n := range counts {
		under := func(f Filter) int {
			if f.Matches(kind) {
				return n
			}
			return 0
		}
		languages[kind.Lang] += under(Filter{"", filter.Tag, filter.Doubtful})
		for _, tag := range slices.Compact(slices.Sorted(kind.Labels())) {
			tags[tag] += under(Filter{filter.Lang, "", filter.Doubtful})
		}
		doubtful += under(Filter{filter.Lang, filter.Tag, true})
		matches += under(filter)
		note = cmp.Or(note, noteOn(kind))
	}
	result := Legend{Matches: Plural(matches, "match", "matches"), Note: note}
	for _, code := range inOrder(languages, len(palette), func(i int) string { return palette[i].Code }) {
		l, toggled := palette.Of(code), filter
		toggled.Lang = toggle(filter.Lang, code)
		result.Languages = append(result.Languages, Entry{code, l.Name, l.Class, Number(languages[code]), filter.Lang == code, toggled})
	}
	for _, code := range inOrder(tags, len(legend.Tags), tagCode) {
		toggled := filter
		toggled.Tag = toggle(filter.Tag, code)
		result.Tags = append(result.Tags, Entry{code, legend.Explain(code).Name, "", Number(tags[code]), filter.Tag == code, toggled})
	}
	result.Doubtful = Entry{Count: Number(doubtful), Active: filter.Doubtful, Toggled: Filter{filter.Lang, filter.Tag, !filter.Doubtful}}
	return result
}

func toggle(current, code string) string {
	if current == code {
		return ""
	}
	return code
}

// inOrder returns the codes that were counted: the n known ones in their usual
// order, so that buttons keep their places while one types, and then the rest.
func inOrder(counted map[string]int, n int, known func(int) string) []string {
	var codes []string
	for i := range n {
		if _, ok := counted[known(i)]; ok {
			codes = append(codes, known(i))
		}
	}
	for _, code := range slices.Sorted(maps.Keys(counted)) {
		if code != "" && !slices.Contains(codes, code) {
			codes = append(codes, code)
		}
	}
	return codes
}

// Number writes a count with commas between the thousands.
func Number(n int) string {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Plural writes a count with its noun.
func Plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Number(n) + " " + many
}

func percent(share float64) string {
	switch {
	case share > 0 && share < 0.01:
		return "<1%"
	case share > 0.99 && share < 1:
		return "99%"
	}
	return strconv.FormatFloat(100*share, 'f', 0, 64) + "%"
}
