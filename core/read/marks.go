package read

import (
	"slices"
	"sort"

	"github.com/mixtag/mixtag/core"
)

// tagMarked tags a passage whose file says what languages it is in. A word's tag
// and lemma depend on its language, so one that the tagger took for another is
// tagged again, with no choice of language but the right one.
func (p *Passage) tagMarked(tagger Tagger, opts core.Options, visit func(*core.Sentence)) error {
	known := tagger.Languages()
	narrowed := opts
	if len(opts.Languages) == 0 {
		narrowed.Languages = slices.DeleteFunc(slices.Clone(p.Languages), func(code string) bool { return !slices.Contains(known, code) })
	}
	sentences, err := p.sentences(tagger, narrowed)
	if err != nil { // not every tagger can narrow its choice
		if sentences, err = p.sentences(tagger, opts); err != nil {
			return err
		}
	}
	retagged := map[string][]core.Token{}
	tokensIn := func(language string) []core.Token {
		if _, done := retagged[language]; !done && slices.Contains(known, language) {
			narrowed.Languages, narrowed.History = []string{language}, nil
			again, _ := p.sentences(tagger, narrowed) // without them, the first tags stay
			retagged[language] = nil
			for _, s := range again {
				retagged[language] = append(retagged[language], s.Tokens...)
			}
		}
		return retagged[language]
	}
	for i := range sentences {
		sentences[i].Tokens = p.obeyMarks(sentences[i].Tokens, tokensIn)
		visit(&sentences[i])
	}
	return nil
}

func (p *Passage) obeyMarks(tokens []core.Token, tokensIn func(language string) []core.Token) (obeyed []core.Token) {
	for len(tokens) > 0 {
		at := sort.Search(len(p.Marks), func(i int) bool { return p.Marks[i].End > tokens[0].Start })
		if at == len(p.Marks) || p.Marks[at].Start > tokens[0].Start {
			obeyed, tokens = append(obeyed, tokens[0]), tokens[1:]
			continue
		}
		mark := p.Marks[at]
		word := tokensWithin(tokens, mark)
		tokens = tokens[len(word):]
		if slices.ContainsFunc(word, func(t core.Token) bool { return t.Lang != "" && t.Lang != mark.Lang }) {
			if other := tokensWithin(tokensIn(mark.Lang), mark); len(other) > 0 &&
				other[0].Start == word[0].Start && other[len(other)-1].End == word[len(word)-1].End {
				word = other
			}
		}
		for _, token := range word {
			if token.Lang != "" {
				token.Lang, token.LangConfidence = mark.Lang, 1
			}
			obeyed = append(obeyed, token)
		}
	}
	return obeyed
}

// tokensWithin returns those that start in a mark.
func tokensWithin(tokens []core.Token, mark Mark) []core.Token {
	from := func(offset int) int {
		return sort.Search(len(tokens), func(i int) bool { return tokens[i].Start >= offset })
	}
	return tokens[from(mark.Start):from(mark.End)]
}

// sentences tags the text, and returns copies that outlive the call.
func (p *Passage) sentences(tagger Tagger, opts core.Options) (all []core.Sentence, err error) {
	err = p.tagText(tagger, opts, func(s *core.Sentence) {
		kept := *s
		kept.Tokens = slices.Clone(s.Tokens)
		for i := range kept.Tokens {
			t := &kept.Tokens[i]
			t.Words, t.Alternatives = slices.Clone(t.Words), slices.Clone(t.Alternatives)
		}
		all = append(all, kept)
	})
	return all, err
}
