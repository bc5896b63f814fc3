package abi

import (
	"errors"

	"github.com/mixtag/mixtag/core"
)

// A Decoder reads the replies of one instance of the module. It must see every
// one of them, in order, because it learns the labels from them.
type Decoder struct {
	Reader
	// Summaries is Settings.Summaries, as last sent.
	Summaries bool
	labels    []string
}

// Begin starts on a reply. It returns the error that the reply carries, if any.
func (d *Decoder) Begin(reply []byte) error {
	header := NewReader(reply)
	size, failed, labelsAt := uint64(header.Word()), header.Word(), uint64(header.Word())
	if labelsAt < headerWords || labelsAt > size || 4*size > uint64(len(reply)) {
		return ErrMalformed
	}
	d.Reader = Reader{data: reply[4*labelsAt : 4*size]}
	for len(d.data) > 0 {
		d.labels = append(d.labels, d.Text())
	}
	if d.err != nil {
		return d.err
	}
	d.data = reply[4*headerWords : 4*labelsAt]
	if failed != 0 {
		return errors.New(d.Text())
	}
	return nil
}

// Sentences reads the rest of the body as the sentences of text.
func (d *Decoder) Sentences(text string) []core.Sentence {
	var sentences []core.Sentence
	for len(d.data) > 0 {
		var s core.Sentence
		s.Start, s.End, s.Text = d.span(text)
		s.Tokens, s.History = d.Tokens(text), d.summary()
		sentences = append(sentences, s)
	}
	return sentences
}

// Tokens reads a count and that many tokens of text.
func (d *Decoder) Tokens(text string) []core.Token {
	var tokens []core.Token
	if n := d.count(); n > 0 {
		tokens = make([]core.Token, n)
	}
	for i := range tokens {
		t := &tokens[i]
		t.Start, t.End, t.Text = d.span(text)
		d.tags(t)
	}
	return tokens
}

// Tags reads the labels of tokens that the host split, into those tokens, and
// returns the history after them.
func (d *Decoder) Tags(tokens []core.Token) core.History {
	if d.count() != len(tokens) {
		d.fail()
		return 0
	}
	for i := range tokens {
		d.span("")
		d.tags(&tokens[i])
	}
	return d.summary()
}

func (d *Decoder) summary() core.History {
	if !d.Summaries {
		return 0
	}
	d.Word() // Go has Sentence.Lang and Sentence.Mixed for this
	return core.History(d.Word())
}

func (d *Decoder) span(text string) (start, end int, covered string) {
	from, to := d.Word(), d.Word()
	if from > to || uint64(to) > uint64(len(text)) {
		d.fail()
		return 0, 0, ""
	}
	return int(from), int(to), text[from:to]
}

func (d *Decoder) tags(t *core.Token) {
	t.POS, t.Lang = d.labelPair()
	detail := d.Word()
	t.Confidence, t.LangConfidence = probability(detail), probability(detail>>confidenceBits)
	t.XPOS, t.Lemma, t.Norm, t.Words, t.Alternatives = "", t.Text, "", nil, nil
	if detail&hasXPOS != 0 {
		t.XPOS = d.label(d.Word())
	}
	if detail&hasLemma != 0 {
		t.Lemma = d.Text()
	}
	if detail&hasWords != 0 {
		for range d.count() {
			pos, xpos := d.labelPair()
			t.Words = append(t.Words, core.Word{POS: pos, XPOS: xpos, Text: d.Text(), Lemma: d.Text()})
		}
	}
	if detail&hasAlternatives != 0 {
		for range d.count() {
			word := d.Word()
			other := core.Alternative{POS: d.label(word & labelMask), Confidence: probability(word >> labelBits)}
			t.Alternatives = append(t.Alternatives, other)
		}
	}
	if detail&hasNorm != 0 {
		t.Norm = d.Text()
	}
}

func (d *Decoder) labelPair() (low, high string) {
	word := d.Word()
	return d.label(word & labelMask), d.label(word >> labelBits)
}

func (d *Decoder) label(number uint32) string {
	if uint64(number) > uint64(len(d.labels)) {
		d.fail()
		return ""
	}
	if number == 0 {
		return ""
	}
	return d.labels[number-1]
}

func probability(thousandths uint32) float64 { return float64(thousandths&confidenceMask) / 1000 }
