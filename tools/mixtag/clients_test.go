package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/tools/testenv"
)

// These tests give our files to the libraries that linguists would open them with.

// tagInto tags a file, and returns the path of the output.
func tagInto(t *testing.T, name string, args ...string) string {
	t.Helper()
	out := filepath.Join(t.TempDir(), name)
	var messages strings.Builder
	if status := run(append([]string{"tag", "--out", out}, args...), &streams{nil, nil, &messages}); status != 0 {
		t.Fatalf("%v: %s", args, &messages)
	}
	return out
}

func fileWith(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func clientFinds[T any](t *testing.T, path string) (found T) {
	t.Helper()
	if err := json.Unmarshal([]byte(testenv.Python(t, "testdata/clients.py", path)), &found); err != nil {
		t.Fatal(err)
	}
	return found
}

func TestPylangacqAlignsOurTags(t *testing.T) {
	out := tagInto(t, "out.cha", "testdata/talk.cha")
	got, want := clientFinds[[]string](t, out), []string{
		"she/pron/eng needs/verb/eng a/det/eng car/noun/eng .//.",
		"vamos/verb/spa al/adp/spa mercado/noun/spa ,/cm/, ahora/adv/spa ?//?",
		"we/pron/eng don't/aux/eng have/verb/eng the/det/eng ice+cream/noun/eng for/adp/eng my/pron/eng abuela/noun/spa +...//+...",
		"he/pron/eng went/verb/eng to/adp/eng the/det/eng park/noun/eng !//!",
		"Tom/propn/eng ‡/beg/‡ I/pron/eng going/verb/eng to/part/eng cook/verb/eng „/end/„ yes/intj/eng ?//?",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
	if tagged := contentOf(t, out); !strings.Contains(tagged, "%mor:\tpron|she verb|need det|a noun|car .\n") || !strings.Contains(tagged, " aux|do~part|not ") {
		t.Error(tagged)
	}
}

func TestPympiReadsOurTiers(t *testing.T) {
	in := filepath.Join(t.TempDir(), "in.eaf")
	testenv.Python(t, "testdata/make_elan.py", in)
	got := clientFinds[map[string]string](t, tagInto(t, "out.eaf", in))
	for tier, want := range map[string]string{
		"translation": "1000:off to the market",
		"Ana-words":   "100:We 100:love 100:the 100:beach 100:. 100:It 100:is 100:warm 2000:the 2000:house",
		"Tom-lang":    "1000:es 1000:es 1000:es",
		"Tom-pos":     "1000:VERB 1000:ADP+DET 1000:NOUN",
	} {
		if got[tier] != want {
			t.Errorf("%s: got %q", tier, got[tier])
		}
	}
	if len(got) != 9 {
		t.Errorf("got %q", got)
	}
}

func TestOpenpyxlFindsTextAndNumbers(t *testing.T) {
	in := fileWith(t, "in.jsonl", `{"text":"007 @ana","id":12345678901234567890,"=note":" =1+1 <b>&ñ😀","day":"3/4"}`)
	rows := clientFinds[map[string][][]any](t, tagInto(t, "out.xlsx", in))["Tokens"]
	if len(rows) != 3 {
		t.Fatalf("got %v", rows)
	}
	for column, want := range map[string][]any{
		"token": {"007", "@ana"}, "token_number": {1.0, 2.0}, "start": {0.0, 4.0}, "lang": {nil, nil},
		"id": {"12345678901234567890"}, "=note": {" =1+1 <b>&ñ😀"}, "day": {"3/4"},
	} {
		at := slices.Index(rows[0], any(column))
		if at < 0 || !reflect.DeepEqual([]any{rows[1][at], rows[2][at]}[:len(want)], want) {
			t.Errorf("%s: got %v", column, rows)
		}
	}

	report := filepath.Join(t.TempDir(), "report.xlsx")
	outputOf(t, "# speaker = 007\nla\tes\tDET\nhouse\ten\tNOUN\n", "stats --from columns --by speaker --out "+report)
	if got := clientFinds[map[string][][]any](t, report)["Measures"]; len(got) != 2 ||
		!reflect.DeepEqual(got[0][:4], []any{"speaker", "sentences", "mixedSentences", "tokens"}) || !reflect.DeepEqual(got[1][:4], []any{"007", 1.0, 1.0, 2.0}) {
		t.Errorf("got %v", got)
	}
}

func TestUDsValidatorPassesOurCoNLLU(t *testing.T) {
	row := func(columns string) string { return strings.ReplaceAll(columns, " ", "\t") + "\t_\t_\n" }
	out := tagInto(t, "out.conllu", "--placeholder-tree", "testdata/talk.cha",
		fileWith(t, "a.txt", "Dámelo, don't go al cafe\u0301!\u00a0😀 #ya\n\n我想买个laptop。 mujhe chai चाहिए\n"),
		fileWith(t, "b.csv", "text,parallel_id,sent_id,newdoc id,a = b\nya voy,7,x y,1,\"two\nlines\"\n"),
		fileWith(t, "partly-parsed.conllu", row("1 the _ _ _ _ _ _")+row("2 big _ _ _ _ 3 _")+row("3 house _ _ _ _ 0 root")+"\n"+
			row("1 la _ _ _ _ 2 det")+"2\tcasa\t_\t_\tN  sg\t_\t_\t_\t_\t_\n"),
	)
	testenv.Python(t, "-m", "udtools.cli", "--lang", "ud", "--level", "2", out)
}
