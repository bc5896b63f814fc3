// Package engine opens the tagger that the command line asks for: the shipped
// model, a model file, or a WebAssembly module.
package engine

import (
	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/wasm/harness"
)

// A Tagger has the methods of core.Tagger that the commands use. It is safe for
// concurrent use.
type Tagger interface {
	Languages() []string
	Tagsets() []string
	Each(text string, opts core.Options, yield func(*core.Sentence) bool) error
	TagTokens(tokens []core.Token, opts core.Options) error
	NewStream(opts core.Options) (Stream, error)
	Close() error
}

// A Stream has the methods of core.Stream.
type Stream interface {
	Push(word string) ([]core.Token, error)
	EndSentence()
}

// Native returns the Tagger that runs a model in this process.
func Native(tagger *core.Tagger) Tagger { return native{tagger} }

type native struct{ *core.Tagger }

func (n native) NewStream(opts core.Options) (Stream, error) { return n.Tagger.NewStream(opts) }

func (native) Close() error { return nil }

type module struct{ *harness.Tagger }

func (m module) NewStream(opts core.Options) (Stream, error) { return m.Tagger.NewStream(opts) }

// TagPassage passes the sentences of p to visit, which must not keep them. The
// tagger never sees the labels that the file had.
func TagPassage(tagger Tagger, p *read.Passage, opts core.Options, visit func(*core.Sentence)) error {
	opts.Layout = p.Layout
	tokens := p.Tokens()
	if tokens == nil {
		return tagText(tagger, p, opts, visit)
	}
	for i, token := range tokens {
		for j, word := range token.Words {
			token.Words[j] = core.Word{Text: word.Text}
		}
		tokens[i] = core.Token{Text: token.Text, Start: token.Start, End: token.End, Words: token.Words}
	}
	if err := tagger.TagTokens(tokens, opts); err != nil {
		return err
	}
	visit(&core.Sentence{Text: p.Text, End: len(p.Text), Tokens: tokens})
	return nil
}

// tagText tags p among its neighbours, and keeps only its own tokens.
func tagText(tagger Tagger, p *read.Passage, opts core.Options, visit func(*core.Sentence)) error {
	start, end := len(p.Before), len(p.Before)+len(p.Text)
	return tagger.Each(p.Before+p.Text+p.After, opts, func(s *core.Sentence) bool {
		if p.Before == "" && p.After == "" {
			visit(s)
			return true
		}
		var own core.Sentence
		for _, token := range s.Tokens {
			if token.Start >= start && token.Start < end {
				token.Start, token.End = token.Start-start, min(token.End, end)-start
				own.Tokens = append(own.Tokens, token)
			}
		}
		if own.Tokens != nil {
			own.Start, own.End = own.Tokens[0].Start, own.Tokens[len(own.Tokens)-1].End
			own.Text = p.Text[own.Start:own.End]
			visit(&own)
		}
		return s.End < end
	})
}
