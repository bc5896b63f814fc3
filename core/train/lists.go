package train

import (
	"cmp"
	"maps"
	"math/bits"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// wordLists is what a language's word lists say.
type wordLists struct {
	entries map[hashing.Key]lexicon.Entry
	// members holds the words that are in the lexicon even if no corpus has them.
	members map[hashing.Key]bool
	// spellings lists words of the language, to learn its letters from.
	spellings []string
	// These are the rows of the lists.
	frequencies, forms, romanisations [][]string
}

func readLists(language languageRecipe, folder string) (wordLists, error) {
	l := wordLists{entries: map[hashing.Key]lexicon.Entry{}, members: map[hashing.Key]bool{}}
	speller := newSpeller()
	note := func(text string, member bool, change func(*lexicon.Entry)) {
		if word := speller.Analyse(text); word.Kind == token.Word {
			key := word.LexiconKey(language.Romanised)
			entry := l.entries[key]
			change(&entry)
			l.entries[key], l.members[key] = entry, l.members[key] || member
		}
	}
	for _, reader := range []struct {
		listRecipe
		columns int
		take    func(rows [][]string, size int, note noter)
	}{
		{language.Frequencies, 2, l.takeFrequencies},
		{language.Forms, 3, l.takeForms},
		{language.Clusters, 3, takeClusters},
		{language.Romanisations, 2, l.takeRomanisations},
	} {
		if reader.File == "" {
			continue
		}
		rows, err := corpus.ReadLexicon(filepath.Join(folder, reader.File), reader.columns)
		if err != nil {
			return l, err
		}
		reader.take(rows, reader.Words, note)
	}
	return l, nil
}

// A noter changes the entry of a word, and may make it a member.
type noter func(word string, member bool, change func(*lexicon.Entry))

func sortByCount(rows [][]string, column int) {
	counts := func(row []string) int {
		if column >= len(row) {
			return 0
		}
		count, _ := strconv.Atoi(row[column]) // a word with no count comes last
		return count
	}
	slices.SortStableFunc(rows, func(a, b []string) int { return cmp.Compare(counts(b), counts(a)) })
}

func (l *wordLists) takeFrequencies(rows [][]string, size int, note noter) {
	l.frequencies = rows
	sortByCount(rows, 1)
	for rank, row := range rows[:min(size, len(rows))] {
		band := uint8(max(1, 12-bits.Len(uint(rank/32))))
		note(row[0], true, func(e *lexicon.Entry) { e.Listed = max(e.Listed, band) })
		l.spellings = append(l.spellings, row[0])
	}
}

// wordClasses gives each of the dictionaries' open classes a bit of the hint.
var wordClasses = map[string]uint8{"n": 1, "noun": 1, "v": 2, "verb": 2, "adj": 4, "adv": 8, "prop": 16}

func (l *wordLists) takeForms(rows [][]string, size int, note noter) {
	const inflectedVerb = 32
	l.forms = slices.Clone(rows)
	sortByCount(rows, 3)
	for rank, row := range rows {
		class := wordClasses[row[2]]
		if class == wordClasses["verb"] && row[0] != row[1] {
			class = inflectedVerb
		}
		note(row[0], rank < size, func(e *lexicon.Entry) { e.Hint |= class })
	}
}

func takeClusters(rows [][]string, size int, note noter) {
	numbers := map[string]uint16{}
	for _, row := range rows {
		numbers[row[1]] = 0
	}
	for i, path := range slices.Sorted(maps.Keys(numbers)) {
		numbers[path] = uint16(i + 1)
	}
	sortByCount(rows, 2)
	for rank, row := range rows {
		note(row[0], rank < size, func(e *lexicon.Entry) { e.Cluster = cmp.Or(e.Cluster, numbers[row[1]]) })
	}
}

func (l *wordLists) takeRomanisations(rows [][]string, size int, note noter) {
	l.romanisations = rows
	// Short words are the ones that spelling alone cannot place.
	rows = slices.Clone(rows)
	slices.SortStableFunc(rows, func(a, b []string) int { return cmp.Compare(len(a[1]), len(b[1])) })
	for rank, row := range rows {
		if rank < size {
			note(row[1], true, func(e *lexicon.Entry) { e.Listed = 1 })
		}
		l.spellings = append(l.spellings, row[1])
	}
}

// A speller analyses words with no model at hand, for one goroutine.
type speller struct{ features *feature.Extractor }

func newSpeller() speller { return speller{feature.NewExtractor(nil)} }

func (s speller) Analyse(text string) feature.Word {
	var word feature.Word
	s.features.Analyse(&word, text, token.Classify(text))
	return word
}
