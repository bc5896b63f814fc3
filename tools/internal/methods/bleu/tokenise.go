package bleu

import (
	"strings"
	"unicode"
)

// alone holds the characters that are always a token by themselves: most of
// ASCII's marks, other symbols, and the Chinese of Unicode 4.1's first plane.
var alone = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: '!', Hi: '&', Stride: 1}, {Lo: '(', Hi: '+', Stride: 1}, {Lo: '/', Hi: '/', Stride: 1},
	{Lo: ':', Hi: '@', Stride: 1}, {Lo: '[', Hi: '`', Stride: 1}, {Lo: '{', Hi: '~', Stride: 1},
	{Lo: 0x2001, Hi: 0x2a6d, Stride: 1}, {Lo: 0x2e80, Hi: 0x2fdf, Stride: 1}, {Lo: 0x2ff0, Hi: 0x303f, Stride: 1},
	{Lo: 0x3100, Hi: 0x312f, Stride: 1}, {Lo: 0x31a0, Hi: 0x31ef, Stride: 1}, {Lo: 0x3200, Hi: 0x4db5, Stride: 1},
	{Lo: 0x4e00, Hi: 0x9fbb, Stride: 1}, {Lo: 0xf900, Hi: 0xfa2d, Stride: 1}, {Lo: 0xfa30, Hi: 0xfa6a, Stride: 1},
	{Lo: 0xfa70, Hi: 0xfad9, Stride: 1}, {Lo: 0xfe10, Hi: 0xfe1f, Stride: 1}, {Lo: 0xfe30, Hi: 0xfe4f, Stride: 1},
	{Lo: 0xff00, Hi: 0xffef, Stride: 1},
}}

// isSpace is Python's idea of a space.
func isSpace(r rune) bool { return unicode.IsSpace(r) || 0x1c <= r && r <= 0x1f }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isStop(r rune) bool { return r == '.' || r == ',' }

// tokenise splits Chinese into characters, so that its division into words does
// not matter, and other text into words and marks. Numbers stay whole.
func tokenise(line string) []string {
	text := make([]rune, 0, len(line))
	for _, r := range strings.TrimFunc(line, isSpace) {
		if unicode.Is(alone, r) {
			text = append(text, ' ', r, ' ')
		} else {
			text = append(text, r)
		}
	}
	text = setApart(text, 1, func(a, b rune) bool { return !isDigit(a) && isStop(b) })
	text = setApart(text, 0, func(a, b rune) bool { return isStop(a) && !isDigit(b) })
	text = setApart(text, 1, func(a, b rune) bool { return isDigit(a) && b == '-' })
	return strings.FieldsFunc(string(text), isSpace)
}

// setApart puts spaces around the first (0) or second (1) of each two
// neighbours that match. Matches do not overlap.
func setApart(text []rune, which int, match func(a, b rune) bool) []rune {
	var spaced []rune
	copied := 0
	for i := 0; i+1 < len(text); i++ {
		if match(text[i], text[i+1]) {
			spaced = append(append(spaced, text[copied:i+which]...), ' ', text[i+which], ' ')
			copied = i + which + 1
			i++
		}
	}
	if spaced == nil {
		return text
	}
	return append(spaced, text[copied:]...)
}
