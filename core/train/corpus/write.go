package corpus

import (
	"io"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/core/write"
)

// WriteCoNLLU writes the sentences' forms, lemmas, tags, languages and spacing.
func WriteCoNLLU(out io.Writer, sentences []Sentence) error {
	w, err := write.New(out, write.Options{Format: "conllu", XPOS: true})
	if err != nil {
		return err
	}
	for n, sentence := range sentences {
		text := Text(sentence.Tokens)
		tagged := core.Sentence{Text: text, End: len(text)}
		for i, bounds := range Bounds(sentence.Tokens) {
			tagged.Tokens = append(tagged.Tokens, tokenOf(sentence.Tokens[i], bounds))
		}
		passage := &read.Passage{Text: text, Comments: []string{"# sent_id = synth-" + strconv.Itoa(n+1)}}
		if err := w.Write(passage, tagged); err != nil {
			return err
		}
	}
	return w.Close()
}

func tokenOf(from Token, bounds [2]int) core.Token {
	token := core.Token{Text: from.Form, Start: bounds[0], End: bounds[1]}
	for i, word := range from.Words {
		if i == 0 {
			token.Lang, token.POS, token.XPOS, token.Lemma = word.Lang, word.UPOS, word.XPOS, word.Lemma
		}
		if len(from.Words) > 1 {
			token.Words = append(token.Words, core.Word{Text: word.Form, POS: word.UPOS, XPOS: word.XPOS, Lemma: word.Lemma})
		}
	}
	return token
}

// Text joins tokens, with a space after those that have one.
func Text(tokens []Token) string {
	var text strings.Builder
	for i, token := range tokens {
		text.WriteString(token.Form)
		if token.SpaceAfter && i+1 < len(tokens) {
			text.WriteByte(' ')
		}
	}
	return text.String()
}

// Bounds returns where each token starts and ends in Text.
func Bounds(tokens []Token) [][2]int {
	bounds, at := make([][2]int, len(tokens)), 0
	for i, token := range tokens {
		bounds[i] = [2]int{at, at + len(token.Form)}
		if at = bounds[i][1]; token.SpaceAfter {
			at++
		}
	}
	return bounds
}
