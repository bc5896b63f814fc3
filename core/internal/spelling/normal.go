// Package spelling reduces the many ways to type one word to a single form.
//
// Each step appends to a buffer that the caller owns and takes the output of
// the one before: normal, then lower, then plain or squeezed.
package spelling

import (
	"strings"
	"unicode/utf8"
)

// AppendNormal appends text without the differences that a reader cannot see
// or does not mean. It keeps case. Latin, Devanagari, Bengali and Telugu come
// out composed (NFC), curly quotes straight, full-width and styled letters and
// ligatures as ASCII, HTML entities decoded, and a word that is hyphenated across
// two lines whole. Invisible characters are dropped unless text holds nothing
// else, and bytes that are not UTF-8 become U+FFFD.
func AppendNormal(dst []byte, text string) []byte {
	ascii := asciiPrefix(text)
	if ascii < len(text) && strings.IndexByte(text, '&') >= 0 {
		text = withoutEntities(text)
		ascii = asciiPrefix(text)
	}
	if ascii < len(text) && (strings.IndexByte(text, '\n') > 0 || strings.IndexByte(text, '\r') > 0) {
		for head, tail, found := CutHyphenated(text); found; head, tail, found = CutHyphenated(text) {
			dst, text = AppendNormal(dst, head), tail
		}
		ascii = asciiPrefix(text)
	}
	start := len(dst)
	dst = append(dst, text[:ascii]...)
	for _, r := range text[ascii:] {
		switch {
		case r < utf8.RuneSelf:
			dst = append(dst, byte(r))
		case Invisible(r):
		case r >= 0x300 && r <= 0xC56: // accents and the Indic scripts
			dst = appendComposed(dst, start, r)
		case r >= 'ﬀ' && r <= 'ﬆ':
			dst = append(dst, ligatures[r-'ﬀ']...)
		default:
			dst = utf8.AppendRune(dst, Narrow(r))
		}
	}
	if len(dst) == start {
		return append(dst, text...)
	}
	return dst
}

// Invisible reports whether r takes no room and changes no word: zero-width
// spaces and joiners, the soft hyphen, direction marks, variation selectors, and
// the marks that underline or strike out a letter.
func Invisible(r rune) bool {
	if r < 0x200B {
		return r == softHyphen || r >= 0x332 && r <= 0x336 && r != 0x334 || r == 0x34F || r == 0x61C || r == 0x180E
	}
	return r <= 0x200F || r >= 0x202A && r <= 0x202E || r >= 0x2060 && r <= 0x206F ||
		r >= 0xFE00 && r <= 0xFE0F || r == 0xFEFF || r >= 0xE0100 && r <= 0xE01EF
}

// Narrow returns the ASCII character of which r is a typographic variant, or r.
func Narrow(r rune) rune {
	if r < '\u00A0' {
		return r
	}
	switch r {
	case '‘', '’', '‛', 'ʼ', '´':
		return '\''
	case '“', '”', '„', '‟':
		return '"'
	case '\u2010', '\u2011':
		return '-'
	case '\u00A0', '\u2007', '\u202F', '\u3000':
		return ' '
	}
	if r >= '！' && r <= '～' {
		return r - '！' + '!'
	}
	return unstyled(r)
}

const (
	devanagariNukta = 0x93C
	bengaliNukta    = 0x9BC
	teluguNukta     = 0xC3C
	nuktaToVirama   = 0x94D - devanagariNukta
)

// appendComposed appends r, merged into the last character of dst[start:] where
// NFC merges them.
func appendComposed(dst []byte, start int, r rune) []byte {
	// NFC takes these letters apart instead.
	switch {
	case r >= 0x958 && r <= 0x95F:
		base := [...]rune{'क', 'ख', 'ग', 'ज', 'ड', 'ढ', 'फ', 'य'}[r-0x958]
		return utf8.AppendRune(utf8.AppendRune(dst, base), devanagariNukta)
	case r == 0x9DC || r == 0x9DD || r == 0x9DF:
		base := [...]rune{'ড', 'ঢ', 0, 'য'}[r-0x9DC]
		return utf8.AppendRune(utf8.AppendRune(dst, base), bengaliNukta)
	}
	nukta := r == devanagariNukta || r == bengaliNukta || r == teluguNukta
	if nukta || r <= 0x331 || r == 0x9BE || r == 0x9D7 || r == 0xC56 {
		last, size := utf8.DecodeLastRune(dst[start:])
		before := dst[:len(dst)-size]
		if nukta && last == r+nuktaToVirama {
			last2, size2 := utf8.DecodeLastRune(before[start:])
			if composed, ok := compose(last2, r); ok {
				before, r = before[:len(before)-size2], composed
			}
			return utf8.AppendRune(utf8.AppendRune(before, r), last)
		}
		if composed, ok := compose(last, r); ok {
			return utf8.AppendRune(before, composed)
		}
	}
	return utf8.AppendRune(dst, r)
}

func compose(base, mark rune) (rune, bool) {
	for i := range compositions {
		row := &compositions[i]
		if row.mark != mark {
			continue
		}
		rest := row.composed
		for _, candidate := range row.bases {
			composed, size := utf8.DecodeRuneInString(rest)
			if candidate == base {
				return composed, true
			}
			rest = rest[size:]
		}
	}
	return 0, false
}

// asciiPrefix counts the leading bytes that are ASCII, and no control or &.
func asciiPrefix(text string) int {
	for i := range len(text) {
		if text[i]-' ' >= utf8.RuneSelf-' ' || text[i] == '&' {
			return i
		}
	}
	return len(text)
}
