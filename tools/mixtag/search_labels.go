package main

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
)

// seenLabels are shown when a search finds nothing, since the cause is often a
// label that the input spells otherwise: spa for es, or det for DET.
type seenLabels struct{ languages, tags []string }

func (l *seenLabels) add(sentence []core.Token) {
	for i := range sentence {
		l.languages, l.tags = withLabel(l.languages, sentence[i].Lang), withLabel(l.tags, sentence[i].POS)
		for _, word := range sentence[i].Words {
			l.tags = withLabel(l.tags, word.POS)
		}
	}
}

func (l *seenLabels) join(other seenLabels) {
	for _, language := range other.languages {
		l.languages = withLabel(l.languages, language)
	}
	for _, tag := range other.tags {
		l.tags = withLabel(l.tags, tag)
	}
}

func withLabel(labels []string, label string) []string {
	const most = 20
	if label == "" || len(labels) == most || slices.Contains(labels, label) {
		return labels
	}
	return append(labels, strings.Clone(label))
}

// String continues the note that nothing was found.
func (l seenLabels) String() string {
	if l.languages == nil || l.tags == nil {
		return ""
	}
	list := func(labels []string) string {
		return printable(strings.Join(slices.Sorted(slices.Values(labels)), " "))
	}
	return "; the input has the languages " + list(l.languages) + " and the tags " + list(l.tags)
}
