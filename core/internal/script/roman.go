package script

import "unicode/utf8"

var vowels = [...]string{
	vowelA: "a", "a", "i", "i", "u", "u", "ri", "li", "e", "e", "e", "ai", "o", "o", "o", "au",
}

var consonants = [...]string{
	ka: "k", "kh", "g", "gh", "n", "ch", "ch", "j", "jh", "n", "t", "th", "d", "dh", "n",
	"t", "th", "d", "dh", "n", "n", "p", "ph", "b", "bh", "m",
	"y", "r", "r", "l", "l", "l", "v", "sh", "sh", "s", "h",
}

// AppendRoman appends a Devanagari, Bengali or Telugu word as people most often
// type it in lower-case ASCII. The word's own ASCII is kept, in lower case, and
// all other characters are dropped.
func AppendRoman(dst []byte, word string) []byte {
	var room [48]syllable
	for word != "" {
		r, size := utf8.DecodeRuneInString(word)
		switch script := OfRune(r); {
		case script >= Devanagari && script <= Telugu:
			var syllables []syllable
			syllables, word = readSyllables(room[:0], word, script)
			dst = appendSyllables(dst, syllables, script)
			continue
		case r >= 'A' && r <= 'Z':
			dst = append(dst, byte(r)+'a'-'A')
		case r < utf8.RuneSelf:
			dst = append(dst, byte(r))
		case r >= 0x900 && r < 0xC80 && r&0x7F >= digitZero && r&0x7F <= digitZero+9:
			dst = append(dst, '0'+byte(r&0x7F-digitZero))
		}
		word = word[size:]
	}
	return dst
}

// A place is a syllable among its neighbours, which are zero at a word's ends.
type place struct {
	syllable
	before, after syllable
	first, last   bool
	// closed is set for the vowel of a word such as "baat": its only one,
	// before a single consonant.
	closed bool
}

func appendSyllables(dst []byte, word []syllable, script Script) []byte {
	if script != Telugu {
		dropSchwas(word, script)
	}
	for i, s := range word {
		p := place{syllable: s, first: i == 0, last: i == len(word)-1}
		if !p.first {
			p.before = word[i-1]
		}
		if !p.last {
			p.after = word[i+1]
		}
		p.closed = p.first && len(word) == 2 && p.after.silent
		var onset, vowel, coda string
		switch script {
		case Bengali:
			onset, vowel, coda = p.bengaliConsonant(), p.bengaliVowel(), p.bengaliCoda()
		case Telugu:
			onset, vowel, coda = p.teluguConsonant(), p.teluguVowel(), p.teluguCoda()
		default:
			onset, vowel, coda = p.hindiConsonant(), p.hindiVowel(), p.hindiCoda()
		}
		dst = append(dst, onset...)
		if !s.silent {
			dst = append(dst, vowel...)
		}
		dst = append(dst, coda...)
	}
	return dst
}

func (p *place) follows(consonant byte) bool {
	return p.before.consonant == consonant && p.before.vowel == 0
}

func (p *place) precedes(consonant byte) bool {
	return p.vowel == 0 && p.after.consonant == consonant
}

func (p *place) beforeLabial() bool {
	return p.after.consonant >= pa && p.after.consonant <= ma && p.after.consonant != pha
}

func (p *place) hindiConsonant() string {
	switch c := p.consonant; {
	case c == ja && p.dotted:
		return "z"
	case c == ja && p.precedes(nya):
		return "g"
	case c == nya && p.follows(ja):
		return "y"
	case c == ca && (p.precedes(ca) || p.precedes(cha)):
		return "c"
	case c == pha && (p.dotted || !p.first):
		return "f"
	case c == va && !p.silent && (p.vowel == vowelAA || p.vowel == vowelO || p.after.consonant == ha && p.after.silent || p.before.vowel == 0 && !p.first):
		return "w"
	case c == 0 && p.vowel == vowelE && !p.first:
		return "y"
	}
	return consonants[p.consonant]
}

func (p *place) hindiVowel() string {
	switch v := p.vowel; {
	case v == vowelAA && (p.closed || p.first && p.consonant == 0):
		return "aa"
	case v == vowelII && p.closed:
		return "ee"
	case v == vowelUU && p.closed:
		return "oo"
	case v == vowelA && p.first && p.after.consonant == ha && p.after.silent: // yeh, woh, pehle
		if p.consonant == va {
			return "o"
		}
		return "e"
	case v == vowelE && p.first && p.last && p.coda != 0:
		return "ei"
	}
	return vowels[p.vowel]
}

func (p *place) hindiCoda() string {
	switch {
	case p.coda == 0, p.last && p.vowel == vowelII:
		return ""
	case p.coda == visarga:
		return "h"
	case p.beforeLabial(), p.last && p.vowel == vowelA:
		return "m"
	}
	return "n"
}

func (p *place) bengaliConsonant() string {
	joined := !p.first && p.before.vowel == 0
	switch c := p.consonant; {
	case c == ya && p.dotted && p.before.vowel == vowelO && p.before.consonant == 0:
		return ""
	case c == ya && !p.dotted && (!joined || p.follows(ra)):
		return "j"
	case c == ya && p.follows(na) && p.vowel != vowelAA: // jonno
		return "n"
	case c == ya && joined && p.vowel != vowelAA, c == ba && p.follows(ta):
		return ""
	case c == dda && p.dotted, c == ddha && p.dotted:
		return "r"
	case c == ssa && p.follows(ka):
		return "h"
	case c == ka && p.precedes(ssa) && !p.first:
		return "kk"
	case c == sha && (p.precedes(ra) || p.precedes(ca)), c == ssa && p.vowel == 0:
		return "s"
	case c == ja && p.precedes(nya):
		return "g"
	case c == nya && p.follows(ja):
		return "g"
	case c == nga && !p.precedes(ga) && !p.precedes(ka):
		return "ng"
	case c == ca && (p.precedes(ca) || p.precedes(cha)):
		return "c"
	case c == ba && joined && !p.follows(ma) && !p.follows(ra) && !p.follows(ba):
		return "w"
	case c == pha:
		return "f"
	}
	return consonants[p.consonant]
}

func (p *place) bengaliVowel() string {
	switch p.vowel {
	case vowelA:
		if p.after.vowel == vowelO && p.after.consonant == 0 {
			return ""
		}
		return "o"
	case vowelAI:
		return "oi"
	case vowelAU:
		return "ou"
	}
	return vowels[p.vowel]
}

func (p *place) bengaliCoda() string {
	if p.coda == anusvara {
		return "ng"
	}
	return ""
}

func (p *place) teluguConsonant() string {
	switch {
	case p.consonant == ca && (p.precedes(ca) || p.precedes(cha)):
		return ""
	case p.consonant == sha:
		return "s"
	}
	return consonants[p.consonant]
}

func (p *place) teluguVowel() string {
	if p.vowel == vowelR {
		return "ru"
	}
	return vowels[p.vowel]
}

func (p *place) teluguCoda() string {
	switch next := p.after.consonant; {
	case p.coda == visarga:
		return "h"
	case p.coda != anusvara:
		return ""
	case next >= ka && next < na:
		return "n"
	}
	return "m"
}
