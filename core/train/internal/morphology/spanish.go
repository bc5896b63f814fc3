package morphology

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/internal/morph"
	"github.com/mixtag/mixtag/core/train/corpus"
)

var (
	pronouns      = []string{"nos", "los", "las", "les", "me", "te", "se", "lo", "la", "le", "os"}
	withoutAccent = strings.NewReplacer("á", "a", "é", "e", "í", "i", "ó", "o", "ú", "u")
)

func cliticEdit(clitics []string) edit {
	if len(clitics) == 0 {
		return edit{}
	}
	return edit{Cut: len(strings.Join(clitics, "")), Add: " " + strings.Join(clitics, " ")}
}

// countClitics records how a labelled token is split. A verb that is left whole
// is no evidence, since some corpora split none.
func (e evidence) countClitics(token corpus.Token) {
	word := clean(token.Form)
	if !isWord(word) || len(token.Words) == 0 {
		return
	}
	var clitics []string
	for _, part := range token.Words[1:] {
		if clitics = append(clitics, clean(part.Form)); !slices.Contains(pronouns, clean(part.Form)) {
			return
		}
	}
	first := token.Words[0]
	whole := first.UPOS != "" && (first.Lemma != "" || morph.Class(first.UPOS) != morph.Class("VERB"))
	if (whole || clitics != nil) && strings.HasSuffix(word, strings.Join(clitics, "")) {
		e.count(morph.Clitics, word, cliticEdit(clitics))
	}
}

// addSpanish lists the lexicon's forms, with their accents and without.
func (e evidence) addSpanish(words vocabulary) {
	// Verbs holds each form without accents, a space and its lemma.
	verbs, known := map[string]bool{}, map[string]bool{}
	for _, f := range words.forms {
		if f.upos == "VERB" {
			verbs[withoutAccent.Replace(f.word)+" "+f.lemma] = true
		}
		known[f.word] = true
	}
	for _, f := range words.forms {
		var clitics []string
		if f.upos == "VERB" {
			clitics = cliticsOf(f, verbs)
		}
		add := func(word string, weight float64) {
			e.list(morph.Clitics, example{word: word, edit: cliticEdit(clitics), weight: weight})
			if f.upos != "" && clitics == nil {
				e.listLemma(f.upos, word, f.lemma, weight)
			}
		}
		add(f.word, weightOf(f.count))
		if plain := withoutAccent.Replace(f.word); !known[plain] {
			add(plain, weightOf(f.count)/4)
		}
		if clitics != nil {
			verb := withoutAccent.Replace(f.word[:len(f.word)-cliticEdit(clitics).Cut])
			if !verbs[verb+" "+f.lemma] {
				e.listLemma("VERB", verb, f.lemma, weightOf(f.count)/16)
			}
		}
	}
	// Names and foreign words, which the list of forms lacks, stay whole.
	for word, count := range words.counts {
		if isWord(word) && e[morph.Clitics][word] == nil {
			e.list(morph.Clitics, example{word: word, weight: weightOf(count) / 2})
		}
	}
}

// cliticExamples keeps the words that end like a pronoun, since no rule can
// touch the others.
func cliticExamples(all []example) []example {
	var kept []example
	for _, e := range all {
		if lastPronoun(e.word) != "" {
			e.whole = !morph.LooksLikeHost(e.word[:len(e.word)-e.edit.Cut])
			kept = append(kept, e)
		}
	}
	return kept
}

func lastPronoun(word string) string {
	for _, pronoun := range pronouns {
		if strings.HasSuffix(word, pronoun) {
			return pronoun
		}
	}
	return ""
}

// cliticsOf returns the pronouns at the end of a verb form, if what is left is
// a form of the same verb that can bear them.
func cliticsOf(f form, verbs map[string]bool) []string {
	var clitics, best []string
	for rest := f.word; len(clitics) < 3; {
		pronoun := lastPronoun(rest)
		if pronoun == "" {
			break
		}
		rest, clitics = strings.TrimSuffix(rest, pronoun), append([]string{pronoun}, clitics...)
		if bearsClitics(rest, clitics, f, verbs) {
			best = clitics
		}
	}
	return best
}

func bearsClitics(verb string, clitics []string, f form, verbs map[string]bool) bool {
	plain, lemma := withoutAccent.Replace(verb), withoutAccent.Replace(f.lemma)
	switch {
	case strings.HasPrefix(lemma, withoutAccent.Replace(f.word[:len(f.word)-1])):
		return false // the pronoun is part of the stem: "dilate"
	case plain == lemma || plain+"se" == lemma || strings.HasSuffix(plain, "ndo") && len(plain) > len(lemma):
		return true
	case clitics[0] == "os" || len(plain) < 2 || strings.HasSuffix(plain, "s") && !strings.HasSuffix(plain, "mos"):
		return false
	}
	// An imperative with a pronoun should have one syllable or a written accent,
	// which sets "cántase" apart from "cantase" and "cómete" from "comete".
	if plain == verb && !slices.Contains(shortImperatives, plain) && !strings.HasSuffix(plain, "d") {
		return verbs[plain+" "+f.lemma] && len(plain) > 2 && clitics[0] != "se"
	}
	return verbs[plain+" "+f.lemma] || plain != verb && strings.IndexByte("aen", plain[len(plain)-1]) >= 0 ||
		slices.Contains(shortImperatives, plain) || strings.HasSuffix(plain, "mo") && clitics[0] == "nos"
}

var shortImperatives = []string{"da", "de", "den", "di", "haz", "pon", "sal", "ten", "ve", "ven", "deten", "manten", "sosten"}
