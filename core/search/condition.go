package search

import (
	"errors"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/mixtag/mixtag/core/internal/spelling"
)

// A term is what a pattern asks of one word.
type term struct {
	*condition
	// spelt says that it asks for some spelling, which may be a contraction's.
	spelt bool
}

// A condition is a test, or is made of other conditions.
type condition struct {
	operator operator
	test     *test
	parts    []*condition
}

type operator uint8

const (
	both operator = iota
	either
	not
	passes
)

func anything() *condition { return &condition{operator: both} }

func negated(c *condition) *condition { return &condition{operator: not, parts: []*condition{c}} }

func join(how operator, parts ...*condition) *condition {
	if len(parts) == 1 {
		return parts[0]
	}
	return &condition{operator: how, parts: parts}
}

func (c *condition) namesSpelling() bool {
	if c.operator == passes {
		return c.test.attribute == wordAttribute || c.test.attribute == normAttribute
	}
	return c.operator != not && slices.ContainsFunc(c.parts, (*condition).namesSpelling)
}

// A test compares one attribute with a literal or a regular expression.
type test struct {
	// number is its place among the pattern's tests.
	number              int
	attribute           attribute
	field               string
	anyCase, anyAccents bool
	literal             string
	// expression is nil for a literal.
	expression *regexp.Regexp
}

// expect sets the value that the test looks for, or says what is wrong with it.
func (t *test) expect(value string, literal bool) (fault string) {
	if value = t.comparable(value); literal || regexp.QuoteMeta(value) == value {
		t.literal = value
		return ""
	}
	flags := "(?s)"
	if t.anyCase {
		flags = "(?si)"
	}
	_, err := syntax.Parse(value, syntax.Perl) // by itself, or "a)(b" would pass
	if err == nil {
		t.expression, err = regexp.Compile(flags + "^(?:" + value + ")$")
	}
	if bad, ok := errors.AsType[*syntax.Error](err); ok {
		return "this is no regular expression: " + bad.Code.String() + `; a \ before a character makes it literal`
	}
	return ""
}

// composed gives one form to what looks the same, and to a phone's curly apostrophe.
func composed(text string) string { return strings.ReplaceAll(norm.NFC.String(text), "’", "'") }

// comparable drops the differences between two texts that the test overlooks, but
// for case.
func (t *test) comparable(text string) string {
	if text = composed(text); t.anyAccents {
		return string(spelling.AppendPlain(nil, text))
	}
	return text
}

func (t *test) accepts(value string) bool {
	if t.expression != nil {
		return t.expression.MatchString(value)
	}
	return value == t.literal || t.anyCase && strings.EqualFold(value, t.literal)
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
