package script

import "strings"

// AppendFolded appends a key that the usual romanisations of one word share:
// "zyaada" and "jyada", "achha" and "acha", "nahin" and "nahee".
func AppendFolded(dst []byte, roman string) []byte {
	var last byte
	for i := 0; i < len(roman); i++ {
		c, next := roman[i], byte(0)
		if i+1 < len(roman) {
			next = roman[i+1]
		}
		switch {
		case c == 'h' && strings.IndexByte("kgcjtdfbsv", last) >= 0: // aspirates
			continue
		case c == 'h' && next == 0 && (last == 'e' || last == 'o'): // yeh, toh
			continue
		case c == 'y' && isVowel(next) && (last == 'i' || isVowel(last) && (next == 'e' || next == 'i')): // kiya, gaye
			continue
		case c == 'm' && last != 'm' && strings.IndexByte("kgcjtd", next) >= 0: // a written anusvara
			c = 'n'
		case c == 'e' && next == 'e':
			c, i = 'i', endOfRun(roman, i)
		case c == 'o' && next == 'o':
			c, i = 'u', endOfRun(roman, i)
		case c == 'e' && (next == 'i' || next == 'y' && i+2 == len(roman)):
			i++
		case c == 'p' && next == 'h':
			c = 'f'
		case c == 'c' && strings.IndexByte("kaourlt", next) >= 0, c == 'q':
			c = 'k'
		case c == 'w':
			c = 'v'
		case c == 'z':
			c = 'j'
		case c == 'x':
			dst, c = append(dst, 'k'), 's'
		case c == 'y' && next == 0 && last != 0:
			c = 'i'
		case c == 'n' && next == 0 && isVowel(last) && last != 'a' && (i >= 3 || i == 2 && last == 'u' && roman[0] == 'h'):
			continue
		}
		if c != last || c < 'a' || c > 'z' {
			dst = append(dst, c)
		}
		last = c
	}
	return dst
}

// AppendSkeleton appends the first letter of folded and its consonants, which
// is what survives in chat spellings: "nahi" and "nhi" both give "nh".
func AppendSkeleton(dst []byte, folded string) []byte {
	for i := range len(folded) {
		if c := folded[i]; i == 0 || !isVowel(c) {
			dst = append(dst, c)
		}
	}
	return dst
}

func endOfRun(text string, i int) int {
	for i+1 < len(text) && text[i+1] == text[i] {
		i++
	}
	return i
}

func isVowel(c byte) bool { return c == 'a' || c == 'e' || c == 'i' || c == 'o' || c == 'u' }
