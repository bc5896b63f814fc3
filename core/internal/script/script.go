// Package script tells writing systems apart, and brings the native and the
// romanised spellings of Hindi, Bengali and Telugu words together.
package script

import (
	"unicode"
	"unicode/utf8"
)

// A Script is a writing system.
type Script uint8

// The scripts. None is that of a text without letters, and Other stands for
// every script that is not listed.
const (
	None Script = iota
	Latin
	Devanagari
	Bengali
	Telugu
	Han
	Other
)

// Of returns the script of most of text's letters. A tie goes to the one that
// is listed first.
func Of(text string) Script {
	var letters [Other + 1]int
	for _, r := range text {
		if r|0x20 >= 'a' && r|0x20 <= 'z' {
			letters[Latin]++
		} else if r >= utf8.RuneSelf {
			letters[OfRune(r)]++
		}
	}
	best, most := None, 0
	for s := Latin; s <= Other; s++ {
		if letters[s] > most {
			best, most = s, letters[s]
		}
	}
	return best
}

// OfRune returns the script of a letter or an Indic vowel sign, else None.
func OfRune(r rune) Script {
	switch {
	case r >= 0x4E00 && r <= 0x9FFF:
		return Han
	case r >= 0x900 && r < 0xA00 || r >= 0xC00 && r < 0xC80:
		return ofIndic(r)
	case r >= 0x3400 && r <= 0x4DBF, r >= 0xF900 && r <= 0xFAFF, r >= 0x20000 && r <= 0x3FFFD, r == '〇', r == '々':
		return Han
	case !unicode.IsLetter(r), r >= 0x2B0 && r <= 0x2FF: // modifier letters belong to no script
		return None
	case r < 0x2B0, r >= 0x1E00 && r <= 0x1EFF, r >= 0xFB00 && r <= 0xFB06, r >= 'Ａ' && r <= 'ｚ':
		return Latin
	}
	return Other
}

func ofIndic(r rune) Script {
	// The blocks are parallel, and end in dandas, digits and signs.
	if at := r & 0x7F; at >= 0x64 && (at < 0x70 || !unicode.IsLetter(r)) {
		return None
	}
	switch {
	case r < 0x980:
		return Devanagari
	case r < 0xA00:
		return Bengali
	}
	return Telugu
}
