package rodrigues

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
)

// Preprocess makes a transcript like a speech recogniser's output, as the paper
// does. It lowers the case, and drops interjections, unintelligible words (X)
// and punctuation that does not end the sentence, unless verbatim keeps them.
// A sentence of nothing but punctuation is dropped.
func Preprocess(sentences []corpus.Sentence, verbatim bool) []corpus.Sentence {
	var result []corpus.Sentence
	for _, sentence := range corpus.Rewrite(sentences, func(w *corpus.Word) { w.Form = strings.ToLower(w.Form) }) {
		var kept []corpus.Token
		for i, token := range sentence.Tokens {
			tag := token.Words[0].UPOS
			if verbatim || tag != "INTJ" && tag != "X" && (!isPunctuation(token.Form) || i == len(sentence.Tokens)-1) {
				kept = append(kept, corpus.Token{Form: strings.ToLower(token.Form), SpaceAfter: true, Words: token.Words})
			}
		}
		if slices.ContainsFunc(kept, func(t corpus.Token) bool { return !isPunctuation(t.Form) }) {
			result = append(result, corpus.Sentence{Tokens: kept})
		}
	}
	return result
}

// chunksIn returns each stretch in one language as a sentence of its own,
// without punctuation, and with that language on every word.
func chunksIn(sentences []corpus.Sentence, lang string) []corpus.Sentence {
	var result []corpus.Sentence
	for _, sentence := range sentences {
		words := sentence.Words()
		for _, chunk := range study.Chunks(words, "") {
			if chunk.Lang != lang {
				continue
			}
			var tokens []corpus.Token
			for _, word := range words[chunk.Start:chunk.End] {
				if word.Lang = lang; !isPunctuation(word.Form) {
					tokens = append(tokens, corpus.Token{Form: word.Form, Words: []corpus.Word{word}})
				}
			}
			result = append(result, corpus.Sentence{Tokens: tokens})
		}
	}
	return result
}

// sequences returns the words that a model sees, with or without their languages.
func sequences(sentences []corpus.Sentence, withLanguages bool) [][]corpus.Word {
	result := make([][]corpus.Word, len(sentences))
	for n, sentence := range sentences {
		for _, word := range sentence.Words() {
			if !withLanguages {
				word.Lang = ""
			}
			if !isPunctuation(word.Form) {
				result[n] = append(result[n], word)
			}
		}
	}
	return result
}
