// Package morphology learns the rules by which the tagger finds English and
// Spanish lemmas and splits pronouns off Spanish verbs.
package morphology

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/morph"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// Build returns the stored rules of "en" or "es". It learns from the words of
// sentences that are not marked as another language's, and from the rows
// of its lists of frequencies and forms, which may be nil. Where the two
// disagree the sentences win. The same input gives the same bytes.
func Build(lang string, sentences []corpus.Sentence, frequencies, forms [][]string) ([]byte, error) {
	if lang != "en" && lang != "es" {
		return nil, fmt.Errorf("no morphology for the language %q: only en and es have one", lang)
	}
	words, err := vocabularyOf(frequencies, forms)
	if err != nil {
		return nil, err
	}
	seen := evidence{}
	for _, sentence := range sentences {
		for _, token := range sentence.Tokens {
			seen.addToken(lang, token)
		}
	}
	if lang == "en" {
		seen.addEnglish(words)
	} else {
		seen.addSpanish(words)
	}
	seen.addChatSpellings(lang)

	var rules []morph.Rule
	for _, class := range slices.Sorted(maps.Keys(seen)) {
		rules = append(rules, learn(class, seen.examples(class))...)
	}
	return morph.Encode(rules, words.doubled()), nil
}

// evidence holds the votes for each edit, by class and lower-case word.
type evidence map[byte]map[string]*votes

type votes struct {
	// counts are from labelled sentences. Only a word that has none takes the
	// edit that a lexicon lists for it.
	counts map[edit]int
	listed example
}

func (e evidence) votesFor(class byte, word string) *votes {
	if e[class] == nil {
		e[class] = map[string]*votes{}
	}
	if e[class][word] == nil {
		e[class][word] = &votes{}
	}
	return e[class][word]
}

func (e evidence) count(class byte, word string, change edit) {
	v := e.votesFor(class, word)
	if v.counts == nil {
		v.counts = map[edit]int{}
	}
	v.counts[change]++
}

// list keeps the weightiest claim about a word.
func (e evidence) list(class byte, claim example) {
	if v := e.votesFor(class, claim.word); claim.weight > v.listed.weight {
		v.listed = claim
	}
}

func (e evidence) listLemma(upos, word, lemma string, weight float64) {
	e.list(morph.Class(upos), example{word: word, edit: editBetween(word, lemma), weight: weight})
}

func (e evidence) addToken(lang string, token corpus.Token) {
	for _, word := range token.Words {
		if word.Lang != "" && word.Lang != lang {
			return
		}
		form, lemma := clean(word.Form), clean(word.Lemma)
		if class := morph.Class(word.UPOS); isWord(form) && isWord(lemma) && class != morph.Class("X") {
			e.count(class, form, editBetween(form, lemma))
		}
	}
	if lang == "es" {
		e.countClitics(token)
	}
}

// attestedWeight is the weight of a word that the sentences hold once: enough
// to store it whole if it is short.
const attestedWeight = 14

func (e evidence) examples(class byte) []example {
	examples := make([]example, 0, len(e[class]))
	for word, v := range e[class] {
		chosen, most := v.listed, 0
		for change, count := range v.counts {
			if count > most || count == most && (change.Cut < chosen.edit.Cut || change.Cut == chosen.edit.Cut && change.Add < chosen.edit.Add) {
				chosen.edit, most = change, count
			}
		}
		if most == 1 && isCorrection(class, word, chosen.edit) {
			chosen, most = v.listed, 0
		}
		if v.listed.weight >= certain {
			chosen = v.listed
		}
		chosen.word, chosen.weight = word, chosen.weight+attestedWeight*float64(most)
		if chosen.weight > 0 {
			examples = append(examples, chosen)
		}
	}
	if class == morph.Clitics {
		return cliticExamples(examples)
	}
	return examples
}

// isCorrection reports whether an edit lengthens a word as no inflection does.
// Seen once, it is a treebank's mending of a typing error.
func isCorrection(class byte, word string, change edit) bool {
	return class != morph.Clitics && len(change.Add) > change.Cut+2 && !strings.HasSuffix(word, ".")
}

// weightOf turns a lexicon's count into a weight. It is a multiple of 1/16, and
// is only ever halved, so that sums are exact in any order and on any machine.
func weightOf(count int) float64 {
	return math.Ceil(16*math.Sqrt(float64(count+9))) / 16
}

func editBetween(word, lemma string) edit {
	same := 0
	for same < min(len(word), len(lemma)) && word[same] == lemma[same] {
		same++
	}
	for same > 0 && same < len(word) && !utf8.RuneStart(word[same]) {
		same--
	}
	return edit{Cut: len(word) - same, Add: lemma[same:]}
}

func clean(form string) string { return strings.ToLower(strings.ReplaceAll(form, "’", "'")) }

// isWord keeps numbers, handles and addresses out of the rules.
func isWord(form string) bool {
	const longest = 40
	return form != "" && len(form) <= longest && !strings.ContainsFunc(strings.TrimSuffix(form, "."), func(r rune) bool {
		return !unicode.IsLetter(r) && r != '\'' && r != '-' && r != '&' && r != '/'
	})
}
