package workbench

import (
	"github.com/mixtag/mixtag/core/internal/han"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

// The Chinese character model.
type (
	HanModel   = han.Model
	HanPiece   = han.Piece
	HanLabels  = han.Labels
	HanHistory = han.History
	HanGroups  = han.Groups
	HanListing = han.Listing
	HanTraits  = han.Traits
)

// Its limits and its groups of features.
const (
	HanLabelCount    = han.LabelCount
	HanMaxWordLength = han.MaxWordLength
	HanColumnCount   = han.ColumnCount
	HanWide          = han.Wide
	HanWords         = han.Words
	HanEnglish       = han.English
	HanLiteral       = han.Literal
	HanThorough      = han.Thorough
	HanDynamic       = han.Dynamic
)

// Making and opening it.
var (
	LoadHan             = han.Load
	EncodeHan           = han.Encode
	EncodeHanDictionary = han.EncodeDictionary
	HanTransitionKey    = han.TransitionKey
	HanSuccessors       = han.Successors
	HanTagged           = han.Tagged
	HanSharedColumns    = han.SharedColumns
	HanAt               = han.At
	HanPlaceOf          = han.PlaceOf
)

// HanPieces splits a sentence as the tagger does, and returns where in text
// each piece starts and ends. english, if not nil, looks up the Latin words.
func HanPieces(text string, english func(word string) Entry) (pieces []HanPiece, bounds [][2]int) {
	end := 0
	for _, span := range token.Append(nil, text) {
		piece := HanPiece{Text: text[span.Start:span.End], Kind: span.Kind, SpaceBefore: span.Start > end}
		if span.Kind != token.Han {
			piece.Text = string(spelling.AppendNormal(nil, piece.Text))
		}
		if span.Kind == token.Word && english != nil {
			piece.Entry = english(piece.Text)
		}
		pieces, bounds, end = append(pieces, piece), append(bounds, [2]int{span.Start, span.End}), span.End
	}
	return pieces, bounds
}

// IsHanRun tells whether a piece is a run of Han characters.
func IsHanRun(piece HanPiece) bool { return piece.Kind == token.Han }

// IsSpelledWord tells whether a piece is a word in letters.
func IsSpelledWord(piece HanPiece) bool { return piece.Kind == token.Word }
