package main

import (
	"cmp"
	"io"
	"maps"
	"slices"

	"github.com/mixtag/mixtag/core/stats"
	"github.com/mixtag/mixtag/tools/internal/table"
)

type statsReport struct {
	stats.Summary
	By     string       `json:"by,omitempty"`
	Groups []statsGroup `json:"groups,omitempty"`
}

type statsGroup struct {
	Name string `json:"name"`
	stats.Summary
}

// shownSwitches is how many tag pairs a table lists. JSON has them all.
const shownSwitches = 15

func (r *statsReport) writeTables(out io.Writer, format string) error {
	tables := []*table.Table{r.measures(), r.languages(), r.tags(), r.switches(), r.groups()}
	return table.WriteAs(out, format, slices.DeleteFunc(tables, func(t *table.Table) bool { return len(t.Rows) == 0 })...)
}

var measureNames = []string{"CMI", "I-index", "M-index", "Language entropy", "Burstiness", "Memory", "Span entropy"}

// measureValues are in the order of measureNames. CMI is a percentage, so two
// decimals are as fine as the others' four.
func measureValues(s *stats.Summary) []any {
	values := []any{s.CMI, s.IIndex, s.MIndex, s.LanguageEntropy, s.Burstiness, s.Memory, s.SpanEntropy}
	for i, value := range values {
		if m, _ := value.(stats.Measure); m.Defined && i == 0 {
			values[i] = table.Rounded{Value: m.Value, Decimals: 2}
		} else if m.Defined {
			values[i] = table.Rounded{Value: m.Value, Decimals: 4}
		}
	}
	return values
}

func (r *statsReport) measures() *table.Table {
	t := table.New("", "Measure", "Value")
	t.Add("Sentences", r.Sentences)
	t.Add("Mixed sentences", r.MixedSentences)
	t.Add("Tokens", r.Tokens)
	t.Add("Words with a language", r.Words)
	t.Add("Switches within sentences", r.SwitchesWithin)
	t.Add("Switches between sentences", r.SwitchesBetween)
	for i, value := range measureValues(&r.Summary) {
		t.Add(measureNames[i], value)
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
	headings := slices.Concat([]string{r.By, "Words"}, r.perLanguage(" %"), []string{"Within", "Between"}, measureNames)
	t := table.New("By "+r.By, headings...)
	for _, group := range r.Groups {
		row := []any{printable(cmp.Or(group.Name, "(none)")), group.Words}
		for _, language := range r.Languages {
			share := 0.0
			if at := slices.IndexFunc(group.Languages, func(l stats.Language) bool { return l.Lang == language.Lang }); at >= 0 {
				share = group.Languages[at].Share
			}
			row = append(row, 100*share)
		}
		t.Add(append(append(row, group.SwitchesWithin, group.SwitchesBetween), measureValues(&group.Summary)...)...)
	}
	return t
}
