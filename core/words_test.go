package core_test

import (
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
)

func listOf(t testing.TB, text string) *core.WordList {
	t.Helper()
	list, err := core.ParseWords(text)
	if err != nil {
		t.Fatal(err)
	}
	return list
}

func TestAWordListIsAlwaysObeyed(t *testing.T) {
	list := listOf(t, "\uFEFFword\tlanguage\ttag\r\n# loans\r\nTable\tes\tVERB\ttablear\r\nwindow\thi\r\nUS\ten\tPROPN\r\nus\ten\tPRON\r\n"+
		"天去学\tzh\tNOUN\t_\r\nT恤衫\tzh\tNOUN\r\ndel\tes\tINTJ\r\nR&B/soul\ten\tADJ\r\nschadenfreude\tund\r\n")
	for text, want := range map[string]string{
		"the table is red":           "table es VERB tablear",
		"THE TABLE IS RED":           "TABLE es VERB tablear",
		"open the window":            "window hi",
		"tell US now":                "US en PROPN",
		"tell Us now":                "Us en PRON",
		"我们今天去学校":                    "天去学 zh NOUN 天去学",
		"他买了t恤衫吗":                    "t恤衫 zh NOUN",
		"vengo del trabajo":          "del es INTJ del",
		"an R&B/soul singer":         "R&B/soul en ADJ",
		"pure schadenfreude":         "schadenfreude und X",
		"la table est dans le salon": "table es VERB",
	} {
		for _, incremental := range []bool{false, true} {
			tokens := tokensOf(t, shipped(t), text, core.Options{Words: list, Incremental: incremental})
			got := column(tokens, func(t core.Token) string { return t.Text + " " + t.Lang + " " + t.POS + " " + t.Lemma + ";" })
			if !strings.Contains(got, want) {
				t.Errorf("%s, incremental %v: got %s", text, incremental, got)
			}
		}
	}
	if got := column(tokensOf(t, shipped(t), "the table is red", core.Options{}), labels); strings.Contains(got, "es") {
		t.Errorf("the list outlasted its call: %s", got)
	}
}

func TestAWordListMayComeFromASpreadsheet(t *testing.T) {
	for _, text := range []string{
		"\"table\"\t\"es\"\t\"VERB\"\t\"a,b\"\n\"\ten\tPUNCT\n", "table\tES\tverb\ta,b\t\t\n\t\t\t\n",
		"Word,Language,Tag,Lemma\r\ntable,Es,Verb,\"a,b\"\r\n,,,\r\n\"\"\"\",en,,\r\n", "sep=;\n\"# loans\";;;\ntable;es;VERB;a,b\n",
	} {
		got := tokensOf(t, shipped(t), "the table", core.Options{Words: listOf(t, text)})[1]
		if got.Lang != "es" || got.POS != "VERB" || got.Lemma != "a,b" {
			t.Errorf("%q: got %+v", text, got)
		}
	}
}

func TestABadWordListNamesItsLine(t *testing.T) {
	for line, want := range map[string]string{
		"mall":           "with tabs between",
		"mall,en,NOUN":   "with tabs between",
		"new york\ten":   "holds a space",
		"casa\ten":       "already listed",
		"mall\tfr":       `unknown language "fr"`,
		"mall\ten\tname": `unknown tag "name"`,
		"caf\xe9\ten\t_": "not in UTF-8",
	} {
		list, err := core.ParseWords("casa\tes\n" + line)
		if err == nil {
			_, err = shipped(t).Tag("hola", core.Options{Words: list})
		}
		if err == nil || !strings.Contains(err.Error(), "line 2 of the word list") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", line, err)
		}
	}
}

func FuzzParseWords(f *testing.F) {
	f.Add("天去\tzh\tNOUN\na-b\ten\n3个\tzh", "今天去a-b买3个 a-b")
	f.Fuzz(func(t *testing.T, words, text string) {
		list, err := core.ParseWords(words)
		if err != nil {
			return
		}
		sentences, _ := shipped(t).Tag(text, core.Options{Words: list})
		for _, s := range sentences {
			end := s.Start
			for _, token := range s.Tokens {
				if token.Start < end || token.Text == "" || text[token.Start:token.End] != token.Text {
					t.Fatalf("%+v in %q", token, text)
				}
				end = token.End
			}
		}
	})
}
