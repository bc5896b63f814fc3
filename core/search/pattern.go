// Package search answers questions about tagged text: where a pattern of words
// occurs, how often, and where the language switches.
//
// It takes one sentence's tokens at a time and keeps no index, so it serves a
// stream and a text that is being edited alike. docs/search.md describes the
// patterns.
package search

import (
	"slices"
	"strconv"
	"sync"
	"unicode/utf8"
)

// A Pattern is a sequence of words to look for. It is safe for concurrent use.
type Pattern struct {
	automaton
	terms      []term
	attributes []Attribute
	// tests counts the tests of all the terms.
	tests    int
	matchers sync.Pool
}

// Parse reads a pattern in the corpus query language, such as
// `[lang="es" & pos="DET"] [pos="ADJ"]* [lang="en"]`, or in the short form, such
// as `es:DET en:NOUN`. The two may be mixed. Its error is an *Error.
func Parse(pattern string) (*Pattern, error) {
	p := &parser{text: pattern, pattern: new(Pattern)}
	root := p.whole()
	if p.err != nil {
		return nil, p.err
	}
	p.pattern.automaton = compile(root)
	return p.pattern, nil
}

// An Attribute is a name that a pattern tests: word, lemma, norm, pos, xpos,
// lang, or else a field of the record, such as speaker.
type Attribute struct {
	// Name is in lower case, and Offset is its byte offset in the pattern.
	Name    string
	Offset  int
	IsField bool
}

// Attributes lists the names that the pattern spells out. With them a caller can
// ask the tagger for norm, or tell a misspelt field from one that never matched.
func (p *Pattern) Attributes() []Attribute { return slices.Clone(p.attributes) }

// An Error is a fault in a pattern, at a byte Offset.
type Error struct {
	Pattern string
	Offset  int
	Cause   string
}

func (e *Error) Error() string {
	return "character " + strconv.Itoa(1+utf8.RuneCountInString(e.Pattern[:e.Offset])) + " of the pattern: " + e.Cause
}
