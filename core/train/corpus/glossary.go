package corpus

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/model"
)

// A Glossary gives the senses of each word, by its lower-case spelling.
type Glossary map[string][]Sense

// A Sense is one translation, which may be a phrase.
type Sense struct {
	Text string
	// Tag is the UD tag that the list states or the gloss implies, if any.
	Tag string
}

// asides are a gloss's remarks and readings, in brackets.
var asides = regexp.MustCompile(`\([^()]*\)|\[[^\]]*\]`)

// ReadGlossary loads a tab-separated file. A row is one or more spellings of a
// word, then its glosses, divided by "/" or ";", then perhaps a UD tag.
// Without a tag, "to go" is taken for a verb and "Paris" for a proper noun.
func ReadGlossary(path string) (Glossary, error) {
	rows, err := ReadLexicon(path, 2)
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("%s: the word list is empty", path)
	}
	glossary := Glossary{}
	for _, row := range rows {
		last, tag := len(row)-1, ""
		if stated := strings.TrimSpace(row[last]); last > 1 && (stated == "" || slices.Contains(model.UniversalTags, stated)) {
			last, tag = last-1, stated
		}
		senses := sensesOf(row[last], tag)
		for _, spelling := range slices.Compact(row[:last]) {
			word := strings.ToLower(strings.Trim(spelling, " \uFEFF"))
			glossary[word] = append(glossary[word], senses...)
		}
	}
	return glossary, nil
}

func sensesOf(glosses, tag string) (senses []Sense) {
	if strings.ContainsAny(glosses, "([") {
		glosses = asides.ReplaceAllString(glosses, "")
	}
	for gloss := range strings.FieldsFuncSeq(glosses, func(r rune) bool { return r == '/' || r == ';' }) {
		// What follows a comma explains: "Paris, capital of France".
		gloss, _, _ = strings.Cut(gloss, ",")
		sense := Sense{strings.TrimSpace(gloss), tag}
		if verb, ok := strings.CutPrefix(sense.Text, "to "); ok && (tag == "" || tag == "VERB") {
			sense = Sense{verb, "VERB"}
		} else if first, _ := utf8.DecodeRuneInString(sense.Text); tag == "" && unicode.IsUpper(first) {
			sense.Tag = "PROPN"
		}
		// CC-CEDICT lists a noun's classifiers as a gloss.
		if sense.Text != "" && !strings.HasPrefix(sense.Text, "CL:") {
			senses = append(senses, sense)
		}
	}
	return senses
}

// Translate returns the one-word translations of a word's form, or else of its
// lemma. Those of its own tag come before those with no tag.
func (g Glossary) Translate(word Word) (translations []string) {
	for _, spelling := range []string{word.Form, word.Lemma} {
		senses := g[strings.ToLower(spelling)]
		for _, tag := range []string{word.UPOS, ""} {
			for _, sense := range senses {
				if sense.Tag == tag && isOneWord(sense.Text) {
					translations = append(translations, sense.Text)
				}
			}
			// A sense with no tag suits any tag that the others do not claim.
			if len(translations) > 0 || slices.ContainsFunc(senses, func(s Sense) bool { return s.Tag == tag }) {
				break
			}
		}
		if len(translations) > 0 {
			break
		}
	}
	return translations
}

func isOneWord(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M) && r != '-' && r != '\'' })
}

func runTogether(left, right string) bool {
	last, _ := utf8.DecodeLastRuneInString(left)
	first, _ := utf8.DecodeRuneInString(right)
	spaced := func(r rune) bool {
		return unicode.In(r, unicode.L, unicode.M, unicode.N) && !unicode.Is(unicode.Han, r)
	}
	return spaced(last) && spaced(first)
}
