package search_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/search"
	"github.com/mixtag/mixtag/core/stats"
)

// sentence reads tokens such as "Fui/es/VERB/ir". It knows one contraction.
func sentence(labelled string) (tokens []core.Token) {
	for each := range strings.FieldsSeq(labelled) {
		cells := append(strings.Split(each, "/"), "", "", "", "")
		token := core.Token{Text: cells[0], Lang: cells[1], POS: cells[2], Lemma: cells[3], Norm: cells[4]}
		if token.Text == "al" {
			token.Words = []core.Word{{Text: "a", POS: "ADP", Lemma: "a"}, {Text: "el", POS: "DET", Lemma: "el"}}
		}
		tokens = append(tokens, token)
	}
	return tokens
}

func Example() {
	pattern, err := search.Parse("es:DET en:NOUN")
	if err != nil {
		panic(err)
	}
	for _, hit := range pattern.Find(sentence("Voy/es/VERB al/es/ADP mall/en/NOUN hoy/es/ADV"), nil) {
		fmt.Printf("%+v, counted as %q\n", hit.Line(5), hit.Value("word"))
	}
	// Output: {Left:Voy Match:al mall Right:hoy}, counted as "el mall"
}

var spoken = sentence("Fui/es/VERB/ir al/es/ADP/a big/en/ADJ new/en/ADJ mall/en/NOUN ,//PUNCT hizo/es/VERB/hacer print/en/VERB " +
	"la/es/DET/el cancio\u0301n/es/NOUN nhi/hi/PART/nahi/नहीं it’s/en/PRON ?//PUNCT")

func find(t *testing.T, pattern string, tokens []core.Token) []search.Hit {
	t.Helper()
	p, err := search.Parse(pattern)
	if err != nil {
		t.Fatalf("%s: %v", pattern, err)
	}
	return p.Find(tokens, func(name string) string { return map[string]string{"speaker": "Ana"}[name] })
}

func values(hits []search.Hit) string {
	found := make([]string, len(hits))
	for i, hit := range hits {
		found[i] = hit.Value("word")
	}
	return strings.Join(found, "|")
}

func TestPatterns(t *testing.T) {
	for pattern, want := range map[string]string{
		`[lang="es" & pos="DET"] [pos="ADJ"]* [lang="en" & pos="NOUN"]`: "el big new mall",
		`[lang="es" & pos="DET"] [pos="ADJ"]? [pos="NOUN"]`:             "la canción",
		`[pos="ADJ"]{2} []`:                        "big new mall",
		`[pos="ADJ"]{,1} [pos="NOUN"];`:            "new mall|canción",
		`[lang="en"]{2,}`:                          "big new mall",
		`[lang!="e[ns]" & pos!="PUNCT"]`:           "nhi",
		`[!(lang="es" | lang="en") & !pos="part"]`: ",|?",
		`[word="big" | word="new" & lang="es"]`:    "big",
		`("big" | "la" []) []`:                     "big new|la canción nhi",
		`[word="fui"]`:                             "",
		`[word="fui"%c]`:                           "fui",
		`"F.I"%c`:                                  "fui",
		`"ma"`:                                     "",
		`"canción"`:                                "canción",
		`"cancion"%d`:                              "canción",
		`[word=="?"] | "\,"`:                       ",|?",
		`[lemma=“hacer”] [pos='VERB']`:             "hizo print",
		`[norm="नहीं|mall"]`:                       "mall|nhi",
		`[speaker="A.*" & pos="DET"]`:              "el|la",
		`[speaker!="Ana"]`:                         "",
		`"al" [pos="ADJ"]`:                         "a el big",
		`"a.*"`:                                    "a",
		`[lang="hi"]*`:                             "nhi",
		`es:DET en:ADJ* en:NOUN`:                   "el big new mall",
		`hacer en:VERB`:                            "hizo print",
		`FUI al`:                                   "fui a el",
		`el`:                                       "el|la",
		`hi:* *`:                                   "nhi it's",
		`mall * *:VERB`:                            "mall , hizo",
		`en:*+`:                                    "big new mall|print|it's",
		`en:NOUN|VERB|es:NOUN`:                     "mall|print|canción",
		`*i*t`:                                     "print",
		`it's`:                                     "it's",
		`नहीं`:                                     "nhi",
	} {
		if got := values(find(t, pattern, spoken)); got != want {
			t.Errorf("%s: got %q, want %q", pattern, got, want)
		}
	}
}

func TestAFaultIsPointedAt(t *testing.T) {
	// The fault is at the ‸.
	for marked, want := range map[string]string{
		`‸`:                        "want a word",
		`niño ‸[lang="es"`:         "never closed",
		`[lang=‸es]`:               "in quotes",
		`[lang=‸"es]`:              "quote is never closed",
		`[lang ‸"es"]`:             "want = or !=",
		`[lang="es" ‸pos="X"]`:     "want &, | or ]",
		`[lang="es" & ‸]`:          "want word, lemma",
		`[word=‸"a)(b"]`:           "no regular expression",
		`"a"%‸x`:                   "want the flag",
		`[]‸{3,1}`:                 "larger number last",
		`[]{‸a}`:                   "want a count",
		`([]{99})‸{99}`:            "at most 256",
		`[]‸{9999999999999999999}`: "at most 256",
		`‸+ a`:                     "nothing here to repeat",
		`a ‸)`:                     "nothing opens",
		`‸(a`:                      "never closed",
		`a | ‸`:                    "want a word",
		`en:‸ NOUN`:                "after the colon",
		`‸NOUN:en`:                 "before the colon",
		`pos‸="NOUN"`:              "in brackets",
	} {
		_, err := search.Parse(strings.Replace(marked, "‸", "", 1))
		fault, ok := errors.AsType[*search.Error](err)
		if !ok || fault.Offset != strings.Index(marked, "‸") || !strings.Contains(fault.Cause, want) {
			t.Errorf("%s: got %v, want %s", marked, err, want)
		}
	}
}

// randomPattern returns a pattern over the words a, b and c, and the same as a
// regular expression over those letters.
func randomPattern(random *rand.Rand, depth int) (pattern, expression string) {
	for range 1 + random.IntN(3) {
		n := random.IntN(5)
		p, e := []string{`"a"`, `b`, `[word!="c"]`, `[]`, `"c"`}[n], []string{"a", "b", "[^c]", ".", "c"}[n]
		if depth > 0 && random.IntN(3) == 0 {
			p1, e1 := randomPattern(random, depth-1)
			p2, e2 := randomPattern(random, depth-1)
			p, e = p1+" | "+p2, e1+"|"+e2
		}
		repeat := []string{"", "", "?", "*", "+", "{2}", "{0,2}", "{2,}"}[random.IntN(8)]
		pattern, expression = pattern+" ("+p+")"+repeat, expression+"(?:"+e+")"+repeat
	}
	return pattern, expression
}

func TestMatchesAreThoseOfARegularExpression(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		pattern, expression := randomPattern(random, 1)
		letters := make([]string, random.IntN(14))
		for i := range letters {
			letters[i] = string(rune('a' + random.IntN(3)))
		}
		oracle := regexp.MustCompile(expression)
		oracle.Longest()
		want := slices.DeleteFunc(oracle.FindAllStringIndex(strings.Join(letters, ""), -1), func(at []int) bool { return at[0] == at[1] })
		var got [][]int
		for _, hit := range find(t, pattern, sentence(strings.Join(letters, " "))) {
			start, end := hit.Span()
			got = append(got, []int{start, end})
		}
		if fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%s in %s: got %v, want %v", pattern, letters, got, want)
		}
	}
}

func TestEachWordIsLookedAtOnce(t *testing.T) {
	const words = 5000
	p, err := search.Parse(`[who="x"] (([who="x"]*)* "never")? | "never" ([who="x"]+)+`)
	if err != nil {
		t.Fatal(err)
	}
	looks := 0
	hits := p.Find(sentence(strings.Repeat("a ", words)), func(string) string { looks++; return "x" })
	if len(hits) != words || looks > 3*words {
		t.Errorf("%d hits, after %d looks", len(hits), looks)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{`[lang="es" & pos!="D.*"%c]{1,3} ("a"|b)+`, `en:NOUN|VERB* *ing`, `[!(a=='b')];`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, pattern string) {
		p, err := search.Parse(pattern)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "character ") {
				t.Fatal(err)
			}
			return
		}
		last := search.Word{Token: -1}
		for _, hit := range p.Find(spoken, nil) {
			for _, word := range hit.Words() {
				if word.Token < last.Token || word.Token == last.Token && word.Part <= last.Part {
					t.Fatalf("%+v comes after %+v", word, last)
				}
				last = word
			}
		}
	})
}

func TestALineIsSpacedAsTyped(t *testing.T) {
	tokens := []core.Token{{Text: "ya", End: 2}, {Text: "我", Start: 5, End: 8}, {Text: "的", Start: 8, End: 11}, {Text: "bag", Start: 12, End: 15}, {Text: "!", Start: 15, End: 16}}
	hit := find(t, "bag", tokens)[0]
	if got := fmt.Sprintf("%q %q", hit.Line(9), hit.Line(1)); got != `{"ya 我的" "bag" "!"} {"的" "bag" "!"}` {
		t.Error(got)
	}
}

func TestSortKeys(t *testing.T) {
	hits := find(t, "X", sentence("a z Él//X b a ya//X a y ella//X c"))
	for by, want := range map[string]string{"match": "él|ella|ya", "left": "ya|ella|él", "right": "ya|él|ella"} {
		slices.SortFunc(hits, func(a, b search.Hit) int { return strings.Compare(a.SortKey(by), b.SortKey(by)) })
		if got := values(hits); got != want {
			t.Errorf("by %s: got %s, want %s", by, got, want)
		}
	}
}

func TestTally(t *testing.T) {
	tally := search.Tally{Words: search.CountWords(spoken) + 489}
	for _, use := range [][3]string{{"job", "a", ""}, {"mall", "a", "INV"}, {"mall", "a", "INV"}, {"mall", "a", "Ana"}, {"mall", "b", "INV"}} {
		tally.Add(use[0], use[1], use[2])
	}
	if got := fmt.Sprint(tally.List()); got != "[{mall 4 8 3 2} {job 1 2 0 1}]" {
		t.Error(got)
	}
}

func TestKindsOfSwitch(t *testing.T) {
	finder := search.SwitchFinder{Ignore: stats.Names}
	var got []string
	for _, text := range []string{
		"fui/es al/es mall/en con/es Joe/en/PROPN y/es my/en ,/ mom/en ayer/es",
		"!/ so/en good/en pero/es caro/es yaar/hi !/",
	} {
		for _, s := range finder.Find(sentence(text)) {
			got = append(got, fmt.Sprintf("%s>%s %s %t %d %s", s.From.Text, s.To.Text, s.Kind, s.Back, s.Length, s.Run.Line(0).Match))
		}
	}
	want := []string{
		"al>mall word false 1 mall", "mall>con phrase true 2 con Joe y", "y>my phrase false 2 my , mom", "mom>ayer alternation true 1 ayer",
		"ayer>so between false 2 so good", "good>pero alternation false 2 pero caro", "caro>yaar alternation false 1 yaar",
	}
	if !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
}

func TestSwitchesAddUpToTheCountsOfStats(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	words := sentence("a/es/DET al/es/ADP b/en/NOUN c/hi/VERB ,//PUNCT Jo/en/PROPN eh/es/INTJ")
	for ignore := range stats.Names | stats.Fillers + 1 {
		counter, finder := stats.Counter{Ignore: ignore}, search.SwitchFinder{Ignore: ignore}
		between, pairs := 0, map[stats.Switch]int{}
		for range 500 {
			tokens := make([]core.Token, random.IntN(7))
			for i := range tokens {
				tokens[i] = words[random.IntN(len(words))]
			}
			counter.Add(tokens)
			for _, s := range finder.Find(tokens) {
				if s.Kind == search.Between {
					between++
				} else {
					pairs[stats.Switch{FromLang: s.From.Lang, FromPOS: s.From.POS, ToLang: s.To.Lang, ToPOS: s.To.POS}]++
				}
			}
		}
		summary := counter.Summary()
		if summary.SwitchesBetween != between || len(summary.Switches) != len(pairs) {
			t.Fatalf("%d between and %d pairs, but stats has %+v", between, len(pairs), summary)
		}
		for _, pair := range summary.Switches {
			count := pair.Count
			if pair.Count = 0; pairs[pair] != count {
				t.Errorf("%+v: %d rows, but stats has %d", pair, pairs[pair], count)
			}
		}
	}
}

// BenchmarkFind searches a million words.
func BenchmarkFind(b *testing.B) {
	for _, pattern := range []string{`[lang="es" & pos="DET"] [pos="ADJ"]* [lang="en" & pos="NOUN"]`, `hacer en:VERB`, `*ing`, `[]`} {
		p, err := search.Parse(pattern)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(pattern, func(b *testing.B) {
			for b.Loop() {
				for range 1_000_000 / len(spoken) {
					p.Find(spoken, nil)
				}
			}
		})
	}
}
