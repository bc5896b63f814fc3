package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"
)

const labelledSentence = "# speaker = Ana\n1\tla\t_\tDET\t_\t_\t2\tdet\t_\tLang=es\n2\tcasa\t_\tNOUN\t_\t_\t0\troot\t_\tLang=es\n\n"

func folderContents(t *testing.T) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, entry := range entries {
		files[entry.Name()] = contentOf(t, entry.Name())
	}
	return files
}

func contentOf(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// The input "broken" would be an error of its own, were it read first.
func TestEveryCommandChecksItsOutputFirst(t *testing.T) {
	enterFolderWith(t, map[string]string{"broken": "\x00\x00\x00\xff", "other": "x", "locked": "x"})
	if err := os.Chmod("locked", 0o400); err != nil {
		t.Fatal(err)
	}
	before := folderContents(t)
	for _, line := range []string{
		"tag broken --model other --out", "stats broken --wasm other --out", "eval broken --tagged other --out",
		"search a broken --words other --out", "switches broken --model other --out",
		"synth broken --glosses other --out", "train broken --base other --out",
		"align broken other --out", "align broken --gold other --save", "align broken other --tokens", "align broken other --lexicon", "align broken other --html",
	} {
		for out, want := range map[string]outcome{
			"broken":   {status: 2, err: "broken is also an input"},
			"./other":  {status: 2, err: "other is also an input"},
			"new.docx": {status: 2, err: "cannot be .docx"},
			"locked":   {status: 1, err: "cannot write locked: the file is read-only"},
			"no/new":   {status: 1, err: "cannot write no/new: its folder does not exist"},
		} {
			if got := invoke("", line+" "+out); got.status != want.status || !strings.Contains(got.err, want.err) {
				t.Errorf("%s %s: %+v", line, out, got)
			}
		}
	}
	if got := invoke("", "experiment smpost --train broken --test broken --save other/models"); got.status != 1 || !strings.Contains(got.err, "--save: ") {
		t.Errorf("%+v", got)
	}
	if after := folderContents(t); !maps.Equal(after, before) {
		t.Errorf("the folder now holds %q", after)
	}
}

func TestOnlyAFileThatIsKeptWholeIsRetaggedInPlace(t *testing.T) {
	enterFolderWith(t, map[string]string{"a.conllu": labelledSentence, "b.conllu": labelledSentence, "a.csv": "text\nhola\n"})
	outputOf(t, "", "tag a.conllu --out a.conllu")
	if got := contentOf(t, "a.conllu"); !strings.Contains(got, "# speaker = Ana\n") || !strings.Contains(got, "\tel\tDET\t_\t_\t2\tdet\t") {
		t.Error(got)
	}
	for _, line := range []string{"a.csv --out a.csv", "a.conllu --to jsonl --out a.conllu", "a.conllu --from lines --out a.conllu", "a.conllu b.conllu --out a.conllu"} {
		if got := invoke("", "tag "+line); got.status != 2 {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestAnExtensionGetsItsFormat(t *testing.T) {
	enterFolderWith(t, map[string]string{"in.conllu": labelledSentence})
	for line, want := range map[string]string{
		"tag a.tsv": "sentence\ttoken\t", "tag a.XLSX": "PK", "tag a.conll": "# speaker = Ana\nla\tes\tDET\n", "tag a.txt": "TOKEN", "tag a.conllu.gz": "\x1f\x8b",
		"stats s.csv": "\ufeffsentences,mixedSentences,", "stats s.json": "{\n", "stats s.xlsx": "PK", "stats s.md": "| Measure",
		"eval e.tsv": "Score\t%\tMeaning\nwords\t100\t", "eval e.htm": "<!", "synth y.conll": "# ",
	} {
		command, name, _ := strings.Cut(line, " ")
		outputOf(t, "", command+" in.conllu --out "+name)
		if got := contentOf(t, name); !strings.HasPrefix(got, want) {
			t.Errorf("%s: %.80q", line, got)
		}
	}
	if got := outputOf(t, "", "tag a.conllu.gz --to columns"); !strings.Contains(got, "casa\tes\tNOUN") {
		t.Error(got)
	}
}

func TestAnExperimentSaysWhichFilesItLacks(t *testing.T) {
	t.Setenv("CORPORA", "")
	for line, want := range map[string]string{"rodrigues": "with --test, or", "solorio --test a": "with --train, or", "zhao --train a --test b": "with --glosses, or"} {
		if got := invoke("", "experiment "+line); got.status != 2 || !strings.Contains(got.err, want) {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestATranscriptIsTaggedInPlaceInItsOwnEncoding(t *testing.T) {
	const plain, tagged = "@Begin\r\n*ANA:\tel niño .\r\n@End\r\n", "@Begin\r\n*ANA:\tel niño .\r\n%mor:\tdet|el noun|niño .\r\n%xlang:\tspa spa .\r\n@End\r\n"
	for name, bom := range map[string]string{"utf-8": "\ufeff", "utf-16be": "\ufeff", "utf-16le": "", "windows-1252": ""} {
		encode := func(text string) string {
			encoding, err := htmlindex.Get(name)
			if err == nil {
				text, err = encoding.NewEncoder().String(bom + text)
			}
			if err != nil {
				t.Fatal(err)
			}
			return text
		}
		enterFolderWith(t, map[string]string{"a.cha": encode(plain)})
		outputOf(t, "", "tag a.cha --out a.cha")
		if got := contentOf(t, "a.cha"); got != encode(tagged) || outputOf(t, encode(plain), "tag --to chat") != got {
			t.Errorf("%s: %q", name, got)
		}
		if got := invoke("", "tag a.cha --to chat"); got.out != encode(tagged) || !strings.Contains(got.err, "--replace-tiers") {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

func TestTiersNeedOneFileOfTheirKind(t *testing.T) {
	enterFolderWith(t, map[string]string{"a.cha": "*ANA:\tya .\n", "a.txt": "ya"})
	for line, want := range map[string]string{
		"a.txt --out b.cha": "a.txt is read as text", "a.cha --out b.eaf": "a.cha is read as chat",
		"a.cha a.cha --to chat": "one file at a time", "a.cha --replace-tiers": "is for chat and eaf",
	} {
		if got := invoke("", "tag "+line); got.status != 2 || !strings.Contains(got.err, want) || len(folderContents(t)) != 2 {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestRowsWithNoTextAreCounted(t *testing.T) {
	enterFolderWith(t, map[string]string{"a.csv": "id,text\n1,ya\n2,\n3, \n4,ok\n", "b.jsonl": `{"text":"ya"}` + "\n" + `{"text":null}`, "c.txt": "\n\nya\n\n"})
	const want = "mixtag: a.csv: 2 rows have no text, and are left out; the first is on line 3\nmixtag: b.jsonl:2: this row has no text, and is left out\n"
	if got := invoke("", "tag a.csv b.jsonl c.txt"); got.err != want {
		t.Errorf("got %s", got.err)
	}
}

func TestFieldsSurviveAnyChainOfFormats(t *testing.T) {
	enterFolderWith(t, map[string]string{"in.csv": "speaker,home town,text\n@ana,\"Lima, \"\"PE\"\"\",Voy al mall\n007,Pune,ok yaar\n"})
	extensions := []string{"conllu", "conll", "csv", "tsv", "xlsx", "json", "jsonl"}
	for _, first := range extensions {
		outputOf(t, "", "tag in.csv --out first."+first)
		for _, second := range extensions {
			outputOf(t, "", "tag first."+first+" --out second."+second)
			var got []string
			for line := range strings.Lines(outputOf(t, "", "tag --to jsonl second."+second)) {
				var sentence struct {
					Text   string
					Fields map[string]any
				}
				if err := json.Unmarshal([]byte(line), &sentence); err != nil {
					t.Fatal(err)
				}
				got = append(got, fmt.Sprint(sentence))
			}
			// A comment's key has no spaces.
			const want = `{Voy al mall map[home town:Lima, "PE" speaker:@ana]} {ok yaar map[home town:Pune speaker:007]}`
			if got := strings.ReplaceAll(strings.Join(got, " "), "_", " "); got != want {
				t.Errorf("%s, then %s: %s", first, second, got)
			}
		}
	}
}
