package spelling

import (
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
