package read

import "github.com/mixtag/mixtag/core"

// A Tagger is a *core.Tagger, or one that works like it, such as the harness's.
type Tagger interface {
	Languages() []string
	Each(text string, opts core.Options, yield func(*core.Sentence) bool) error
	TagTokens(tokens []core.Token, opts core.Options) error
}

// Tag passes the tagged sentences of p to visit, in order. They are those that
// the whole input has there, with offsets in p.Text, and are valid only until
// visit returns. It uses p.Layout and not opts.Layout. A passage with Rows keeps
// its tokens, and the tagger never sees their labels. Give all the passages of
// a file one opts.History, so that each is read in the light of those before.
// The passage's Languages narrow the choice unless opts does, and its Marks always hold.
func (p *Passage) Tag(tagger Tagger, opts core.Options, visit func(*core.Sentence)) error {
	opts.Layout = p.Layout
	tokens := p.Tokens()
	if tokens == nil && (p.Languages != nil || p.Marks != nil) {
		return p.tagMarked(tagger, opts, visit)
	}
	if tokens == nil {
		return p.tagText(tagger, opts, visit)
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
func (p *Passage) tagText(tagger Tagger, opts core.Options, visit func(*core.Sentence)) error {
	start, end := len(p.Before), len(p.Before)+len(p.Text)
	// The last sentence tagged may be the next passage's, so History goes by a copy.
	history := opts.History
	if opts.Margin = start; history != nil && p.After != "" {
		opts.History = new(*history)
	}
	return tagger.Each(p.Before+p.Text+p.After, opts, func(s *core.Sentence) bool {
		if p.Before == "" && p.After == "" {
			visit(s)
			return true
		}
		own := core.Sentence{History: s.History}
		for _, token := range s.Tokens {
			if token.Start >= start && token.Start < end {
				token.Start, token.End = token.Start-start, min(token.End, end)-start
				own.Tokens = append(own.Tokens, token)
			}
		}
		if own.Tokens != nil {
			own.Start, own.End = own.Tokens[0].Start, own.Tokens[len(own.Tokens)-1].End
			own.Text = p.Text[own.Start:own.End]
			if visit(&own); history != nil {
				*history = s.History
			}
		}
		return s.End < end
	})
}
