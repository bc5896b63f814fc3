package token

import (
	"errors"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core/internal/spelling"
)

// An abbreviation class says when the full stop after a word belongs to it.
type abbreviation uint8

const (
	none        abbreviation = iota
	title                    // always, and a name follows: Dr.
	plain                    // unless the paragraph ends: etc.
	initial                  // before a capital: J. Smith
	capitalised              // also a word, so only with a capital and mid-sentence, or in a chain: Sat.
	numbering                // also a word, so only before a digit: No. 5
)

// MaxAbbreviation is the most characters that an abbreviation has, without its
// combining marks and its last stop. No model keeps the stop after a longer
// word, so there a text can be cut without knowing the model.
const MaxAbbreviation = 8

// Abbreviations is a set of words that keep their full stop. Nil holds none.
type Abbreviations map[string]abbreviation

// NewAbbreviations joins the lists of some languages. An entry is a class, a
// space, and a word in any case without its last stop: "title dr". The classes
// are title, plain, capitalised and numbering. Of two entries for one word the
// first holds.
func NewAbbreviations(lists ...[]string) (Abbreviations, error) {
	classes := map[string]abbreviation{"title": title, "plain": plain, "capitalised": capitalised, "numbering": numbering}
	set := Abbreviations{}
	for _, list := range lists {
		for _, entry := range list {
			name, word, _ := strings.Cut(strings.TrimSuffix(entry, "."), " ")
			if classes[name] == none || !MayBeAbbreviation(word) || strings.Contains(word, " ") {
				return nil, errors.New("the abbreviation " + strconv.Quote(entry) + " is not a class and a word of up to " +
					strconv.Itoa(MaxAbbreviation) + " letters")
			}
			if key := string(appendKey(nil, word)); set[key] == none {
				set[key] = classes[name]
			}
		}
	}
	return set, nil
}

// MayBeAbbreviation reports whether some model could have word among its own.
func MayBeAbbreviation(word string) bool {
	return isLetter(peek(word, 0)) && Width(word) <= MaxAbbreviation
}

// Width counts a word's characters as MaxAbbreviation does, up to one past it.
func Width(word string) (n int) {
	for c, i := at(word, 0); c != endOfText && n <= MaxAbbreviation; c, i = at(word, i) {
		n++
	}
	return n
}

func appendKey(dst []byte, word string) []byte {
	var room [64]byte
	return spelling.AppendLower(dst, string(spelling.AppendNormal(room[:0], word)))
}

func (a Abbreviations) classOf(word string) abbreviation {
	var room [64]byte
	letters := 0
	for ; letters < min(len(word), MaxAbbreviation+1) && isASCIILetter(word[letters]); letters++ {
		room[letters] = word[letters] | 0x20
	}
	switch {
	case len(a) == 0 || letters > MaxAbbreviation:
		return none
	case letters == len(word):
		return a[string(room[:letters])]
	case !MayBeAbbreviation(word):
		return none
	}
	return a[string(appendKey(room[:0], word))]
}

// keepsStop decides for a word that starts with first and whose full stop ends
// at text[i]. The stop that ends a paragraph is a token, as in the treebanks.
func (a abbreviation) keepsStop(text string, first byte, i int) bool {
	if a == none {
		return false
	}
	next := nextInParagraph(text, i)
	switch a {
	case plain:
		return next != endOfText
	case initial:
		return isUpper(next) || isDigit(next) || next == ','
	case capitalised:
		return isUpper(first) && next != endOfText
	case numbering:
		return isDigit(next)
	}
	return true
}

// inChain returns the end of a word with the stop after it, if that makes it one
// link of an abbreviation that is written with spaces: "p. m.", "EE. UU.",
// "बी. जे. पी.". The tokens before it are given.
func (a Abbreviations) inChain(text string, earlier []Span, start, end int) int {
	stop, next := at(text, end)
	p := readPiece(text, start)
	if stop != '.' || p.end != end || !a.mayLink(text, p) || peek(text, next) == '.' || nextInParagraph(text, next) == endOfText {
		return end
	}
	right := readPiece(text, skipAll(text, next, space))
	if after, beyond := at(text, right.end); after == '.' && peek(text, beyond) != '.' && a.links(text, p, right) {
		return next
	}
	if n := len(earlier) - 1; n >= 0 && earlier[n].Kind == Word && before(text, earlier[n].End) == '.' &&
		skipInvisible(text, skipAll(text, earlier[n].End, space)) == start {
		left := readPiece(text, earlier[n].Start)
		if a.links(text, p, left) || isIndic(text, start) && a.classOf(text[left.start:left.end]) == title {
			return next
		}
	}
	return end
}

// mayLink reports whether p is an abbreviation beside another, though not alone.
func (a Abbreviations) mayLink(text string, p piece) bool {
	if isIndic(text, p.start) {
		return a.classOf(text[p.start:p.end]) == capitalised
	}
	return p.letters == p.length && (p.length == 1 && p.first != 'I' || isDoubled(p))
}

// links reports whether other, which has a stop, makes a chain with p.
func (a Abbreviations) links(text string, p, other piece) bool {
	if isDoubled(p) {
		return isDoubled(other)
	}
	return a.mayLink(text, other) || a.classOf(text[other.start:other.end]) == plain
}

// isDoubled tells the capital that Spanish doubles for a plural.
func isDoubled(p piece) bool { return p.length == 2 && p.first == p.last && p.first-'A' < 26 }

// nextInParagraph returns the first character from text[i] that is not blank,
// or endOfText if a blank line comes first.
func nextInParagraph(text string, i int) byte {
	for breaks := 0; breaks < 2; {
		c, next := at(text, i)
		if c != space && c != lineBreak {
			return c
		}
		if c == lineBreak && (text[next-1] != '\r' || next == len(text) || text[next] != '\n') {
			breaks++
		}
		i = next
	}
	return endOfText
}

// IsTitle reports whether a token is an abbreviation that never ends a
// sentence, such as "Dr.".
func (a Abbreviations) IsTitle(token string) bool {
	word, stopped := strings.CutSuffix(token, ".")
	return stopped && a.classOf(word) == title
}

// ListAbbreviations joins lists of words, by class, in the form that NewAbbreviations takes.
func ListAbbreviations(title, plain, capitalised, numbering string) (all []string) {
	for _, class := range [...][2]string{{"title ", title}, {"plain ", plain}, {"capitalised ", capitalised}, {"numbering ", numbering}} {
		for _, word := range strings.Fields(class[1]) {
			all = append(all, class[0]+word)
		}
	}
	return all
}
