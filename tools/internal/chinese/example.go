package chinese

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/workbench"
	"github.com/mixtag/mixtag/tools/internal/corpus"
	"github.com/mixtag/mixtag/tools/internal/synth"
)

// An example is a sentence as the learners see it.
type example struct {
	units []unit
	// rate is how many times an epoch sees it, on average.
	rate float32
}

type unit struct {
	keys   []workbench.Key
	symbol workbench.Hash
	// gold are those of the allowed labels that count as right.
	allowed, gold workbench.HanLabels
}

// A placed word is a labelled word and its bytes in the sentence's text.
type placed struct {
	corpus.Word
	start, end int
}

// A layout is a labelled sentence, split as the tagger would split it.
type layout struct {
	words  []placed
	pieces []workbench.HanPiece
	bounds [][2]int
}

func layOut(s corpus.Sentence, english func(string) workbench.Entry) layout {
	var l layout
	for i, bounds := range synth.Bounds(s.Tokens) {
		if words := s.Tokens[i].Words; len(words) == 1 {
			l.words = append(l.words, placed{words[0], bounds[0], bounds[1]})
		}
	}
	l.pieces, l.bounds = workbench.HanPieces(synth.Text(s.Tokens), english)
	return l
}

// span turns bytes of a piece's text into bytes of the sentence's.
func (l layout) span(piece, start, end int) [2]int {
	if bounds := l.bounds[piece]; workbench.IsHanRun(l.pieces[piece]) {
		return [2]int{bounds[0] + start, bounds[0] + end}
	}
	return l.bounds[piece]
}

// examplesOf extracts the features and the right labels of a source's sentences.
func examplesOf(sentences []corpus.Sentence, source Source, model *workbench.HanModel, english func(string) workbench.Entry) (examples []example) {
	reader := model.NewSentence()
	var keys []workbench.Key
	for _, sentence := range sentences {
		l := layOut(sentence, english)
		for i := range l.pieces {
			if source.Replacement == synth.Unified && l.pieces[i].Text == synth.Placeholder {
				l.pieces[i].Text, l.pieces[i].Entry = "", workbench.Entry{}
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
	if slices.ContainsFunc(sentence.Words(), func(w corpus.Word) bool { return w.UPOS != "" && IsLatin(w.Form) }) {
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
	return workbench.UniversalTags
}

// label narrows the units of a word to those of its tags that the tagger could
// give it. If there is none, as for a word that the tokeniser splits, the
// units stay unlabelled.
func label(units []unit, tags []string) {
	at := func(i int) workbench.HanLabels {
		return workbench.HanAt(workbench.HanPlaceOf(i, len(units))) & units[i].allowed
	}
	var possible workbench.HanLabels
	for index, tag := range workbench.UniversalTags {
		labels, fits := workbench.HanTagged(uint8(index)), slices.Contains(tags, tag)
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

// IsLatin tells whether a word starts with a letter of the English alphabet.
func IsLatin(form string) bool { return form != "" && form[0]|0x20 >= 'a' && form[0]|0x20 <= 'z' }

// HasHan tells whether text holds a Han character.
func HasHan(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.Han, r) })
}
