package morphology

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
)

type vocabulary struct {
	forms  []form
	counts map[string]int
}

type form struct {
	word, lemma string
	upos        string // empty for the closed classes, which the sentences cover
	count       int
}

var openClasses = map[string]string{
	"noun": "NOUN", "n": "NOUN", "verb": "VERB", "v": "VERB", "adj": "ADJ", "adv": "ADV",
}

func vocabularyOf(frequencies, forms [][]string) (words vocabulary, err error) {
	words.counts = map[string]int{}
	for _, row := range frequencies {
		if words.counts[row[0]], err = strconv.Atoi(row[1]); err != nil {
			return words, fmt.Errorf("the list of frequencies: the count of %q: %w", row[0], err)
		}
	}
	for _, row := range forms {
		f := form{clean(row[0]), clean(row[1]), openClasses[row[2]], words.counts[row[0]]}
		if len(row) > 3 {
			if f.count, err = strconv.Atoi(row[3]); err != nil {
				return words, fmt.Errorf("the list of forms: the count of %q: %w", row[0], err)
			}
		}
		if isWord(f.word) && isWord(f.lemma) && row[2] != "none" {
			words.forms = append(words.forms, f)
		}
	}
	return words, nil
}

// doubled returns the commonest words with a double letter, but not those such
// as "soo" that are themselves a commoner word stretched.
func (l vocabulary) doubled() []string {
	const kept, rarer = 600, 50
	words := slices.DeleteFunc(slices.Collect(maps.Keys(l.counts)), func(word string) bool {
		single := string(slices.Compact([]rune(word)))
		return single == word || !isWord(word) || l.counts[word]*rarer < l.counts[single]
	})
	slices.SortFunc(words, func(a, b string) int { return cmp.Or(l.counts[b]-l.counts[a], cmp.Compare(a, b)) })
	words = words[:min(kept, len(words))]
	slices.Sort(words)
	return words
}
