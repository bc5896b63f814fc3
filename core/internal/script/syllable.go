package script

import "unicode/utf8"

// Unicode lays the Indic blocks out alike, so a letter is named here by its
// place in the block, whichever the script.
const (
	candrabindu = 0x01
	anusvara    = 0x02
	visarga     = 0x03
	vowelA      = 0x05
	vowelAA     = 0x06
	vowelI      = 0x07
	vowelII     = 0x08
	vowelU      = 0x09
	vowelUU     = 0x0A
	vowelR      = 0x0B
	vowelE      = 0x0F
	vowelAI     = 0x10
	vowelO      = 0x13
	vowelAU     = 0x14
	ka          = 0x15
	kha         = 0x16
	ga          = 0x17
	nga         = 0x19
	ca          = 0x1A
	cha         = 0x1B
	ja          = 0x1C
	nya         = 0x1E
	tta         = 0x1F
	dda         = 0x21
	ddha        = 0x22
	ta          = 0x24
	na          = 0x28
	pa          = 0x2A
	pha         = 0x2B
	ba          = 0x2C
	bha         = 0x2D
	ma          = 0x2E
	ya          = 0x2F
	ra          = 0x30
	la          = 0x32
	va          = 0x35
	sha         = 0x36
	ssa         = 0x37
	sa          = 0x38
	ha          = 0x39
	nukta       = 0x3C
	signAA      = 0x3E
	signAU      = 0x4C
	virama      = 0x4D
	khandaTa    = 0x4E
	digitZero   = 0x66
)

// A syllable is at most one consonant with what is written on it. A cluster is
// several syllables, of which only the last has a vowel.
type syllable struct {
	consonant, vowel byte // 0 for none
	coda             byte // candrabindu, anusvara, visarga or 0
	dotted           bool // it has a nukta
	silent           bool // its inherent vowel is not spoken
}

func (s syllable) voiced() bool   { return s.vowel != 0 && !s.silent }
func (s syllable) inherent() bool { return s.consonant != 0 && s.vowel == vowelA }

// readSyllables appends the syllables at the start of word, which are in the
// given script, as far as dst has room, and returns the rest of word.
func readSyllables(dst []syllable, word string, script Script) ([]syllable, string) {
	for word != "" {
		r, size := utf8.DecodeRuneInString(word)
		if OfRune(r) != script {
			break
		}
		at := byte(r & 0x7F)
		if next, ok := startSyllable(at, script); ok {
			if len(dst) == cap(dst) {
				break
			}
			dst = append(dst, next)
		} else if len(dst) > 0 {
			dst[len(dst)-1].mark(at)
		}
		word = word[size:]
	}
	return dst, word
}

func startSyllable(at byte, script Script) (syllable, bool) {
	switch {
	case at >= vowelA && at <= vowelAU:
		return syllable{vowel: at}, true
	case at >= ka && at <= ha:
		return syllable{consonant: at, vowel: vowelA}, true
	case at == khandaTa && script == Bengali:
		return syllable{consonant: ta}, true
	case at == 'ॐ'&0x7F:
		return syllable{vowel: vowelO, coda: anusvara}, true
	case at >= 0x58 && at <= 0x5F: // consonants with the nukta built in
		base := [...]byte{ka, kha, ga, ja, dda, ddha, pha, ya}[at-0x58]
		return syllable{consonant: base, vowel: vowelA, dotted: true}, true
	}
	return syllable{}, false
}

func (s *syllable) mark(at byte) {
	switch {
	case at <= visarga:
		s.coda = at
	case at == nukta:
		s.dotted = true
	case at == virama:
		s.vowel = 0
	case at >= signAA && at <= signAA+5:
		s.vowel = at - signAA + vowelAA
	case at > signAA && at <= signAU:
		s.vowel = at - signAU + vowelAU
	}
}

// dropSchwas silences the inherent vowels that Hindi and Bengali write but do
// not speak: the last of a word, and from right to left each one that stands
// between two single consonants with a spoken vowel on either side.
func dropSchwas(word []syllable, script Script) {
	last := len(word) - 1
	for i := last; i > 0; i-- {
		s, before := &word[i], word[i-1]
		switch {
		case !s.inherent() || s.coda != 0:
		case i == last:
			s.silent = !keepsFinalVowel(before, *s, script) && (script != Bengali || !isBengaliVerb(word))
		default:
			after := word[i+1]
			s.silent = before.voiced() && after.voiced() && after.consonant != 0 &&
				after.consonant != ya
		}
	}
}

// isBengaliVerb recognises the past and future endings that are spoken with a
// final o: chilo, korlo, korbo.
func isBengaliVerb(word []syllable) bool {
	last, before := word[len(word)-1], word[len(word)-2]
	if last.consonant != la && last.consonant != ba {
		return false
	}
	closedStem := before.inherent() && (before.consonant == ra || before.consonant == la || before.consonant == kha || before.consonant == ka && last.consonant == ba)
	return before.consonant == cha && before.vowel == vowelI || len(word) == 3 && closedStem
}

func keepsFinalVowel(before, last syllable, script Script) bool {
	cluster := before.vowel == 0
	if script == Bengali {
		return cluster && last.consonant != tta && last.consonant != dda || last.consonant == ha ||
			last.consonant == ta && (before.vowel == vowelI || before.inherent()) || last.consonant == cha && before.vowel != vowelAA
	}
	if last.consonant == ya {
		return cluster || before.vowel == vowelII || before.vowel == vowelI
	}
	return cluster && (last.consonant == ra || last.consonant == va)
}
