package morphology

import "strings"

// addEnglish lists the lexicon's forms, which are lemmas and irregular forms,
// and the regular forms of those lemmas that people use.
func (e evidence) addEnglish(words vocabulary) {
	for _, f := range words.forms {
		if f.upos == "" {
			continue
		}
		weight := weightOf(f.count)
		switch {
		case f.word != f.lemma && f.upos == "VERB":
			weight += 2 // "saw" and "found" are seldom the verbs that they spell
		case f.word != f.lemma:
			weight++
		case f.upos == "NOUN" && strings.HasSuffix(f.word, "s"):
			weight -= 1.0 / 16 // "glasses" has an entry, and is still the plural of "glass"
		}
		e.listLemma(f.upos, f.word, f.lemma, weight)
		if f.word != f.lemma || len(f.word) < 3 {
			continue
		}
		for _, inflected := range regularForms(f.lemma, f.upos) {
			// Of "hop" and "hope", "hoped" goes to the commoner.
			if count := words.counts[inflected]; count > 0 && f.count > 0 {
				e.listLemma(f.upos, inflected, f.lemma, weightOf(count)+min(weightOf(f.count/1000), 16)-weightOf(0))
			}
		}
	}
}

func regularForms(lemma, upos string) []string {
	last, beforeLast := lemma[len(lemma)-1], lemma[len(lemma)-2]
	stem, plural, gerund := lemma, lemma+"s", lemma+"ing"
	switch {
	case last == 'e':
		if stem = lemma[:len(lemma)-1]; beforeLast != 'e' {
			gerund = stem + "ing"
		}
	case last == 'y' && !isVowel(beforeLast):
		stem = lemma[:len(lemma)-1] + "i"
		plural = stem + "es"
	case strings.IndexByte("sxz", last) >= 0, last == 'h' && (beforeLast == 'c' || beforeLast == 's'):
		plural = lemma + "es"
	}
	switch {
	case upos == "NOUN":
		return []string{plural}
	case upos == "VERB" && doublesItsEnd(lemma):
		return []string{plural, lemma + string(last) + "ed", lemma + string(last) + "ing"}
	case upos == "VERB":
		return []string{plural, stem + "ed", gerund}
	case upos == "ADJ" && !doublesItsEnd(lemma):
		return []string{stem + "er", stem + "est"}
	}
	return nil
}

// doublesItsEnd recognises one syllable that ends in one vowel and one consonant.
func doublesItsEnd(lemma string) bool {
	return strings.IndexAny(lemma, "aeiou") == len(lemma)-2 && strings.IndexByte("aeiouwxy", lemma[len(lemma)-1]) < 0
}

func isVowel(c byte) bool { return strings.IndexByte("aeiou", c) >= 0 }
