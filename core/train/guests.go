package train

import (
	"slices"

	"github.com/mixtag/mixtag/core/train/corpus"
)

// The changes that bring words from other sentences into one.

// renamed swaps a sentence's names for Indian ones, which are no switch of
// language.
func (c *changer) renamed(tokens []corpus.Token) []corpus.Token {
	found := false
	for i := range tokens {
		if w := &tokens[i].Words[0]; len(tokens[i].Words) == 1 && w.UPOS == "PROPN" && isCapitalisedWord(w.Form) && len(c.names) > 0 {
			w.Form, found = c.names[c.random.IntN(len(c.names))], true
			tokens[i].Form = w.Form
		}
	}
	if !found {
		return nil
	}
	return tokens
}

// addPhrase puts a few words of another language before or after a sentence.
func (c *changer) addPhrase(tokens []corpus.Token, language string) []corpus.Token {
	phrases := c.phrases[language]
	if len(phrases) == 0 {
		return nil
	}
	phrase := corpus.CloneTokens(phrases[c.random.IntN(len(phrases))])
	for _, token := range phrase {
		for i := range token.Words {
			token.Words[i].XPOS = ""
		}
	}
	if c.random.IntN(2) == 0 {
		return append(phrase, tokens...)
	}
	return append(tokens, phrase...)
}

// invite replaces up to n nouns and adjectives with ones of another language.
func (c *changer) invite(tokens []corpus.Token, language string, n int) []corpus.Token {
	invited := 0
	for _, i := range c.random.Perm(len(tokens)) {
		word := tokens[i].Words[0]
		guests := c.guests[[2]string{language, word.UPOS}]
		if invited == n || len(tokens[i].Words) > 1 || !isContent(word) || word.Lang == language || len(guests) == 0 {
			continue
		}
		guest := guests[c.random.IntN(len(guests))]
		if c.common[[2]string{word.Lang, guest.Form}] && word.Lang != "en" {
			continue // among the host's words, a spelling that both have is the host's
		}
		guest.Form, guest.XPOS = c.romanisedGuest(guest), ""
		tokens[i].Form, tokens[i].Words[0] = guest.Form, guest
		invited++
	}
	if invited == 0 {
		return nil
	}
	return tokens
}

// withHomographs replaces nouns and adjectives with ones of their own language
// that look English, such as the Spanish "pan", so that context learns to decide.
func (c *changer) withHomographs(tokens []corpus.Token) []corpus.Token {
	found := false
	for i := range tokens {
		word := &tokens[i].Words[0]
		if choices := c.homographs[[2]string{word.Lang, word.UPOS}]; len(choices) > 0 && len(tokens[i].Words) == 1 {
			word.Form, found = choices[c.random.IntN(len(choices))].Form, true
			tokens[i].Form = word.Form
		}
	}
	if !found {
		return nil
	}
	return tokens
}

// inviteCompound replaces a noun with two words of another language, such as
// "credit card", of which either alone might pass for the host's.
func (c *changer) inviteCompound(tokens []corpus.Token, language string) []corpus.Token {
	compounds := c.compounds[language]
	for _, i := range c.random.Perm(len(tokens)) {
		if word := tokens[i].Words[0]; len(compounds) > 0 && word.UPOS == "NOUN" && word.Lang != "" && word.Lang != language {
			guests := corpus.CloneTokens(compounds[c.random.IntN(len(compounds))])
			if c.common[[2]string{word.Lang, guests[0].Form}] && c.common[[2]string{word.Lang, guests[1].Form}] {
				return nil
			}
			guests[0].Words[0].XPOS, guests[1].Words[0].XPOS = "", ""
			return slices.Replace(tokens, i, i+1, guests...)
		}
	}
	return nil
}

func (c *changer) romanisedGuest(guest corpus.Word) string {
	if len(c.romans[guest.Lang]) == 0 {
		return guest.Form
	}
	return c.romanised(guest)
}
