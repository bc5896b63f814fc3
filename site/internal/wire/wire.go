// Package wire is the format between the page and its worker, site/js/worker.js.
//
// A job is JSON. A reply would be slow to parse as JSON, so it is a list of
// little-endian 32-bit numbers, and a JSON array of the strings they refer to:
//
//	reply       = piece...
//	piece       = count sentence...
//	sentence    = count token...
//	token       = start end confidence langConfidence lang pos xpos lemma
//	              count word... count alternative...
//	word        = text pos xpos lemma
//	alternative = pos confidence
//
// Offsets are UTF-16 units into the piece, and confidences are thousandths.
package wire

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core"
)

// A Piece is a stretch of text that is tagged on its own.
type Piece struct {
	Text   string
	Layout core.Layout
	// Tokens, if any, are the piece's one sentence, already split.
	Tokens []core.Token
}

// Encode returns the job of tagging pieces.
func Encode(pieces []Piece, options core.Options) (string, error) {
	type object = map[string]any
	layouts := map[core.Layout]string{core.Running: "running", core.Lines: "lines", core.Single: "single"}
	list := make([]object, len(pieces))
	for i, piece := range pieces {
		if piece.Tokens == nil {
			list[i] = object{"text": piece.Text, "layout": layouts[piece.Layout]}
		} else {
			list[i] = object{"tokens": untagged(piece.Tokens)}
		}
	}
	settings := object{"alternatives": options.Alternatives, "incremental": options.Incremental}
	if len(options.Languages) > 0 {
		settings["languages"] = options.Languages
	}
	if options.Tagset != "" {
		settings["tagset"] = options.Tagset
	}
	job, err := json.Marshal(object{"pieces": list, "options": settings})
	return string(job), err
}

type untaggedToken struct {
	Text  string   `json:"text"`
	Words []string `json:"words,omitempty"`
}

func untagged(tokens []core.Token) []untaggedToken {
	out := make([]untaggedToken, len(tokens))
	for i, token := range tokens {
		out[i].Text = token.Text
		for _, word := range token.Words {
			out[i].Words = append(out[i].Words, word.Text)
		}
	}
	return out
}

var errDamaged = errors.New("the tagger's reply does not fit the text")

// Decode returns each piece's sentences, as lists of tokens with byte offsets
// into the piece.
func Decode(pieces []Piece, numbers []byte, strings string) ([][][]core.Token, error) {
	d := decoder{numbers: numbers}
	if err := json.Unmarshal([]byte(strings), &d.strings); err != nil {
		return nil, errDamaged
	}
	result := make([][][]core.Token, len(pieces))
	for i, piece := range pieces {
		d.piece, d.byteAt, d.unitAt = piece, 0, 0
		result[i] = list(&d, d.sentence)
		d.damaged = d.damaged || piece.Tokens != nil && (len(result[i]) != 1 || len(result[i][0]) != len(piece.Tokens))
	}
	if d.damaged || len(d.numbers) > 0 {
		return nil, errDamaged
	}
	return result, nil
}

type decoder struct {
	numbers []byte
	strings []string
	damaged bool

	piece Piece
	// One place in the piece, counted both ways.
	byteAt, unitAt int
}

func list[T any](d *decoder, read func(index int) T) []T {
	count := d.number()
	if count == 0 || count > len(d.numbers)/4 {
		d.damaged = d.damaged || count != 0
		return nil
	}
	items := make([]T, count)
	for i := range items {
		items[i] = read(i)
	}
	return items
}

func (d *decoder) sentence(int) []core.Token {
	tokens := list(d, d.token)
	d.damaged = d.damaged || tokens == nil
	return tokens
}

func (d *decoder) token(index int) core.Token {
	var t core.Token
	start, end := d.number(), d.number()
	if index < len(d.piece.Tokens) {
		given := d.piece.Tokens[index]
		t.Text, t.Start, t.End = given.Text, given.Start, given.End
	} else {
		t.Start, t.End = d.offset(start), d.offset(end)
		t.Text = d.piece.Text[t.Start:t.End]
	}
	t.Confidence, t.LangConfidence = d.probability(), d.probability()
	t.Lang, t.POS, t.XPOS, t.Lemma = d.string(), d.string(), d.string(), d.string()
	t.Words = list(d, func(int) core.Word {
		return core.Word{Text: d.string(), POS: d.string(), XPOS: d.string(), Lemma: d.string()}
	})
	t.Alternatives = list(d, func(int) core.Alternative {
		return core.Alternative{POS: d.string(), Confidence: d.probability()}
	})
	return t
}

// offset converts to bytes. Offsets rise, so all of them cost one pass.
func (d *decoder) offset(unit int) int {
	for d.unitAt < unit && d.byteAt < len(d.piece.Text) {
		r, size := utf8.DecodeRuneInString(d.piece.Text[d.byteAt:])
		d.byteAt += size
		d.unitAt += utf16.RuneLen(r)
	}
	d.damaged = d.damaged || d.unitAt != unit
	return d.byteAt
}

func (d *decoder) number() int {
	if len(d.numbers) < 4 {
		d.damaged = true
		return 0
	}
	n := binary.LittleEndian.Uint32(d.numbers)
	d.numbers = d.numbers[4:]
	return int(n)
}

func (d *decoder) probability() float64 { return float64(d.number()) / 1000 }

func (d *decoder) string() string {
	index := d.number()
	if index >= len(d.strings) {
		d.damaged = true
		return ""
	}
	return d.strings[index]
}
