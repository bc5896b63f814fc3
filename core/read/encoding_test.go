package read_test

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/mixtag/mixtag/core/read"
)

func encode(t *testing.T, encoding, text string) string {
	t.Helper()
	found, err := htmlindex.Get(encoding)
	if err == nil {
		text, err = found.NewEncoder().String(text)
	}
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(text)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func TestEncodingsAreFound(t *testing.T) {
	late := strings.Repeat("plain words\n", 7000) + "el niño"
	for encoding, texts := range map[string][]string{
		"utf-8":        {"\ufeffaño 😀", "año", "好", "hola amigo\x00\n", "\ufffd", late},
		"utf-16le":     {"\ufeffaño 😀 \ufffd", "no mark, año", "मैं ठीक हूँ\n", "我今天要去 mall\n"},
		"utf-16be":     {"\ufeffaño 😀", "no mark, año"},
		"windows-1252": {"año", "¡Hola!", "¡Ay!", "¿Qué pasó? “Él” dijo… it’s 5€", "síííí", "café", "informação", late},
		"gb18030":      {"我今天要去 meeting，好不好？", "这个 bug 😀", "這個問題很難", strings.Repeat("x我们的时间😀", 9000)},
		"big5":         {"我今天要去 meeting，好不好？", "這個 bug 很難", "佢哋唔係 friend"},
	} {
		for _, text := range texts {
			file := encode(t, encoding, text)
			for _, file := range []string{file, gzipped(t, file)} {
				got := strings.ReplaceAll(outline(strings.NewReader(file), read.Options{}), " | ", "")
				if want := "text: " + strings.TrimPrefix(text, "\ufeff"); got != want {
					t.Errorf("%s: got %.120q, want %.60q", encoding, got, want)
				}
			}
		}
	}
}

func TestDoubtfulEncodingsAreNotGuessed(t *testing.T) {
	for encoding, text := range map[string]string{
		"windows-1251": "Привет, как дела?",
		"windows-1253": "Καλημέρα κόσμε",
		"windows-1250": "Zażółć gęślą jaźń",
		"shift_jis":    "こんにちは、元気ですか",
		"euc-kr":       "안녕하세요 반갑습니다",
		"korean":       "데샥죽 잇각",
		"gb18030":      "饕餮",
	} {
		file := encode(t, encoding, text)
		if got := outline(strings.NewReader(file), read.Options{}); !strings.HasSuffix(got, "[Encoding, encoding]") {
			t.Errorf("%s: %s", encoding, got)
		}
		if got := outline(strings.NewReader(file), read.Options{Encoding: encoding}); got != "text: "+text {
			t.Errorf("%s, named: %s", encoding, got)
		}
	}
}

func TestDamageIsReported(t *testing.T) {
	packed := gzipped(t, "hola\namigo\n")
	for _, c := range [][3]string{
		{"", "año\nañó\r\nZo\xeb\n", "input:3: the byte 0xEB is not UTF-8"},
		{"", "año Zo\xeb", "input:1: this is not UTF-8 throughout"},
		{"", strings.Repeat("año\n", 30_000) + "\xff", "input:30001: the byte 0xFF"},
		{"", "ñ ñ 好\xe5\xa5", "input:1: the byte 0xE5"},
		{"utf-8", "a\xf1o", "input:1: the byte 0xF1"},
		{"big5", "ok\n\xa4", "input:2: this line is not valid big5"},
		{"klingon", "ok", `input: unknown encoding "klingon"`},
		{"", "\xff\xfea\x00\n\x00b", "input:2: this line holds half a UTF-16 character"},
		{"", "\xff\xfe\x3d\xd8a\x00", "input:1: this line holds half a UTF-16 character"},
		{"", packed[:len(packed)-5], "input: the gzip file is damaged or cut short"},
		{"", gzipped(t, "%PDF-1.4"), "input: this is a PDF"},
	} {
		if got := outline(strings.NewReader(c[1]), read.Options{Encoding: c[0]}); !strings.HasPrefix(got, c[2]) {
			t.Errorf("%.40q\n got %.200s\nwant %s", c[1], got, c[2])
		}
	}
}
