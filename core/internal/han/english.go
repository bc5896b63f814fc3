package han

import (
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/spelling"
)

// appendEnglish appends the features of the Latin word in the middle of
// around. A piece with no text stands for any word, and has only a context.
func (s *Sentence) appendEnglish(keys []hashing.Key, around *[2*margin + 1]Unit) []hashing.Key {
	template := englishTemplates
	add := func(values ...hashing.Hash) {
		for _, value := range values {
			keys, template = append(keys, key(template, value)), template+1
		}
	}
	before, after := &around[1], &around[3]
	add(before.wordName(), after.wordName(), before.wordClass(), after.wordClass(),
		before.wordClass().With(after.wordClass()), before.Symbol.With(after.Symbol),
		around[0].Symbol.With(before.Symbol), after.Symbol.With(around[4].Symbol))

	p := &s.pieces[around[margin].Piece]
	if p.Text == "" {
		return keys
	}
	s.lower = spelling.AppendLower(s.lower[:0], p.Text)
	word, shape, size := hashing.Of(s.lower), shapeOf(p.Text), len(s.lower)
	usual, hint, cluster := hashing.Hash(p.Entry.Usual), hashing.Hash(p.Entry.Hint), hashing.Hash(p.Entry.Cluster)
	tags := usual.With(hashing.Hash(p.Entry.Second))
	add(word, hashing.Of(p.Text), shape, shape.With(hashing.Hash(min(size, 6))),
		hashing.Of(s.lower[max(0, size-2):]), hashing.Of(s.lower[max(0, size-3):]), hashing.Of(s.lower[:min(size, 3)]),
		usual, tags, hint, usual.With(hint), usual.With(shape), hint.With(shape),
		shape.With(hashing.Hash(p.Entry.Listed/2)),
		cluster, (cluster+7)/8, (cluster+31)/32,
		hint.With(before.Symbol), hint.With(after.Symbol), usual.With(before.Symbol), usual.With(after.Symbol))

	habit := s.model.habits.Lookup(word.Key())
	capital, verbal := hashing.Hash(habit.Hint&3)+4*hashing.Hash(min(1, habit.Listed)), hashing.Hash(habit.Hint>>2&3)
	add(capital.With(shape), capital.With(hint), capital.With(shape).With(hashing.Hash(p.Entry.Listed/4)), verbal, verbal.With(hint),
		hashing.Hash(habit.Hint>>4&3), hashing.Hash(habit.Hint>>6).With(usual), hashing.Hash(habit.Listed).With(shape))

	left, right := s.neighbour(before), s.neighbour(after)
	inRun := min(left, 1)<<1 | min(right, 1)
	add(left, right, left.With(usual), right.With(usual), inRun.With(usual), inRun.With(hint), inRun.With(shape), inRun.With(word))
	if s.Cantonese {
		add(shape, usual.With(shape))
	}
	return keys
}

// neighbour sums up a Latin word by its usual tag and whether it has a
// capital. It is 0 for any other unit.
func (s *Sentence) neighbour(u *Unit) hashing.Hash {
	if u.Symbol != latinSymbol {
		return 0
	}
	p := &s.pieces[u.Piece]
	summary := 1 + hashing.Hash(p.Entry.Usual)<<2
	if p.Text != "" && p.Text[0] >= 'A' && p.Text[0] <= 'Z' {
		summary += 2
	}
	return summary
}

// shapeOf hashes the first runs of capitals, small letters, digits and signs.
func shapeOf(text string) hashing.Hash {
	shape, last, runs := hashing.Empty, byte(0), 0
	for i := 0; i < len(text) && runs < 4; i++ {
		class := text[i]
		switch {
		case class >= 'a' && class <= 'z' || class >= utf8.RuneSelf:
			class = 'a'
		case class >= 'A' && class <= 'Z':
			class = 'A'
		case class >= '0' && class <= '9':
			class = '0'
		}
		if class != last {
			shape, last, runs = shape.Byte(class), class, runs+1
		}
	}
	return shape
}
