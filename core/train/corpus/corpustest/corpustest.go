// Package corpustest builds labelled sentences for tests.
package corpustest

import (
	"strings"

	"github.com/mixtag/mixtag/core/train/corpus"
)

// Sentences builds a sentence from each line of form/UPOS/lang/lemma items, in
// which any label may be empty or left off.
func Sentences(lines ...string) []corpus.Sentence {
	var result []corpus.Sentence
	for _, line := range lines {
		var s corpus.Sentence
		for item := range strings.FieldsSeq(line) {
			f := strings.Split(item+"///", "/")
			word := corpus.Word{Form: f[0], UPOS: f[1], Lang: f[2], Lemma: f[3]}
			s.Tokens = append(s.Tokens, corpus.Token{Form: f[0], SpaceAfter: true, Words: []corpus.Word{word}})
		}
		result = append(result, s)
	}
	return result
}
