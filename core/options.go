package core

// Options adjusts one call. The zero value tags running text, finds the
// languages by itself and gives UD tags only.
type Options struct {
	// Languages narrows the choice to some of Tagger.Languages. No sentence is
	// then taken for another language.
	Languages []string
	// Tagset names one of Tagger.Tagsets, which fills XPOS.
	Tagset string
	// Layout says where sentences end.
	Layout Layout
	// Alternatives asks for each token's other plausible tags.
	Alternatives bool
	// Norm asks for each token's standard spelling.
	Norm bool
	// Words, if not nil, gives labels that are always obeyed.
	Words *WordList
	// History joins several calls into one text: each starts from it, and brings
	// it up to date. If it is nil, the call is a text by itself.
	History *History
	// Margin is how many bytes at the start of the text an earlier call has
	// already covered. Sentences that start there add nothing to the History.
	Margin int
	// Alone tags each sentence as if it were the whole text.
	Alone bool
	// Incremental decides each word from its left context only, as a Stream
	// does.
	Incremental bool
}

// A Layout says how a text is divided into sentences.
type Layout uint8

const (
	// Running text has its sentences found by the tagger. A line break ends
	// a sentence unless it is the wrapping of a paragraph.
	Running Layout = iota
	// Lines has one sentence a line.
	Lines
	// Single is one sentence, whatever it holds.
	Single
)

// Limits on one call. Past them the call fails and the tagger stays usable.
const (
	// MaxTextBytes is the longest text. Tag a longer one in pieces.
	MaxTextBytes = 16 << 20
	// MaxTokenBytes is the longest single token.
	MaxTokenBytes = 1 << 20
)
