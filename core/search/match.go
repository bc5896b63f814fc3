package search

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
)

// Find returns the matches in one sentence. Each is as long as it can be, and the
// next starts after it. Field gives the value of one of the record's fields, such
// as "speaker", and may be nil. The time is linear in the number of words.
func (p *Pattern) Find(sentence []core.Token, field func(name string) string) []Hit {
	m, _ := p.matchers.Get().(*matcher)
	if m == nil {
		m = newMatcher(p)
	}
	m.tokens, m.field = sentence, field
	m.measure()
	var hits []Hit
	for start := 0; start < len(m.words); start = max(start+1, m.ends[start]) {
		if end := m.ends[start]; end > 0 {
			hits = append(hits, Hit{sentence, m.words[start], m.words[end-1]})
		}
	}
	m.tokens, m.field = nil, nil
	p.matchers.Put(m)
	return hits
}

// A matcher is the working memory of Find.
type matcher struct {
	pattern *Pattern
	tokens  []core.Token
	field   func(string) string

	words []place
	// ends holds, for each word, where the longest match from it ends, or 0.
	ends []int
	// These hold the same for each state, if it takes this word, the next word, or
	// the first of the next token.
	here, next, nextToken []int
	// verdicts remembers what the slower tests made of each value.
	verdicts   []map[string]bool
	remembered int
}

// maxVerdicts keeps memory flat on a text of ever new words.
const maxVerdicts = 1 << 16

func newMatcher(p *Pattern) *matcher {
	row := func() []int { return make([]int, len(p.states)) }
	return &matcher{pattern: p, here: row(), next: row(), nextToken: row(), verdicts: make([]map[string]bool, p.tests)}
}

// measure fills ends. Going backwards gives the longest match from every word in
// one pass, where going forwards would try the rest again from each.
func (m *matcher) measure() {
	m.words = m.words[:0]
	for i := range m.tokens {
		for part := firstPart(&m.tokens[i]); part <= lastPart(&m.tokens[i]); part++ {
			m.words = append(m.words, place{i, part})
		}
	}
	m.ends = slices.Grow(m.ends[:0], len(m.words))[:len(m.words)]
	clear(m.next)
	for i := len(m.words) - 1; i >= 0; i-- {
		at := m.words[i]
		token := &m.tokens[at.token]
		if at.part == len(token.Words)-1 && at.part > 0 {
			copy(m.nextToken, m.next)
		}
		for n := range m.pattern.states {
			s := &m.pattern.states[n]
			t := &m.pattern.terms[s.term]
			end := s.reach(m.next, i+1)
			if end > 0 && !m.holds(t.condition, token, at.part) {
				end = 0
			}
			if at.part == 0 && t.spelt && m.holdsOnlyOfWhole(t.condition, token) {
				end = s.reach(m.nextToken, i+len(token.Words))
			}
			m.here[n] = end
		}
		m.ends[i] = 0
		for _, n := range m.pattern.first {
			m.ends[i] = max(m.ends[i], m.here[n])
		}
		m.here, m.next = m.next, m.here
	}
}

// reach returns the furthest end of a match in which s takes the word before after.
func (s *state) reach(ends []int, after int) (end int) {
	if s.final {
		end = after
	}
	for _, n := range s.next {
		end = max(end, ends[n])
	}
	return end
}

// holdsOnlyOfWhole lets "al" be found as it is typed, though its words are "a el".
func (m *matcher) holdsOnlyOfWhole(c *condition, contraction *core.Token) bool {
	if !m.holds(c, contraction, wholeToken) {
		return false
	}
	for part := range contraction.Words {
		if m.holds(c, contraction, part) {
			return false
		}
	}
	return true
}

func (m *matcher) holds(c *condition, token *core.Token, part int) bool {
	switch c.operator {
	case passes:
		if c.test.attribute == fieldAttribute && m.field != nil {
			return m.passes(c.test, m.field(c.test.field))
		}
		return m.passes(c.test, c.test.attribute.of(token, part))
	case not:
		return !m.holds(c.parts[0], token, part)
	default:
		decisive := c.operator == either
		for _, each := range c.parts {
			if m.holds(each, token, part) == decisive {
				return decisive
			}
		}
		return !decisive
	}
}

func (m *matcher) passes(t *test, value string) bool {
	if t.expression == nil && isASCII(value) {
		return t.accepts(value)
	}
	verdict, known := m.verdicts[t.number][value]
	if known {
		return verdict
	}
	if m.remembered++; m.remembered > maxVerdicts {
		clear(m.verdicts)
		m.remembered = 0
	}
	if m.verdicts[t.number] == nil {
		m.verdicts[t.number] = map[string]bool{}
	}
	verdict = t.accepts(t.comparable(value))
	m.verdicts[t.number][strings.Clone(value)] = verdict // or it would keep its whole text
	return verdict
}
