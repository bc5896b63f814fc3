package core_test

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"

	"github.com/mixtag/mixtag/core"
)

// checkSpans holds that the tokens, in order, and the blanks between them
// rejoin to the text.
func checkSpans(t testing.TB, text string, tokens []core.Token) {
	t.Helper()
	end := 0
	for _, token := range append(tokens[:len(tokens):len(tokens)], core.Token{Start: len(text), End: len(text), POS: "end"}) {
		if token.Start < end || text[token.Start:token.End] != token.Text || token.POS == "" {
			t.Fatalf("%q: bad token %+v", text, token)
		}
		if gap := text[end:token.Start]; strings.ContainsFunc(gap, func(r rune) bool {
			return unicode.IsDigit(r) || unicode.IsUpper(r) || unicode.IsLower(r) || unicode.IsPunct(r)
		}) {
			t.Fatalf("%q: %q was dropped", text, gap)
		}
		if !(token.Confidence >= 0 && token.Confidence <= 1) {
			t.Fatalf("%q: confidence %v", text, token.Confidence)
		}
		end = token.End
	}
}

func checkEveryMode(t *testing.T, tagger *core.Tagger, text string) {
	t.Helper()
	for _, opts := range []core.Options{{Tagset: "bis", Alternatives: true}, {Incremental: true, Layout: core.Lines, Tagset: "penn"}} {
		checkSpans(t, text, tokensOf(t, tagger, text, opts))
	}
	var tokens []core.Token
	for part := range strings.SplitSeq(text, " ") {
		if part != "" {
			tokens = append(tokens, core.Token{Text: part})
		}
	}
	if err := tagger.TagTokens(tokens, core.Options{Tagset: "penn"}); err != nil {
		t.Fatal(err)
	}
}

var fragments = strings.Split("I|don't|dámelo|al|NO|well-known|20%|10-12|你好|𠀀|の|नहीं|ভালো|లేదు|привет|👩‍👩‍👧|🇮🇳|:)|#año|#你|@a|a@b.co|"+
	"http://a.b/c?d| | | |\n|\r\n|\u2028|\u200b|\u0301|\xff|’s|.|¿|。|-|ｈｉ|ß|İ", "|")

func TestTokensRejoinToTheText(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		var text strings.Builder
		for range random.IntN(14) {
			text.WriteString(fragments[random.IntN(len(fragments))])
		}
		checkEveryMode(t, shipped(t), text.String())
	}
}

func FuzzTag(f *testing.F) {
	f.Add(mixedText)
	f.Add(strings.Join(fragments, ""))
	f.Fuzz(func(t *testing.T, text string) { checkEveryMode(t, shipped(t), text) })
}

func BenchmarkEach(b *testing.B) {
	for name, text := range map[string]string{
		"mixed": strings.Repeat(mixedText+"\n", 100), "one long token": strings.Repeat("a", core.MaxTokenBytes),
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				if err := shipped(b).Each(text, core.Options{}, func(*core.Sentence) bool { return true }); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
