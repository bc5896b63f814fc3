package core

// A Sentence is a stretch of the input and its tagged tokens.
// Start and End are byte offsets: input[Start:End] == Text.
type Sentence struct {
	Text       string
	Start, End int
	Tokens     []Token
}

// A Token is one unit of the text as typed: a word, a contraction, a number,
// an emoji, a link. Start and End are byte offsets into the whole input.
type Token struct {
	Text       string
	Start, End int

	// Lang is a code such as "es". It is empty for punctuation, numbers,
	// emoji, handles and links, and Undetermined for a script that the model
	// lacks.
	Lang string
	// POS is a Universal Dependencies v2 tag. XPOS is the tag in
	// Options.Tagset, empty where that tagset does not cover the word.
	// For a contraction, POS, XPOS and Lemma are those of its first word.
	POS, XPOS string
	Lemma     string

	// Confidence is the probability that POS is right, and LangConfidence
	// that Lang is. Both are rounded to thousandths.
	Confidence, LangConfidence float64

	// Words holds the parts of a contraction, and is nil for other tokens.
	Words []Word
	// Alternatives holds the other plausible tags, likeliest first, when
	// Options.Alternatives asks for them.
	Alternatives []Alternative
}

// A Word is one part of a contraction: "al" holds "a" and "el".
type Word struct {
	Text      string
	POS, XPOS string
	Lemma     string
}

// An Alternative is a tag that the tagger considered and did not choose.
type Alternative struct {
	POS        string
	Confidence float64
}

// Undetermined is the language of a word in a script that the model lacks.
const Undetermined = "und"
