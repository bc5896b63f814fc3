package token

import (
	"strings"

	"github.com/mixtag/mixtag/core/internal/spelling"
)

// prefixed reads a token that is a sign and then letters or digits. It returns
// 0 if the sign c at text[start] stands for itself.
func prefixed(text string, start int, c byte, next int) (end int, kind Kind) {
	after := peek(text, next)
	if !isAlphanumeric(after) && after != '_' && after != han {
		return 0, 0
	}
	apart := start == 0 || text[start-1] == ' ' || startsApart(text, start)
	switch {
	case c == '@':
		return name(text, next, c), Handle
	case c == '#':
		return name(text, next, c), Hashtag
	case c == '[':
		return namedEmoji(text, next), Emoji
	case c == '\'' && isLetter(after) && !apart && before(text, start) != '"':
		return clipped(text, next) // after a handle, a bracket or a stop: @ana's
	case !apart:
	case c == '/':
		return redditName(text, readPiece(text, next)), Handle
	case c == '+' && isDigit(after):
		end, kind = word(text, next, nil)
		if kind == Phone || kind == Number && (countDigits(text[next:end]) >= 7 || literal(text, next, "91") == end) {
			return end, Phone
		}
	case c == '.' && isDigit(after):
		return skip(text, next, isDigit), Number
	case c == '.':
		if end := readPiece(text, next).end; isFileExtension(text[next:end]) {
			return end, Word
		}
	case c == '\'':
		return clipped(text, next)
	}
	return 0, 0
}

// startsApart reports whether white space or an opening sign precedes text[i].
func startsApart(text string, i int) bool {
	c := before(text, i)
	return isBlank(c) || c == '(' || c == '$'
}

// name returns the end of a handle or hashtag whose sign ends at text[i], or 0.
func name(text string, i int, sign byte) int {
	if peek(text, i) == han {
		return hanName(text, i, sign)
	}
	end := skip(text, i, isNamePart)
	if skip(text[:end], i, func(c byte) bool { return !isLetter(c) && c != endOfText }) == end && (sign != '@' || countDigits(text[i:end]) < 7) {
		return 0 // "#1" and "@5" are read aloud, but WhatsApp mentions a person by their phone number
	}
	for sign == '@' {
		dot, next := at(text, end)
		p := readPiece(text, next)
		if dot == '@' { // on another server: @ana@example.social
			server, _ := host(text, p)
			return max(end, server)
		}
		// A capital after a name in lower case starts a sentence.
		if dot != '.' || !isNamePart(peek(text, next)) || isUpper(p.first) && !isUpper(peek(text, i)) {
			break
		}
		end = skip(text, next, isNamePart)
	}
	return end
}

// hanName reads a Chinese name, which counts only where its end is plain: at a
// second # as on Weibo, or before white space or a colon.
func hanName(text string, i int, sign byte) int {
	const longest = 16
	for range longest {
		c, next := at(text, i)
		switch {
		case c == '#' && sign == '#':
			return next
		case isBlank(c) || c == ':' || strings.HasPrefix(text[i:], "："):
			return i
		case c != han && c != '_' && !isAlphanumeric(c):
			return 0
		}
		i = next
	}
	return 0
}

// entity is at for an HTML entity, whose end is 0 if none stands at text[i].
func entity(text string, i int) (c byte, end int) {
	r, size := spelling.Entity(text[i:])
	if size == 0 {
		return 0, 0
	}
	return classOf(r), i + size
}

// escaped reads a token that starts with an entity, or returns 0.
func escaped(text string, start int) (end int, kind Kind) {
	c, end := entity(text, start)
	switch {
	case isLetter(c):
		return word(text, start, nil)
	case c == '<' && literal(text, end, "3") > 0 && !isAlphanumeric(peek(text, literal(text, end, "3"))):
		return literal(text, end, "3"), Emoticon
	case c == emoji:
		return end, Emoji
	case c == space || c == ellipsis || c == otherPunctuation || strings.IndexByte(`"'()[],.:;!?-`, c) >= 0:
		return end, Punctuation
	}
	return end, Symbol
}

// clipped reads what an apostrophe can begin: '90s, 'em.
func clipped(text string, afterApostrophe int) (end int, kind Kind) {
	end = skip(text, afterApostrophe, isAlphanumeric)
	if peek(text, end) == '\'' {
		return 0, 0
	}
	var k key
	rest := k.spell(text[afterApostrophe:end])
	if clippedWords[string(rest)] {
		return end, Word
	}
	switch {
	case len(rest) < 2 || !isDigit(rest[0]) || !isDigit(rest[1]):
	case len(rest) == 2:
		return end, Number
	case string(rest[2:]) == "s":
		return end, Word
	}
	return 0, 0
}

var clippedWords = spelling.NewSet(`s m d ll re ve em til till cause bout tis`)

// punctuation reads a sign, or a run of signs that act as one: "?!", "--".
func punctuation(text string, start int, c byte, next int) (end int, kind Kind) {
	switch c {
	case '.', '!', '?', ellipsis:
		if after, end := at(text, next); c != '.' && after == '.' && !isStop(peek(text, end)) {
			return next, Punctuation // Spanish closes "¿Qué?." twice
		}
		return skip(text, next, isStop), Punctuation
	case '(', ')', '[', ']', '{', '}', '"', ';', ':':
		return next, Punctuation
	case '-', '=':
		end = skipAll(text, next, c)
		if c, arrow := at(text, end); c == '>' {
			return arrow, Symbol
		}
	case '^':
		if end = skipAll(text, next, c); end > next {
			return end, Emoticon
		}
	case otherPunctuation, otherSymbol:
		end = next
		for sign := text[start:next]; repeats(sign) && strings.HasPrefix(text[end:], sign); {
			again, after := at(text, end)
			if again != c || after != end+len(sign) {
				break
			}
			end = after
		}
	default:
		end = skipAll(text, next, c)
	}
	if c == otherSymbol || strings.IndexByte(`$%&+=^|~#@/\`, c) >= 0 {
		return end, Symbol
	}
	return end, Punctuation
}

func isStop(c byte) bool { return c == '.' || c == '!' || c == '?' || c == ellipsis }

// repeats reports whether a run of the sign is one token. Brackets are not.
func repeats(sign string) bool {
	return len(sign) == 1 || strings.ContainsAny(sign, "¡¿—–―·•。！？।৷\uFFFD")
}

// colourCode returns the end of the terminal's colour code at text[i], or 0.
// As a token of its own it cannot stick to the word after it.
func colourCode(text string, i int) int {
	const longest = 24
	if i+2 >= len(text) || text[i] != '\x1b' || text[i+1] != '[' {
		return 0
	}
	for end := i + 2; end < min(len(text), i+longest); end++ {
		if text[end] == 'm' {
			return end + 1
		}
		if !isDigit(text[end]) && text[end] != ';' {
			break
		}
	}
	return 0
}
