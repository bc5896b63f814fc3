package han

import "github.com/mixtag/mixtag/core/internal/token"

// The UD tags, in alphabetical order.
const (
	adj uint8 = iota
	adp
	adv
	aux
	cconj
	det
	intj
	noun
	num
	part
	pron
	propn
	punct
	sconj
	sym
	verb
	other
	tagCount
)

// A Place is where a unit stands in its word.
type Place uint8

// The places. The first two open a word.
const (
	Single Place = iota
	Begin
	Inside
	End
)

// PlaceOf returns the place of unit i in a word of n units.
func PlaceOf(i, n int) Place {
	switch {
	case n == 1:
		return Single
	case i == 0:
		return Begin
	case i == n-1:
		return End
	}
	return Inside
}

// LabelCount is the number of cross labels, each a place and a tag. PUNCT and
// SYM are only ever Single, so that a row of weights fits a cache line. The
// labels that open a word fill its first half.
const LabelCount = 62

const (
	rowWidth    = 64
	openerCount = rowWidth / 2
)

// Labels is a set of cross labels, a bit each.
type Labels uint64

// Has tells whether the set holds a label.
func (s Labels) Has(label int) bool { return s>>uint(label&63)&1 != 0 }

var labelTag, byPlace, byTag = func() (tags [rowWidth]uint8, byPlace [End + 1]Labels, byTag [tagCount]Labels) {
	label := 0
	for place := range End + 1 {
		for tag := range tagCount {
			if place == Single || tag != punct && tag != sym {
				tags[label] = tag
				byPlace[place] |= 1 << label
				byTag[tag] |= 1 << label
				label++
			}
		}
	}
	return tags, byPlace, byTag
}()

var (
	openers   = byPlace[Single] | byPlace[Begin]
	closers   = byPlace[Single] | byPlace[End]
	hanLabels = (openers | byPlace[Inside] | byPlace[End]) &^ (byTag[punct] | byTag[sym])
)

// ColumnCount is the number of columns in a stored row of weights: one for each
// label, then one for each place and each tag, which their labels share.
const ColumnCount = LabelCount + int(End+1) + int(tagCount)

// SharedColumns lists, for each label, the columns of its place and its tag.
func SharedColumns() [][]uint16 {
	shared := make([][]uint16, LabelCount)
	for label := range shared {
		for column, labels := range append(byPlace[:], byTag[:]...) {
			if labels.Has(label) {
				shared[label] = append(shared[label], uint16(LabelCount+column))
			}
		}
	}
	return shared
}

// At returns the labels of a place.
func At(place Place) Labels { return byPlace[place] }

// Tagged returns the labels of a tag.
func Tagged(tag uint8) Labels { return byTag[tag] }

// Successors returns the labels that may come after a label.
func Successors(label int) Labels {
	if closers.Has(label) {
		return openers
	}
	return byTag[labelTag[label]] &^ openers
}

// labelsOf returns the labels of a piece that is one unit and a word by itself.
func labelsOf(kind token.Kind) Labels {
	var tags Labels
	switch kind {
	case token.Word, token.Hashtag, token.Han:
		tags = hanLabels
	case token.Number, token.Phone:
		tags = byTag[num]
	case token.Ordinal:
		tags = byTag[adj]
	case token.Punctuation:
		tags = byTag[punct]
	case token.Handle:
		tags = byTag[propn]
	case token.Link, token.Email:
		tags = byTag[other]
	default:
		tags = byTag[sym]
	}
	return tags & byPlace[Single]
}
