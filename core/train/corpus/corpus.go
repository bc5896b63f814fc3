// Package corpus holds labelled sentences for training and measuring.
package corpus

import "slices"

// A Sentence is one labelled sentence.
type Sentence struct {
	// Text is the sentence as it was written.
	Text   string
	Tokens []Token
}

// A Token is a unit of the text. It has one word, or several if it is a
// contraction.
type Token struct {
	Form       string
	SpaceAfter bool
	Words      []Word
}

// A Word carries the labels. An empty label is unknown: the word is then
// context, and never something to learn or to score.
type Word struct {
	Form, Lemma, UPOS, XPOS, Lang string
	// Norm is a corrected spelling, or the native form of a romanised word.
	Norm string
	// Class is the source's label for a word with no single language.
	Class string
}

// Words returns the sentence's words in order.
func (s Sentence) Words() []Word {
	words := make([]Word, 0, len(s.Tokens))
	for _, token := range s.Tokens {
		words = append(words, token.Words...)
	}
	return words
}

// Rewrite returns a copy of the sentences with each word changed.
func Rewrite(sentences []Sentence, change func(*Word)) []Sentence {
	result := slices.Clone(sentences)
	for n := range result {
		result[n].Tokens = CloneTokens(result[n].Tokens)
		for _, token := range result[n].Tokens {
			for w := range token.Words {
				change(&token.Words[w])
			}
		}
	}
	return result
}

// CloneTokens returns a copy whose words can be changed freely.
func CloneTokens(tokens []Token) []Token {
	tokens = slices.Clone(tokens)
	for i := range tokens {
		tokens[i].Words = slices.Clone(tokens[i].Words)
	}
	return tokens
}
