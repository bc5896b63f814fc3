package respell

import (
	"bytes"
	"testing"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/script"
	"github.com/mixtag/mixtag/core/internal/wire"
)

func smallSpeller() *Speller {
	s := &Speller{
		Script: script.Devanagari, Words: []Word{{"किताब", 30}, {"घर", 20}, {"दिन", 20}, {"दीन", 40}},
		Listed: map[hashing.Key]int{ListedKey("din", "ADJ"): 3, ListedKey("home", ""): 1},
	}
	for a := range s.Costs {
		for b := range s.Costs {
			if a != b {
				s.Costs[a][b] = 3 * PerNat
			}
		}
	}
	return s
}

func TestStandardSpellingsSurviveTheFile(t *testing.T) {
	s := Decode(wire.NewReader(bytes.Join(smallSpeller().Encode(), nil)))
	for _, c := range [][3]string{
		{"kitaab", "NOUN", "किताब"}, {"ktab", "NOUN", "किताब"}, {"ghr", "NOUN", "घर"}, // found by search
		{"din", "NOUN", "दिन"}, {"din", "ADJ", "दीन"}, {"home", "NOUN", "घर"}, // by frequency, by tag, by the list
		{"chamakna", "VERB", "चमकना"}, {"pankha", "NOUN", "पंखा"}, // by rule
	} {
		if got := s.Standard(c[0], c[1]); got != c[2] {
			t.Errorf("%s as %s: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(bytes.Join(smallSpeller().Encode(), nil), "ktab")
	f.Fuzz(func(t *testing.T, data []byte, word string) {
		r := wire.NewReader(data)
		s := Decode(r)
		if (s == nil) != (r.Err() != nil) {
			t.Fatalf("a speller of %v with the error %v", s, r.Err())
		}
		if s != nil && utf8.ValidString(word) && !utf8.ValidString(s.Standard(word, "NOUN")) {
			t.Errorf("%q gave broken text", word)
		}
	})
}
