package wire

import (
	"encoding/binary"
	"fmt"
	"testing"

	"github.com/mixtag/mixtag/core"
)

const table = `["", "SYM", "es", "ADP", "a", "DET"]`

var pieces = []Piece{{Text: "😀 al"}}

func reply() (numbers []byte) {
	for _, n := range []uint32{
		1, 2,
		0, 2, 1000, 0, 0, 1, 0, 0, 0, 0,
		3, 5, 750, 900, 2, 3, 0, 4, 1, 4, 3, 0, 4, 1, 5, 250,
	} {
		numbers = binary.LittleEndian.AppendUint32(numbers, n)
	}
	return numbers
}

func TestEncode(t *testing.T) {
	job, err := Encode([]Piece{{Text: "a", Layout: core.Lines}, {Tokens: []core.Token{{Text: "al", Words: []core.Word{{Text: "a"}}}}}}, core.Options{Tagset: "penn"})
	const want = `{"options":{"alternatives":false,"incremental":false,"tagset":"penn"},` +
		`"pieces":[{"layout":"lines","text":"a"},{"tokens":[{"text":"al","words":["a"]}]}]}`
	if err != nil || job != want {
		t.Errorf("got %s, %v", job, err)
	}
}

func TestDecodeGivesByteOffsets(t *testing.T) {
	result, err := Decode(pieces, reply(), table)
	const want = "[[[{😀 0 4  SYM   1 0 [] []} {al 5 7 es ADP  a 0.75 0.9 [{a ADP  a}] [{DET 0.25}]}]]]"
	if err != nil || fmt.Sprint(result) != want {
		t.Errorf("got %v, %v", result, err)
	}
	for size := range len(reply()) {
		if _, err := Decode(pieces, reply()[:size], table); err == nil {
			t.Errorf("a reply cut to %d bytes was accepted", size)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(reply(), table)
	f.Fuzz(func(t *testing.T, numbers []byte, table string) {
		result, err := Decode(pieces, numbers, table)
		if err != nil {
			return
		}
		for _, sentence := range result[0] {
			if len(sentence) == 0 {
				t.Fatal("a sentence has no tokens")
			}
			for _, token := range sentence {
				if pieces[0].Text[token.Start:token.End] != token.Text {
					t.Fatalf("%+v is not a slice of the text", token)
				}
			}
		}
	})
}
