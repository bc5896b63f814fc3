package token

import (
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/spelling"
)

func isEmoji(r rune) bool {
	return r >= 0x1F000 && r <= 0x1FAFF || r >= 0x2600 && r <= 0x27BF || r >= 0x23E9 && r <= 0x23FA ||
		r == '⌚' || r == '⌛' || r >= '⬅' && r <= '⬇' || r == '⬛' || r == '⬜' || r == '⭐' || r == '⭕'
}

func isFlagLetter(r rune) bool { return r >= 0x1F1E6 && r <= 0x1F1FF }

// endOfEmoji returns the end of the emoji whose first character ends at
// text[i], by rules GB9, GB11 and GB12 of Unicode's annex 29.
func endOfEmoji(text string, i int, first rune) int {
	if r, size := utf8.DecodeRuneInString(text[i:]); isFlagLetter(first) && isFlagLetter(r) {
		i += size
	}
	for {
		r, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case r == zeroWidthJoiner:
			joined, more := utf8.DecodeRuneInString(text[i+size:])
			if !isEmoji(joined) && (joined < '←' || joined > '↙') {
				return i
			}
			size += more
		case r >= 0x1F3FB && r <= 0x1F3FF: // skin tones
		case r >= 0xE0020 && r <= 0xE007F: // the tags of a region's flag
		case !isMark(r):
			return i
		}
		i += size
	}
}

// namedEmoji returns the end of an emoji as WeChat, QQ and Weibo copy it out, by
// a short name in square brackets, or 0. The name starts at text[i].
func namedEmoji(text string, i int) int {
	const longestChinese, longest = 4, 8
	for end, n, chinese := i, 0, 0; n <= longest; n++ {
		c, next := at(text, end)
		switch {
		case c == han:
			chinese++
		case c == ']':
			var k key
			if englishEmojiNames[string(k.spell(text[i:end]))] {
				return next
			}
			if chinese == 0 || chinese > longestChinese {
				return 0
			}
			return next
		case !isASCIILetter(c):
			return 0
		}
		end = next
	}
	return 0
}

var englishEmojiNames = spelling.NewSet(`doge facepalm thumbsup chuckle grin smirk sob joyful lol`)

// faces lists the emoticons that are not eyes, a nose and a mouth, in lower case.
var faces = [...]string{
	"^_^", "^.^", "^-^", "-_-", "-.-", "-__-", "._.", ">_<", ">.<", ";_;", "*_*", "*-*", "*.*", "@_@", "=_=",
	"\\o/", "\\m/", "</3", "(-:", "(:", "(;", "(=", ">:(", ">:)", "(y)",
}

// emoticon returns the end of the emoticon that starts with the punctuation c
// at text[start], or 0.
func emoticon(text string, start int, c byte) int {
	_, next := at(text, start)
	if isBlank(peek(text, next)) {
		return 0
	}
	end := 0
	switch c {
	case ':', ';', '=':
		end = sidewaysFace(text, next)
	case '<':
		if hearts := skipAll(text, next, '3'); hearts > next && !isDigit(peek(text, skipAll(text, hearts, '.'))) {
			end = hearts
		}
	}
	for i := 0; end == 0 && i < len(faces); i++ {
		if faces[i][0] == c {
			end = literal(text, start, faces[i])
		}
	}
	// Only a smile is cut from a following word: not ":(see" or ":Do".
	if end == 0 || isAlphanumeric(peek(text, end)) && before(text, end) != ')' {
		return 0
	}
	if last := before(text, start); isAlphanumeric(last) && !canTrail(last, c, before(text, end)) {
		return 0
	}
	return end
}

// canTrail reports whether a face is still one straight after a word or number
// that ends in last: "ok:)" and "you<3", but not "x=3", "f(y)" or "2<3".
func canTrail(last, first, mouth byte) bool {
	switch first {
	case ':', ';':
		return strings.IndexByte(")(DPp*/", mouth) >= 0
	case '=':
		return mouth == ')'
	case '(':
		return false
	}
	return isLetter(last)
}

func sidewaysFace(text string, afterEyes int) int {
	mouth, end := at(text, afterEyes)
	if mouth == '-' || mouth == '\'' || mouth == '^' {
		mouth, end = at(text, end)
	}
	if strings.IndexByte(`)(][DPpOoSsVv3/\|*$@`, mouth) < 0 {
		return 0
	}
	if strings.IndexByte(")(DPp*", mouth) >= 0 {
		end = skipAll(text, end, mouth)
	}
	if after := peek(text, end); after == '/' || after == han && (mouth == '(' || mouth == '[') {
		return 0
	}
	return end
}

// isLetterFace reports whether a word, as key.spell gives it, is an emoticon.
func isLetterFace(word []byte) bool {
	return len(word) > 1 && (word[0] == 'x' || len(word) == 3) && letterFaces[string(word)]
}

var letterFaces = spelling.NewSet(`xd xdd xddd xdddd o_o o.o t_t u_u u.u n_n x_x`)
