package search

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/internal/model"
)

// universalTags are what the short form takes for a tag, and not for a word.
var universalTags = model.UniversalTags

func inShortForm(char rune) bool {
	return !unicode.IsSpace(char) && !strings.ContainsRune(`[](){}|?+";&=“”`, char)
}

// shortForm reads one word such as casa, habl*, NOUN, en:*, es:casa or
// en:NOUN|PROPN. A language holds for the alternatives after it.
func (p *parser) shortForm() *condition {
	var alternatives []*condition
	language := anything()
	for more := true; more; more = p.shortAlternative() {
		start := p.at
		text := p.run(inShortForm)
		if code, rest, found := strings.Cut(text, ":"); found {
			language, text = p.shortLanguage(start, code), rest
		}
		if tag, repeats := strings.CutSuffix(text, "*"); repeats && slices.Contains(universalTags, tag) {
			text, p.at = tag, p.at-1
		}
		if text == "" || strings.Contains(text, ":") {
			p.fail(p.at-len(text), "want one tag, word or * after the colon, as in en:NOUN")
		}
		alternatives = append(alternatives, join(both, language, p.shortWord(start, text)))
	}
	if next := p.text[p.at:]; strings.HasPrefix(next, "=") {
		p.fail(p.at, `a comparison goes in brackets, as in [pos="NOUN"]`)
	}
	return join(either, alternatives...)
}

// shortAlternative takes a | that has a word hard on each side.
func (p *parser) shortAlternative() bool {
	rest, found := strings.CutPrefix(p.text[p.at:], "|")
	if found = found && len(strings.TrimLeftFunc(rest, inShortForm)) < len(rest); found {
		p.at++
	}
	return found && p.err == nil
}

func (p *parser) shortLanguage(at int, code string) *condition {
	if code == "*" {
		return anything()
	}
	if code == "" || slices.Contains(universalTags, code) {
		p.fail(at, "want a language or * before the colon, as in en:NOUN")
	}
	return p.wildcards(at, langAttribute, code)
}

func (p *parser) shortWord(at int, text string) *condition {
	switch {
	case text == "*":
		return anything()
	case slices.Contains(universalTags, text):
		return p.wildcards(at, posAttribute, text)
	}
	return join(either, p.wildcards(at, wordAttribute, text), p.wildcards(at, lemmaAttribute, text), p.wildcards(at, normAttribute, text))
}

// wildcards tests for a text in any case, in which * is any letters.
func (p *parser) wildcards(at int, which attribute, text string) *condition {
	t, literal := &test{attribute: which, anyCase: true}, !strings.Contains(text, "*")
	if !literal {
		text = strings.ReplaceAll(regexp.QuoteMeta(text), `\*`, ".*")
	}
	if cause := t.expect(text, literal); cause != "" {
		p.fail(at, cause)
	}
	return p.testing(t)
}
