package app

import (
	"slices"

	"github.com/mixtag/mixtag/core/search"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/study"
	"github.com/mixtag/mixtag/site/internal/view"
)

// Study is the state of the search and statistics views.
type Study struct {
	// Library says that they cover every document, and not just the one on the page.
	Library bool
	study.Query
	By study.Grouping
	// Page is that of the list, from 0.
	Page int
	// Slots are the words of a pattern that is being built, by clicking those
	// of the sentence with the index Sample.
	Building bool
	Slots    []view.Slot
	Sample   int

	findings answer[study.Query, *study.Findings]
	charts   answer[study.Grouping, *view.Charts]
}

// An answer is worked out in a task, and again when the question or the
// documents change. Meanwhile the old one stays in view.
type answer[Q comparable, A any] struct {
	question  Q
	entries   []*Entry
	revisions []revision
	value     A
	// fresh says that value answers the question.
	fresh bool
	task  *task
}

// ask starts on a question about the documents in scope, unless it has already.
func (r *answer[Q, A]) ask(a *App, question Q, label string, work func(study.Corpus, func(float64) bool) A) {
	entries := a.scope()
	now := revisions(entries)
	if question == r.question && slices.Equal(now, r.revisions) {
		return
	}
	a.stopTask(r.task)
	if r.fresh, r.revisions = false, nil; slices.ContainsFunc(entries, a.unsettled) {
		return
	}
	r.question, r.revisions, r.task = question, now, &task{label: label}
	var value A
	corpus, unchanged := a.corpus(entries), func() bool { return slices.Equal(now, revisions(entries)) }
	a.run(r.task, func(yield func(float64) bool) {
		going := true
		value = work(corpus, func(share float64) bool {
			going = going && yield(share) && unchanged()
			return going
		})
	}, func() {
		if unchanged() {
			r.value, r.entries, r.fresh = value, entries, true
		}
	})
}

// scope returns the documents that the view covers.
func (a *App) scope() []*Entry {
	if !a.StudiesLibrary() {
		return []*Entry{a.Entry}
	}
	return slices.DeleteFunc(slices.Clone(a.library), func(e *Entry) bool { return e.binned })
}

func (a *App) corpus(entries []*Entry) study.Corpus {
	corpus, listed := make(study.Corpus, len(entries)), a.Documents()
	for i, e := range entries {
		corpus[i] = study.Text{Name: e.Title(), Document: e.Document}
		if at := slices.IndexFunc(listed, func(l Listed) bool { return l.Entry == e }); at >= 0 {
			corpus[i].Name = listed[at].Name
		}
	}
	return corpus
}

// CanStudyLibrary says whether the library has more than the document on the page.
func (a *App) CanStudyLibrary() bool {
	return slices.ContainsFunc(a.library, func(e *Entry) bool { return !e.binned && e != a.Entry })
}

// StudiesLibrary says whether the view covers every document.
func (a *App) StudiesLibrary() bool { return a.Study.Library && a.Tab.Whole && a.CanStudyLibrary() }

// SetScope chooses between the library and the document on the page.
func (a *App) SetScope(library bool) { a.Study.Library, a.Study.Page = library, 0 }

// Refresh starts whatever the view needs worked out. It comes before each frame.
func (a *App) Refresh() {
	s := &a.Study
	switch a.Tab {
	case SearchTab:
		query := s.Query
		s.findings.ask(a, query, "Searching", func(corpus study.Corpus, report func(float64) bool) *study.Findings {
			f := &study.Findings{Query: query, Corpus: corpus}
			f.Find(report)
			return f
		})
	case StatisticsTab:
		by := s.By
		s.charts.ask(a, by, "Counting", func(corpus study.Corpus, report func(float64) bool) *view.Charts {
			m := &study.Measures{Corpus: corpus, By: by}
			m.Count(report)
			return view.NewCharts(m, *a.Palette)
		})
	}
}

// Findings returns the latest answer to a search of this kind, or nil.
func (a *App) Findings() *study.Findings {
	r := &a.Study.findings
	if r.value == nil || r.value.Mode != a.Study.Mode || !r.fresh && !a.Busy() || !slices.Equal(r.entries, a.scope()) {
		return nil
	}
	return r.value
}

// Charts returns the latest statistics.
func (a *App) Charts() *view.Charts {
	if r := &a.Study.charts; r.value != nil && (r.fresh || a.Busy()) && slices.Equal(r.entries, a.scope()) {
		return r.value
	}
	if a.Provisional() {
		return &view.Charts{Placeholder: "The statistics will appear when all languages have loaded."}
	}
	return &view.Charts{Placeholder: "The statistics will appear when all of the text is tagged and counted."}
}

// Compare chooses the groups of the statistics.
func (a *App) Compare(by string) { a.Study.By = study.Grouping(by) }

// DownloadChart saves one section of the statistics as SVG.
func (a *App) DownloadChart(section string) {
	a.download(stemOf(a.scope())+"."+section+".svg", "image/svg+xml", a.Charts().SVG(section))
}

// Ask changes the search.
func (a *App) Ask(change func(*study.Query)) {
	change(&a.Study.Query)
	if r := &a.Study.findings; !r.fresh {
		r.revisions = nil // to ask again after Cancel starts again
	}
	a.Study.Page = 0
}

// Search looks for a pattern that was typed or chosen.
func (a *App) Search(pattern string) {
	if pattern != a.Study.Pattern {
		a.Study.Slots = nil
	}
	a.Ask(func(q *study.Query) { q.Pattern, q.Value = pattern, "" })
}

// ShowList changes the kind of list.
func (a *App) ShowList(mode study.Mode) {
	a.Ask(func(q *study.Query) { q.Mode, q.Value, q.From, q.To = mode, "", "", "" })
}

// ShowUses turns from a line of a frequency list to its hits.
func (a *App) ShowUses(value string) {
	a.Ask(func(q *study.Query) { q.Mode, q.Value = study.Concordance, value })
	a.browser.Focus("mode-" + string(study.Concordance))
}

// ShowExamples turns from a bar of a chart to what it counts.
func (a *App) ShowExamples(examples study.Query) {
	examples.Count, examples.Sort = a.Study.Count, a.Study.Sort
	a.Study.Slots = nil
	a.Ask(func(q *study.Query) { *q = examples })
	a.FocusTab(SearchTab)
}

// SetKind keeps the switches to one kind.
func (a *App) SetKind(kind string) { a.Ask(func(q *study.Query) { q.Kind = search.Kind(kind) }) }

// ListPart says which page of the list is shown.
func (a *App) ListPart() view.Part {
	count := 1
	if f := a.Findings(); f != nil {
		count = max((f.Len()+view.PageLines-1)/view.PageLines, 1)
	}
	return view.Part{Index: min(a.Study.Page, count-1), Count: count}
}

// ShowPage turns to a page of the list, if there is one with that index.
func (a *App) ShowPage(index int) {
	if index >= 0 && index < a.ListPart().Count {
		a.Study.Page = index
		a.browser.ScrollToTop("list")
	}
}

// GoTo shows a hit in its text.
func (a *App) GoTo(hit study.Hit) {
	entries := a.Study.findings.entries
	if hit.Text >= len(entries) || entries[hit.Text].binned || entries[hit.Text] != a.Entry && !slices.Contains(a.library, entries[hit.Text]) {
		return
	}
	if e := entries[hit.Text]; e != a.Entry {
		a.Open(e)
	}
	a.Tab, a.Filter = WordsTab, view.Filter{}
	a.Select(hit.Position())
}

// CorrectHits gives a tag, a language or a lemma to the words of every hit, as
// one step. An empty value leaves that label alone.
func (a *App) CorrectHits(target study.Target, pos, lang, lemma string) {
	a.Refresh()
	r := &a.Study.findings
	if !r.fresh {
		a.inform("Wait for the search to end.")
		return
	}
	if pos+lang+lemma == "" {
		a.inform("Choose a tag, a language or a lemma first.")
		return
	}
	choices := r.value.Choices(target, func(word int) document.Labels {
		labels := document.Labels{POS: document.Tag(word, pos).POS, Lemma: document.Lemma(word, lemma).Lemma}
		if lang != "" {
			labels.Lang = &lang
		}
		return labels
	})
	message := "Corrected " + view.Plural(r.value.Len(), "hit", "hits") + ". Undo takes them all back."
	a.record(message, r.entries, func(e *Entry) document.Step { return e.Document.Correct(choices[slices.Index(r.entries, e)]...) })
	a.inform(message)
}

// Starters lists patterns to start from.
func (a *App) Starters() []Choice { return view.Starters(a.corpus(a.scope()), *a.Palette) }

// ToggleBuilder shows or hides the words to build a pattern from.
func (a *App) ToggleBuilder() {
	a.Study.Building, a.Study.Sample = !a.Study.Building, a.Document.At(a.place).Sentence
}

// SearchLike starts a pattern from the selected word.
func (a *App) SearchLike() {
	if at := a.selected; at != nil {
		a.Study.Building, a.Study.Sample, a.Study.Slots, a.selected = true, at.Sentence, nil, nil
		a.ShowList(study.Concordance)
		a.AddSlot(at.Token)
		a.FocusTab(SearchTab)
	}
}

func (a *App) sample() *document.Sentence {
	if sentences := a.Document.Sentences(); len(sentences) > 0 {
		return sentences[a.Study.Sample%len(sentences)].Sentence
	}
	return &document.Sentence{}
}

// Sample returns the words to click.
func (a *App) Sample() []view.Word { return view.Sample(a.sample(), a.Palette) }

// NextSample offers the next sentence's words, going round.
func (a *App) NextSample() { a.Study.Sample++ }

// AddSlot adds a word like one of Sample to the pattern.
func (a *App) AddSlot(token int) {
	if tokens := a.sample().Tokens; token < len(tokens) {
		a.setSlots(append(a.Study.Slots, view.NewSlot(&tokens[token], *a.Palette)))
	}
}

// ChooseSlot says how one word of the pattern is matched.
func (a *App) ChooseSlot(i int, value string) {
	a.Study.Slots[i].Chosen = value
	a.setSlots(a.Study.Slots)
}

// RemoveSlot takes a word out of the pattern.
func (a *App) RemoveSlot(i int) {
	a.setSlots(slices.Delete(a.Study.Slots, i, i+1))
	a.browser.Focus("build")
}

func (a *App) setSlots(slots []view.Slot) {
	a.Search(view.Pattern(slots))
	a.Study.Slots = slots
}
