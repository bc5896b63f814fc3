package morphology

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/mixtag/mixtag/core/train/corpus"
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

func readVocabulary(lang, dir string) (vocabulary, error) {
	words := vocabulary{counts: map[string]int{}}
	if dir == "" {
		return words, nil
	}
	path := filepath.Join(dir, lang+"-frequency.tsv.gz")
	rows, err := corpus.ReadLexicon(path, 2)
	if err != nil {
		return words, err
	}
	for _, row := range rows {
		if words.counts[row[0]], err = strconv.Atoi(row[1]); err != nil {
			return words, fmt.Errorf("%s: the count of %q: %w", path, row[0], err)
		}
	}
	path = filepath.Join(dir, lang+"-forms.tsv.gz")
	if rows, err = corpus.ReadLexicon(path, 3); err != nil {
		return words, err
	}
	for _, row := range rows {
		f := form{clean(row[0]), clean(row[1]), openClasses[row[2]], words.counts[row[0]]}
		if len(row) > 3 {
			if f.count, err = strconv.Atoi(row[3]); err != nil {
				return words, fmt.Errorf("%s: the count of %q: %w", path, row[0], err)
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
