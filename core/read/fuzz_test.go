package read_test

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/charset"
	"github.com/mixtag/mixtag/core/read"
)

// fuzzFormat holds that any input gives either sound passages or an Error.
func fuzzFormat(f *testing.F, format string) {
	f.Helper()
	f.Add("\xff\xfea\x00")
	f.Add("\xce\xd2\xc3\xc7 a\xf1o")
	for _, file := range files {
		if format == "" || strings.HasPrefix(file[2], format) || format == "lines" {
			f.Add(file[1])
		}
	}
	f.Fuzz(func(t *testing.T, content string) { checkFile(t, content, format) })
}

func checkFile(t *testing.T, content, format string) {
	t.Helper()
	passages, err := read.All(strings.NewReader(content), read.Options{Format: format, Decoder: charset.Decode})
	if _, ok := errors.AsType[*read.Error](err); err != nil && !ok {
		t.Fatalf("an error of another type: %v", err)
	}
	for _, p := range passages {
		checkPassage(t, p)
	}
}

func checkPassage(t *testing.T, p *read.Passage) {
	t.Helper()
	if !utf8.ValidString(p.Text) || p.Line < 1 {
		t.Fatalf("line %d: %q", p.Line, p.Text)
	}
	for _, field := range p.Fields {
		if !utf8.ValidString(field.Value) || (field.JSON && !json.Valid([]byte(field.Value))) {
			t.Fatalf("field %+v", field)
		}
	}
	end := 0
	for _, mark := range p.Marks {
		if mark.Start < end || mark.End <= mark.Start || mark.End > len(p.Text) || mark.Lang == "" {
			t.Fatalf("mark %+v of %q", mark, p.Text)
		}
		end = mark.End
	}
	end = 0
	for _, token := range p.Tokens() {
		if token.Text == "" || p.Text[token.Start:token.End] != token.Text || strings.TrimSpace(p.Text[end:token.Start]) != "" {
			t.Fatalf("token %+v of %q", token, p.Text)
		}
		end = token.End
	}
}

func FuzzGuess(f *testing.F)      { fuzzFormat(f, "") }
func FuzzText(f *testing.F)       { fuzzFormat(f, "text") }
func FuzzLines(f *testing.F)      { fuzzFormat(f, "lines") }
func FuzzCoNLLU(f *testing.F)     { fuzzFormat(f, "conllu") }
func FuzzColumns(f *testing.F)    { fuzzFormat(f, "columns") }
func FuzzCSV(f *testing.F)        { fuzzFormat(f, "csv") }
func FuzzJSONL(f *testing.F)      { fuzzFormat(f, "jsonl") }
func FuzzCHAT(f *testing.F)       { fuzzFormat(f, "chat") }
func FuzzWhatsApp(f *testing.F)   { fuzzFormat(f, "whatsapp") }
func FuzzSRT(f *testing.F)        { fuzzFormat(f, "srt") }
func FuzzVTT(f *testing.F)        { fuzzFormat(f, "vtt") }
func FuzzELAN(f *testing.F)       { fuzzFormat(f, "eaf") }
func FuzzELANTable(f *testing.F)  { fuzzFormat(f, "elan-tab") }
func FuzzTextGrid(f *testing.F)   { fuzzFormat(f, "textgrid") }
func FuzzSBV(f *testing.F)        { fuzzFormat(f, "sbv") }
func FuzzSubStation(f *testing.F) { fuzzFormat(f, "ass") }
func FuzzHTML(f *testing.F)       { fuzzFormat(f, "html") }
func FuzzTranscript(f *testing.F) { fuzzFormat(f, "transcript") }
func FuzzTSV(f *testing.F)        { fuzzFormat(f, "tsv") }

// FuzzJSONAgreesWithTheLibrary reads whatever encoding/json accepts, alike.
func FuzzJSONAgreesWithTheLibrary(f *testing.F) {
	for _, value := range []string{`"a\u00f1\ud83d\ude00\n\/"`, `-0.5E+3`, `[{"a":null},true]`, `"\ud83d\u0041"`} {
		f.Add(value)
	}
	f.Fuzz(func(t *testing.T, value string) {
		var want any
		if !utf8.ValidString(value) || len(value) > 150 || json.Unmarshal([]byte(value), &want) != nil {
			t.Skip()
		}
		passages, err := read.All(strings.NewReader(`{"text":"","v":`+value+"}"), read.Options{})
		if err != nil {
			t.Fatal(err)
		}
		field := read.Field{Name: "v", Value: strings.TrimSpace(value), JSON: true}
		if text, ok := want.(string); ok {
			field = read.Field{Name: "v", Value: text}
		}
		if !slices.Equal(passages[0].Fields, []read.Field{field}) {
			t.Fatalf("got %+v, want %+v", passages[0].Fields, field)
		}
	})
}
