package morph

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"
)

var (
	testRules = []Rule{
		{Class: 'n', Suffix: "s", Edit: Edit{1, ""}},
		{Class: 'n', Suffix: "ss"},
		{Class: 'n', Suffix: "ies", Edit: Edit{3, "y"}},
		{Class: 'N', Suffix: "states", Whole: true, Edit: Edit{1, ""}},
		{Class: 'p', Suffix: "me", Whole: true, Edit: Edit{2, "i"}},
		{Class: 'v', Suffix: "went", Whole: true, Edit: Edit{4, "go"}},
		{Class: 'v', Suffix: "da", Whole: true, Edit: Edit{0, "r"}},
		{Class: Clitics, Suffix: "melo", Edit: Edit{4, " me lo"}},
		{Class: Clitics, Suffix: "rlo", Edit: Edit{2, " lo"}},
	}
	testDoubled = []string{"good", "really"}
)

// load opens the fixture of version 1, which holds testRules and testDoubled.
func load(t testing.TB, lang string) *Rules {
	data, err := os.ReadFile("testdata/version1.rules")
	if err != nil {
		t.Fatal(err)
	}
	rules, err := Load(lang, data)
	if err != nil {
		t.Fatal(err)
	}
	return rules
}

func TestEncodeWritesTheFixture(t *testing.T) {
	want, err := os.ReadFile("testdata/version1.rules")
	if got := Encode(testRules, testDoubled); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %q, want %q (%v)", got, want, err)
	}
}

// In each case + parts the words of a contraction and ¦ separate tokens.
func TestSplit(t *testing.T) {
	for lang, cases := range map[string]string{
		"en": `do+n't DO+N'T ca+n't wo+n't I+'m Ana+'s should+n't+'ve do+nt i+m gon+na can+not its well were o'clock 90's al
			well¦-¦known mother¦-¦in¦-¦law's e-mail non-stop¦-¦flight and¦/¦or b/c 20¦% 5¦pm 10¦-¦12 1990s 555-0100 2020-01-02 3/4 my-notes.txt`,
		"es": `al=a+el Del=De+el AL=A+EL dámelo=da+me+lo DÁMELO=DA+ME+LO caramelo ver+lo oír+lo envía+me+lo melo casa dont teórico-práctico 20%`,
	} {
		rules := load(t, lang)
		for c := range strings.FieldsSeq(cases) {
			token, want, respelled := strings.Cut(c, "=")
			if !respelled {
				token, want = strings.NewReplacer("+", "", "¦", "").Replace(c), c
			}
			got := token
			if parts, separate := rules.Split(token); separate {
				got = strings.Join(parts, "¦")
			} else if parts != nil {
				got = strings.Join(parts, "+")
			}
			if got != want {
				t.Errorf("%s: %s gives %s, want %s", lang, token, got, want)
			}
		}
	}
}

func TestLemma(t *testing.T) {
	for _, c := range []struct{ lang, word, upos, want string }{
		{"en", "Cats", "NOUN", "cat"},
		{"en", "cities", "NOUN", "city"},
		{"en", "glass", "NOUN", "glass"},
		{"en", "s", "NOUN", "s"},
		{"en", "went", "AUX", "go"},
		{"en", "underwent", "VERB", "underwent"},
		{"en", "States", "PROPN", "State"},
		{"en", "Paris", "PROPN", "Paris"},
		{"en", "me", "PRON", "I"},
		{"en", "Sooo", "ADV", "so"},
		{"en", "goooddd", "ADJ", "good"},
		{"en", "reeeally", "ADV", "really"},
		{"en", "goddd", "NOUN", "god"},
		{"en", "XVIII", "ADJ", "xviii"},
		{"en", "1,200.5", "NUM", "1200.5"},
		{"en", "Cats", "X", "Cats"},
		{"es", "1.200,5", "NUM", "1200.5"},
		{"es", "3.5", "NUM", "3.5"},
		{"es", "síííí", "INTJ", "sí"},
		{"es", "dámelo", "VERB", "dar"},
	} {
		if got := load(t, c.lang).Lemma(c.word, c.upos); got != c.want {
			t.Errorf("%s: %s as %s gives %q, want %q", c.lang, c.word, c.upos, got, c.want)
		}
	}
}

func TestLoadRefuses(t *testing.T) {
	data := Encode(testRules, testDoubled)
	for n := range data {
		if _, err := Load("en", data[:n]); err == nil {
			t.Errorf("the first %d bytes load", n)
		}
	}
	if _, err := Load("hi", data); err == nil {
		t.Error("rules load for Hindi")
	}
	data[0]++
	if _, err := Load("en", data); err == nil || !strings.Contains(err.Error(), "newer") {
		t.Errorf("a newer version gives %v", err)
	}
}

func FuzzRules(f *testing.F) {
	for _, word := range []string{"dámelo", "a-b's", "sooo", "İ'S", "1,5%"} {
		f.Add(Encode(testRules, testDoubled), word)
	}
	f.Fuzz(func(t *testing.T, data []byte, word string) {
		for _, lang := range []string{"en", "es"} {
			rules, err := Load(lang, data)
			if err != nil {
				return
			}
			parts, separate := rules.Split(word)
			if len(parts) == 1 || separate && strings.Join(parts, "") != word || slices.Contains(parts, "") {
				t.Errorf("%q splits into %q", word, parts)
			}
			for _, upos := range []string{"VERB", "NOUN", "PROPN", "NUM"} {
				if rules.Lemma(word, upos) == "" && word != "" {
					t.Errorf("%q as %s has no lemma", word, upos)
				}
			}
		}
	})
}

func BenchmarkRules(b *testing.B) {
	rules := load(b, "en")
	for name, word := range map[string]string{"word": "cats", "long": strings.Repeat("a-", 1<<16)} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				rules.Split(word)
				rules.Lemma(word, "NOUN")
			}
		})
	}
}
