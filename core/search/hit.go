package search

import (
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/internal/spelling"
)

// A Hit is one match. It refers to the tokens that Find was given.
type Hit struct {
	sentence    []core.Token
	first, last place
}

// Span returns the indices of the tokens that the match touches: start to end-1.
func (h Hit) Span() (start, end int) { return h.first.token, h.last.token + 1 }

// Words returns the words that matched.
func (h Hit) Words() []Word {
	words := make([]Word, 0, h.last.token-h.first.token+1)
	h.eachWord(func(at place) { words = append(words, wordAt(h.sentence, at)) })
	return words
}

func (h Hit) eachWord(visit func(place)) {
	for at := h.first; ; at.part++ {
		if at.part > lastPart(&h.sentence[at.token]) {
			at = place{at.token + 1, firstPart(&h.sentence[at.token+1])}
		}
		if visit(at); at == h.last {
			return
		}
	}
}

// Value returns what a frequency list counts: the "word", "lemma", "norm", "pos",
// "xpos" or "lang" of each word, with spaces between. Spellings are in lower
// case, but a lemma stays as it is given. A label that a word lacks is "_".
func (h Hit) Value(attribute string) string {
	which := attributeNamed(attribute)
	var room [64]byte
	value := room[:0]
	h.eachWord(func(at place) {
		token := &h.sentence[at.token]
		if len(value) > 0 {
			value = append(value, ' ')
		}
		switch text := which.of(token, at.part); {
		case text == "":
			value = append(value, '_')
		case which == wordAttribute || which == normAttribute || which == lemmaAttribute && token.Lemma == "":
			value = appendFolded(value, text)
		default:
			value = append(value, text...)
		}
	})
	return string(value)
}

func appendFolded(dst []byte, text string) []byte {
	if !isASCII(text) {
		text = composed(text)
	}
	return spelling.AppendLower(dst, text)
}

// A Line is a line of a concordance: some text as it was typed, and what stands
// on each side of it in its sentence.
type Line struct{ Left, Match, Right string }

// Line returns the match with at most context tokens on each side. A contraction
// is shown whole, even if only one of its words matched.
func (h Hit) Line(context int) Line {
	start, end := h.Span()
	return lineOf(h.sentence, start, end, context)
}

func lineOf(tokens []core.Token, start, end, context int) Line {
	context = min(max(context, 0), len(tokens))
	return Line{textOf(tokens[max(0, start-context):start]), textOf(tokens[start:end]), textOf(tokens[end:min(len(tokens), end+context)])}
}

// textOf puts one space wherever the text had any, or the tokens have no offsets.
func textOf(tokens []core.Token) string {
	size := len(tokens)
	for i := range tokens {
		size += len(tokens[i].Text)
	}
	var text strings.Builder
	text.Grow(size)
	for i := range tokens {
		if i > 0 && (tokens[i].Start != tokens[i-1].End || tokens[i].End == 0) {
			text.WriteByte(' ')
		}
		text.WriteString(tokens[i].Text)
	}
	return text.String()
}

// sortWords is how far into a context the order looks.
const sortWords = 8

// SortKey returns a string that orders a concordance by the "match", or by the
// "left" or "right" context from the nearest word outwards. It overlooks case
// and accents. Ties in a context go by the match, and those in a match by the right.
func (h Hit) SortKey(by string) string {
	start, end := h.Span()
	var key []byte
	add := func(from, count, step int) {
		for i := range count {
			key = append(spelling.AppendPlain(key, string(appendFolded(nil, h.sentence[from+i*step].Text))), 1)
		}
		key = append(key, 0)
	}
	if by == "left" {
		add(start-1, min(sortWords, start), -1)
	}
	if by != "right" {
		add(start, end-start, 1)
	}
	if add(end, min(sortWords, len(h.sentence)-end), 1); by == "right" {
		add(start, end-start, 1)
	}
	return string(key)
}
