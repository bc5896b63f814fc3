package script

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Block returns the first code point of an Indic script, and else 0. The blocks
// are parallel, so one table of offsets serves them all.
func (s Script) Block() rune {
	switch s {
	case Devanagari:
		return 0x900
	case Bengali:
		return 0x980
	case Telugu:
		return 0xC00
	}
	return 0
}

// A sound is a spelling in Latin letters, and its letter in Devanagari.
type sound struct {
	typed  string
	letter rune
}

// Longer spellings come first.
var (
	typedConsonants = []sound{
		{"chh", 'छ'}, {"kh", 'ख'}, {"gh", 'घ'}, {"ch", 'च'}, {"jh", 'झ'}, {"th", 'थ'}, {"dh", 'ध'}, {"ph", 'फ'}, {"bh", 'भ'}, {"sh", 'श'},
		{"k", 'क'}, {"q", 'क'}, {"x", 'क'}, {"g", 'ग'}, {"c", 'च'}, {"j", 'ज'}, {"z", 'ज'}, {"t", 'त'}, {"d", 'द'}, {"n", 'न'}, {"p", 'प'},
		{"f", 'फ'}, {"b", 'ब'}, {"m", 'म'}, {"y", 'य'}, {"r", 'र'}, {"l", 'ल'}, {"v", 'व'}, {"w", 'व'}, {"s", 'स'}, {"h", 'ह'},
	}
	typedVowels = []sound{
		{"aa", 'आ'}, {"ai", 'ऐ'}, {"au", 'औ'}, {"ou", 'औ'}, {"ee", 'ई'}, {"ii", 'ई'}, {"oo", 'ऊ'}, {"uu", 'ऊ'},
		{"a", 'अ'}, {"i", 'इ'}, {"u", 'उ'}, {"e", 'ए'}, {"o", 'ओ'},
	}
)

func soundAt(sounds []sound, text string) (s sound) {
	if i := slices.IndexFunc(sounds, func(s sound) bool { return strings.HasPrefix(text, s.typed) }); i >= 0 {
		s = sounds[i]
	}
	return s
}

// Transliterate writes a romanised word in lower case in an Indic script, by
// rule. Latin letters do not show every distinction, so it is a guess.
func Transliterate(lower string, to Script) string {
	const toSign = 'ा' - 'आ'
	var out []rune
	put := func(devanagari rune) { out = append(out, devanagari-Devanagari.Block()+to.Block()) }
	var open rune // the consonant that still waits for its vowel
	for rest := lower; rest != ""; {
		if v := soundAt(typedVowels, rest); v.typed != "" {
			rest = rest[len(v.typed):]
			if vowel := v.vowelIn(to, open != 0, rest == ""); open == 0 {
				put(vowel)
			} else if vowel != 'अ' {
				put(vowel + toSign)
			}
			open = 0
			continue
		}
		c := soundAt(typedConsonants, rest)
		if c.typed == "" {
			r, size := utf8.DecodeRuneInString(rest)
			out, rest, open = append(out, r), rest[size:], 0
			continue
		}
		rest = rest[len(c.typed):]
		letter := c.consonantIn(to)
		// Hindi and Bengali leave most inherent vowels unspoken, so two
		// consonants in a row are seldom a conjunct there.
		if open != 0 && (to == Telugu || open == letter || open == 'स' && letter != 'म' || letter == 'र' && len(out) == 1) {
			put('्')
		}
		if open == 0 && len(out) > 0 && c.isNasalBefore(rest, to) {
			put('ं')
			continue
		}
		put(letter)
		open = letter
	}
	if open != 0 && to == Telugu {
		put('्')
	}
	return string(out)
}

func (s sound) vowelIn(to Script, afterConsonant, last bool) rune {
	switch {
	case s.typed == "a" && (to == Bengali || to == Devanagari && last):
		return 'आ'
	case s.typed == "o" && to == Bengali && afterConsonant && !last:
		return 'अ'
	case s.typed == "i" && to == Devanagari && last:
		return 'ई'
	case to == Telugu && !last && (s.typed == "e" || s.typed == "o"):
		return s.letter - 1 // the short vowel
	}
	return s.letter
}

func (s sound) consonantIn(to Script) rune {
	switch {
	case to == Bengali && s.typed == "v":
		return 'भ'
	case to == Bengali && s.typed == "w":
		return 'ब'
	case to == Telugu && s.typed == "th":
		return 'त'
	}
	return s.letter
}

// isNasalBefore tells whether the sound is written as a dot before rest.
func (s sound) isNasalBefore(rest string, to Script) bool {
	switch {
	case to == Bengali:
		return s.typed == "n" && strings.HasPrefix(rest, "g")
	case rest == "":
		return to == Telugu && s.typed == "m"
	}
	return s.typed == "n" && strings.IndexByte("kgcjtds", rest[0]) >= 0 || s.typed == "m" && strings.IndexByte("pb", rest[0]) >= 0
}
