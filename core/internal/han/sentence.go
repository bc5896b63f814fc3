package han

import (
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

// window bounds the memory that a sentence takes. A longer one is read in
// parts, cut between two pieces if that is possible within as many units again.
const window = 2048

// margin is the number of empty units on each side, as far as features reach.
const margin = 2

// Units that are not Han characters have symbols beyond Unicode.
const (
	latinSymbol hashing.Hash = utf8.MaxRune + 1 + iota
	kindSymbols
)

// A Unit is a Han character, or a whole piece of another kind.
type Unit struct {
	// Symbol is what features know the unit by.
	Symbol  hashing.Hash
	Allowed Labels
	// Start and End are bytes of the piece's text.
	Start, End int
	Piece      int32

	// sums is where a tagger keeps the sums that the unit lends.
	sums int32
	character
	match
}

// A Sentence turns pieces into units and features. It can be reused.
type Sentence struct {
	// Units are those of the current part.
	Units []Unit
	// Cantonese is set by Next when the part holds a character that only
	// Cantonese writes. It turns on features of that language's own.
	Cantonese bool

	model     *Model
	pieces    []Piece
	segmented bool
	// piece and offset are where the next part starts.
	piece, offset int
	// padded is Units with its margins.
	padded []Unit
	lower  []byte
}

// NewSentence returns a Sentence that gives the features of the model.
func (m *Model) NewSentence() *Sentence { return &Sentence{model: m} }

// Start begins a sentence, whose parts Next then reads.
func (s *Sentence) Start(pieces []Piece, segmented bool) {
	s.pieces, s.segmented, s.piece, s.offset = pieces, segmented, 0, 0
}

// Next reads the next part into Units, and tells whether there was one. All
// but very long sentences are a single part.
func (s *Sentence) Next() bool {
	if s.piece == len(s.pieces) {
		s.pieces, s.piece = nil, 0
		return false
	}
	s.padded, s.Cantonese = append(s.padded[:0], Unit{}, Unit{}), false
	for s.piece < len(s.pieces) && len(s.padded) < window {
		first, p := len(s.padded), &s.pieces[s.piece]
		joins := first > margin && s.mayJoin(&s.pieces[s.piece-1], p)
		if p.Kind == token.Han && p.Text != "" {
			s.readRun(p.Text)
		} else {
			s.padded = append(s.padded, Unit{Symbol: s.symbolOf(p), Allowed: labelsOf(p.Kind), End: len(p.Text), Piece: int32(s.piece)})
			s.piece++
		}
		if joins {
			join(&s.padded[first-1], &s.padded[first])
		}
	}
	s.padded = append(s.padded, Unit{}, Unit{})
	s.Units = s.padded[margin : len(s.padded)-margin]
	return true
}

// mayJoin tells whether digits and characters may make one numeral.
func (s *Sentence) mayJoin(a, b *Piece) bool {
	return !s.segmented && !a.Whole && !b.Whole && !b.SpaceBefore &&
		(a.Kind == token.Han && b.Kind == token.Number || a.Kind == token.Number && b.Kind == token.Han)
}

func join(last, first *Unit) {
	last.Allowed |= byTag[num] & byPlace[Begin]
	if last.Allowed&byPlace[End] != 0 {
		last.Allowed |= byTag[num] & byPlace[Inside]
	}
	first.Allowed |= byTag[num] & byPlace[End]
	if first.Allowed&byPlace[Begin] != 0 {
		first.Allowed |= byTag[num] & byPlace[Inside]
	}
}

// readRun appends the characters of the current piece, as many as fit.
func (s *Sentence) readRun(text string) {
	first, at := len(s.padded), s.offset
	for at < len(text) {
		r, size := utf8.DecodeRuneInString(text[at:])
		if (r < firstCommon || r > lastCommon) && len(s.padded) > first && clings(r) {
			s.padded[len(s.padded)-1].End += size
			at += size
			continue
		}
		if len(s.padded) >= 2*window {
			break
		}
		s.padded = append(s.padded, Unit{})
		u := &s.padded[len(s.padded)-1]
		u.character = s.model.character(r)
		u.Symbol, u.Allowed, u.Start, u.End, u.Piece = hashing.Hash(u.folded), hanLabels, at, at+size, int32(s.piece)
		s.Cantonese = s.Cantonese || u.cantonese
		at += size
	}
	run := s.padded[first:]
	run[0].Allowed &= openers
	run[len(run)-1].Allowed &= closers
	if s.segmented || s.pieces[s.piece].Whole {
		for i := range run {
			run[i].Allowed &= byPlace[PlaceOf(i, len(run))]
		}
		run[len(run)-1].End, at = len(text), len(text)
	}
	if s.offset = at; at == len(text) {
		s.piece, s.offset = s.piece+1, 0
	}
	if s.model.groups&Words != 0 {
		s.model.match(run)
	}
}

// clings tells whether r belongs to the character before it.
func clings(r rune) bool {
	return spelling.Invisible(r) || r >= 0x300 && r <= 0x36f || r >= 0x20d0 && r <= 0x20ff || r >= 0x302a && r <= 0x302f
}

func (s *Sentence) symbolOf(p *Piece) hashing.Hash {
	switch {
	case p.Kind == token.Punctuation, p.Kind == token.Word && s.model.groups&Literal != 0:
		return hashing.Of(p.Text)
	case p.Kind == token.Word, p.Kind == token.Hashtag:
		return latinSymbol
	}
	return kindSymbols + hashing.Hash(p.Kind)
}
