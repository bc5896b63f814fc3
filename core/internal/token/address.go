package token

import (
	"strings"

	"github.com/mixtag/mixtag/core/internal/spelling"
)

// longestName bounds the search for the @ of an e-mail address or the end of a
// host name, in pieces, so that "a.b.c.d..." is not read again from each one.
const longestName = 8

// address reads the link or e-mail address whose first piece is p, or returns 0.
func address(text string, p piece) (end int, kind Kind) {
	sign, next := at(text, p.end)
	switch sign {
	case ':':
		if after := literal(text, next, "//"); after > 0 && p.letters > 1 {
			return restOfLink(text, after), Link
		}
		if literal(text, p.start, "mailto:") == next && isAlphanumeric(peek(text, next)) {
			return restOfLink(text, next), Link
		}
	case '.', '-', '_', '+', '@':
		if isBlank(peek(text, next)) {
			break
		}
		if end := email(text, p); end > 0 {
			return end, Email
		}
		if end, known := host(text, p); known && !isDegree(text[p.start:end]) {
			if c, next := at(text, end); c == '/' || (c == '?' || c == ':') && isAlphanumeric(peek(text, next)) {
				end = restOfLink(text, end)
			}
			return end, Link
		}
	}
	return 0, 0
}

func email(text string, p piece) int {
	for range longestName {
		sign, next := at(text, p.end)
		if strings.IndexByte("@.-_+", sign) < 0 {
			break
		}
		p = readPiece(text, next)
		if sign == '@' && p.length == 1 && p.first|0x20 == 's' {
			break // "amig@s.Hoy"
		}
		if sign == '@' && p.length > 0 {
			end, _ := host(text, p)
			return end
		}
	}
	return 0
}

// redditName returns the end of the forum or user whose first piece is p, or 0:
// r/cooking, u/some-one.
func redditName(text string, p piece) int {
	if p.length != 1 || p.first != 'r' && p.first != 'u' {
		return 0
	}
	slash, start := at(text, p.end)
	if slash != '/' {
		return 0
	}
	end := skip(text, start, isNamePart)
	for sign, next := at(text, end); p.first == 'u' && sign == '-' && isNamePart(peek(text, next)); sign, next = at(text, end) {
		end = skip(text, next, isNamePart)
	}
	if Width(text[start:end]) < 3 {
		return 0
	}
	return end
}

func isNamePart(c byte) bool { return isAlphanumeric(c) || c == '_' }

// host returns the end of the dotted name whose first piece is p, or 0, and
// whether that name is a web site's even with no scheme before it.
func host(text string, p piece) (end int, known bool) {
	web := literal(text, p.start, "www.") > 0
	lowerCase, path := p.length > 2 && !isUpper(p.first), false
	for n, dots := 0, 0; n < longestName; n++ {
		sign, next := at(text, p.end)
		if sign != '.' && sign != '-' {
			break
		}
		label := p
		if p = readPiece(text, next); p.length == 0 {
			break
		}
		if lowerCase = lowerCase && p.length > 1 && !isUpper(p.first); sign != '.' {
			if path {
				end = p.end
			}
			continue
		}
		if dots++; p.letters < 2 || p.letters < p.length {
			continue
		}
		var k key
		switch name := k.spell(text[p.start:p.end]); {
		case domains[string(name)]:
			end, known = p.end, true
		case wordDomains[string(name)]:
			// Most of these are also words, which a careless full stop may precede.
			if known || web || dots > 1 && label.length > 1 || peek(text, p.end) == '/' || label.length > 4 && !isUpper(p.first) {
				end, known = p.end, true
			} else if !known {
				end = p.end
			}
		default:
			// Three names in lower case are a newsgroup or a package: comp.lang.go.
			if !known || path || web && dots <= 2 {
				path = dots > 1 && lowerCase && !web
				end, known = p.end, web || path
			}
		}
	}
	return end, known
}

var (
	domains     = spelling.NewSet(`com org net edu gov info biz io`)
	wordDomains = spelling.NewSet(`in me es co uk us ca mx ar cl cn tw hk bd de fr eu au ly be gl tv fm ai app dev`)
)

// restOfLink returns the end of a link that has come as far as text[i]. It
// leaves out the punctuation and brackets of the sentence around it.
func restOfLink(text string, i int) int {
	end, depth, slashes := i, 0, 0
	for last := byte(0); ; {
		c, next := at(text, i)
		switch {
		case c == han && (last == han || last == '=' || last == '/' && slashes > 1):
		case isBlank(c), c >= han, c == '<', c == '>', c == '"':
			return end
		case c == '/':
			slashes++
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			if depth--; depth < 0 {
				return end
			}
		}
		if strings.IndexByte(".,;:!?'*([", c) < 0 {
			end = next
		}
		i, last = next, c
	}
}
