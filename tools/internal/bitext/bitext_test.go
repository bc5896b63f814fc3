package bitext

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/tools/align"
)

func file(text string) *File { return &File{"f", splitLines(text)} }

func TestTexts(t *testing.T) {
	for text, want := range map[string]string{
		"a b ||| c\r\n\r\n||| d\r\n": `[{["a" "b"] ["c"]} {[] []} {[] ["d"]}]`,
		"a\tb c\nd\t":                `[{["a"] ["b" "c"]} {["d"] []}]`,
		"a\rb ||| c\u00a0d\n":        `[{["a" "b"] ["c\u00a0d"]}]`,
		"a ||| b\rc ||| d":           `[{["a"] ["b"]} {["c"] ["d"]}]`,
		"a ||| b\nc\td\n":            "f:2: no separator (|||) between source and target",
		"\n7\ta\tb\n":                "f:2: 2 separators (tab), where one must divide source from target",
		"a b\n":                      "f:1: no separator: put ||| or a tab between source and target, or name two files",
	} {
		texts, err := file(text).Texts()
		got := fmt.Sprintf("%q", Split(texts))
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func FuzzTextsAndGold(f *testing.F) {
	f.Add("a b ||| c\n\nd ||| e", "0-0 1p0\n\n0?0")
	f.Fuzz(func(t *testing.T, text, links string) {
		texts, err := file(text).Texts()
		if err != nil {
			return
		}
		if len(texts) != len(splitLines(text)) {
			t.Errorf("%d pairs are out of step with their lines", len(texts))
		}
		pairs := Split(texts)
		gold, _ := file(links).Gold(pairs)
		for n := range gold {
			for link := range gold[n] {
				_, _ = pairs[n].Source[link.Source], pairs[n].Target[link.Target]
			}
		}
	})
}

func TestScoreByHand(t *testing.T) {
	pairs := Split([]Text{{"a b c", "x y z"}})
	gold, err := file("0-0 1-1 2p2 1?2").Gold(pairs)
	if err != nil {
		t.Fatal(err)
	}
	// One sure link, one possible and one wrong: AER is 1 - (1+2)/(3+2).
	links := []align.Link{{Source: 0, Target: 0}, {Source: 2, Target: 2}, {Source: 2, Target: 0}}
	if got := gold[0].Score(links, nil).String(); got != "precision 66.67, recall 50.00, F1 57.14, AER 40.00" {
		t.Error(got)
	}
	if got := gold[0].Score(links, func(l align.Link) bool { return l.Target == 0 }); got != (Score{2, 1, 1, 1}) {
		t.Errorf("on one target word: %#v", got)
	}
	for text, want := range map[string]string{"0-3": "f:1: link 0-3 is outside", "0--1": "f:1: \"0--1\" is not", "\n\n": "f:2: there are links for 2"} {
		if _, err := file(text).Gold(pairs); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestClean(t *testing.T) {
	for line, want := range map[string]string{
		"Re: [转载] 今天有ｍｅｅｔｉｎｇ":                           "今天有meeting",
		`<p class="x">你的 <b>idea</b> &amp; 我</p>`:       "你的 idea & 我",
		"## 看 [this](https://example.org/a) 和 `code`":   "看 this 和 code",
		"[quote=ana]si a < b y b > c, more: ok[/quote]": "si a < b y b > c, more: ok",
		"在https://example.org/x?y=1下載":                  "在 下載",
	} {
		if got := clean(line); got != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
}

func TestWordsStayText(t *testing.T) {
	pairs := Split([]Text{{"<script>x</script>", `"onclick="y`}})
	var page, lexicon strings.Builder
	if err := WriteGrids(&page, pairs, [][]align.Link{{{}}}, []Gold{{{}: true}}, 5); err != nil {
		t.Fatal(err)
	}
	if got := page.String(); strings.Contains(got, "<script") || strings.Contains(got, `"onclick`) || !strings.Contains(got, `<td class="sure" title="&lt;script`) {
		t.Error(got)
	}
	entries := []align.Entry{{Source: "=1+1", Target: "-", Forward: 1, Reverse: 0.5, Count: 2}}
	if err := WriteLexicon(&lexicon, slices.Values(entries)); err != nil || !strings.HasSuffix(lexicon.String(), "\n'=1+1\t-\t1\t0.5\t2.00\n") {
		t.Error(lexicon.String(), err)
	}
}

func TestUnsegmented(t *testing.T) {
	for text, want := range map[string]bool{"我们明天去图书馆": true, "我们 明天 去 图书馆": false, "vamos": false} {
		if Unsegmented(Split([]Text{{"we go", text}})) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}
