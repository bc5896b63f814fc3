package spelling

import (
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

func normal(text string) string { return string(AppendNormal(nil, text)) }

func TestSteps(t *testing.T) {
	for _, c := range []struct {
		step       func([]byte, string) []byte
		text, want string
	}{
		{AppendNormal, "Plain", "Plain"},
		{AppendNormal, "Man\u0303ana esta\u0301", "Mañana está"},
		{AppendNormal, "e\u200b\u0301", "é"},
		{AppendNormal, "\u0301", "\u0301"},
		{AppendNormal, "don’t “go”", `don't "go"`},
		{AppendNormal, "Ｈｉ１！", "Hi1!"},
		{AppendNormal, "\ufeffso\u00adft\u200b", "soft"},
		{AppendNormal, "❤\ufe0f", "❤"},
		{AppendNormal, "\u200b", "\u200b"},
		{AppendNormal, "\u095b", "\u091c\u093c"},
		{AppendNormal, "\u0928\u094d\u093c", "\u0929\u094d"},
		{AppendNormal, "a\xffb", "a\ufffdb"},
		{AppendNormal, "oﬃce ﬂag", "office flag"},
		{AppendNormal, "ᴍᴜʏ 🅱🅸🅴🅽 n\u0336o\u0336 𝐬𝐢\u0301", "muy BIEN no sí"},
		{AppendNormal, "ven- \r\n tana", "ventana"},
		{AppendNormal, "ven\u00ad\ntana", "ventana"},
		{AppendNormal, "a-b\nc-\n\nd", "a-b\nc-\n\nd"},
		{AppendNormal, "&Eacute;l ni&ntilde;o it&#39;s I&#x2019;m &lt;3 &amp;lt;", "Él niño it's I'm <3 &lt;"},
		{AppendNormal, "R&B; &#; &#x; &#10; &#xD800; &#9999999; &qtilde; &-uml;", "R&B; &#; &#x; &#10; &#xD800; &#9999999; &qtilde; &-uml;"},
		{AppendGendered, "ell@s", "ellos"},
		{AppendGendered, "Chicxs", "Chicos"},
		{AppendGendered, "SOCI@", "SOCIO"},
		{AppendGendered, "thnxs", "thnxs"},
		{AppendGendered, "Marx", "Marx"},
		{AppendLower, "ÑANDÚ Ok नहीं", "ñandú ok नहीं"},
		{AppendPlain, "mañana pingüino việt", "manana pinguino viet"},
		{AppendPlain, "नहीं ß×", "नहीं ß×"},
		{AppendSqueezed, "sooooo good síííí", "soo good síí"},
		{AppendSqueezed, "1000!!!", "1000!!!"},
	} {
		// The "e" that is already there must not take an accent from text.
		if got := string(c.step([]byte("e"), c.text)); got != "e"+c.want {
			t.Errorf("%q gives %q, want %q", c.text, got[1:], c.want)
		}
	}
}

func TestNormalIsNFC(t *testing.T) {
	for _, block := range [][2]rune{{0xC0, 0x24F}, {0x1E00, 0x1EFF}, {0x900, 0x9FF}, {0xC00, 0xC7F}} {
		for r := block[0]; r <= block[1]; r++ {
			want := norm.NFC.String(string(r))
			for _, text := range []string{string(r), norm.NFD.String(string(r))} {
				if got := normal(text); got != want {
					t.Errorf("%+q gives %+q, want %+q", text, got, want)
				}
			}
			base, _ := utf8.DecodeRuneInString(norm.NFD.String(want))
			if got := string(AppendPlain(nil, want)); base <= unicode.MaxASCII && got != string(base) {
				t.Errorf("%q is %q without accents, want %q", want, got, base)
			}
		}
	}
}

func TestStyledLettersAreThoseOfNFKC(t *testing.T) {
	for _, block := range [][2]rune{{'𝐀', '𝚣'}, {'𝟎', '𝟿'}, {'Ⓐ', 'ⓩ'}, {'🄰', '🅉'}, {'ﬀ', 'ﬆ'}, {'ℊ', 'ℎ'}, {'ℐ', 'ℒ'}, {'ℙ', 'ℝ'}, {'ℯ', 'ℱ'}} {
		for r := block[0]; r <= block[1]; r++ {
			if got, want := normal(string(r)), norm.NFKC.String(string(r)); unicode.IsGraphic(r) && got != want {
				t.Errorf("%c gives %q, want %q", r, got, want)
			}
		}
	}
}

func TestNoAllocation(t *testing.T) {
	room := make([]byte, 0, 64)
	for _, step := range []func([]byte, string) []byte{AppendNormal, AppendLower, AppendPlain, AppendSqueezed} {
		if n := testing.AllocsPerRun(10, func() { step(room, "Nin\u0303ooo’s ज़रा") }); n > 0 {
			t.Errorf("%v allocations", n)
		}
	}
}

func FuzzNormal(f *testing.F) {
	for _, seed := range []string{"a\u0301\u0301", "\u200d", "\u094d\u093c", "Ａ\u0303\xff"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		once := normal(text)
		lower := string(AppendLower(nil, once))
		for _, form := range []string{once, lower, string(AppendPlain(nil, lower)), string(AppendSqueezed(nil, lower))} {
			if (form == "") != (text == "") || !utf8.ValidString(form) {
				t.Errorf("%+q gives %+q", text, form)
			}
		}
	})
}

func BenchmarkNormal(b *testing.B) {
	for name, text := range map[string]string{"ascii": "yesterday", "accent": "canción", "long": strings.Repeat("n\u0303", 1<<16)} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			var room []byte
			for b.Loop() {
				room = AppendNormal(room[:0], text)
			}
		})
	}
}
