package core

import "slices"

// A Sentence is a stretch of the input and its tagged tokens.
// Start and End are byte offsets: input[Start:End] == Text.
type Sentence struct {
	Text       string
	Start, End int
	Tokens     []Token
	// History is that of the text up to the sentence's end.
	History History
}

// A History is what the tagger has learned of a text's languages, and lets
// weigh on the next sentence. The zero value starts a text. It means nothing to
// another model.
type History uint32

// Lang returns the sentence's main language: that of most tokens, or in a tie
// the first of them. It is empty if no token has a language.
func (s *Sentence) Lang() string {
	var main string
	var codes []string
	most := 0
	for i := range s.Tokens {
		code, count := s.Tokens[i].Lang, 0
		if code == "" || slices.Contains(codes, code) {
			continue
		}
		for j := i; j < len(s.Tokens); j++ {
			if s.Tokens[j].Lang == code {
				count++
			}
		}
		if codes = append(codes, code); count > most {
			main, most = code, count
		}
	}
	return main
}

// Mixed tells whether the tokens are in more than one language. Proper nouns do
// not count, since a name is no switch.
func (s *Sentence) Mixed() bool {
	first := ""
	for i := range s.Tokens {
		if code := s.Tokens[i].Lang; s.Tokens[i].POS == "PROPN" {
			continue
		} else if first == "" {
			first = code
		} else if code != "" && code != first {
			return true
		}
	}
	return false
}

// A Token is one unit of the text as typed: a word, a contraction, a number,
// an emoji, a link. Start and End are byte offsets into the whole input.
type Token struct {
	Text       string
	Start, End int

	// Lang is a code such as "es". It is empty for punctuation, numbers,
	// emoji, handles and links, and Undetermined for a language that the model
	// lacks. A name has the language around it.
	Lang string
	// POS is a Universal Dependencies v2 tag. XPOS is the tag in
	// Options.Tagset, empty where that tagset does not cover the word.
	// For a contraction, POS, XPOS and Lemma are those of its first word.
	POS, XPOS string
	Lemma     string
	// Norm is the standard spelling, if Options.Norm asks for it: a romanised
	// word in its own script, or a chat spelling in full. It is empty for a
	// token that is spelt so already.
	Norm string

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

// Undetermined is the language of a word in a script, or a sentence in a
// language, that the model lacks.
const Undetermined = "und"
