package main

import (
	"io"
	"math"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/stats"
	"github.com/mixtag/mixtag/core/write"
)

// writeRows gives a spreadsheet one row for each group, or else for the whole. Its
// headings are the keys of JSON.
func (r *statsReport) writeRows(out io.Writer, opts write.Options) error {
	own := []string{"sentences", "mixedSentences", "tokens", "words", "ignored", "switchesWithin", "switchesBetween"}
	for _, m := range measures {
		own = append(own, m.key)
	}
	own = append(own, "mIndexLanguages")
	for _, language := range r.Languages {
		own = append(own, "words_"+language.Lang, "share_"+language.Lang)
	}
	// A field comes first, but gives way if it has the name of a measure.
	fields := distinct(slices.Concat(own, r.by))[len(own):]
	rows, err := newListing(out, opts, "Measures", append(fields, own...)...)
	if err != nil {
		return err
	}
	groups := r.Groups
	if len(r.by) == 0 {
		groups = []*statsGroup{{Summary: r.Summary}}
	}
	for _, group := range groups {
		if err := rows.write(rows.row(r.cellsOf(group)...)); err != nil {
			return err
		}
	}
	return rows.close()
}

func (r *statsReport) cellsOf(g *statsGroup) (cells []any) {
	for _, value := range g.values {
		cells = append(cells, value)
	}
	cells = append(cells, g.Sentences, g.MixedSentences, g.Tokens, g.Words, g.Ignored, g.SwitchesWithin, g.SwitchesBetween)
	for _, m := range measures {
		cells = append(cells, numberCell(m.of(&g.Summary)))
	}
	cells = append(cells, strings.Join(g.MIndexLanguages, " "))
	for _, language := range r.Languages {
		part := g.language(language.Lang)
		cells = append(cells, part.Words, numberCell(stats.Measure{Value: part.Share, Defined: g.Words > 0}))
	}
	return cells
}

// numberCell keeps six decimals, and leaves an undefined measure empty.
func numberCell(m stats.Measure) any {
	if !m.Defined {
		return nil
	}
	return math.Round(m.Value*1e6)/1e6 + 0 // the sum is never -0
}
