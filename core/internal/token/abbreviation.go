package token

import "strings"

// An abbreviation class says when the full stop after a word belongs to it.
type abbreviation uint8

const (
	none        abbreviation = iota
	title                    // always, and a name follows: Dr.
	plain                    // unless the paragraph ends: etc.
	initial                  // before a capital: J. Smith
	capitalised              // also a word, so only with a capital and mid-sentence: Sat.
	numbering                // also a word, so only before a digit: No. 5
)

// abbreviationOf looks up a word as key.spell gives it.
func abbreviationOf(word []byte) abbreviation {
	switch string(word) {
	case "mr", "mrs", "ms", "messrs", "dr", "drs", "prof", "rev", "capt", "lt", "sgt", "cpl", "maj", "gov", "mt", "ft", "st",
		"sra", "srta", "sres", "dra", "lic", "ing", "avda", "smt", "vs", "e.g", "i.e", "cf", "viz":
		return title
	case "etc", "inc", "corp", "ltd", "pvt", "bros", "jr", "sr", "dept", "govt", "univ", "assn", "ave", "blvd", "rd", "approx", "appt",
		"jan", "feb", "apr", "aug", "sept", "oct", "nov", "dec", "tues", "thur", "thurs", "fri", "esq", "lbs", "oz", "yrs", "pp", "rs",
		"ud", "uds", "vd", "p*g", "p*gs", "n*m", "aprox", "dpto", "admon", "ptas", "attn", "kms":
		return plain
	case "co", "gen", "sen", "rep", "col", "pres", "mar", "jun", "jul", "sep", "mon", "tue", "wed", "thu", "sat", "sun", "calif", "fla":
		return capitalised
	case "no", "nos", "vol", "fig", "art", "ext", "tel", "ch", "sec", "cap", "p", "ph":
		return numbering
	}
	return none
}

func isIndicTitle(word string) bool {
	switch word {
	case "डॉ", "डा", "प्रो", "पं", "ড", "ডা", "డా":
		return true
	}
	return false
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
func IsTitle(token string) bool {
	var k key
	word, stopped := strings.CutSuffix(token, ".")
	return stopped && (abbreviationOf(k.spell(word)) == title || isIndicTitle(word))
}
