package evaluate

import (
	"fmt"
	"math"
	"slices"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/mixtag/mixtag/core/train/corpus"
)

// An Outcome is every gold sentence with a tagger's answers.
type Outcome []Sentence

// A Sentence is one gold sentence with a tagger's answers.
type Sentence struct {
	Pairs []Pair
	// Part names the file or fold that the sentence is from, if there are several.
	Part string
	// answered counts the tagger's words, whether or not gold has them too.
	answered int
}

// A Pair is a gold word and the tagger's word at the same place.
type Pair struct {
	Gold, Got corpus.Word
	// Found is false, and Got empty, if the tagger split the text otherwise.
	Found       bool
	Familiarity Familiarity
	// Confidence and LangConfidence are NaN where the tagger gave none.
	Confidence, LangConfidence float64
}

// An answer is one token of the tagger's.
type answer struct {
	corpus.Token
	confidence, langConfidence float64
}

// A place locates a word, in visible characters. The words of a contraction
// that do not add up to its spelling ("al") share a span and differ in part.
type place struct{ start, end, part int }

// places returns the place of each word of a token that starts at the given
// character, and where the token ends.
func places(token corpus.Token, at int) (words []place, end int) {
	end = at + len(visible(token.Form))
	next := at
	for _, word := range token.Words {
		start := next
		next += len(visible(word.Form))
		words = append(words, place{start: start, end: next})
	}
	if next != end {
		for i := range words {
			words[i] = place{at, end, i + 1}
		}
	}
	return words, end
}

// visible drops spaces, controls and Latin accents, so that "dámelo" is as
// long as "da me lo".
func visible(text string) []rune {
	return slices.DeleteFunc([]rune(norm.NFKD.String(text)), func(r rune) bool {
		return 0x300 <= r && r <= 0x36f || !unicode.In(r, unicode.L, unicode.M, unicode.N, unicode.P, unicode.S)
	})
}

// pair finds, for each gold word, the answer at the same place.
func pair(gold []corpus.Sentence, answers []answer, vocabulary Vocabulary) (Outcome, error) {
	if err := sameText(gold, answers); err != nil {
		return nil, err
	}
	found := locate(answers)
	outcome := make(Outcome, len(gold))
	at := 0
	for n, sentence := range gold {
		for _, token := range sentence.Tokens {
			var words []place
			words, at = places(token, at)
			for i, word := range token.Words {
				p, ok := found[words[i]]
				if !ok {
					p = Pair{Confidence: math.NaN(), LangConfidence: math.NaN()}
				}
				p.Gold = word
				if vocabulary != nil {
					p.Familiarity = vocabulary(word.Form)
				}
				outcome[n].Pairs = append(outcome[n].Pairs, p)
			}
		}
	}
	// Only the sum is ever used, so one sentence can carry it.
	if len(outcome) > 0 {
		outcome[0].answered = len(found)
	}
	return outcome, nil
}

func locate(answers []answer) map[place]Pair {
	found := make(map[place]Pair, len(answers))
	at := 0
	for _, a := range answers {
		var words []place
		words, at = places(a.Token, at)
		for i, word := range a.Words {
			found[words[i]] = Pair{Got: word, Found: true, Confidence: a.confidence, LangConfidence: a.langConfidence}
			// A contraction's confidence is that of its first word.
			a.confidence, a.langConfidence = math.NaN(), math.NaN()
		}
	}
	return found
}

// sameText refuses answers to some other text, whose scores would be noise.
func sameText(gold []corpus.Sentence, answers []answer) error {
	var spelt []rune
	for _, a := range answers {
		spelt = append(spelt, visible(a.Form)...)
	}
	for n, sentence := range gold {
		var want []rune
		for _, token := range sentence.Tokens {
			want = append(want, visible(token.Form)...)
		}
		got := spelt[:min(len(want), len(spelt))]
		spelt = spelt[len(got):]
		// Combining marks are reordered by where a token ends, so order is ignored.
		slices.Sort(want)
		slices.Sort(got)
		if !slices.Equal(want, got) {
			return fmt.Errorf("the tagged words do not spell gold sentence %d, %q", n+1, rawText(sentence))
		}
	}
	if len(spelt) > 0 {
		return fmt.Errorf("the tagged words go on for %d characters after the last gold sentence", len(spelt))
	}
	return nil
}
