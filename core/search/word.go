package search

import (
	"cmp"

	"github.com/mixtag/mixtag/core"
)

// A Word is a token, or one part of a contraction.
type Word struct {
	// Token is its index in the sentence, and Part that in the token's Words, or -1
	// for the whole token.
	Token, Part int
	// Lemma and Norm are the Text where the token has no other.
	Text, Lemma, Norm string
	POS, XPOS, Lang   string
}

// A place is that of a Word.
type place struct{ token, part int }

const wholeToken = -1

type attribute uint8

const (
	wordAttribute attribute = iota
	lemmaAttribute
	normAttribute
	posAttribute
	xposAttribute
	langAttribute
	fieldAttribute
)

func attributeNamed(name string) attribute {
	switch name {
	case "word":
		return wordAttribute
	case "lemma":
		return lemmaAttribute
	case "norm":
		return normAttribute
	case "pos", "upos":
		return posAttribute
	case "xpos":
		return xposAttribute
	case "lang":
		return langAttribute
	}
	return fieldAttribute
}

// of returns the attribute of a token, or of one of its parts.
func (a attribute) of(token *core.Token, part int) string {
	text, lemma, norm, pos, xpos := &token.Text, &token.Lemma, &token.Norm, &token.POS, &token.XPOS
	if part != wholeToken {
		w := &token.Words[part]
		text, lemma, norm, pos, xpos = &w.Text, &w.Lemma, &w.Text, &w.POS, &w.XPOS
	}
	switch a {
	case wordAttribute:
		return *text
	case lemmaAttribute:
		return cmp.Or(*lemma, *text)
	case normAttribute:
		return cmp.Or(*norm, *text)
	case posAttribute:
		return *pos
	case xposAttribute:
		return *xpos
	case langAttribute:
		return token.Lang
	default:
		return ""
	}
}

func wordAt(tokens []core.Token, at place) Word {
	t, part := &tokens[at.token], at.part
	return Word{
		at.token, part, wordAttribute.of(t, part), lemmaAttribute.of(t, part), normAttribute.of(t, part),
		posAttribute.of(t, part), xposAttribute.of(t, part), t.Lang,
	}
}

// firstPart and lastPart bound the parts of a token that are words.
func firstPart(token *core.Token) int { return min(0, lastPart(token)) }

func lastPart(token *core.Token) int {
	if len(token.Words) < 2 {
		return wholeToken
	}
	return len(token.Words) - 1
}
