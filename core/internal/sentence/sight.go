package sentence

import (
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/token"
)

// Sight widens text[start:end] to all that has a say in where sentences end
// within it, besides where they began. An edit there can move no end outside.
func Sight(text string, start, end int) (from, to int) {
	return sightBefore(text, start), sightAfter(text, end)
}

func sightBefore(text string, at int) int {
	for n := range reach + 1 {
		l, above := lineBefore(text, at)
		if above < 0 {
			at = max(0, at-longestLine)
			break
		}
		if at = above; n > 0 && l.width == 0 {
			break
		}
	}
	for at > 0 && !utf8.RuneStart(text[at]) {
		at--
	}
	return at
}

func sightAfter(text string, at int) int {
	for n := range reach + 1 {
		l, below := lineAt(text, at)
		if below < 0 {
			at = min(len(text), at+longestLine)
			break
		}
		if at = below; n > 0 && l.width == 0 {
			break
		}
	}
	for at < len(text) && !utf8.RuneStart(text[at]) {
		at++
	}
	return at
}

// Certain is the firmness of an end that every model finds.
const Certain = token.MaxAbbreviation + 2

// Firmness grades the end of the sentence spans[:n] for someone who does not
// know the model, and so split the text with no abbreviations. An end is
// Certain if the rules find it from the last word on, however the sentence
// opened, and no model can take that word for an abbreviation. Next come the
// other ends that no abbreviation touches, and then those after a longer word.
func Firmness(text string, spans []token.Span, n int) int {
	last := n - 1
	for last > 0 && spans[last].Kind != token.Word && spans[last].Kind != token.Han {
		last--
	}
	p := passage{text: text, spans: spans[last:]}
	if word := p.token(0); word[len(word)-1] == '.' || last+1 < n && p.first(1) == ']' { // a footnote may hide an abbreviation
		return 0
	} else if last+1 < n && p.first(1) == '.' && p.touches(1) && token.MayBeAbbreviation(word) {
		return token.Width(word)
	}
	for _, p.opening = range [...]opening{{first: 'A'}, {first: 'a'}, {face: true}} {
		if kind := spans[last].Kind; kind != token.Word && kind != token.Han || p.length() != n-last {
			return Certain - 1
		}
	}
	return Certain
}
