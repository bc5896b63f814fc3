package train

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/train/corpus"
)

// A wordType is a row of one of the project's word lists: a spelling labelled
// out of context.
type wordType struct {
	spelling string
	// language is empty for a name. tags starts with the likeliest.
	language string
	tags     []string
	// standard may be empty.
	standard string
	// pair is the language of the list that it is from.
	pair string
}

// readTypes loads a list whose rows are a spelling, its tags as letters of the
// short form, and perhaps its standard spelling.
func readTypes(path, pair string) (types []wordType, err error) {
	rows, err := corpus.ReadLexicon(path, 2)
	for _, row := range rows {
		first := len(types)
		for _, letter := range row[1] {
			tag, language := corpus.LabelsOf(letter, pair)
			if tag == "" {
				return nil, fmt.Errorf("%s: %s: no tag has the letter %c", path, row[0], letter)
			}
			at := slices.IndexFunc(types[first:], func(t wordType) bool { return t.language == language })
			if at < 0 {
				at, types = len(types)-first, append(types, wordType{spelling: strings.ToLower(row[0]), language: language, pair: pair})
			}
			types[first+at].tags = append(types[first+at].tags, tag)
		}
		// The standard spelling goes with the language of its script.
		for i := first; i < len(types) && len(row) > 2; i++ {
			if t := &types[i]; len(types) == first+1 || (t.language == "en") == isASCII(row[2]) {
				t.standard = row[2]
			}
		}
	}
	return types, err
}
