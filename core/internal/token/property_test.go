package token

import (
	"flag"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"github.com/mixtag/mixtag/core/internal/spelling"
)

// checkRejoins holds that the tokens and the gaps between them are the text.
func checkRejoins(t interface{ Fatalf(string, ...any) }, text string) {
	visible := func(r rune) bool { return !unicode.IsSpace(r) && !unicode.IsControl(r) && !spelling.Invisible(r) }
	end := 0
	for _, span := range Append(nil, text, Version1()) {
		if span.Start < end || span.End <= span.Start || span.End > len(text) {
			t.Fatalf("%+q: the span %v is out of order", text, span)
		}
		gap, token := text[end:span.Start], text[span.Start:span.End]
		head, tail, _ := spelling.CutHyphenated(token)
		if strings.ContainsFunc(gap, visible) || strings.ContainsFunc(head+tail, unicode.IsSpace) || strings.ContainsFunc(head+tail, unicode.IsControl) {
			t.Fatalf("%+q: the gap %+q and the token %+q", text, gap, token)
		}
		if kind := Classify(token); kind != span.Kind {
			t.Fatalf("%+q: %+q is of kind %d in the text and %d alone", text, token, span.Kind, kind)
		}
		end = span.End
	}
	if strings.ContainsFunc(text[end:], visible) {
		t.Fatalf("%+q: %+q is lost", text, text[end:])
	}
}

func checkTexts(t *testing.T, pieces []string, property func(*rapid.T, string)) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "5000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		property(t, strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 12).Draw(t, "pieces"), ""))
	})
}

var latinPieces = append(strings.Fields(`a I x D é Ñ don t s Dr etc com www http:// 1 30 . , ' - _ / @ # : ) ( ! ? ; % & + < 3 " * r [ ] cats`), " ", " ", "\n")

func TestTokensRejoin(t *testing.T) {
	others := []string{"中", "。", "क", "ि", "😀", "🏽", "🇮", "\u200d", "\u200b", "\ufe0f", "\u0301", "\u2028", "\r", "\xff", "…", "𝐚", "\u00ad", "a long line that ends in hy-\n"}
	checkTexts(t, append(others, latinPieces...), func(t *rapid.T, text string) { checkRejoins(t, text) })
}

func TestTypographyKeepsTheSplit(t *testing.T) {
	normalTokens := func(text string) (tokens []string) {
		for _, span := range Append(nil, text, Version1()) {
			tokens = append(tokens, string(spelling.AppendNormal([]byte{'A' + byte(span.Kind), ' '}, text[span.Start:span.End])))
		}
		return tokens
	}
	fullWidth := func(r rune) rune {
		if r < 0x80 && isAlphanumeric(byte(r)) {
			return r - '!' + '！'
		}
		return r
	}
	checkTexts(t, latinPieces, func(t *rapid.T, text string) {
		want := normalTokens(text)
		for _, variant := range []string{
			norm.NFD.String(text),
			strings.NewReplacer("'", "’", " ", "\u00a0").Replace(text),
			strings.Join(strings.Split(text, ""), "\u200b") + "\u200b",
			strings.Map(fullWidth, text),
		} {
			if got := normalTokens(variant); !slices.Equal(got, want) {
				t.Fatalf("%+q gives %q, want %q", variant, got, want)
			}
		}
	})
}

// An invisible character after each one keeps the text off every quick path.
func TestQuickPathsKeepTheSplitOfChinese(t *testing.T) {
	pieces := strings.Fields(`一 中 龥 㐀 ䷀ ， 。 、 ！ （ a 1 . ) # @ :`)
	tokens := func(text string) (all []string) {
		for _, span := range Append(nil, text, nil) {
			all = append(all, string('A'+rune(span.Kind))+strings.ReplaceAll(text[span.Start:span.End], "\u200b", ""))
		}
		return all
	}
	checkTexts(t, pieces, func(t *rapid.T, text string) {
		if strings.Contains(text, "。。") || strings.Contains(text, "！！") {
			return // only signs that touch make a run
		}
		if got, want := tokens(text), tokens(strings.Join(strings.Split(text, ""), "\u200b")); !slices.Equal(got, want) {
			t.Fatalf("%q gives %q, want %q", text, got, want)
		}
	})
}

func FuzzAppend(f *testing.F) {
	for _, marked := range splits {
		f.Add(strings.ReplaceAll(marked, "¦", ""))
	}
	f.Fuzz(func(t *testing.T, text string) { checkRejoins(t, text) })
}
