package spelling

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Entity reads the HTML entity that text starts with, as scraped posts are full
// of them. The size is 0 if there is none. It knows the numbered ones, and the
// names that English and Spanish need: package html would swell the WASM module.
func Entity(text string) (r rune, size int) {
	const longest = len("&#x10FFFF;")
	end := strings.IndexByte(text[:min(len(text), longest)], ';')
	if end < 3 || text[0] != '&' {
		return 0, 0
	}
	if r = entityNamed(text[1:end]); r < ' ' || r >= 0x7F && r < 0xA0 || !utf8.ValidRune(r) || Invisible(r) {
		return 0, 0
	}
	return r, end + 1
}

func entityNamed(name string) rune {
	if name[0] == '#' {
		digits, base := name[1:], 10
		if digits[0]|0x20 == 'x' {
			digits, base = digits[1:], 16
		}
		code, _ := strconv.ParseUint(digits, base, 22)
		return rune(code)
	}
	for names, signs := entityNames, entitySigns; signs != ""; {
		var known string
		known, names, _ = strings.Cut(names, " ")
		sign, size := utf8.DecodeRuneInString(signs)
		if signs = signs[size:]; known[0] == '-' && known[1:] == name[1:] {
			letter, _ := compose(rune(name[0]), sign)
			return letter
		} else if known == name {
			return sign
		}
	}
	return 0
}

// The nth name stands for the nth sign. A hyphen is the letter under an accent.
const (
	entityNames = "amp lt gt quot apos nbsp iexcl iquest lsquo rsquo ldquo rdquo laquo raquo ndash mdash hellip -acute -grave -circ -tilde -uml -cedil"
	entitySigns = "&<>\"'\u00A0¡¿‘’“”«»–—…\u0301\u0300\u0302\u0303\u0308\u0327"
)

// withoutEntities decodes every entity of text once.
func withoutEntities(text string) string {
	var decoded []byte
	from := 0
	for i := range len(text) {
		if text[i] != '&' {
			continue
		}
		if r, size := Entity(text[i:]); size > 0 {
			decoded, from = utf8.AppendRune(append(decoded, text[from:i]...), r), i+size
		}
	}
	if from == 0 {
		return text
	}
	return string(decoded) + text[from:]
}
