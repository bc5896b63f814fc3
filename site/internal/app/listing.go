package app

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/study"
	"github.com/mixtag/mixtag/site/internal/view"
)

// A listing writes a list or a table that the page shows in place of the whole text.
type listing func(out study.Sheet, report func(float64) bool) error

// lists says whether Copy and Download give a listing.
func (a *App) lists() bool { return a.Tab.Whole || a.Filter.Active() }

// listing returns what the view shows now, and a word for it in a file's name.
// It works the answer out anew, since the tagging may not have ended.
func (a *App) listing(entries []*Entry) (string, listing) {
	corpus := func() study.Corpus { return a.corpus(entries) }
	query, by, filter := a.Study.Query, a.Study.By, a.Filter
	switch a.Tab {
	case SearchTab:
		return strings.ToLower(string(query.Mode)), func(out study.Sheet, report func(float64) bool) error {
			f := &study.Findings{Query: query, Corpus: corpus()}
			if f.Find(report); f.Err != nil {
				return f.Err
			}
			return f.Write(out, report)
		}
	case StatisticsTab:
		return "statistics", func(out study.Sheet, report func(float64) bool) error {
			m := &study.Measures{Corpus: corpus(), By: by}
			m.Count(report)
			return m.Write(out, report)
		}
	}
	return "words", func(out study.Sheet, report func(float64) bool) error {
		return a.writeMatches(entries[0], filter, out, report)
	}
}

// writeMatches writes the lines of the table that a filter lets through.
func (a *App) writeMatches(e *Entry, filter view.Filter, out study.Sheet, report func(float64) bool) error {
	columns := []string{"sentence", "speaker", "word", "pos", "lang", "lemma", "norm", "confidence", "lang_confidence"}
	if e.Settings.Tagset != "" {
		columns = append(columns, "xpos")
	}
	err := out.Table("Words", columns...)
	scene := view.Scene{Document: e.Document, Palette: a.modelOf(e).palette, Filter: filter}
	for i, sentences := 0, e.Document.Sentences(); i < len(sentences) && err == nil && report(float64(i)/float64(len(sentences))); i++ {
		scene.Part = view.Part{From: document.Position{Sentence: i}, To: document.Position{Sentence: i + 1}}
		for _, line := range scene.Lines() {
			t := &sentences[i].Tokens[line.Token]
			row := []any{i + 1, e.Document.PassageAt(sentences[i].Start).Speaker(), line.Text, line.UPOS, t.Lang, line.Lemma, t.Norm, t.Confidence, t.LangConfidence, line.XPOS}
			if err = out.Row(row[:len(columns)]...); err != nil {
				break
			}
		}
	}
	return err
}

// Exported says what Copy and Download would give.
func (a *App) Exported() string {
	var tokens, matches int
	for _, e := range a.scope() {
		tokens += e.tokens()
	}
	f := a.Findings()
	switch {
	case a.Tab == SearchTab && (f == nil || f.Len() == 0):
		return "Nothing is listed"
	case a.Tab == SearchTab && f.Mode == study.Frequencies:
		return view.Plural(f.Len(), "value", "values") + " from " + view.Plural(f.Matches, "hit", "hits")
	case a.Tab == SearchTab && f.Mode == study.Switches:
		return view.Plural(f.Len(), "switch", "switches") + " in " + view.Plural(f.Words, "word", "words")
	case a.Tab == SearchTab:
		return view.Plural(f.Len(), "hit", "hits") + " in " + view.Plural(f.Words, "word", "words")
	case a.Tab == StatisticsTab:
		return "Statistics of " + view.Plural(tokens, "token", "tokens")
	case a.Filter.Active():
		for kind, n := range a.Document.Counts() {
			if a.Filter.Matches(kind) {
				matches += n
			}
		}
		return view.Number(matches) + " of " + view.Plural(tokens, "token", "tokens")
	}
	return a.Summary()
}

// CanExport says whether there is anything to copy or download.
func (a *App) CanExport() bool {
	if f := a.Findings(); a.Tab == SearchTab && !a.Busy() {
		return f != nil && f.Len() > 0
	}
	return slices.ContainsFunc(a.scope(), func(e *Entry) bool { return len(e.Document.Sentences()) > 0 })
}
