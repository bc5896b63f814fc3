package morphology

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/workbench"
	"github.com/mixtag/mixtag/tools/internal/corpus"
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
	whole := first.UPOS != "" && (first.Lemma != "" || workbench.MorphClass(first.UPOS) != workbench.MorphClass("VERB"))
	if (whole || clitics != nil) && strings.HasSuffix(word, strings.Join(clitics, "")) {
		e.count(workbench.MorphClitics, word, cliticEdit(clitics))
	}
}

// addSpanish lists the lexicon's forms, with their accents and without.
func (e evidence) addSpanish(words lexicon) {
	verbs := map[string]string{}
	for _, f := range words.forms {
		if f.upos == "VERB" {
			verbs[withoutAccent.Replace(f.word)+" "+f.lemma] = f.word
		}
	}
	known := map[string]bool{}
	for _, f := range words.forms {
		known[f.word] = true
	}
	for _, f := range words.forms {
		var clitics []string
		if f.upos == "VERB" {
			clitics = cliticsOf(f, verbs)
		}
		add := func(word string, weight float64) {
			e.list(workbench.MorphClitics, example{word: word, edit: cliticEdit(clitics), weight: weight})
			if f.upos != "" && clitics == nil {
				e.listLemma(f.upos, word, f.lemma, weight)
			}
		}
		add(f.word, weightOf(f.count))
		if plain := withoutAccent.Replace(f.word); !known[plain] {
			add(plain, math.Ceil(4*weightOf(f.count))/16)
		}
		if clitics != nil {
			verb := withoutAccent.Replace(f.word[:len(f.word)-cliticEdit(clitics).Cut])
			e.listLemma("VERB", verb, f.lemma, 1.0/16)
		}
	}
	// Names and foreign words, which the list of forms lacks, stay whole.
	for _, word := range slices.Sorted(maps.Keys(words.counts)) {
		if isWord(word) && e[workbench.MorphClitics][word] == nil {
			e.list(workbench.MorphClitics, example{word: word, weight: math.Ceil(8*weightOf(words.counts[word])) / 16})
		}
	}
}

// cliticsOf returns the pronouns at the end of a verb form, if what is left is
// a form of the same verb that can bear them.
func cliticsOf(f form, verbs map[string]string) []string {
	var clitics, best []string
	for rest := f.word; len(clitics) < 3; {
		i := slices.IndexFunc(pronouns, func(p string) bool { return strings.HasSuffix(rest, p) })
		if i < 0 {
			break
		}
		rest, clitics = strings.TrimSuffix(rest, pronouns[i]), append([]string{pronouns[i]}, clitics...)
		if bearsClitics(rest, clitics, f, verbs) {
			best = clitics
		}
	}
	return best
}

func bearsClitics(verb string, clitics []string, f form, verbs map[string]string) bool {
	plain, lemma := withoutAccent.Replace(verb), withoutAccent.Replace(f.lemma)
	switch {
	case plain == lemma || plain+"se" == lemma || strings.HasSuffix(plain, "ndo") && len(plain) > len(lemma):
		// "cantarse" is not "cantase", nor "comeros" a form of its own.
		return true
	case clitics[0] == "os" || len(plain) < 2:
		return false
	}
	// An imperative with a pronoun has one syllable or a written accent, which
	// sets "cántase" apart from "cantase" and "cómete" from "comete".
	if plain == verb && !slices.Contains(shortImperatives, plain) && !strings.HasSuffix(plain, "d") {
		return false
	}
	_, listed := verbs[plain+" "+f.lemma]
	return listed || plain != verb && strings.IndexByte("aen", plain[len(plain)-1]) >= 0 ||
		slices.Contains(shortImperatives, plain) || strings.HasSuffix(plain, "mo") && clitics[0] == "nos"
}

var shortImperatives = []string{"da", "de", "den", "di", "haz", "pon", "sal", "ten", "ve", "ven", "deten", "manten", "sosten"}
