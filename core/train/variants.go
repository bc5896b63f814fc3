package train

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/script"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// A changer makes the copies of a sentence that teach what the corpora lack:
// careless typing, the other script, and words from another language.
type changer struct {
	random *rand.Rand
	// romans and natives hold the listed spellings in each script, by language.
	romans, natives map[string]map[string][]string
	languages       map[string]languageRecipe
	// guests holds content words by language and tag, as often as they occur.
	guests map[[2]string][]corpus.Word
	// common holds the commonest words of each language with a frequency list.
	common map[[2]string]bool
	// homographs holds, once each, the guests that are spelt like a common word
	// of the first language.
	homographs map[[2]string][]corpus.Word
	// names holds names from the Indic corpora, which have no language.
	names []string
	// phrases holds the first few tokens of sentences, by their one language.
	phrases map[string][][]corpus.Token
	// compounds holds nouns with the noun or adjective before them, by language.
	compounds map[string][][]corpus.Token
}

func newChanger(b *builder) *changer {
	c := &changer{
		languages: map[string]languageRecipe{}, common: map[[2]string]bool{}, homographs: map[[2]string][]corpus.Word{},
		romans: map[string]map[string][]string{}, natives: map[string]map[string][]string{},
		guests: map[[2]string][]corpus.Word{}, phrases: map[string][][]corpus.Token{}, compounds: map[string][][]corpus.Token{},
	}
	for i, lists := range b.lists {
		c.languages[b.recipe.Languages[i].Code] = b.recipe.Languages[i]
		for _, row := range lists.frequencies[:min(len(lists.frequencies), 8000)] {
			c.common[[2]string{b.recipe.Languages[i].Code, row[0]}] = true
		}
		romans, natives := map[string][]string{}, map[string][]string{}
		for _, row := range lists.romanisations {
			romans[row[0]], natives[row[1]] = append(romans[row[0]], row[1]), append(natives[row[1]], row[0])
		}
		c.romans[b.recipe.Languages[i].Code], c.natives[b.recipe.Languages[i].Code] = romans, natives
	}
	for _, t := range b.types {
		if c.languages[t.language].Romanised && t.standard != "" {
			c.natives[t.language][t.spelling] = []string{t.standard}
			c.romans[t.language][t.standard] = append(c.romans[t.language][t.standard], t.spelling)
		}
	}
	for _, s := range b.sources {
		for n, e := range s.examples {
			for i := 1; i < len(e.tokens) && !s.OwnConventions; i++ {
				first, noun := e.tokens[i-1].Words[0], e.tokens[i].Words[0]
				if isContent(first) && noun.UPOS == "NOUN" && noun.Lang == first.Lang && e.tokens[i].Form == strings.ToLower(noun.Form) {
					c.compounds[noun.Lang] = append(c.compounds[noun.Lang], e.tokens[i-1:i+1])
				}
			}
			phrase := e.tokens[:min(len(e.tokens), 2+n%4)]
			language := phrase[0].Words[0].Lang
			if !s.OwnConventions && !slices.ContainsFunc(phrase, func(t corpus.Token) bool { return t.Words[0].Lang != language }) {
				c.phrases[language] = append(c.phrases[language], phrase)
			}
		}
		s.eachWord(func(_ int, word corpus.Word) {
			if word.Norm != "" && isASCII(word.Form) && !isASCII(word.Norm) && c.romans[word.Lang] != nil {
				c.romans[word.Lang][word.Norm] = append(c.romans[word.Lang][word.Norm], strings.ToLower(word.Form))
			}
			isName := word.Lang == "" && (word.UPOS == "PROPN" || word.XPOS == "N_NNP" || s.Rates[model.TagHead] == 0)
			if isName && c.languages[s.Pair].Romanised && !s.Unlabelled && isCapitalisedWord(word.Form) {
				c.names = append(c.names, word.Form)
			}
			if !isContent(word) || s.OwnConventions || word.Form != strings.ToLower(word.Form) {
				return
			}
			key, first := [2]string{word.Lang, word.UPOS}, b.recipe.Languages[0].Code
			if len(word.Form) > 3 {
				c.guests[key] = append(c.guests[key], word)
			}
			if word.Lang != first && word.Lemma != "" && c.common[[2]string{first, word.Form}] && c.common[[2]string{word.Lang, word.Form}] &&
				!slices.ContainsFunc(c.homographs[key], func(w corpus.Word) bool { return w.Form == word.Form }) {
				c.homographs[key] = append(c.homographs[key], word)
			}
		})
	}
	return c
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

func isCapitalisedWord(text string) bool {
	return len(text) > 3 && 'A' <= text[0] && text[0] <= 'Z' && strings.Trim(text[1:], "abcdefghijklmnopqrstuvwxyz") == ""
}

func isContent(word corpus.Word) bool {
	return word.Lang != "" && (word.UPOS == "NOUN" || word.UPOS == "ADJ")
}

// apply returns a changed copy of tokens, or nil if the change does not apply.
func (c *changer) apply(name string, original []corpus.Token) ([]corpus.Token, error) {
	tokens := corpus.CloneTokens(original)
	for change := range strings.SplitSeq(name, "+") {
		change, language, _ := strings.Cut(change, ":")
		switch change {
		case "lower":
			rewrite(tokens, func(w corpus.Word) string { return strings.ToLower(w.Form) })
		case "upper":
			rewrite(tokens, func(w corpus.Word) string { return strings.ToUpper(w.Form) })
		case "capitalised":
			rewrite(tokens[:1], capitalised)
		case "unaccented":
			rewrite(tokens, unaccented)
		case "unpunctuated":
			tokens = slices.DeleteFunc(tokens, func(t corpus.Token) bool { return strings.TrimFunc(t.Form, unicode.IsPunct) == "" })
		case "fragment":
			size := min(len(tokens), 2+c.random.IntN(4))
			tokens = tokens[c.random.IntN(len(tokens)-size+1):][:size]
		case "chat":
			rewrite(tokens, c.chatSpelling)
		case "respelt":
			rewrite(tokens, c.respelt)
		case "romanised":
			rewrite(tokens, c.romanised)
		case "native":
			rewrite(tokens, c.native)
		case "guest":
			tokens = c.invite(tokens, language, 1)
		case "compound":
			tokens = c.inviteCompound(tokens, language)
		case "homographs":
			tokens = c.withHomographs(tokens)
		case "names":
			tokens = c.renamed(tokens)
		case "phrase":
			tokens = c.addPhrase(tokens, language)
		case "guests":
			tokens = c.invite(tokens, language, 1+len(tokens)/6)
		default:
			return nil, fmt.Errorf("unknown variant %q", change)
		}
		if len(tokens) == 0 {
			break
		}
	}
	return tokens, nil
}

func rewrite(tokens []corpus.Token, spell func(corpus.Word) string) {
	for i := range tokens {
		t := &tokens[i]
		for j := range t.Words {
			t.Words[j].Form = spell(t.Words[j])
		}
		if len(t.Words) == 1 {
			t.Form = t.Words[0].Form
		} else {
			t.Form = spell(corpus.Word{Form: t.Form})
		}
	}
}

func capitalised(w corpus.Word) string {
	letters := []rune(w.Form)
	return strings.ToUpper(string(letters[:1])) + string(letters[1:])
}

func unaccented(w corpus.Word) string {
	if isASCII(w.Form) {
		return w.Form
	}
	plain := corpus.Word{Form: string(spelling.AppendPlain(nil, strings.ToLower(w.Form)))}
	if plain.Form == "" || w.Form == strings.ToLower(w.Form) {
		return cmp.Or(plain.Form, w.Form)
	}
	return capitalised(plain)
}

// chatSpelling now and then shortens a word, or stretches its last vowel.
func (c *changer) chatSpelling(w corpus.Word) string {
	language, dice := c.languages[w.Lang], c.random.Float64()
	short := strings.Fields(language.Chat[strings.ToLower(w.Form)])
	switch last := len(w.Form) - 1; {
	case len(short) > 0 && dice < 0.7:
		return short[c.random.IntN(len(short))]
	case language.Romanised && last > 1 && isASCII(w.Form) && dice < 0.4:
		return w.Form[:1] + strings.ReplaceAll(w.Form[1:last], "a", "") + w.Form[last:]
	case w.Lang != "" && strings.ContainsAny(w.Form[last:], "aeiouy") && dice > 0.95:
		return w.Form + strings.Repeat(w.Form[last:], 2)
	}
	return w.Form
}

func (c *changer) romanised(w corpus.Word) string {
	if isASCII(w.Form) {
		return w.Form
	}
	if spellings := c.romans[w.Lang][w.Form]; len(spellings) > 0 {
		return spellings[c.random.IntN(len(spellings))]
	}
	if w.Form == "।" || w.Form == "৷" {
		return "."
	}
	return cmp.Or(string(script.AppendRoman(nil, w.Form)), w.Form)
}

// respelt now and then gives a romanised word another of its spellings.
func (c *changer) respelt(w corpus.Word) string {
	natives := c.natives[w.Lang][strings.ToLower(w.Form)]
	if len(natives) != 1 || c.random.IntN(2) == 0 {
		return w.Form
	}
	return c.romanised(corpus.Word{Form: natives[0], Lang: w.Lang})
}

func (c *changer) native(w corpus.Word) string {
	if w.Norm != "" && !isASCII(w.Norm) && !strings.Contains(w.Norm, " ") {
		return w.Norm
	}
	if spellings := c.natives[w.Lang][strings.ToLower(w.Form)]; len(spellings) > 0 {
		return spellings[c.random.IntN(len(spellings))]
	}
	return w.Form
}
