// Package abi is the format of what crosses the tagger module's boundary, as
// docs/wasm.md describes it. A message is a run of little-endian 32-bit words,
// so that JavaScript reads it through one typed array.
//
// The module, the harness and the page share this package. The format is kept
// from release to release, but these Go names may change.
package abi

import "github.com/mixtag/mixtag/core"

// Version changes whenever the exports or this format change in a way that an
// older host cannot read.
const Version = 1

// MaxInputBytes is the largest input buffer, and so the largest model file.
const MaxInputBytes = 256 << 20

// The words of a reply's header.
const (
	headerSize   = iota // the reply's length in words
	headerFailed        // 1 when the body is an error message
	headerLabels        // where the body ends and the new labels start
	headerWords
)

// A token's fourth word holds two confidences, and flags for what follows it.
const (
	confidenceBits = 10
	confidenceMask = 1<<confidenceBits - 1

	hasXPOS         = 1 << 20
	hasLemma        = 1 << 21
	hasWords        = 1 << 22
	hasAlternatives = 1 << 23
	hasNorm         = 1 << 24
)

// Two labels, or a label and a confidence, share a word.
const (
	labelBits = 16
	labelMask = 1<<labelBits - 1
)

// Untagged writes a sentence that is already split: each token's text and the
// texts of its words.
func (w *Writer) Untagged(tokens []core.Token) {
	w.Word(uint32(len(tokens)))
	for i := range tokens {
		w.Text(tokens[i].Text)
		w.Word(uint32(len(tokens[i].Words)))
		for _, word := range tokens[i].Words {
			w.Text(word.Text)
		}
	}
}

// Untagged reads what Writer.Untagged wrote.
func (r *Reader) Untagged() []core.Token {
	tokens := make([]core.Token, r.count())
	for i := range tokens {
		tokens[i].Text = r.Text()
		for _, text := range r.Texts() {
			tokens[i].Words = append(tokens[i].Words, core.Word{Text: text})
		}
	}
	return tokens
}
