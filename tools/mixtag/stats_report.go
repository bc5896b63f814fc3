package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/stats"
	"github.com/mixtag/mixtag/tools/internal/table"
)

type statsReport struct {
	stats.Summary
	By     string        `json:"by,omitempty"`
	Groups []*statsGroup `json:"groups,omitempty"`
	by     []string
}

type statsGroup struct {
	Name string `json:"name"`
	// Fields is given when several make the group.
	Fields map[string]string `json:"fields,omitempty"`
	stats.Summary
	values []string
}

func (g *statsGroup) language(code string) stats.Language {
	if at := slices.IndexFunc(g.Languages, func(l stats.Language) bool { return l.Lang == code }); at >= 0 {
		return g.Languages[at]
	}
	return stats.Language{}
}

// shownSwitches is how many tag pairs a table lists. JSON has them all.
const shownSwitches = 15

func (r *statsReport) writeTables(out io.Writer) error {
	tables := []*table.Table{r.totals(), r.languages(), r.tags(), r.switches(), r.groups()}
	return table.Write(out, slices.DeleteFunc(tables, func(t *table.Table) bool { return len(t.Rows) == 0 })...)
}

// A measure has a name for people and a key for programs.
type measure struct {
	name, key string
	decimals  int
	of        func(*stats.Summary) stats.Measure
}

// CMI is a percentage, so two decimals are as fine as the others' four.
var measures = []measure{
	{"CMI, all", "cmiAll", 2, func(s *stats.Summary) stats.Measure { return s.CMIAll }},
	{"CMI, mixed", "cmiMixed", 2, func(s *stats.Summary) stats.Measure { return s.CMIMixed }},
	{"Pooled CMI", "cmi", 2, func(s *stats.Summary) stats.Measure { return s.CMI }},
	{"I-index", "iIndex", 4, func(s *stats.Summary) stats.Measure { return s.IIndex }},
	{"M-index", "mIndex", 4, func(s *stats.Summary) stats.Measure { return s.MIndex }},
	{"Language entropy", "languageEntropy", 4, func(s *stats.Summary) stats.Measure { return s.LanguageEntropy }},
	{"Burstiness", "burstiness", 4, func(s *stats.Summary) stats.Measure { return s.Burstiness }},
	{"Memory", "memory", 4, func(s *stats.Summary) stats.Measure { return s.Memory }},
	{"Span entropy", "spanEntropy", 4, func(s *stats.Summary) stats.Measure { return s.SpanEntropy }},
}

func (m measure) shown(s *stats.Summary) any {
	value := m.of(s)
	if !value.Defined {
		return value
	}
	return table.Rounded{Value: value.Value, Decimals: m.decimals}
}

func (r *statsReport) totals() *table.Table {
	t := table.New("", "Measure", "Value")
	t.Add("Sentences", r.Sentences)
	t.Add("Mixed sentences", r.MixedSentences)
	t.Add("Tokens", r.Tokens)
	if t.Add("Words with a language", r.Words); r.Ignored > 0 {
		t.Add("Words ignored", r.Ignored)
	}
	t.Add("Switches within sentences", r.SwitchesWithin)
	t.Add("Switches between sentences", r.SwitchesBetween)
	for _, m := range measures {
		t.Add(m.name, m.shown(&r.Summary))
	}
	if counted := len(r.MIndexLanguages); r.MIndex.Defined {
		t.Note = printable("The M-index counts " + strings.Join(r.MIndexLanguages, ", ") + ".")
		if strays := r.perLanguage("")[counted:]; len(strays) > 0 {
			t.Note += fmt.Sprintf(" It leaves out what has under %g%% of the words: %s.", 100*stats.MinShare, strings.Join(strays, ", "))
		}
	}
	return t
}

func (r *statsReport) languages() *table.Table {
	t := table.New("Languages", "Language", "Words", "Share %")
	for _, language := range r.Languages {
		t.Add(printable(language.Lang), language.Words, 100*language.Share)
	}
	return t
}

// perLanguage returns a heading for each language.
func (r *statsReport) perLanguage(suffix string) []string {
	headings := make([]string, len(r.Languages))
	for i, language := range r.Languages {
		headings[i] = printable(language.Lang) + suffix
	}
	return headings
}

func (r *statsReport) tags() *table.Table {
	t := table.New("Parts of speech by language", append([]string{"Tag"}, r.perLanguage("")...)...)
	totals, counts := map[string]int{}, map[[2]string]int{}
	for _, language := range r.Languages {
		for _, tag := range language.Tags {
			totals[tag.POS] += tag.Count
			counts[[2]string{language.Lang, tag.POS}] = tag.Count
		}
	}
	commonestFirst := func(a, b string) int { return cmp.Or(totals[b]-totals[a], cmp.Compare(a, b)) }
	for _, tag := range slices.SortedFunc(maps.Keys(totals), commonestFirst) {
		row := []any{printable(tag)}
		for _, language := range r.Languages {
			row = append(row, counts[[2]string{language.Lang, tag}])
		}
		t.Add(row...)
	}
	return t
}

func (r *statsReport) switches() *table.Table {
	t := table.New("Commonest tags at switch points within sentences", "Before", "After", "Count")
	for _, s := range r.Switches[:min(len(r.Switches), shownSwitches)] {
		t.Add(printable(s.FromLang+" "+s.FromPOS), printable(s.ToLang+" "+s.ToPOS), s.Count)
	}
	return t
}

func (r *statsReport) groups() *table.Table {
	headings := slices.Concat(r.by, []string{"Words"}, r.perLanguage(" %"), []string{"Within", "Between"})
	for _, m := range measures {
		headings = append(headings, m.name)
	}
	t := table.New("By "+strings.Join(r.by, " and "), append(headings, "M-index counts")...)
	for _, group := range r.Groups {
		var row []any
		for _, value := range group.values {
			row = append(row, printable(cmp.Or(value, "(none)")))
		}
		row = append(row, group.Words)
		for _, language := range r.Languages {
			row = append(row, 100*group.language(language.Lang).Share)
		}
		row = append(row, group.SwitchesWithin, group.SwitchesBetween)
		for _, m := range measures {
			row = append(row, m.shown(&group.Summary))
		}
		t.Add(append(row, printable(strings.Join(group.MIndexLanguages, " ")))...)
	}
	return t
}
