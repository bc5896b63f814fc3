package view

import "github.com/mixtag/mixtag/site/internal/document"

// A Part is as much of the text as is drawn at once. Drawing is the slow
// step, so a long text is shown one part at a time.
type Part struct {
	Index, Count int
	// From is its first token, and To the first of the next part.
	From, To document.Position
}

// Label says which part this is.
func (p Part) Label() string { return "Part " + Number(p.Index+1) + " of " + Number(p.Count) }

// Holds says whether a token is in the part.
func (p Part) Holds(at document.Position) bool { return !precedes(at, p.From) && precedes(at, p.To) }

func precedes(a, b document.Position) bool {
	return a.Sentence < b.Sentence || a.Sentence == b.Sentence && a.Token < b.Token
}

// Divide returns the parts of a text, each with at most size tokens that match
// the filter. There is always one. A sentence is split only if it is too long
// for a part of its own.
func Divide(sentences []document.Placed, size int, filter Filter) []Part {
	parts, held := []Part{{}}, 0
	open := func(at document.Position) {
		parts[len(parts)-1].To = at
		parts, held = append(parts, Part{Index: len(parts), From: at}), 0
	}
	for i, s := range sentences {
		n := matching(s.Sentence, filter)
		if held > 0 && held+n > size {
			open(document.Position{Sentence: i})
		}
		if n <= size {
			held += n
			continue
		}
		for t := range s.Tokens {
			if filter.Matches(s.Kind(t)) {
				if held == size {
					open(document.Position{Sentence: i, Token: t})
				}
				held++
			}
		}
	}
	parts[len(parts)-1].To = document.Position{Sentence: len(sentences)}
	for i := range parts {
		parts[i].Count = len(parts)
	}
	return parts
}

func matching(s *document.Sentence, filter Filter) int {
	if !filter.Active() {
		return len(s.Tokens)
	}
	n := 0
	for t := range s.Tokens {
		if filter.Matches(s.Kind(t)) {
			n++
		}
	}
	return n
}
