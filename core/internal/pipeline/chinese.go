package pipeline

import (
	"slices"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/han"
	"github.com/mixtag/mixtag/core/internal/lattice"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/token"
)

// chineseStage hands sentences with Han characters to the character model,
// which cuts them into words and gives every token a role.
type chineseStage struct {
	tagger *han.Tagger
	// active and japanese describe the current sentence.
	active, japanese bool
	pieces           []han.Piece
	roles            []han.Word
	spare            []Token
}

// segment replaces each run of Han characters with its words.
func (w *Worker) segment() {
	c := &w.chinese
	c.active, c.japanese = false, false
	if !hasHan(w.Tokens) || !w.readsChinese() {
		return
	}
	if c.japanese = isJapanese(w.Tokens); c.japanese {
		return
	}
	c.active, c.pieces = true, c.pieces[:0]
	for i := range w.Tokens {
		t := &w.Tokens[i]
		c.pieces = append(c.pieces, w.pieceOf(t, i > 0 && t.Start > w.Tokens[i-1].Start+len(w.Tokens[i-1].Text)))
	}
	c.roles = c.tagger.Tag(c.pieces, w.Presplit)
	c.spare = c.spare[:0]
	for i := range c.roles {
		word := cutOut(&w.Tokens[c.roles[i].Piece], &c.roles[i], i)
		if c.roles[i].Joined {
			numeral := &c.spare[len(c.spare)-1]
			numeral.Text, numeral.Kind = numeral.Text+word.Text, token.Han
		} else {
			c.spare = append(c.spare, word)
		}
	}
	w.Tokens, c.spare = c.spare, w.Tokens
}

func hasHan(tokens []Token) bool {
	for i := range tokens {
		if tokens[i].Kind == token.Han {
			return true
		}
	}
	return false
}

// cutOut returns the token of one of the character model's words.
func cutOut(from *Token, role *han.Word, index int) Token {
	t := Token{Text: from.Text, Start: from.Start, Kind: from.Kind, Parts: from.Parts, whole: from.whole, role: index + 1}
	if t.Kind == token.Han {
		t.Text, t.Start = t.Text[role.Start:role.End], t.Start+role.Start
	}
	return t
}

func (w *Worker) readsChinese() bool {
	m := w.model
	if m.Chinese < 0 || w.Allowed>>m.Chinese&1 == 0 {
		return false
	}
	if w.chinese.tagger == nil {
		if m.Han() == nil || len(m.Tag.Labels) < len(model.UniversalTags) || !slices.Equal(m.Tag.Labels[:len(model.UniversalTags)], model.UniversalTags) {
			return false
		}
		w.chinese.tagger = m.Han().NewTagger()
	}
	return true
}

func (w *Worker) pieceOf(t *Token, spaceBefore bool) han.Piece {
	piece := han.Piece{Text: t.Text, Kind: t.Kind, SpaceBefore: spaceBefore, Whole: t.whole}
	if t.Kind != token.Han {
		f := w.formOf(t.Text, t.Kind)
		if piece.Text = f.Normal; f.HasLanguage() {
			piece.Entry = f.Entries[0]
		}
	}
	return piece
}

// isJapanese tells Japanese, which is about half kana, from Chinese.
func isJapanese(tokens []Token) bool {
	kana, characters := 0, 0
	for i := range tokens {
		switch t := &tokens[i]; t.Kind {
		case token.Han:
			characters += len(t.Text)
		case token.Word:
			if r, _ := utf8.DecodeRuneInString(t.Text); 'ぁ' <= r && r <= 'ヿ' {
				kana += len(t.Text)
			}
		default:
		}
	}
	return 3*kana >= characters
}

// takeRole gives a token's words the character model's tag, unless they have one.
func (w *Worker) takeRole(t *Token) {
	role := &w.chinese.roles[t.role-1]
	for i := t.FirstWord; i < t.EndWord; i++ {
		word := &w.Words[i]
		if word.Tag != undecided {
			continue
		}
		word.Tag, word.Confidence = int(role.Tag), role.Confidence
		if w.Alternatives {
			w.offer(word, []lattice.Candidate{{Label: int(role.Second), Probability: role.SecondConfidence}})
		}
	}
}
