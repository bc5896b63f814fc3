package study

import (
	"cmp"
	"math"

	"github.com/mixtag/mixtag/core/stats"
)

// A Grouping says what statistics are compared by. The zero value is speakers,
// unless there are several documents.
type Grouping string

// The groupings.
const (
	BySpeaker  Grouping = "speaker"
	ByDocument Grouping = "document"
)

// Measures are the statistics of a corpus, and of its groups.
type Measures struct {
	Corpus Corpus
	By     Grouping
	stats.Summary
	Groups []Group
	// HasSpeakers says whether any sentence has one.
	HasSpeakers bool
	// Runs has the stretches of one language, in the order of the text.
	Runs []Run
}

// A Group is a document, or a speaker in one. A name in two documents is two people.
type Group struct {
	Document, Speaker string
	stats.Summary
}

// A Run is some words in a row that have one language.
type Run struct {
	Lang  string
	Words int
}

// Count fills the measures in, and reports the share that is done.
func (m *Measures) Count(report func(float64) bool) {
	type key struct {
		text    int
		speaker string
	}
	if m.By = cmp.Or(m.By, ByDocument); len(m.Corpus) == 1 {
		m.By = BySpeaker
	}
	var all stats.Counter
	var order []key
	counters, text := map[key]*stats.Counter{}, 0
	for at := range m.Corpus.walk(report) {
		if at.Text != text {
			all.EndText()
		}
		text = at.Text
		all.Add(at.Tokens)
		k, speaker := key{text: text}, at.Passage.Speaker()
		if m.HasSpeakers = m.HasSpeakers || speaker != ""; m.By == BySpeaker {
			k.speaker = speaker
		}
		if counters[k] == nil {
			counters[k], order = &stats.Counter{}, append(order, k)
		}
		counters[k].Add(at.Tokens)
		for i := range at.Tokens {
			switch lang, last := at.Tokens[i].Lang, len(m.Runs)-1; {
			case lang == "":
			case last >= 0 && m.Runs[last].Lang == lang:
				m.Runs[last].Words++
			default:
				m.Runs = append(m.Runs, Run{lang, 1})
			}
		}
	}
	m.Summary = all.Summary()
	for _, k := range order {
		if len(order) > 1 {
			m.Groups = append(m.Groups, Group{m.Corpus[k.text].Name, k.speaker, counters[k].Summary()})
		}
	}
}

// Name returns what a group is called.
func (m *Measures) Name(g Group) string {
	switch {
	case m.By == ByDocument:
		return g.Document
	case len(m.Corpus) > 1:
		return cmp.Or(g.Speaker, "No speaker") + " · " + g.Document
	}
	return cmp.Or(g.Speaker, "No speaker")
}

// WordsIn counts a summary's words in one language.
func WordsIn(s stats.Summary, lang string) int {
	for _, l := range s.Languages {
		if l.Lang == lang {
			return l.Words
		}
	}
	return 0
}

// Write gives the measures of all and of each group, and then the counts behind the charts.
func (m *Measures) Write(out Sheet, report func(float64) bool) error {
	columns := []string{"file", "speaker", "sentences", "mixed_sentences", "words"}
	var tags [][]any
	for _, l := range m.Languages {
		columns = append(columns, "words_"+l.Lang)
		for _, t := range l.Tags {
			tags = append(tags, []any{l.Lang, t.POS, t.Count})
		}
	}
	columns = append(columns, "switches_within", "switches_between", "cmi_all", "cmi_mixed", "cmi_pooled",
		"i_index", "m_index", "language_entropy", "burstiness", "memory", "span_entropy")
	groups := append([]Group{{Document: "(all)", Summary: m.Summary}}, m.Groups...)
	return cmp.Or(
		writeRows(out, "Measures", columns, len(groups), report, func(i int) []any {
			g := groups[i]
			row := []any{g.Document, g.Speaker, g.Sentences, g.MixedSentences, g.Words}
			for _, l := range m.Languages {
				row = append(row, WordsIn(g.Summary, l.Lang))
			}
			row = append(row, g.SwitchesWithin, g.SwitchesBetween)
			for _, measure := range []stats.Measure{g.CMIAll, g.CMIMixed, g.CMI, g.IIndex, g.MIndex, g.LanguageEntropy, g.Burstiness, g.Memory, g.SpanEntropy} {
				if row = append(row, nil); measure.Defined {
					row[len(row)-1] = rounded(measure.Value)
				}
			}
			return row
		}),
		writeRows(out, "Tags", []string{"lang", "pos", "count"}, len(tags), report, func(i int) []any { return tags[i] }),
		writeRows(out, "Switch points", []string{"from", "from_pos", "to", "to_pos", "count"}, len(m.Switches), report, func(i int) []any {
			s := m.Switches[i]
			return []any{s.FromLang, s.FromPOS, s.ToLang, s.ToPOS, s.Count}
		}),
	)
}

func rounded(value float64) float64 { return math.Round(value*1e4) / 1e4 }
