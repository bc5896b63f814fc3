package spelling

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// AppendLower appends normal in lower case.
func AppendLower(dst []byte, normal string) []byte {
	for _, r := range normal {
		switch {
		case r >= 'A' && r <= 'Z':
			dst = append(dst, byte(r)+'a'-'A')
		case r < utf8.RuneSelf:
			dst = append(dst, byte(r))
		case r >= 0x900 && r < 0xE00: // the Indic scripts have no case
			dst = utf8.AppendRune(dst, r)
		default:
			dst = utf8.AppendRune(dst, unicode.ToLower(r))
		}
	}
	return dst
}

// AppendPlain appends lower without the accents of its Latin letters, as
// people type who lack the keys: "mañana" becomes "manana".
func AppendPlain(dst []byte, lower string) []byte {
	ascii := asciiPrefix(lower)
	dst = append(dst, lower[:ascii]...)
	for i, r := range lower[ascii:] {
		plain := byte(' ')
		switch {
		case r >= 0x300 && r <= 0x36F && ascii+i > 0:
			continue
		case r >= 0xC0 && int(r) < 0xC0+len(plainLatin):
			plain = plainLatin[r-0xC0]
		case r >= 0x1E00 && int(r) < 0x1E00+len(plainLatinAdditional):
			plain = plainLatinAdditional[r-0x1E00]
		}
		if plain != ' ' {
			r = rune(plain)
		}
		dst = utf8.AppendRune(dst, r)
	}
	return dst
}

// AppendGendered appends a Spanish word that is spelt for any gender as the
// masculine, which is what word lists hold: "tod@s" and "todxs" become "todos".
func AppendGendered(dst []byte, normal string) []byte {
	dst = append(dst, normal...)
	at := len(normal) - 1
	plural := at > 0 && normal[at]|0x20 == 's'
	if plural {
		at--
	}
	if at < 1 {
		return dst
	}
	// An x is a letter too: "exs", "thanxs", "txs".
	if sign := normal[at]; sign == '@' || sign|0x20 == 'x' && plural && strings.IndexByte("aeoux", normal[at-1]|0x20) < 0 &&
		(normal[0]|0x20 != 't' || strings.IndexByte("hnx", normal[1]|0x20) < 0) {
		dst[len(dst)-len(normal)+at] = 'o'
		if last, _ := utf8.DecodeLastRuneInString(normal[:at]); unicode.IsUpper(last) && normal[len(normal)-1] != 's' {
			dst[len(dst)-len(normal)+at] = 'O'
		}
	}
	return dst
}

// AppendSqueezed appends lower with each run of three or more of one letter
// cut to two: "sooooo" becomes "soo". Digits and punctuation stay.
func AppendSqueezed(dst []byte, lower string) []byte {
	last, run := rune(-1), 0
	for _, r := range lower {
		if r != last {
			last, run = r, 0
		}
		if run++; run <= 2 || !unicode.IsLetter(r) && !unicode.IsMark(r) {
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst
}
