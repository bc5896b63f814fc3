// Package token splits informal text into tokens and tells their kinds by rule.
//
// It knows no language. What languages split differently, such as "don't",
// "well-known" and "20%", stays one token here and is left to package morph.
// Time is linear in the text: no rule looks far from what it takes.
package token

// A Kind is what the form of a token alone says about it.
type Kind uint8

// The kinds of token.
const (
	Word    Kind = iota // letters of any script but Han, perhaps with digits
	Han                 // a whole run of Han characters
	Number              // also a date, a time, a score or a percentage
	Ordinal             // 21st, 3º
	Phone
	Punctuation
	Symbol
	Emoji
	Emoticon
	Handle
	Hashtag
	Link
	Email
)

// A Span is the token text[Start:End].
type Span struct {
	Start, End int
	Kind       Kind
}

// Append appends the tokens of text, which need not be valid UTF-8. Only white
// space, control and invisible characters lie between them, and only a word that
// is hyphenated across two lines holds any.
func Append(dst []Span, text string, abbreviations Abbreviations) []Span {
	return AppendFrom(dst, text, 0, abbreviations)
}

// AppendFrom is Append for text[i:]. Some rules look back along the line.
func AppendFrom(dst []Span, text string, i int, abbreviations Abbreviations) []Span {
	for first := len(dst); i < len(text); {
		if text[i] == ' ' {
			i++
			continue
		}
		// Most tokens are ASCII letters, or one sign, and plainly end. Letters with
		// an x first may be the emoticon xD.
		end := i
		for end < len(text) && isASCIILetter(text[end]) {
			end++
		}
		if end == i && isClosingSign(text, i) {
			dst = append(dst, Span{i, i + 1, Punctuation})
			i++
			continue
		}
		if end > i && text[i]|0x20 != 'x' && (endsPlainly(text, end) || text[end] == ',' ||
			isClosingSign(text, end) && (text[end] != '.' || end-i > 2 && abbreviations.classOf(text[i:end]) == none)) {
			dst = append(dst, Span{i, end, Word})
			i = end
			continue
		}
		if isChinesePause(text, i) {
			dst = append(dst, Span{i, i + 3, Punctuation})
			i += 3
			continue
		}
		i = skipInvisible(text, i)
		c, end := at(text, i)
		if code := colourCode(text, i); code > 0 {
			end = code
			dst = append(dst, Span{i, end, Symbol})
		} else if !isBlank(c) {
			var kind Kind
			if end, kind = scan(text, i, c, end, abbreviations); kind == Word && peek(text, end) == '.' {
				end = abbreviations.inChain(text, dst[first:], i, end)
			}
			dst = append(dst, Span{i, end, kind})
		}
		i = end
	}
	return dst
}

func endsPlainly(text string, i int) bool { return i == len(text) || text[i] == ' ' || text[i] == '\n' }

// isClosingSign reports whether text[i] is one of the signs that end a phrase,
// with nothing after it to make it part of a larger token.
func isClosingSign(text string, i int) bool {
	const signs = 1<<'.' | 1<<',' | 1<<'?' | 1<<'!' | 1<<')' | 1<<'"' | 1<<':' | 1<<';'
	return uint64(signs)>>text[i]&1 != 0 && endsPlainly(text, i+1)
}

// scan reads the token at text[start], whose first character c ends at next.
func scan(text string, start int, c byte, next int, abbreviations Abbreviations) (end int, kind Kind) {
	switch {
	case isAlphanumeric(c):
		return word(text, start, abbreviations)
	case c == han:
		return skipHan(text, next), Han
	case c == emoji:
		return next, Emoji
	case c == '&':
		if end, kind := escaped(text, start); end > 0 {
			return end, kind
		}
	}
	if end := emoticon(text, start, c); end > 0 {
		return end, Emoticon
	}
	if end, kind := prefixed(text, start, c, next); end > 0 {
		return end, kind
	}
	return punctuation(text, start, c, next)
}

// Classify returns the kind of a token that was split elsewhere. If Append would
// split it further, it takes the kind of its most telling piece.
func Classify(text string) Kind {
	best := Symbol
	for i, first := 0, true; ; {
		i = skipInvisible(text, i)
		c, end := at(text, i)
		if c == endOfText {
			return best
		}
		if code := colourCode(text, i); code > 0 {
			end = code
		} else if !isBlank(c) {
			var kind Kind
			if end, kind = scan(text, i, c, end, nil); first || telling[kind] > telling[best] {
				best, first = kind, false
			}
		}
		i = end
	}
}

var telling = [...]uint8{
	Punctuation: 0, Symbol: 1, Emoticon: 2, Emoji: 3, Number: 4, Ordinal: 5, Phone: 6,
	Word: 7, Han: 8, Hashtag: 9, Handle: 10, Email: 11, Link: 12,
}
