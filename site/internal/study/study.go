// Package study answers questions about some documents, with core/search and
// core/stats. Each answer is worked out in steps, so that the page stays
// responsive, and holds only sentences that never change.
package study

import (
	"iter"
	"strings"

	"github.com/mixtag/mixtag/site/internal/document"
)

// A Text is a document and the name that it goes by.
type Text struct {
	Name     string
	Document *document.Document
}

// A Place is a sentence of one of the texts.
type Place struct {
	// Text and Index number the text, and the sentence in it.
	Text, Index int
	*document.Sentence
	Passage *document.Passage
}

// A Corpus is the texts that are studied together.
type Corpus []Text

// walk gives each sentence in order. Now and then it reports the share that is
// done, and it stops if report says so.
func (c Corpus) walk(report func(float64) bool) iter.Seq[Place] {
	const tokensPerStep = 2000
	return func(yield func(Place) bool) {
		var all, done, tokens int
		for _, t := range c {
			all += len(t.Document.Sentences())
		}
		for n, t := range c {
			for i, s := range t.Document.Sentences() {
				if !yield(Place{n, i, s.Sentence, t.Document.PassageAt(s.Start)}) {
					return
				}
				if done, tokens = done+1, tokens+len(s.Tokens); tokens > tokensPerStep {
					if tokens = 0; !report(float64(done) / float64(all)) {
						return
					}
				}
			}
		}
	}
}

// field returns a field of a sentence's record, as a pattern names it.
func (c Corpus) field(p Place, name string) string {
	if value := p.Passage.Field(name); value != "" || name != "file" && name != "document" {
		return value
	}
	return c[p.Text].Name
}

// Source says where a sentence is from: its speaker, and its document if there are several.
func (c Corpus) Source(p Place) string {
	var parts []string
	if speaker := p.Passage.Speaker(); speaker != "" {
		parts = append(parts, speaker)
	}
	if len(c) > 1 {
		parts = append(parts, c[p.Text].Name)
	}
	return strings.Join(parts, " · ")
}

// A Sheet takes tables, as a write.Spreadsheet does.
type Sheet interface {
	Table(name string, columns ...string) error
	Row(cells ...any) error
}

// writeRows writes a table of n rows, and stops early if report says so.
func writeRows(out Sheet, name string, columns []string, n int, report func(float64) bool, row func(i int) []any) error {
	err := out.Table(name, columns...)
	for i := 0; i < n && err == nil && report(float64(i)/float64(n)); i++ {
		err = out.Row(row(i)...)
	}
	return err
}
