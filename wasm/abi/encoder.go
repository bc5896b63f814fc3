package abi

import (
	"slices"
	"unsafe"

	"github.com/mixtag/mixtag/core"
)

// An Encoder writes the replies of one instance of the module, one at a time.
// Language codes and tags are labels: each is spelled out once, at the end of
// the first reply that uses it, and is a number from then on.
type Encoder struct {
	Writer
	numbers map[string]uint32 // 0 is the empty label
	unsent  []string
	// language is the label of the latest tokens' language, unless they had several.
	language uint32
	several  bool
	// recent spares the map, which is slow in WASM. The tagger hands out the
	// same few strings again and again, so their addresses identify them.
	recent [1 << recentBits]struct {
		label  string
		number uint32
	}
}

const recentBits = 10

// Begin starts a reply over the previous one.
func (e *Encoder) Begin() {
	e.words = append(e.words[:0], make([]uint32, headerWords)...)
}

// Expect makes room for the sentences of so many bytes of ordinary text. To grow a
// long reply step by step would leave several times its size in garbage.
func (e *Encoder) Expect(bytes int) { e.words = slices.Grow(e.words, bytes+bytes/8) }

// End completes the reply. An error replaces whatever the body held.
func (e *Encoder) End(err error) {
	if err != nil {
		e.Begin()
		e.words[headerFailed] = 1
		e.Text(err.Error())
	}
	e.words[headerLabels] = uint32(len(e.words))
	for _, label := range e.unsent {
		e.Text(label)
	}
	e.unsent = e.unsent[:0]
	e.words[headerSize] = uint32(len(e.words))
}

// Sentence writes a sentence's offsets and tokens.
func (e *Encoder) Sentence(s *core.Sentence) {
	e.words = append(e.words, uint32(s.Start), uint32(s.End))
	e.Tokens(s.Tokens)
}

// Summary follows the tokens just written, which are those of s, when
// Settings.Summaries asks.
func (e *Encoder) Summary(s *core.Sentence) {
	summary := e.language
	if e.several {
		summary = e.label(s.Lang()) | when(s.Mixed(), 1<<labelBits)
	}
	e.words = append(e.words, summary, uint32(s.History))
}

// Tokens writes a count and that many tagged tokens.
func (e *Encoder) Tokens(tokens []core.Token) {
	e.Word(uint32(len(tokens)))
	e.language, e.several = 0, false
	for i := range tokens {
		t := &tokens[i]
		detail := thousandths(t.Confidence) | thousandths(t.LangConfidence)<<confidenceBits
		if t.XPOS != "" {
			detail |= hasXPOS
		}
		if !isSame(t.Lemma, t.Text) && t.Lemma != t.Text {
			detail |= hasLemma
		}
		if len(t.Words) > 0 {
			detail |= hasWords
		}
		if len(t.Alternatives) > 0 {
			detail |= hasAlternatives
		}
		if t.Norm != "" {
			detail |= hasNorm
		}
		tag, lang := e.label(t.POS), e.label(t.Lang)
		if lang != 0 && lang != e.language {
			e.language, e.several = lang, e.language != 0
		}
		e.words = append(e.words, uint32(t.Start), uint32(t.End), tag|lang<<labelBits, detail)
		if detail >= hasXPOS {
			e.extras(t, detail)
		}
	}
}

func (e *Encoder) extras(t *core.Token, detail uint32) {
	if detail&hasXPOS != 0 {
		e.Word(e.label(t.XPOS))
	}
	if detail&hasLemma != 0 {
		e.Text(t.Lemma)
	}
	if detail&hasWords != 0 {
		e.Word(uint32(len(t.Words)))
		for _, word := range t.Words {
			e.Word(e.label(word.POS) | e.label(word.XPOS)<<labelBits)
			e.Text(word.Text)
			e.Text(word.Lemma)
		}
	}
	if detail&hasAlternatives != 0 {
		e.Word(uint32(len(t.Alternatives)))
		for _, other := range t.Alternatives {
			e.Word(e.label(other.POS) | thousandths(other.Confidence)<<labelBits)
		}
	}
	if detail&hasNorm != 0 {
		e.Text(t.Norm)
	}
}

func (e *Encoder) label(label string) uint32 {
	slot := &e.recent[uint32(uintptr(unsafe.Pointer(unsafe.StringData(label))))*0x9e3779b1>>(32-recentBits)] // Fibonacci hashing
	if !isSame(slot.label, label) {
		slot.label, slot.number = label, e.number(label)
	}
	return slot.number
}

// isSame tells whether two strings are the same bytes of memory, which spares a call.
func isSame(a, b string) bool {
	return unsafe.StringData(a) == unsafe.StringData(b) && len(a) == len(b)
}

func (e *Encoder) number(label string) uint32 {
	number, known := e.numbers[label]
	if !known && label != "" {
		if e.numbers == nil {
			e.numbers = map[string]uint32{}
		}
		number = uint32(len(e.numbers) + 1)
		e.numbers[label] = number
		e.unsent = append(e.unsent, label)
	}
	return number
}

func thousandths(probability float64) uint32 {
	return uint32(probability*1000+0.5) & confidenceMask
}
