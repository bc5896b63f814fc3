package core_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/mixtag/mixtag/core"
)

func shipped(t testing.TB) *core.Tagger {
	t.Helper()
	tagger, err := core.Default()
	if err != nil {
		t.Fatal(err)
	}
	return tagger
}

func tokensOf(t testing.TB, tagger *core.Tagger, text string, opts core.Options) []core.Token {
	t.Helper()
	sentences, err := tagger.Tag(text, opts)
	if err != nil {
		t.Fatal(err)
	}
	var tokens []core.Token
	for _, sentence := range sentences {
		tokens = append(tokens, sentence.Tokens...)
	}
	return tokens
}

func column(tokens []core.Token, field func(core.Token) string) string {
	var values []string
	for _, token := range tokens {
		values = append(values, field(token))
	}
	return strings.Join(values, " ")
}

func labels(t core.Token) string { return t.Lang + "/" + t.POS }

func TestOneWordInItsSentence(t *testing.T) {
	for _, c := range []struct{ text, word, want string }{
		{"Cuando yo lo vi he looked pretty bad", "vi", "es/VERB"},
		{"Cuando yo lo vi he looked pretty bad", "he", "en/PRON"},
		{"I need new zapatos", "zapatos", "es/NOUN"},
		{"yaar ye movie bahut awesome thi", "movie", "en/NOUN"},
		{"yaar ye movie bahut awesome thi", "thi", "hi/AUX"},
		{"Mummy ne dinner banaya.", "ne", "hi/ADP"},
		{"मैं कल office जाऊँगा", "मैं", "hi/PRON"},
		{"ami kal office jabo na", "ami", "bn/PRON"},
		{"আমি আজ ভাত খেয়েছি", "খেয়েছি", "bn/VERB"},
		{"আমি আজ ভাত খেয়েছি", "ভাত", "bn/NOUN"},
		{"nenu repu office ki veltanu", "nenu", "te/PRON"},
		{"నేను ఇంటికి వెళ్ళాను", "వెళ్ళాను", "te/VERB"},
		{"你去follow一下", "follow", "en/VERB"},
		{"感觉很high", "high", "en/ADJ"},
		{"我们今天去学校", "学校", "zh/NOUN"},
		{"他說 I will call you tomorrow 然後就走了", "will", "en/AUX"},
		{"mi hermana said ki mujhe nahi jaana chahiye", "hermana", "es/NOUN"},
		{"mi hermana said ki mujhe nahi jaana chahiye", "mujhe", "hi/PRON"},
		{"thanks @someone", "@someone", "/PROPN"},
		{"see https://example.org/a?b=1", "https://example.org/a?b=1", "/X"},
		{"so good 👍🏽", "👍🏽", "/SYM"},
		{"the \x1b[1;32mdog\x1b[0m barks", "dog", "en/NOUN"},
		{"I have 3 cats", "3", "/NUM"},
		{"he said привет to me", "привет", "und/X"},
		{"私は学生です", "学生", "und/X"},
	} {
		tokens := tokensOf(t, shipped(t), c.text, core.Options{})
		i := slices.IndexFunc(tokens, func(token core.Token) bool { return token.Text == c.word })
		if i < 0 || labels(tokens[i]) != c.want {
			t.Errorf("%s: want %s to be %s, got %s", c.text, c.word, c.want, column(tokens, labels))
		}
	}
}

func TestMonolingualTextHasNoSwitch(t *testing.T) {
	for lang, text := range map[string]string{
		"en": "We walked into the old station, and a porter told me to wait by the door.",
		"es": "No me gusta esperar a nadie, pero ayer he pasado una hora en la estación.",
		"hi": "mujhe to lagta hai ki wo aaj ghar nahi aayega",
	} {
		for _, token := range tokensOf(t, shipped(t), text, core.Options{}) {
			if token.Lang != lang && token.Lang != "" {
				t.Errorf("%s: %s is %s", text, token.Text, token.Lang)
			}
		}
	}
}

func TestSpellingVariantsGetTheSameTags(t *testing.T) {
	const clean = "Él dijo that it's a well-known café"
	want := column(tokensOf(t, shipped(t), clean, core.Options{}), labels)
	for _, text := range []string{
		"E\u0301l dijo that it's a well-known cafe\u0301",
		"Él dijo that it’s a well-known café",
		"Él\u00a0dijo that it's a well-kno\u200bwn café",
		"Él ｄｉｊｏ that it's a ｗｅｌｌ-known café",
	} {
		tokens := tokensOf(t, shipped(t), text, core.Options{})
		if got := column(tokens, labels); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
		checkSpans(t, text, tokens)
	}
}

func TestTagsets(t *testing.T) {
	for tagset, want := range map[string]string{
		"penn":              "PRP VBD DT  ",
		"bis":               "PR_PRP V_VM DT  ",
		"bis-coarse":        "G_PRP G_V DT  ",
		"universal":         "PRON VERB DET NOUN .",
		"language-distinct": "en-PRON en-VERB en-DET es-NOUN PUNCT",
	} {
		tokens := tokensOf(t, shipped(t), "She bought the zapatillas.", core.Options{Tagset: tagset})
		if got := column(tokens, func(t core.Token) string { return t.XPOS }); got != want {
			t.Errorf("%s: got %q, want %q", tagset, got, want)
		}
	}
}

func TestLanguagesNarrowTheChoice(t *testing.T) {
	tokens := tokensOf(t, shipped(t), "mujhe nahi pata 你好", core.Options{Languages: []string{"es"}})
	if got := column(tokens, func(t core.Token) string { return t.Lang }); got != "es es es und" {
		t.Errorf("got %s", got)
	}
}

func TestLayouts(t *testing.T) {
	long := strings.Repeat("word ", 1200)
	for _, c := range []struct {
		text   string
		layout core.Layout
		want   int
	}{
		{"", core.Running, 0},
		{" \n\t", core.Single, 0},
		{"It rains. We stay.\n\nOk", core.Running, 3},
		{"It rains. We stay.\r\nOk", core.Lines, 2},
		{"It rains. We stay.\n\nOk", core.Single, 1},
		{long + "\nOk", core.Lines, 2},
		{long, core.Running, 3},
		{strings.Repeat("我们", 2000), core.Lines, 1},
	} {
		sentences, err := shipped(t).Tag(c.text, core.Options{Layout: c.layout})
		if err != nil || len(sentences) != c.want {
			t.Errorf("%.30q in layout %d: %d sentences (%v), want %d", c.text, c.layout, len(sentences), err, c.want)
		}
	}
}

func TestAlternativesShareTheProbability(t *testing.T) {
	offered := 0
	for _, token := range tokensOf(t, shipped(t), "that run like blorp down 研究 发展", core.Options{Alternatives: true}) {
		total, previous := token.Confidence, 1.0
		for _, other := range token.Alternatives {
			if other.POS == token.POS || other.Confidence > previous {
				t.Errorf("%s: alternatives %v", token.Text, token.Alternatives)
			}
			total, previous = total+other.Confidence, other.Confidence
			offered++
		}
		if total > 1.01 || token.Confidence <= 0 {
			t.Errorf("%s: probabilities add up to %v", token.Text, total)
		}
	}
	if offered == 0 {
		t.Error("no token has an alternative")
	}
}

func TestRefusalsLeaveTheTaggerUsable(t *testing.T) {
	for _, c := range []struct {
		text string
		opts core.Options
		want string
	}{
		{"hi", core.Options{Languages: []string{"fr"}}, `unknown language "fr": this model has en, es`},
		{"hi", core.Options{Tagset: "brown"}, `unknown tagset "brown"`},
		{"hi", core.Options{Layout: 9}, "unknown layout"},
		{strings.Repeat(" ", core.MaxTextBytes+1), core.Options{}, "over the limit of 16 MB"},
		{"ok\n" + strings.Repeat("a", core.MaxTokenBytes+1), core.Options{}, "a token on line 2"},
	} {
		if _, err := shipped(t).Tag(c.text, c.opts); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
		if got := column(tokensOf(t, shipped(t), "the dog", core.Options{}), labels); got != "en/DET en/NOUN" {
			t.Errorf("afterwards: %s", got)
		}
	}
	if err := shipped(t).TagTokens([]core.Token{{Text: "a"}, {}}, core.Options{}); err == nil {
		t.Error("an empty token was accepted")
	}
}

func TestTagTokensKeepsTheSplit(t *testing.T) {
	tokens := []core.Token{
		{Text: "don't", Start: 3, End: 8}, {Text: "del", Words: []core.Word{{Text: "de"}, {Text: "el"}}}, {Text: "我们今天"},
		{Text: "他们", Words: []core.Word{{Text: "他"}, {Text: "们"}}},
	}
	if err := shipped(t).TagTokens(tokens, core.Options{}); err != nil {
		t.Fatal(err)
	}
	if tokens[0].Words != nil || tokens[0].Start != 3 || tokens[1].Words[1].Text != "el" || tokens[1].Words[1].POS == "" || tokens[2].Text != "我们今天" || len(tokens[3].Words) != 2 {
		t.Errorf("got %+v", tokens)
	}
}

const mixedText = "Ayer fuimos al mall pero it's closed, yaar. 你去follow一下! ami jani na; NENU VASTANU :)"

func TestResultsDoNotDependOnCachesOrGoroutines(t *testing.T) {
	fresh, err := core.Load(shipped(t).ModelFile())
	if err != nil {
		t.Fatal(err)
	}
	opts := core.Options{Tagset: "bis", Alternatives: true}
	want := tokensOf(t, fresh, mixedText, opts)
	var group sync.WaitGroup
	for g := range 3 {
		group.Go(func() {
			// Enough new words to empty a worker's cache.
			var filler strings.Builder
			for n := range 15_000 {
				fmt.Fprintf(&filler, "w%dx%c%c ", g, 'a'+n%26, 0x100+n/26%100)
				fmt.Fprintf(&filler, "%xq\n", n+0xa0000)
			}
			for _, text := range []string{filler.String(), mixedText} {
				sentences, err := fresh.Tag(text, opts)
				if err != nil || text == mixedText && !reflect.DeepEqual(sentences[0].Tokens, want[:len(sentences[0].Tokens)]) {
					t.Errorf("goroutine %d got another result (%v)", g, err)
				}
			}
		})
	}
	group.Wait()
}

func TestEachAllocatesNothingOnKnownWords(t *testing.T) {
	tagger := shipped(t)
	run := func() {
		_ = tagger.Each("we don't know, pero vamos al cine", core.Options{}, func(*core.Sentence) bool { return true })
	}
	run()
	if allocations := testing.AllocsPerRun(10, run); allocations > 0 {
		t.Errorf("%v allocations a call", allocations)
	}
}
