package core

import "github.com/mixtag/mixtag/core/internal/sentence"

// Context widens text[start:end] to the few lines around it that have a say in
// where its sentences end, whatever the model. It serves programs that tag a
// text in pieces, or again after an edit. Tagging from the start of the sentence
// that holds from, up to to, gives the piece the sentences of the whole text if
// the result has a sentence's edge at start; if not, begin further back.
func Context(text string, start, end int) (from, to int) { return sentence.Sight(text, start, end) }
