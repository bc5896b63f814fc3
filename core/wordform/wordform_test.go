package wordform

import (
	"os"
	"testing"

	"github.com/mixtag/mixtag/core/internal/model"
)

func TestKindOf(t *testing.T) {
	for form, want := range map[string]Kind{
		"casa": Word, "学校": Word, "3rd": Number, "Lakh": Number, "?!": Punctuation, "+": Symbol,
		":)": Face, "@someone": Handle, "#monday": Hashtag, "https://example.org": Address,
	} {
		if got := KindOf(form); got != want {
			t.Errorf("%s: got %d, want %d", form, got, want)
		}
	}
}

func TestSimplifiedAgreesWithTheShippedModel(t *testing.T) {
	file, err := os.ReadFile("../mixtag.model")
	if err != nil {
		t.Fatal(err)
	}
	m, err := model.Open(file)
	if err != nil {
		t.Fatal(err)
	}
	for r := rune(0x2e80); r < 0x32400; r++ {
		if got, want := Simplified(string(r)), m.Han().Simplified(string(r)); got != want {
			t.Fatalf("%c: got %s, want %s", r, got, want)
		}
	}
}
