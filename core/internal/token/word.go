package token

import (
	"strings"

	"github.com/mixtag/mixtag/core/internal/spelling"
)

// A piece is a run of letters and digits.
type piece struct {
	start, end      int
	length, letters int
	first, last     byte
}

func readPiece(text string, i int) piece {
	p := piece{start: i, end: i}
	for {
		c, next := at(text, p.end)
		if c == '&' {
			if c, next = entity(text, p.end); isDigit(c) {
				return p
			}
		}
		if isLetter(c) {
			p.letters++
		} else if !isDigit(c) {
			return p
		}
		if p.length == 0 {
			p.first = c
		}
		p.end, p.last = next, c
		p.length++
	}
}

// word reads a token that starts with a letter or a digit: pieces, and the signs
// that join them.
func word(text string, start int, abbreviations Abbreviations) (end int, kind Kind) {
	p := readPiece(text, start)
	if end, kind := address(text, p); end > 0 {
		return end, kind
	}
	if end := redditName(text, p); end > 0 {
		return end, Handle
	}
	letters, dotted := p.letters, false
	for {
		sign, next := at(text, p.end)
		if p.start == start && (sign == '-' || isBlank(sign) && next > p.end+1) { // a soft hyphen makes a blank longer
			if rest := hyphenated(text, p); rest.length > 0 {
				p, letters = rest, letters+rest.letters
				continue
			}
		}
		if isBlank(sign) {
			break
		}
		if sign == '*' || sign == '_' {
			next = skipAll(text, next, sign)
		} else if c, end := entity(text, p.end); c == '\'' {
			sign, next = c, end
		}
		right := readPiece(text, next)
		if right.length == 0 || !joins(text, p, sign, right) {
			break
		}
		p, letters, dotted = right, letters+right.letters, sign == '.'
	}
	if letters == 0 {
		return number(text, start, p.end)
	}
	var k key
	spelled := k.spell(text[start:p.end])
	switch {
	case isLetterFace(spelled):
		return p.end, Emoticon
	case isOrdinal(text[start:p.end], spelled):
		return p.end, Ordinal
	}
	return trailer(text, start, p, spelled, dotted, abbreviations), Word
}

// joins reports whether the sign between two pieces is inside a token.
func joins(text string, left piece, sign byte, right piece) bool {
	digits := isDigit(left.last) && isDigit(right.first)
	switch sign {
	case '-', '_':
		return true
	case '\'', '`':
		return isLetter(right.first) || digits
	case ',', ':':
		return digits && left.letters == 0
	case '*', '@': // f**k, amig@s
		return isLetter(left.last) && isLetter(right.first)
	case '!': // sh!t, but not "hi!there"
		return left.length <= 2 && left.letters == left.length && isASCIILetter(left.last) && isASCIILetter(right.first) && !isUpper(right.first) &&
			strings.IndexByte("aeiouyk", left.first|0x20) < 0 && strings.IndexByte("aeiouykx", left.last|0x20) < 0
	case '&', '+': // AT&T, I+D
		return !isDigit(left.last) && !isDigit(right.first) &&
			(left.length == 1 && right.length == 1 || sign == '&' && isUpper(left.last) && isUpper(right.last) && left.length+right.length <= 5)
	case '/': // 1/2, b/c, km/h, Madrid/Barajas
		return digits || left.length <= 2 && right.length == 1 && (left.length == 1 || right.first == 'h') || isName(left) && isName(right)
	case '.':
		return digits || joinsAtStop(text, left, right)
	}
	return false
}

func isName(p piece) bool { return isUpper(p.first) && !isUpper(p.last) && p.letters == p.length }

// joinsAtStop tells "U.S", "EE.UU", "Ph.D" and "notes.txt" from two sentences
// with no space between them.
func joinsAtStop(text string, left, right piece) bool {
	if left.letters == left.length && right.letters == right.length && left.length <= 2 && right.length <= 2 {
		initials := left.length == 1 && right.length == 1
		if initials || isUpper(left.first) && isUpper(right.last) && (right.length == left.length || peek(text, right.end) == '.') {
			return true
		}
	}
	return isFileExtension(text[right.start:right.end]) || isDegree(text[left.start:right.end])
}

func isDegree(word string) bool {
	var k key
	return degrees[string(k.spell(word))]
}

var degrees = spelling.NewSet(`ph.d m.phil b.tech m.tech b.sc m.sc b.com m.com b.ed m.ed`)

func isFileExtension(word string) bool {
	var k key
	return fileExtensions[string(k.spell(word))]
}

var fileExtensions = spelling.NewSet(`doc docx xls xlsx ppt pptx pdf txt csv rtf htm html css js json xml php py exe zip gz jpg jpeg png gif mp3 mp4 wav md`)

// trailer returns the end of a word with the sign that belongs to it: "Dr.",
// "w/", "C++", "f***". Its last piece is p, which follows a full stop if dotted.
func trailer(text string, start int, p piece, spelled []byte, dotted bool, abbreviations Abbreviations) int {
	sign, next := at(text, p.end)
	switch {
	case sign == '.' && literal(text, next, "..") == 0:
		class := abbreviations.classOf(text[start:p.end])
		if class == none && dotted && p.length <= 2 && !isFileExtension(text[p.start:p.end]) && p.letters == p.length {
			class = plain
		}
		if p.start == start && p.length == 1 && isUpper(p.first) && p.first != 'I' {
			class = initial
		}
		if class.keepsStop(text, peek(text, start), next) {
			return next
		}
	case sign == '\'' && !isAlphanumeric(peek(text, next)) && peek(text, next) != '\'' && keepsApostrophe(text, p, spelled),
		sign == '@' && isInclusive(p, peek(text, next)),
		sign == otherPunctuation && strings.HasPrefix(text[p.end:], "॰"): // Devanagari's own abbreviation mark
		return next
	case (sign == '*' || sign == '$') && peek(text, next) == sign && p.letters == p.length &&
		(p.letters <= 3 || literal(text, next, "**") > 0) && !isOpen(text, start, sign):
		return skipAll(text, next, sign)
	case sign == '/' && string(spelled) == "w":
		return next
	case sign == '+' && string(spelled) == "c":
		return max(p.end, literal(text, next, "+"))
	case sign == '#' && string(spelled) == "c":
		return next
	}
	return p.end
}
