// Package phonetic holds two classic word keys that a tagger can use as
// features: Porter's stem and the Double Metaphone code.
package phonetic

// AppendPorter appends the stem of a lower-case English word, by the algorithm
// of Porter (1980), "An algorithm for suffix stripping".
func AppendPorter(dst []byte, lower string) []byte {
	start := len(dst)
	dst = append(dst, lower...)
	if len(lower) <= 2 {
		return dst
	}
	// No step makes the word longer than it was, so all of them work in place.
	w := stem(dst[start:]).step1().replace(step2[:], 0).replace(step3[:], 0).step4().step5()
	return dst[:start+len(w)]
}

type stem []byte

type suffixRule struct{ from, to string }

// In each list a suffix comes before the shorter ones that it ends in.
var (
	step1a = [...]suffixRule{{"sses", "ss"}, {"ies", "i"}, {"ss", "ss"}, {"s", ""}}
	step2  = [...]suffixRule{
		{"ational", "ate"}, {"tional", "tion"}, {"enci", "ence"}, {"anci", "ance"}, {"izer", "ize"}, {"abli", "able"},
		{"alli", "al"}, {"entli", "ent"}, {"eli", "e"}, {"ousli", "ous"}, {"ization", "ize"}, {"ation", "ate"},
		{"ator", "ate"}, {"alism", "al"}, {"iveness", "ive"}, {"fulness", "ful"}, {"ousness", "ous"}, {"aliti", "al"},
		{"iviti", "ive"}, {"biliti", "ble"},
	}
	step3 = [...]suffixRule{
		{"icate", "ic"}, {"ative", ""}, {"alize", "al"}, {"iciti", "ic"}, {"ical", "ic"}, {"ful", ""}, {"ness", ""},
	}
	step4 = [...]suffixRule{
		{"al", ""}, {"ance", ""}, {"ence", ""}, {"er", ""}, {"ic", ""}, {"able", ""}, {"ible", ""}, {"ant", ""},
		{"ement", ""}, {"ment", ""}, {"ent", ""}, {"ou", ""}, {"ism", ""}, {"ate", ""},
		{"iti", ""}, {"ous", ""}, {"ive", ""}, {"ize", ""},
	}
)

func (w stem) ends(suffix string) bool {
	n := len(w) - len(suffix)
	return n >= 0 && w[len(w)-1] == suffix[len(suffix)-1] && string(w[n:]) == suffix
}

// shape returns Porter's measure, the number of times that a consonant follows
// a vowel, and a bit for each of the last letters that is set for a vowel.
func (w stem) shape() (measure int, vowels uint, hasVowel bool) {
	for i, c := range w {
		afterVowel := vowels&1 != 0
		vowels <<= 1
		if c == 'a' || c == 'e' || c == 'i' || c == 'o' || c == 'u' || c == 'y' && i > 0 && !afterVowel {
			vowels, hasVowel = vowels|1, true
		} else if afterVowel {
			measure++
		}
	}
	return measure, vowels, hasVowel
}

func (w stem) measure() int {
	measure, _, _ := w.shape()
	return measure
}

func (w stem) hasVowel() bool {
	_, _, hasVowel := w.shape()
	return hasVowel
}

// endsShort is Porter's *o: consonant, vowel, and a consonant other than w, x or y.
func (w stem) endsShort() bool {
	_, vowels, _ := w.shape()
	return len(w) >= 3 && vowels&0b111 == 0b010 && !w.ends("w") && !w.ends("x") && !w.ends("y")
}

// replace applies the first rule that matches, if what it leaves measures more
// than least.
func (w stem) replace(rules []suffixRule, least int) stem {
	for _, rule := range rules {
		if w.ends(rule.from) {
			if rest := w[:len(w)-len(rule.from)]; rest.measure() > least {
				return append(rest, rule.to...)
			}
			break
		}
	}
	return w
}

func (w stem) step1() stem {
	w = w.replace(step1a[:], -1)
	switch n := len(w); {
	case w.ends("eed"):
		if w[:n-3].measure() > 0 {
			w = w[:n-1]
		}
	case w.ends("ed") && w[:n-2].hasVowel():
		w = w[:n-2].mend()
	case w.ends("ing") && w[:n-3].hasVowel():
		w = w[:n-3].mend()
	}
	if w.ends("y") && w[:len(w)-1].hasVowel() {
		w[len(w)-1] = 'i'
	}
	return w
}

// mend restores the spelling of a verb that has lost -ed or -ing.
func (w stem) mend() stem {
	measure, vowels, _ := w.shape()
	switch n := len(w); {
	case w.ends("at"), w.ends("bl"), w.ends("iz"), measure == 1 && w.endsShort():
		return append(w, 'e')
	case n >= 2 && w[n-1] == w[n-2] && vowels&1 == 0 && !w.ends("l") && !w.ends("s") && !w.ends("z"):
		return w[:n-1]
	}
	return w
}

func (w stem) step4() stem {
	// The s or t before -ion stays, and so counts towards the measure.
	if (w.ends("sion") || w.ends("tion")) && w[:len(w)-3].measure() > 1 {
		return w[:len(w)-3]
	}
	return w.replace(step4[:], 1)
}

func (w stem) step5() stem {
	if w.ends("e") {
		if rest := w[:len(w)-1]; rest.measure() > 1 || rest.measure() == 1 && !rest.endsShort() {
			w = rest
		}
	}
	if w.ends("ll") && w.measure() > 1 {
		return w[:len(w)-1]
	}
	return w
}
