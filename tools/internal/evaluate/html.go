package evaluate

import (
	"cmp"
	_ "embed"
	"html/template"
	"io"
	"math"
	"slices"

	"github.com/mixtag/mixtag/tools/internal/table"
)

//go:embed report.html
var pageSource string

// plottedTags keeps the confusion matrix legible under a large tagset.
const plottedTags = 24

// A page is a report as the template draws it. Its plots are HTML and SVG, so
// that it needs no script and no other file.
type page struct {
	Report
	Title                                                                   string
	GroupTable, TagTable, ConfusionTable, CalibrationTable, ComparisonTable *table.Table
	Cards                                                                   []card
	Matrix                                                                  matrix
}

type card struct {
	Name, Meaning string
	Score         float64
}

// A matrix is the mistakes among the commonest tags: a row for each gold tag,
// and a column for each predicted one.
type matrix struct {
	Tags []string
	Rows [][]cell
}

type cell struct {
	Count int
	// Shade grows from 0 to 100 with the count.
	Shade float64
}

// WriteHTML writes the report as one page with plots.
func (r Report) WriteHTML(w io.Writer, title string) error {
	p := page{
		Report: r, Title: title, Matrix: r.matrix(),
		GroupTable: r.groupTable(), TagTable: r.tagTable(), ConfusionTable: r.confusionTable(),
	}
	for _, headline := range Headlines {
		if score, ok := r.Scores[headline[0]]; ok {
			p.Cards = append(p.Cards, card{headline[0], headline[1], score})
		}
	}
	if r.Calibration != nil {
		p.CalibrationTable = r.Calibration.table()
	}
	if r.Comparison != nil {
		p.ComparisonTable = r.Comparison.table()
	}
	// A dot's area grows with its share of the words.
	radius := func(words int) float64 { return hundredths(0.8 + 3*math.Sqrt(float64(words)/float64(r.Words))) }
	fromTop := func(y float64) float64 { return hundredths(100 - y) }
	ticks := func() []float64 { return []float64{0, 20, 40, 60, 80, 100} }
	parsed, err := template.New("").Funcs(template.FuncMap{"radius": radius, "fromTop": fromTop, "ticks": ticks}).Parse(pageSource)
	if err != nil {
		return err
	}
	return parsed.Execute(w, p)
}

func (r Report) matrix() matrix {
	var m matrix
	for _, score := range r.Tags[:min(len(r.Tags), plottedTags)] {
		m.Tags = append(m.Tags, score.Tag)
	}
	if slices.ContainsFunc(r.Confusions, func(c Confusion) bool { return c.Predicted == "" }) {
		m.Tags = append(m.Tags, noLabel)
	}
	for range min(len(r.Tags), plottedTags) {
		m.Rows = append(m.Rows, make([]cell, len(m.Tags)))
	}
	for _, c := range r.Confusions {
		row, column := slices.Index(m.Tags, c.Gold), slices.Index(m.Tags, cmp.Or(c.Predicted, noLabel))
		if row >= 0 && row < len(m.Rows) && column >= 0 {
			m.Rows[row][column] = cell{c.Count, math.Round(100 * math.Sqrt(float64(c.Count)/float64(r.Confusions[0].Count)))}
		}
	}
	return m
}
