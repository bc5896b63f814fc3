package chinese

import (
	"github.com/mixtag/mixtag/core/workbench"
)

// A Guess is a word that a tagger found: its bytes in the text, and its tag.
type Guess struct {
	Start, End int
	Tag        string
	Confidence float64
}

// A Guesser segments and tags the text of one sentence.
type Guesser func(text string) []Guess

// GuesserOf tags with a character model alone. english may be nil.
func GuesserOf(model *workbench.HanModel, english func(string) workbench.Entry) Guesser {
	tagger := model.NewTagger()
	return func(text string) (guesses []Guess) {
		var l layout
		l.pieces, l.bounds = workbench.HanPieces(text, english)
		for _, word := range tagger.Tag(l.pieces, false) {
			span := l.span(word.Piece, word.Start, word.End)
			if word.Joined {
				guesses[len(guesses)-1].End = span[1]
			} else {
				guesses = append(guesses, Guess{span[0], span[1], workbench.UniversalTags[word.Tag], word.Confidence})
			}
		}
		return guesses
	}
}
