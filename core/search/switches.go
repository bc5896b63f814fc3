package search

import (
	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/stats"
)

// A Kind says what follows a switch.
type Kind string

// The kinds. After an insertion the sentence returns to the language that it left.
const (
	WordInsertion   Kind = "word"
	PhraseInsertion Kind = "phrase"
	Alternation     Kind = "alternation"
	Between         Kind = "between"
)

// A Switch is a place where a word's language differs from the last one's.
type Switch struct {
	// From and To are the tokens on each side. For Between, From is in an earlier
	// sentence. A contraction has the tag of its first word, as in package stats.
	From, To Word
	Kind     Kind
	// Back says that the switch only ends an insertion.
	Back bool
	// Length counts the words of the new run in this sentence, and Run is its tokens.
	Length int
	Run    Hit
}

// A SwitchFinder takes a text one sentence at a time, and finds the very switches
// that a stats.Counter counts. The zero value starts a text.
type SwitchFinder struct {
	Ignore stats.Ignore
	last   Word
}

// Find returns the switches of the next sentence.
func (f *SwitchFinder) Find(sentence []core.Token) (switches []Switch) {
	last := -1
	for i := range sentence {
		token := &sentence[i]
		if token.Lang == "" || f.Ignore.Skips(token) {
			continue
		}
		switch {
		case last >= 0 && sentence[last].Lang != token.Lang:
			next := newSwitch(wordAt(sentence, place{last, wholeToken}), sentence, i, Alternation)
			if n := len(switches); n > 0 {
				next.Back = switches[n-1].endIn(token.Lang)
			}
			switches = append(switches, next)
		case last < 0 && f.last.Lang != "" && f.last.Lang != token.Lang:
			switches = append(switches, newSwitch(f.last, sentence, i, Between))
		}
		if last = i; len(switches) > 0 {
			s := &switches[len(switches)-1]
			s.Length, s.Run.last = s.Length+1, place{i, lastPart(token)}
		}
	}
	if last >= 0 {
		f.last = wordAt(sentence, place{last, wholeToken})
	}
	return switches
}

func newSwitch(from Word, sentence []core.Token, at int, kind Kind) Switch {
	run := Hit{sentence: sentence, first: place{at, firstPart(&sentence[at])}}
	return Switch{From: from, To: wordAt(sentence, place{at, wholeToken}), Kind: kind, Run: run}
}

// endIn settles the kind, given the language after the run. It reports whether
// the switch to that language only comes back from this one.
func (s *Switch) endIn(lang string) bool {
	if s.Kind == Between || s.From.Lang != lang {
		return false
	}
	if s.Kind = PhraseInsertion; s.Length == 1 {
		s.Kind = WordInsertion
	}
	return !s.Back
}
