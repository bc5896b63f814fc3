package view

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core/stats"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/wasm/legend"
)

const (
	stripColumns = 160
	stripHeight  = 20
	maxSwitches  = 14
)

// Charts is the statistics view. Placeholder stands in when it has no Shares.
type Charts struct {
	Placeholder string
	Shares      []Bar
	Strip       []Lane
	Measures    []Measure
	// Tags has a bar for each language, in the order of Shares.
	Tags     []TagRow
	Switches []Bar
}

// A Bar is one bar of a chart. Share is its length, from 0 to 1.
type Bar struct {
	Label, Class, Value string
	Share               float64
}

// A Lane shows where one language is along the text, as an SVG path.
type Lane struct {
	Language
	ViewBox, Path, Description string
}

// A Measure is one number that describes the mixing.
type Measure struct {
	Name, Value, Meaning string
	Defined              bool
}

// A TagRow is one part of speech across the languages.
type TagRow struct {
	Tag  legend.Tag
	Bars []Bar
}

// NewCharts measures a text.
func NewCharts(sentences []document.Placed, palette Palette) *Charts {
	var counter stats.Counter
	for _, s := range sentences {
		counter.Add(s.Tokens)
	}
	summary := counter.Summary()
	c := &Charts{
		Placeholder: "No word in this text has a language, so there is nothing to measure.",
		Strip:       strip(sentences, summary, palette), Measures: measures(summary),
		Tags: tagRows(summary, palette), Switches: switchBars(summary),
	}
	for _, l := range summary.Languages {
		language := palette.Of(l.Lang)
		c.Shares = append(c.Shares, Bar{language.Name, language.Class, Number(l.Words) + " · " + percent(l.Share), l.Share})
	}
	return c
}

func measures(s stats.Summary) []Measure {
	of := func(name string, m stats.Measure, meaning string) Measure {
		if !m.Defined {
			return Measure{name, "Does not apply", meaning + " It needs more words or switches than this text has.", false}
		}
		return Measure{name, m.String(), meaning, true}
	}
	cmi := s.CMI
	cmi.Value = float64(int(cmi.Value*100+0.5)) / 100
	return []Measure{
		of("CMI", cmi, "The percentage of words outside the main language."),
		of("I-index", s.IIndex, "The chance of a switch from one word to the next."),
		of("M-index", s.MIndex, "How evenly the languages share the text, from 0 to 1."),
		of("Language entropy", s.LanguageEntropy, "Bits needed to say which language a word is in."),
		of("Burstiness", s.Burstiness, "From −1, regular switching, to 1, switching in bursts."),
		of("Memory", s.Memory, "Above 0 when long runs follow long ones."),
		of("Span entropy", s.SpanEntropy, "How varied the lengths of the runs are, in bits."),
		{"Switches within sentences", Number(s.SwitchesWithin), "Mixed sentences: " + Number(s.MixedSentences) + " of " + Number(s.Sentences) + ".", true},
		{"Switches between sentences", Number(s.SwitchesBetween), "A sentence opens in another language than the last one closed in.", true},
	}
}

// strip cuts the words into columns. A lane's height in a column is that
// language's share of it, so in a short text each word is one full column.
func strip(sentences []document.Placed, summary stats.Summary, palette Palette) []Lane {
	columns := min(summary.Words, stripColumns)
	heights, totals := map[string][]int{}, make([]int, columns)
	for _, l := range summary.Languages {
		heights[l.Lang] = make([]int, columns)
	}
	n := 0
	for _, s := range sentences {
		for i := range s.Tokens {
			if lang := s.Tokens[i].Lang; lang != "" {
				column := n * columns / summary.Words
				heights[lang][column]++
				totals[column]++
				n++
			}
		}
	}
	var lanes []Lane
	for _, l := range summary.Languages {
		var path strings.Builder
		path.WriteString("M0 " + strconv.Itoa(stripHeight))
		for column, words := range heights[l.Lang] {
			height := (words*stripHeight + totals[column] - 1) / totals[column]
			path.WriteString("V" + strconv.Itoa(stripHeight-height) + "h1")
		}
		path.WriteString("V" + strconv.Itoa(stripHeight) + "z")
		language := palette.Of(l.Lang)
		lanes = append(lanes, Lane{
			language, "0 0 " + strconv.Itoa(columns) + " " + strconv.Itoa(stripHeight), path.String(),
			language.Name + " is " + halves(heights[l.Lang], totals),
		})
	}
	return lanes
}

// halves puts a lane in words, for a screen reader.
func halves(heights, totals []int) string {
	share := func(from, to int) string {
		var part, whole int
		for i := from; i < to; i++ {
			part, whole = part+heights[i], whole+totals[i]
		}
		return percent(float64(part) / float64(max(whole, 1)))
	}
	middle := len(totals) / 2
	return share(0, middle) + " of the first half and " + share(middle, len(totals)) + " of the second"
}

func tagRows(summary stats.Summary, palette Palette) []TagRow {
	counts, seen, most := map[[2]string]int{}, map[string]int{}, 0
	for _, l := range summary.Languages {
		for _, t := range l.Tags {
			counts[[2]string{l.Lang, t.POS}], seen[t.POS], most = t.Count, 0, max(most, t.Count)
		}
	}
	var rows []TagRow
	for _, code := range inOrder(seen, len(legend.Tags), tagCode) {
		row := TagRow{Tag: legend.Explain(code)}
		for _, l := range summary.Languages {
			n := counts[[2]string{l.Lang, code}]
			row.Bars = append(row.Bars, Bar{Class: palette.Of(l.Lang).Class, Value: Number(n), Share: float64(n) / float64(most)})
		}
		rows = append(rows, row)
	}
	return rows
}

func switchBars(summary stats.Summary) []Bar {
	counts := map[string]int{}
	for _, s := range summary.Switches {
		counts[s.FromPOS+" → "+s.ToPOS] += s.Count
	}
	pairs := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	var bars []Bar
	for _, pair := range pairs[:min(len(pairs), maxSwitches)] {
		bars = append(bars, Bar{Label: pair, Value: Number(counts[pair]), Share: float64(counts[pair]) / float64(counts[pairs[0]])})
	}
	return bars
}
