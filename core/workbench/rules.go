package workbench

import "github.com/mixtag/mixtag/core/internal/token"

// The kinds of token that the rule stage tells by form alone.
const (
	NumberToken      = token.Number
	OrdinalToken     = token.Ordinal
	PhoneToken       = token.Phone
	PunctuationToken = token.Punctuation
	SymbolToken      = token.Symbol
	EmojiToken       = token.Emoji
	EmoticonToken    = token.Emoticon
	HandleToken      = token.Handle
	HashtagToken     = token.Hashtag
	LinkToken        = token.Link
	EmailToken       = token.Email
)

// The rule stage.
var (
	ClassifyToken = token.Classify
	IsNumberWord  = token.IsNumberWord
)
