package bitext

import (
	_ "embed"
	"html/template"
	"io"
	"slices"

	"github.com/mixtag/mixtag/tools/align"
)

//go:embed grids.html
var gridsPage string

type grid struct {
	Line int
	align.Pair
	Rows  []gridRow
	Score *Score
}

type gridRow struct {
	Word  string
	Cells []gridCell
}

type gridCell struct {
	Target                string
	Found, Sure, Possible bool
}

// WriteGrids writes a page that needs no other file, with a grid for each of the
// first pairs, up to limit. Those that have gold show it too.
func WriteGrids(w io.Writer, pairs []align.Pair, aligned [][]align.Link, gold []Gold, limit int) error {
	page, err := template.New("grids").Parse(gridsPage)
	if err != nil {
		return err
	}
	var grids []grid
	for n, pair := range pairs[:min(limit, len(pairs))] {
		g := grid{Line: n + 1, Pair: pair}
		var wanted Gold
		if n < len(gold) {
			wanted = gold[n]
			g.Score = new(wanted.Score(aligned[n], nil))
		}
		for i, source := range pair.Source {
			row := gridRow{Word: source}
			for j, target := range pair.Target {
				link := align.Link{Source: i, Target: j}
				sure, possible := wanted[link]
				row.Cells = append(row.Cells, gridCell{target, slices.Contains(aligned[n], link), sure, possible})
			}
			g.Rows = append(g.Rows, row)
		}
		grids = append(grids, g)
	}
	return page.Execute(w, map[string]any{"Grids": grids, "Pairs": len(pairs), "HasGold": gold != nil})
}
