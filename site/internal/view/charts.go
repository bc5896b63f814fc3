package view

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core/stats"
	"github.com/mixtag/mixtag/site/internal/study"
	"github.com/mixtag/mixtag/wasm/legend"
)

const (
	stripColumns = 160
	stripHeight  = 20
	maxSwitches  = 14
	maxGroups    = 60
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
	// Groups are the speakers or documents that are compared, if there are several.
	Groups []Group
	By     study.Grouping
	// CanRegroup says that both would do.
	CanRegroup bool
}

// A Group is one line of the comparison. Its Measures are those of GroupMeasures.
type Group struct {
	Name, Words string
	Bars        []Bar
	Measures    []string
}

// GroupMeasures names the measures that groups are compared by.
var GroupMeasures = []string{"Switches", "CMI", "I-index", "M-index"}

// ShownGroups returns as many groups as are drawn.
func (c *Charts) ShownGroups() []Group { return c.Groups[:min(len(c.Groups), maxGroups)] }

// A Bar is one bar of a chart. Share is its length, from 0 to 1.
type Bar struct {
	Language
	Label, Value string
	Share        float64
	// Examples finds what it counts.
	Examples study.Query
}

// A Lane shows where one language is along the text, as an SVG path.
type Lane struct {
	Language
	ViewBox, Path, Description string
	columns                    int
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

// NewCharts draws some measures.
func NewCharts(m *study.Measures, palette Palette) *Charts {
	c := &Charts{
		Placeholder: "No word in this text has a language, so there is nothing to measure.",
		Strip:       strip(m.Runs, m.Summary, palette), Measures: measures(m.Summary, palette),
		Tags: tagRows(m.Summary, palette), Switches: switchBars(m.Summary),
		By: m.By, CanRegroup: m.HasSpeakers && len(m.Corpus) > 1,
	}
	for _, l := range m.Languages {
		language := palette.Of(l.Lang)
		c.Shares = append(c.Shares, Bar{language, language.Name, Number(l.Words) + " · " + percent(l.Share), l.Share, hitsOf(study.Word(l.Lang, ""))})
	}
	for _, g := range m.Groups {
		c.Groups = append(c.Groups, group(m, g, palette))
	}
	return c
}

func hitsOf(pattern string) study.Query {
	return study.Query{Mode: study.Concordance, Pattern: pattern}
}

func group(m *study.Measures, g study.Group, palette Palette) Group {
	line := Group{Name: m.Name(g), Words: Number(g.Words), Measures: []string{Number(g.SwitchesWithin + g.SwitchesBetween)}}
	for _, measure := range []stats.Measure{g.CMIAll, g.IIndex, g.MIndex} {
		if line.Measures = append(line.Measures, "–"); measure.Defined {
			line.Measures[len(line.Measures)-1] = strconv.FormatFloat(measure.Value, 'f', 2, 64)
		}
	}
	var tests string
	if m.By == study.BySpeaker {
		tests += " & " + study.Test("speaker", g.Speaker)
	}
	if len(m.Corpus) > 1 {
		tests += " & " + study.Test("document", g.Document)
	}
	for _, l := range m.Languages {
		if n := study.WordsIn(g.Summary, l.Lang); n > 0 {
			language, share := palette.Of(l.Lang), float64(n)/float64(g.Words)
			line.Bars = append(line.Bars, Bar{language, language.Name, percent(share), share, hitsOf("[" + study.Test("lang", l.Lang) + tests + "]")})
		}
	}
	return line
}

func measures(s stats.Summary, palette Palette) []Measure {
	of := func(name string, m stats.Measure, meaning string) Measure {
		if !m.Defined {
			return Measure{name, "Does not apply", meaning, false}
		}
		return Measure{name, m.String(), meaning, true}
	}
	index := func(m stats.Measure) stats.Measure {
		m.Value = float64(int(m.Value*100+0.5)) / 100
		return m
	}
	var counted []string
	for _, code := range s.MIndexLanguages {
		counted = append(counted, palette.Of(code).Name)
	}
	if len(counted) < 2 {
		counted = []string{"two languages or more"}
	}
	return []Measure{
		of("CMI", index(s.CMIAll), "The percentage of a sentence's words outside its main language, on average."),
		of("CMI of mixed sentences", index(s.CMIMixed), "The same average, over the mixed sentences alone."),
		of("Pooled CMI", index(s.CMI), "The percentage of all words outside the text's main language."),
		of("I-index", s.IIndex, "The chance of a switch from one word to the next."),
		of("M-index", s.MIndex, "How evenly the text is shared, from 0 to 1, by "+strings.Join(counted, ", ")+"."),
		of("Language entropy", s.LanguageEntropy, "Bits needed to say which language a word is in."),
		of("Burstiness", s.Burstiness, "From −1, regular switching, to 1, switching in bursts."),
		of("Memory", s.Memory, "Above 0 when long runs follow long ones."),
		of("Span entropy", s.SpanEntropy, "How varied the lengths of the runs are, in bits."),
		{"Words", Number(s.Words), "Tokens that have a language, of " + Number(s.Tokens) + ".", true},
		{"Switches within sentences", Number(s.SwitchesWithin), "Mixed sentences: " + Number(s.MixedSentences) + " of " + Number(s.Sentences) + ".", true},
		{"Switches between sentences", Number(s.SwitchesBetween), "A sentence opens in another language than the last one closed in.", true},
	}
}

// strip cuts the words into columns. A lane's height in a column is that
// language's share of it, so in a short text each word is one full column.
func strip(runs []study.Run, summary stats.Summary, palette Palette) []Lane {
	columns := min(summary.Words, stripColumns)
	heights, totals := map[string][]int{}, make([]int, columns)
	for _, l := range summary.Languages {
		heights[l.Lang] = make([]int, columns)
	}
	n := 0
	for _, run := range runs {
		lane := heights[run.Lang]
		for end := n + run.Words; n < end; n++ {
			column := n * columns / summary.Words
			lane[column]++
			totals[column]++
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
			language.Name + " is " + halves(heights[l.Lang], totals), columns,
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
			row.Bars = append(row.Bars, Bar{Language: palette.Of(l.Lang), Value: Number(n), Share: float64(n) / float64(most), Examples: hitsOf(study.Word(l.Lang, code))})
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
		from, to, _ := strings.Cut(pair, " → ")
		bars = append(bars, Bar{
			Label: pair, Value: Number(counts[pair]), Share: float64(counts[pair]) / float64(counts[pairs[0]]),
			Examples: study.Query{Mode: study.Switches, From: from, To: to},
		})
	}
	return bars
}
