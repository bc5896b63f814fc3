package script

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
		case c == 'h' && last != 0 && isConsonant(last) && last != 'r' && last != 'n' && last != 'm' && last != 'l':
			continue
		case c == 'e' && next == 'e':
			c, i = 'i', endOfRun(roman, i)
		case c == 'o' && next == 'o':
			c, i = 'u', endOfRun(roman, i)
		case c == 'e' && next == 'i':
			i++
		case c == 'p' && next == 'h':
			c = 'f'
		case c == 'c' && next == 'k', c == 'q':
			c = 'k'
		case c == 'w':
			c = 'v'
		case c == 'z':
			c = 'j'
		case c == 'x':
			dst, c = append(dst, 'k'), 's'
		case c == 'y' && next == 0 && last != 0:
			c = 'i'
		case c == 'n' && next == 0 && i >= 3 && isVowel(last) && last != 'a':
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

func isConsonant(c byte) bool { return c >= 'a' && c <= 'z' && !isVowel(c) }
