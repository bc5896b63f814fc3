package search

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
)

// A Tally makes a frequency list. The zero value is ready to use.
type Tally struct {
	// Words is the size of the text that was searched, for the rates. Add each
	// sentence's CountWords to it.
	Words int

	entries []Frequency
	numbers map[string]int32
	// sources numbers each file and each speaker, and uses says which have used a value.
	sources map[source]int32
	uses    map[[2]int32]struct{}
}

// A source is a speaker in a file or, with no speaker, the file.
type source struct{ file, speaker string }

// A Frequency is one line of a frequency list.
type Frequency struct {
	Value       string
	Count       int
	PerThousand float64
	// Speakers and Files count those that use it. A name in two files is two speakers.
	Speakers, Files int
}

// CountWords counts the tokens that have a language, as package stats does.
func CountWords(sentence []core.Token) (words int) {
	for i := range sentence {
		if sentence[i].Lang != "" {
			words++
		}
	}
	return words
}

// Add counts one use of a value, such as Hit.Value gives. The speaker may be empty.
func (t *Tally) Add(value, file, speaker string) {
	if t.numbers == nil {
		t.numbers, t.sources, t.uses = map[string]int32{}, map[source]int32{}, map[[2]int32]struct{}{}
	}
	n, known := t.numbers[value]
	if !known {
		n, value = int32(len(t.entries)), strings.Clone(value)
		t.numbers[value], t.entries = n, append(t.entries, Frequency{Value: value})
	}
	entry := &t.entries[n]
	if entry.Count++; speaker != "" {
		if !t.isFirstUse(n, source{file, speaker}) {
			return
		}
		entry.Speakers++
	}
	if t.isFirstUse(n, source{file: file}) {
		entry.Files++
	}
}

func (t *Tally) isFirstUse(value int32, by source) bool {
	n, known := t.sources[by]
	if !known {
		n = int32(len(t.sources))
		t.sources[source{strings.Clone(by.file), strings.Clone(by.speaker)}] = n
	}
	before := len(t.uses)
	t.uses[[2]int32{value, n}] = struct{}{}
	return len(t.uses) > before
}

// List returns the values, commonest first.
func (t *Tally) List() []Frequency {
	list := slices.Clone(t.entries)
	for i := range list {
		if t.Words > 0 {
			list[i].PerThousand = 1000 * float64(list[i].Count) / float64(t.Words)
		}
	}
	slices.SortFunc(list, func(a, b Frequency) int { return cmp.Or(b.Count-a.Count, cmp.Compare(a.Value, b.Value)) })
	return list
}
