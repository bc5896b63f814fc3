package search

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// These bound the work that one word of the text can cost.
const (
	maxStates       = 256
	maxPatternBytes = 64 << 10
	maxNesting      = 50
)

// A node is a term for one word, or else a sequence, a choice or a repetition of
// its parts.
type node struct {
	kind  nodeKind
	term  int
	parts []*node
	// most is unbounded for * and +.
	least, most int
	// states counts the terms once the repetitions are written out.
	states int
}

type nodeKind uint8

const (
	oneWord nodeKind = iota
	sequence
	choice
	repetition
)

const unbounded = -1

// A parser descends the grammar of a pattern. After the first fault it sees only
// the end of the text, so that every loop stops.
type parser struct {
	text      string
	at, depth int
	pattern   *Pattern
	err       *Error
}

const end = -1

func (p *parser) fail(at int, cause string) {
	if p.err == nil {
		p.err = &Error{p.text, at, cause}
	}
	p.at = len(p.text)
}

// peek skips spaces, and returns the next character or end.
func (p *parser) peek() rune {
	p.at = len(p.text) - len(strings.TrimLeftFunc(p.text[p.at:], unicode.IsSpace))
	if p.at == len(p.text) || p.err != nil {
		return end
	}
	char, _ := utf8.DecodeRuneInString(p.text[p.at:])
	return char
}

func (p *parser) accept(symbol string) bool {
	found := p.peek() != end && strings.HasPrefix(p.text[p.at:], symbol)
	if found {
		p.at += len(symbol)
	}
	return found
}

// run takes characters for as long as they belong.
func (p *parser) run(belongs func(rune) bool) string {
	start := p.at
	p.at = len(p.text) - len(strings.TrimLeftFunc(p.text[start:], belongs))
	return p.text[start:p.at]
}

// closes ends what was opened at an earlier offset.
func (p *parser) closes(opened int, symbol, want string) {
	if p.peek() == end {
		p.fail(opened, "this "+p.text[opened:opened+1]+" is never closed")
	} else if !p.accept(symbol) {
		p.fail(p.at, "want "+want)
	}
}

func (p *parser) descend() (ascend func()) {
	if p.depth++; p.depth > maxNesting {
		p.fail(p.at, "it is nested too deeply")
	}
	return func() { p.depth-- }
}

func (p *parser) whole() *node {
	if len(p.text) > maxPatternBytes || !utf8.ValidString(p.text) {
		p.fail(0, "it is too long, or is not in UTF-8")
	}
	root := p.choice()
	if p.peek() == ')' {
		p.fail(p.at, "nothing opens this )")
	}
	if p.accept(";"); p.peek() != end { // CQP ends a query with a semicolon
		p.fail(p.at, "nothing may follow the ;")
	}
	return root
}

func (p *parser) choice() *node {
	defer p.descend()()
	n := &node{kind: choice}
	for more := true; more; more = p.accept("|") {
		p.adopt(n, p.sequence)
	}
	return n
}

func (p *parser) sequence() *node {
	n := &node{kind: sequence}
	for more := true; more; more = p.peek() != end && !strings.ContainsRune("|);", p.peek()) {
		p.adopt(n, p.repetition)
	}
	return n
}

func (p *parser) adopt(n *node, parse func() *node) {
	p.peek()
	start := p.at
	part := parse()
	n.parts, n.states = append(n.parts, part), n.states+part.states
	p.checkSize(start, n)
}

func (p *parser) checkSize(at int, n *node) {
	if n.states > maxStates {
		p.fail(at, "with its repeats written out, a pattern may have at most "+strconv.Itoa(maxStates)+" words")
		n.states = 0
	}
}

func (p *parser) repetition() *node {
	part := p.item()
	n, spaced := &node{kind: repetition, parts: []*node{part}, most: unbounded}, p.at
	p.peek()
	start := p.at
	switch {
	case start > spaced && p.peek() == '*' && !strings.ContainsAny(p.text[spaced-1:spaced], `])"`):
		return part // in the short form, a * by itself is any word
	case p.accept("?"):
		n.most = 1
	case p.accept("*"):
	case p.accept("+"):
		n.least = 1
	case p.accept("{"):
		p.bounds(start, n)
	default:
		return part
	}
	n.states = part.states * max(n.least, n.most, 1)
	p.checkSize(start, n)
	return n
}

// bounds reads the rest of {m}, {m,n}, {m,} or {,n}.
func (p *parser) bounds(opened int, n *node) {
	number := func() int {
		p.peek()
		digits := p.run(func(r rune) bool { return r >= '0' && r <= '9' })
		if digits == "" {
			return unbounded
		}
		value, _ := strconv.Atoi(digits) // one that overflows comes out as the largest
		return min(value, maxStates+1)
	}
	n.least = number()
	if n.most = n.least; p.accept(",") {
		n.most = number()
	}
	p.closes(opened, "}", "a count such as {2} or {1,3}")
	if n.least == unbounded && n.most == unbounded || n.most == 0 || n.most > 0 && n.most < n.least {
		p.fail(opened, "want a count such as {2} or {1,3}, with the larger number last")
	}
	n.least = max(n.least, 0)
}

func (p *parser) item() *node {
	char := p.peek()
	start := p.at
	var c *condition
	switch {
	case p.accept("("):
		n := p.choice()
		p.closes(start, ")", ")")
		return n
	case p.accept("["):
		if c = anything(); !p.accept("]") {
			c = p.anyOf()
			p.closes(start, "]", "&, | or ]")
		}
	case char == '"' || char == '“':
		c = p.value(wordAttribute, "", false)
	case char != end && inShortForm(char):
		c = p.shortForm()
	case strings.ContainsRune("?+{", char):
		p.fail(start, "there is nothing here to repeat; to find the character itself, write \"\\"+string(char)+`"`)
	default:
		p.fail(start, `want a word, as in casa, en:NOUN or [lemma="ir"]`)
	}
	if p.err != nil {
		return &node{}
	}
	p.pattern.terms = append(p.pattern.terms, term{c, c.namesSpelling()})
	return &node{term: len(p.pattern.terms) - 1, states: 1}
}

func (p *parser) anyOf() *condition {
	defer p.descend()()
	return p.joined(either, "|", func() *condition { return p.joined(both, "&", p.comparison) })
}

func (p *parser) joined(how operator, symbol string, parse func() *condition) *condition {
	parts := []*condition{parse()}
	for p.accept(symbol) {
		parts = append(parts, parse())
	}
	return join(how, parts...)
}

func (p *parser) comparison() *condition {
	defer p.descend()()
	p.peek()
	start := p.at
	if p.accept("!") {
		return negated(p.comparison())
	}
	if p.accept("(") {
		c := p.anyOf()
		p.closes(start, ")", "&, | or )")
		return c
	}
	name := strings.ToLower(p.run(func(r rune) bool {
		return unicode.In(r, unicode.L, unicode.M, unicode.N) || strings.ContainsRune("_-.", r)
	}))
	if name == "" {
		p.fail(start, "want word, lemma, norm, pos, xpos, lang or a field such as speaker")
	}
	which := attributeNamed(name)
	p.pattern.attributes = append(p.pattern.attributes, Attribute{name, start, which == fieldAttribute})
	differs := p.accept("!")
	if !p.accept("=") {
		p.fail(p.at, "want = or != after "+name)
	}
	c := p.value(which, name, p.accept("="))
	if differs {
		return negated(c)
	}
	return c
}

// closingQuotes has the curly ones too, which a word processor puts in.
var closingQuotes = map[rune]rune{'"': '"', '\'': '\'', '“': '”', '‘': '’'}

// value reads a regular expression in quotes, or a literal, and its flags.
func (p *parser) value(which attribute, field string, literal bool) *condition {
	opening := p.peek()
	start, escaped := p.at, false
	closing, quoted := closingQuotes[opening]
	if !quoted {
		p.fail(start, `want a value in quotes, as in pos="NOUN"`)
		return anything()
	}
	p.accept(string(opening))
	value := p.run(func(r rune) bool {
		inside := escaped || r != closing
		escaped = !escaped && r == '\\'
		return inside
	})
	if !p.accept(string(closing)) {
		p.fail(start, "this quote is never closed")
	}
	t := &test{attribute: which, field: field, anyCase: which == posAttribute || which == langAttribute}
	if p.accept("%") {
		at := p.at
		flags := p.run(unicode.IsLetter)
		if flags == "" || strings.Trim(flags, "cdl") != "" {
			p.fail(at, "want the flag c (any case), d (any accents) or l (literal)")
		}
		t.anyCase, t.anyAccents = t.anyCase || strings.Contains(flags, "c"), strings.Contains(flags, "d")
		literal = literal || strings.Contains(flags, "l")
	}
	if literal {
		value = strings.NewReplacer(`\\`, `\`, `\`+string(closing), string(closing)).Replace(value)
	}
	if cause := t.expect(value, literal); cause != "" {
		p.fail(start, cause)
	}
	return p.testing(t)
}

func (p *parser) testing(t *test) *condition {
	t.number = p.pattern.tests
	p.pattern.tests++
	return &condition{operator: passes, test: t}
}
