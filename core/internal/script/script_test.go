package script

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestOf(t *testing.T) {
	for text, want := range map[string]Script{
		"": None, "12!": None, "।": None, "१२": None, "😀": None, "\xff": None,
		"hello": Latin, "ñ": Latin, "Ｈｉ": Latin, "नहीं": Devanagari, "लड़कियोंs": Devanagari, "ভালো": Bengali, "నేను": Telugu,
		"包子": Han, "𠮷": Han, "привет": Other, "வணக்கம்": Other, "こんにちは": Other,
	} {
		if got := Of(text); got != want {
			t.Errorf("Of(%q) = %d, want %d", text, got, want)
		}
	}
}

func TestRoman(t *testing.T) {
	for pair := range strings.FieldsSeq(`
		नहीं=nahi करना=karna समझना=samajhna बात=baat आप=aap में=mein ज़रा=zara पहले=pehle वह=woh मित्र=mitra ज्ञान=gyan
		लंबा=lamba हिंदी=hindi दूर=door न=na २०=20 Schoolमें=schoolmein
		আমি=ami ভালো=bhalo করব=korbo ছিল=chilo জন্য=jonno বাড়ি=bari যাবে=jabe এখন=ekhon বাংলা=bangla হঠাৎ=hothat
		నేను=nenu ఉంది=undi పుస్తకం=pustakam కృష్ణ=krushna చాలా=chala`) {
		native, want, _ := strings.Cut(pair, "=")
		if got := string(AppendRoman(nil, native)); got != want {
			t.Errorf("%s gives %q, want %q", native, got, want)
		}
	}
}

func TestKeys(t *testing.T) {
	folded := func(roman string) string { return string(AppendFolded(nil, roman)) }
	skeleton := func(roman string) string { return string(AppendSkeleton(nil, folded(roman))) }
	// The spellings of a group share a key, and no two groups do.
	check := func(key func(string) string, groups ...string) {
		owners := map[string]string{}
		for _, group := range groups {
			want := key(strings.Fields(group)[0])
			if owner, taken := owners[want]; taken {
				t.Errorf("%q and %q share the key %q", owner, group, want)
			}
			owners[want] = group
			for word := range strings.FieldsSeq(group) {
				if got := key(word); got != want {
					t.Errorf("%q has the key %q, want %q", word, got, want)
				}
			}
		}
	}
	check(folded, "zyaada jyada", "achha accha acha", "nahin nahee nahi", "wala vaala", "phir fir", "hoon hun hu", "toh to",
		"gaye gae", "kiya kia", "kya", "ka", "ki", "ko", "ke", "undi umdi undhi")
	check(skeleton, "nahi nhi", "karna krna", "aur", "par")
}

func FuzzRoman(f *testing.F) {
	for _, seed := range []string{"्", "ंक़", "কো", strings.Repeat("కా", 60), "a\xe0\xa4"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, word string) {
		roman := string(AppendRoman(nil, word))
		if strings.ContainsFunc(roman, func(r rune) bool { return r >= utf8.RuneSelf || r >= 'A' && r <= 'Z' }) {
			t.Errorf("%+q gives %+q", word, roman)
		}
		if key := AppendSkeleton(nil, string(AppendFolded(nil, word))); (len(key) == 0) != (word == "") {
			t.Errorf("%+q has the key %+q", word, key)
		}
	})
}

func BenchmarkRoman(b *testing.B) {
	for name, word := range map[string]string{"word": "समझना", "long": strings.Repeat("कमल", 1<<14)} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(word)))
			b.ReportAllocs()
			var room []byte
			for b.Loop() {
				room = AppendRoman(room[:0], word)
			}
		})
	}
}
