package token

import (
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/script"
	"github.com/mixtag/mixtag/core/internal/spelling"
)

// The rules never see the text's own characters. They see one byte for each,
// through at: the ASCII character that it stands for, or one of these classes.
// That is why accents, curly quotes, full-width letters and invisible
// characters cannot change a split.
const (
	endOfText  = 0
	space      = ' '
	lineBreak  = '\n'
	otherLower = 0x80 + iota // also letters without case
	otherUpper
	han
	emoji
	ellipsis
	otherPunctuation
	otherSymbol
)

const (
	zeroWidthNonJoiner = 0x200C
	zeroWidthJoiner    = 0x200D
	emojiStyle         = 0xFE0F
	keycap             = 0x20E3
)

// at returns the first visible character at or after text[i], and where it
// ends, its combining marks included.
func at(text string, i int) (c byte, end int) {
	if i+1 < len(text) {
		if c := text[i]; c > ' ' && c < 0x7F && text[i+1] < utf8.RuneSelf {
			return c, i + 1
		}
	}
	return decode(text, i)
}

func peek(text string, i int) byte {
	c, _ := at(text, i)
	return c
}

func decode(text string, i int) (c byte, end int) {
	i = skipInvisible(text, i)
	if i >= len(text) {
		return endOfText, len(text)
	}
	r, size := utf8.DecodeRuneInString(text[i:])
	c, end = classOf(r), i+size
	if c == space || c == lineBreak {
		return c, end
	}
	if c == emoji {
		return c, endOfEmoji(text, end, r)
	}
	for end < len(text) && text[end] >= 0xCC { // no mark starts with a lower byte
		mark, size := utf8.DecodeRuneInString(text[end:])
		switch {
		case mark == keycap, mark == emojiStyle && (c == otherSymbol || c == otherPunctuation || r == 'Ⓜ' || isEmoji(r)):
			c = emoji
		case (mark == zeroWidthJoiner || mark == zeroWidthNonJoiner) && r >= 0x600 && c == otherLower:
		case !isMark(mark):
			return c, end
		case spelling.Invisible(mark):
		case isUpper(c):
			c = otherUpper
		case isLetter(c):
			c = otherLower
		}
		end += size
	}
	return c, end
}

func skipInvisible(text string, i int) int {
	for i < len(text) && text[i] >= utf8.RuneSelf {
		r, size := utf8.DecodeRuneInString(text[i:])
		if !spelling.Invisible(r) {
			break
		}
		i += size
	}
	return i
}

func isMark(r rune) bool {
	if r >= 0x900 && r < 0xA00 || r >= 0xC00 && r < 0xC80 {
		// Most of an Indic word is consonants and vowel signs, which need no search.
		switch at := r & 0x7F; {
		case at >= 0x05 && at <= 0x39:
			return false
		case at >= 0x3E && at <= 0x4D:
			return true
		}
	}
	// Nor do most of Chinese and its punctuation.
	return r >= 0x300 && (r < 0x3000 || r >= 0x302A && r < 0x3100 || r > 0x9FFF && (r < 0xFF00 || r > 0xFFFF)) && unicode.IsMark(r)
}

// IsLineBreak reports whether r ends a line.
func IsLineBreak(r rune) bool {
	return r >= '\n' && r <= '\r' || r == 0x85 || r == 0x2028 || r == 0x2029
}

func classOf(r rune) byte {
	switch {
	case r > ' ' && r < 0x7F:
		return byte(r)
	case IsLineBreak(r):
		return lineBreak
	case r <= 0xA0:
		return space
	case r >= 0x4E00 && r <= 0x9FFF:
		return han
	case r >= 0x900 && r <= 0x963, r >= 0x980 && r <= 0x9E3, r >= 0xC00 && r <= 0xC63, r >= 'ß' && r <= 'ö', r == 'º', r == 'ª':
		return otherLower
	case r == '…':
		return ellipsis
	}
	switch r {
	case '，', '：', '；', '（', '）', '！', '？': // Chinese sets these between digits and before brackets
		return otherPunctuation
	case '。', '、', '।', '৷', '¿', '¡': // Bengali keyboards give ৷ for the danda
		return otherPunctuation
	}
	if narrow := spelling.Narrow(r); narrow < utf8.RuneSelf {
		return byte(narrow)
	}
	switch s := script.OfRune(r); {
	case s == script.Han:
		return han
	case isEmoji(r):
		return emoji
	case unicode.IsUpper(r):
		return otherUpper
	case s != script.None, unicode.IsLetter(r), isMark(r):
		return otherLower
	case unicode.IsDigit(r):
		return '0'
	case unicode.IsSpace(r):
		return space
	case unicode.IsPunct(r):
		return otherPunctuation
	}
	return otherSymbol
}

func isASCIILetter(c byte) bool { return (c|0x20)-'a' < 26 }
func isUpper(c byte) bool       { return c-'A' < 26 || c == otherUpper }
func isLetter(c byte) bool      { return isASCIILetter(c) || c == otherLower || c == otherUpper }
func isDigit(c byte) bool       { return c-'0' < 10 }
func isAlphanumeric(c byte) bool {
	return isLetter(c) || isDigit(c)
}
func isBlank(c byte) bool { return c == space || c == lineBreak || c == endOfText }

// skip returns the end of the run of characters from text[i] that match.
func skip(text string, i int, match func(byte) bool) int {
	for {
		c, next := at(text, i)
		if !match(c) {
			return i
		}
		i = next
	}
}

// skipHan returns the end of the run of Han characters from text[i].
func skipHan(text string, i int) int {
	for {
		for isCommonHan(text, i) && (isCommonHan(text, i+3) || isChinesePause(text, i+3)) {
			i += 3
		}
		if isChinesePause(text, i) {
			return i
		}
		c, next := at(text, i)
		if c != han {
			return i
		}
		i = next
	}
}

// isCommonHan tells by its bytes whether text[i] starts one of U+4E00 to U+9FFF.
func isCommonHan(text string, i int) bool {
	if i+2 >= len(text) {
		return false
	}
	return (uint16(text[i])<<8|uint16(text[i+1]))-0xE4B8 <= 0xE9BF-0xE4B8 && text[i+1]&0xC0 == 0x80 && text[i+2]&0xC0 == 0x80
}

// isChinesePause reports whether text[i] starts a Chinese comma or full stop, with
// nothing after it to make it part of a larger token.
func isChinesePause(text string, i int) bool {
	if i+3 > len(text) {
		return false
	}
	sign := text[i : i+3]
	return (sign == "，" || sign == "。" || sign == "、") && (i+3 == len(text) || isCommonHan(text, i+3) || isDigit(text[i+3]))
}

// skipAll returns the end of the run of c from text[i].
func skipAll(text string, i int, c byte) int {
	return skip(text, i, func(other byte) bool { return other == c })
}

// literal returns the end of want if it stands at text[i], in either case, or
// else 0.
func literal(text string, i int, want string) int {
	for k := range len(want) {
		var c byte
		if c, i = at(text, i); lower(c) != want[k] {
			return 0
		}
	}
	return i
}

func lower(c byte) byte {
	switch {
	case c-'A' < 26:
		return c | 0x20
	case c == otherLower || c == otherUpper:
		return '*'
	}
	return c
}

// A key is room to spell a short word for a look-up.
type key [12]byte

// spell returns text in lower case with a star for each letter beyond ASCII, or
// nothing if that does not fit.
func (k *key) spell(text string) []byte {
	for i, n := 0, 0; n < len(k); n++ {
		var c byte
		if c, i = at(text, i); c == endOfText {
			return k[:n]
		}
		k[n] = lower(c)
	}
	return nil
}

// isIndic reports whether the character at text[i] is of a script of India.
func isIndic(text string, i int) bool {
	r, _ := utf8.DecodeRuneInString(text[skipInvisible(text, i):])
	return r >= 0x900 && r < 0xE00
}

// before returns the class of the last visible code point before text[i].
func before(text string, i int) byte {
	c, _ := back(text, i)
	return c
}

// back is before, and tells where that code point starts.
func back(text string, i int) (c byte, start int) {
	for i > 0 {
		r, size := utf8.DecodeLastRuneInString(text[:i])
		if !spelling.Invisible(r) {
			return classOf(r), i - size
		}
		i -= size
	}
	return endOfText, 0
}
