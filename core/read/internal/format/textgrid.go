package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// textGrid is Praat's, in its long or its short form.
var textGrid = Format{
	Name: "textgrid", Title: "Praat TextGrid", Extensions: []string{".textgrid"},
	Matches: matchesTextGrid, Open: rare(openTextGrid), HasTiers: true,
}

func matchesTextGrid(sample []string) bool {
	head := strings.Join(sample[:min(len(sample), 4)], " ")
	return strings.Contains(head, `"ooTextFile`) && strings.Contains(head, `"TextGrid"`)
}

// openTextGrid reads one interval a record, or one run of words between pauses.
func openTextGrid(s *input.Scanner, opts input.Options) (input.Next, error) {
	text, err := s.Rest()
	if err != nil {
		return nil, err
	}
	p := &praatValues{rest: text, line: 1}
	tiers := p.tiers()
	if p.err != nil {
		return nil, p.err
	}
	tiers, err = chooseTiers(tiers, opts)
	for _, t := range tiers {
		if t.holdsWords() {
			t.annotations = joinWords(t.annotations)
		}
	}
	return tierRecords(tiers), err
}

// praatValues reads as Praat does: only numbers and quoted strings count, and
// the long form's labels are comments. So both forms are one.
type praatValues struct {
	rest string
	line int
	err  error
}

// silences are the labels that aligners give to pauses and noise.
var silences = []string{"sil", "sp", "spn", "<sil>", "<eps>", "<unk>", "<p:>", "<p>", "{sl}", "{ns}", "#", "_"}

func (p *praatValues) tiers() (tiers []*tier) {
	if !strings.HasPrefix(p.text(), "ooTextFile") || p.text() != "TextGrid" {
		p.err = input.Doubt(1, input.Format, "this is not a TextGrid in text form; in Praat, use Save as text file")
	}
	p.time()
	p.time()
	if strings.Contains(p.rest[:min(len(p.rest), 40)], "<absent>") {
		return nil
	}
	for n := p.count(); n > 0 && p.err == nil; n-- {
		t := &tier{coded: p.text() == "TextTier", name: p.text()} // a TextTier has points
		p.time()
		p.time()
		for n := p.count(); n > 0 && p.err == nil; n-- {
			a := annotation{start: p.time(), end: unknownTime}
			if !t.coded {
				a.end = p.time()
			}
			if a.text, a.line = p.text(), p.line; !slices.Contains(silences, strings.ToLower(strings.TrimSpace(a.text))) {
				t.add(a)
			}
		}
		tiers = append(tiers, t)
	}
	if value, _ := p.next(); value != "" && p.err == nil {
		p.err = input.Errorf(p.line, "the TextGrid goes on after the last interval that it announced")
	}
	return tiers
}

// next returns a number, or a string with its quotes. At the end it is empty.
func (p *praatValues) next() (value string, quoted bool) {
	for p.err == nil {
		p.skip(len(p.rest) - len(strings.TrimLeft(p.rest, " \t\r\n=")))
		switch {
		case p.rest == "":
			return "", false
		case p.rest[0] == '"':
			end := closingQuote(p.rest[1:])
			if end < 0 {
				p.err = input.Errorf(p.line, "a text opens with a quote that is never closed")
				return "", false
			}
			return p.skip(end + 2), true
		case p.rest[0] == '!':
			comment, _, _ := input.CutLine(p.rest)
			p.skip(len(comment))
		default:
			size := strings.IndexAny(p.rest, " \t\r\n=")
			if size < 0 {
				size = len(p.rest)
			}
			if word := p.skip(size); strings.Trim(word, "+-.0123456789eE") == "" && word[0] <= '9' {
				return word, false
			}
		}
	}
	return "", false
}

func (p *praatValues) skip(n int) string {
	text := p.rest[:n]
	p.rest, p.line = p.rest[n:], p.line+input.LineEnds(text)
	return text
}

func (p *praatValues) want(what, found string) {
	if found == "" {
		p.err = cmp.Or(p.err, input.Errorf(p.line, "the TextGrid is cut short"))
	}
	p.err = cmp.Or(p.err, input.Errorf(p.line, "expected %s in the TextGrid, not %s", what, input.Quote(found)))
}

func (p *praatValues) text() string {
	value, quoted := p.next()
	if !quoted {
		p.want("a text in quotes", value)
		return ""
	}
	return unquote(value[1 : len(value)-1])
}

func (p *praatValues) time() int {
	value, _ := p.next()
	if _, err := strconv.ParseFloat(value, 64); err != nil {
		p.want("a time", value)
	}
	return milliseconds(value)
}

func (p *praatValues) count() int {
	value, _ := p.next()
	n, err := strconv.Atoi(value)
	if err != nil {
		p.want("a count", value)
	}
	return n
}

// joinWords makes utterances of an aligner's words, since a word alone tells the
// tagger little. A pause ends one.
func joinWords(words []annotation) (joined []annotation) {
	const pause, longest = 300, 2000 // milliseconds, bytes
	for _, word := range words {
		n := len(joined) - 1
		if n < 0 || word.start-joined[n].end >= pause || len(joined[n].text) > longest {
			joined = append(joined, word)
			continue
		}
		last, _ := utf8.DecodeLastRuneInString(joined[n].text)
		if first, _ := utf8.DecodeRuneInString(word.text); !isHan(last) || !isHan(first) {
			joined[n].text += " "
		}
		joined[n].text, joined[n].end = joined[n].text+word.text, word.end
	}
	return joined
}
