package chinese

import (
	"cmp"
	"slices"

	"github.com/mixtag/mixtag/core/internal/han"
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// An example is a sentence as the learners see it.
type example struct {
	units []unit
	// rate is how many times an epoch sees it, on average.
	rate float32
}

type unit struct {
	keys   []hashing.Key
	symbol hashing.Hash
	// gold are those of the allowed labels that count as right.
	allowed, gold han.Labels
}

// A placed word is a labelled word and its bytes in the sentence's text.
type placed struct {
	corpus.Word
	start, end int
}

// A layout is a labelled sentence, split as the tagger would split it.
type layout struct {
	words  []placed
	pieces []han.Piece
	bounds [][2]int
}

func layOut(s corpus.Sentence, english func(string) lexicon.Entry) layout {
	var l layout
	for i, bounds := range corpus.Bounds(s.Tokens) {
		if words := s.Tokens[i].Words; len(words) == 1 {
			l.words = append(l.words, placed{words[0], bounds[0], bounds[1]})
		}
	}
	l.pieces, l.bounds = piecesOf(corpus.Text(s.Tokens), english)
	return l
}

// span turns bytes of a piece's text into bytes of the sentence's.
func (l layout) span(piece, start, end int) [2]int {
	if bounds := l.bounds[piece]; l.pieces[piece].Kind == token.Han {
		return [2]int{bounds[0] + start, bounds[0] + end}
	}
	return l.bounds[piece]
}

// examplesOf extracts the features and the right labels of a source's sentences.
func examplesOf(sentences []corpus.Sentence, source Source, blank *han.Model, english func(string) lexicon.Entry) (examples []example) {
	reader := blank.NewSentence()
	var keys []hashing.Key
	for _, sentence := range sentences {
		l := layOut(sentence, english)
		for i := range l.pieces {
			if source.Replacement == corpus.Unified && l.pieces[i].Text == corpus.Placeholder {
				l.pieces[i].Text, l.pieces[i].Entry = "", lexicon.Entry{}
			}
		}
		for reader.Start(l.pieces, false); reader.Next(); {
			reader.Cantonese = reader.Cantonese || source.Cantonese
			units, spans := make([]unit, len(reader.Units)), make([][2]int, len(reader.Units))
			for i, u := range reader.Units {
				keys = reader.AppendKeys(keys[:0], i)
				units[i], spans[i] = unit{slices.Clone(keys), u.Symbol, u.Allowed, u.Allowed}, l.span(int(u.Piece), u.Start, u.End)
			}
			for _, word := range l.words {
				first, starts := slices.BinarySearchFunc(spans, word.start, func(s [2]int, at int) int { return s[0] - at })
				last, ends := slices.BinarySearchFunc(spans, word.end, func(s [2]int, at int) int { return s[1] - at })
				if starts && ends && first <= last && (word.UPOS != "" || !source.Unsegmented) {
					label(units[first:last+1], source.tagsOf(word.Word))
				}
			}
			if slices.ContainsFunc(units, func(u unit) bool { return u.gold != u.allowed }) {
				examples = append(examples, example{units, source.rateOf(sentence)})
			}
		}
	}
	return examples
}

// rateOf gives the mixed rate to a sentence with a Latin word that has a UD tag.
func (s Source) rateOf(sentence corpus.Sentence) float32 {
	if slices.ContainsFunc(sentence.Words(), func(w corpus.Word) bool { return w.UPOS != "" && isLatin(w.Form) }) {
		return cmp.Or(s.MixedRate, s.Rate, 1)
	}
	return cmp.Or(s.Rate, 1)
}

// tagsOf returns the tags that a word may have.
func (s Source) tagsOf(word corpus.Word) []string {
	if word.UPOS != "" {
		return []string{word.UPOS}
	}
	for _, name := range []string{word.Form + "/" + word.XPOS, word.XPOS} {
		if tags, ok := s.Tags[name]; ok {
			return tags
		}
	}
	return model.UniversalTags
}

// label narrows the units of a word to those of its tags that the tagger could
// give it. If there is none, as for a word that the tokeniser splits, the
// units stay unlabelled.
func label(units []unit, tags []string) {
	at := func(i int) han.Labels {
		return han.At(han.PlaceOf(i, len(units))) & units[i].allowed
	}
	var possible han.Labels
	for index, tag := range model.UniversalTags {
		labels, fits := han.Tagged(uint8(index)), slices.Contains(tags, tag)
		for i := 0; fits && i < len(units); i++ {
			fits = at(i)&labels != 0
		}
		if fits {
			possible |= labels
		}
	}
	for i := 0; possible != 0 && i < len(units); i++ {
		units[i].gold = at(i) & possible
	}
}

// isLatin tells whether a word starts with a letter of the English alphabet.
func isLatin(form string) bool { return form != "" && form[0]|0x20 >= 'a' && form[0]|0x20 <= 'z' }

// piecesOf splits a sentence as the tagger does, and returns where in text
// each piece starts and ends. english, if not nil, looks up the Latin words.
func piecesOf(text string, english func(word string) lexicon.Entry) (pieces []han.Piece, bounds [][2]int) {
	end := 0
	for _, span := range token.Append(nil, text, token.Version1()) {
		piece := han.Piece{Text: text[span.Start:span.End], Kind: span.Kind, SpaceBefore: span.Start > end}
		if span.Kind != token.Han {
			piece.Text = string(spelling.AppendNormal(nil, piece.Text))
		}
		if span.Kind == token.Word && english != nil {
			piece.Entry = english(piece.Text)
		}
		pieces, bounds, end = append(pieces, piece), append(bounds, [2]int{span.Start, span.End}), span.End
	}
	return pieces, bounds
}
