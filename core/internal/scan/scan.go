// Package scan walks through a text sentence by sentence. It tokenises a
// stretch at a time, so its memory does not grow with the text.
package scan

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/sentence"
	"github.com/mixtag/mixtag/core/internal/token"
)

const (
	// maxSpans and maxHanBytes bound what Next returns. Running text that
	// goes on longer without an end is cut into sentences of that size.
	maxSpans    = 500
	maxHanBytes = 3000
	// stretch is about how much text is tokenised at once.
	stretch = 32 << 10
)

// A Scanner yields the tokens of a text's sentences. The zero value is ready
// for Reset.
type Scanner struct {
	// Abbreviations are the model's. Reset keeps them.
	Abbreviations token.Abbreviations

	text         string
	given, lines bool
	// spans[next:] are not yet returned, and text[read:] not yet tokenised.
	spans      []token.Span
	next, read int
	continues  bool
}

// Reset starts on a text. If its sentences are given they are its lines, or
// else the whole text; otherwise the scanner finds them.
func (s *Scanner) Reset(text string, given, lines bool) {
	*s = Scanner{Abbreviations: s.Abbreviations, text: text, given: given, lines: lines, spans: s.spans[:0]}
	if cap(s.spans) > stretch {
		s.spans = nil
	}
}

// Next returns the tokens of the next sentence, valid until the next call, or
// nil at the end. A given sentence that is very long comes in several parts.
func (s *Scanner) Next() []token.Span {
	for len(s.spans)-s.next <= maxSpans && s.read < len(s.text) {
		s.tokenise()
	}
	waiting := s.spans[s.next:]
	if len(waiting) == 0 {
		return nil
	}
	n := min(len(waiting), maxSpans)
	if !s.given {
		n = sentence.Length(s.text, waiting[:n], s.Abbreviations)
	}
	for i, characters := 0, 0; i < n; i++ {
		if waiting[i].Kind == token.Han {
			characters += waiting[i].End - waiting[i].Start
		}
		if characters >= maxHanBytes || s.endsLine(waiting, i) {
			n = i + 1
		}
	}
	s.next += n
	s.continues = s.given && n < len(waiting) && !s.endsLine(waiting, n-1)
	return waiting[:n]
}

// Continues tells whether the next part belongs to the same sentence.
func (s *Scanner) Continues() bool { return s.continues }

func (s *Scanner) endsLine(spans []token.Span, i int) bool {
	if !s.lines || i+1 == len(spans) {
		return false
	}
	for at := spans[i].End; at < spans[i+1].Start; at++ {
		if s.text[at] == '\n' || s.text[at] == '\r' {
			return true
		}
	}
	return false
}

func (s *Scanner) tokenise() {
	if s.next > maxSpans {
		s.spans, s.next = s.spans[:copy(s.spans, s.spans[s.next:])], 0
	}
	first, rest := len(s.spans), s.text[s.read:]
	end := s.read
	// A line that is a sentence must be split as if nothing came after it.
	if length := s.lineLength(rest[:min(len(rest), stretch)]); length > 0 {
		end += length
	} else {
		cut := safeCut(rest)
		end += cmp.Or(s.lineLength(rest[:cut]), cut)
	}
	s.spans = token.AppendFrom(s.spans, s.text[:end], s.read, s.Abbreviations)
	long := false
	for i := first; i < len(s.spans); i++ {
		span := &s.spans[i]
		long = long || span.Kind == token.Han && span.End-span.Start > maxHanBytes
	}
	if s.read = end; long {
		s.cutLongRuns()
	}
}

// lineLength returns the length of text's first line with its end, or 0 if it
// has no end or lines do not matter.
func (s *Scanner) lineLength(text string) int {
	for at := 0; s.lines && at < len(text); at++ {
		if text[at] == '\n' || text[at] == '\r' {
			return at + 1
		}
	}
	return 0
}

// safeCut returns the first place after one stretch that no token crosses or
// looks across: a line break with no full stop or hyphen before it, a space between two
// long words, or a Chinese full stop.
func safeCut(text string) int {
	for at := stretch; at+6 < len(text); at++ {
		switch text[at] {
		case '\n':
			if last := strings.TrimRight(text[at-4:at], " \t\r\n"); last != "" && !mayJoinLines(last[len(last)-1]) {
				return at + 1
			}
		case ' ':
			if isLetters(text[at-4:at]) && isLetters(text[at+1:at+4]) {
				return at + 1
			}
		case "。"[0]:
			if strings.HasPrefix(text[at:], "。") && !strings.HasPrefix(text[at:], "。。") {
				return at + len("。")
			}
		}
	}
	return len(text)
}

// mayJoinLines reports whether a line's last byte may be that of a full stop, a
// hyphen, a soft hyphen or a no-break space.
func mayJoinLines(last byte) bool { return strings.IndexByte(".-\x90\x91\xAD\xA0", last) >= 0 }

func isLetters(text string) bool {
	for i := range len(text) {
		if lower := text[i] | 0x20; (lower < 'a' || lower > 'z') && text[i] < utf8.RuneSelf {
			return false
		}
	}
	return true
}

// cutLongRuns divides runs of Han characters that have no punctuation.
func (s *Scanner) cutLongRuns() {
	var cut []token.Span
	for _, span := range s.spans {
		for span.Kind == token.Han && span.End-span.Start > maxHanBytes {
			end := span.Start + maxHanBytes
			for !utf8.RuneStart(s.text[end]) {
				end--
			}
			cut, span.Start = append(cut, token.Span{Start: span.Start, End: end, Kind: token.Han}), end
		}
		cut = append(cut, span)
	}
	s.spans = cut
}
