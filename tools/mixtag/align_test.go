package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// alignFolder makes a working folder with the aligner's fixtures and the given files.
func alignFolder(t *testing.T, files map[string]string) {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../align/testdata")); err != nil {
		t.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(dir)
}

// alignRun runs a command line, and fails unless it exits with status.
func alignRun(t *testing.T, status int, line, stdin string) (stdout, stderr string) {
	t.Helper()
	var out, messages bytes.Buffer
	if got := run(strings.Fields(line), &streams{strings.NewReader(stdin), &out, &messages}); got != status {
		t.Fatalf("%s: exit status %d, want %d: %s", line, got, status, &messages)
	}
	return out.String(), messages.String()
}

func alignFileHas(t *testing.T, name, want string) {
	t.Helper()
	if text, err := os.ReadFile(name); err != nil || !strings.Contains(string(text), want) {
		t.Errorf("%s lacks %q: %v", name, want, err)
	}
}

func TestAlignTrainsSavesAndApplies(t *testing.T) {
	alignFolder(t, map[string]string{"new.en": "a red door\n\nthe the the the\nmy dog\n", "new.es": "una puerta roja\nel\nla\nmi perro\n"})
	trained, messages := alignRun(t, 0, "align en-es.txt --gold en-es.gold --save m --lexicon l.tsv --html g.html", "")
	if !strings.Contains(messages, "10 gold pairs: precision 100.00, recall 100.00, F1 100.00, AER 0.00") {
		t.Error(messages)
	}
	alignFileHas(t, "l.tsv", "\ndoor\tpuerta\t")
	alignFileHas(t, "g.html", `title="door – puerta">●`)
	if again, _ := alignRun(t, 0, "align en-es.txt --model m", ""); again != trained {
		t.Error("the saved model aligns differently")
	}
	links, messages := alignRun(t, 0, "align new.en new.es --model m --max-length 3", "")
	if links != "0-0 1-2 2-1\n\n\n0-0 1-1\n" || !strings.Contains(messages, "new.en:2: the source is empty") ||
		!strings.Contains(messages, "new.en:3: a sentence of 4 words") {
		t.Errorf("got %q and %s", links, messages)
	}
}

func TestAlignRefuses(t *testing.T) {
	alignFolder(t, map[string]string{"two": "a\nb\n", "one": "a\n", "bad": "a ||| b\nc\n"})
	for line, want := range map[string]string{
		"align one two":                                 "two:2: this line has no partner",
		"align bad":                                     "bad:2: no separator",
		"align missing":                                 "missing",
		"align en-es.txt --model one":                   "one: not an alignment model",
		"align en-es.txt --gold one":                    "one:1:",
		"gloss --model one":                             "one: not an alignment model",
		"align en-es.txt -o no/folder":                  "cannot write no/folder",
		"align en-es.txt --mixed one --languages en,fr": "mixed text needs two of",
	} {
		if out, messages := alignRun(t, exitBadInput, line, ""); out != "" || !strings.Contains(messages, want) {
			t.Errorf("%s: got %q and %s", line, out, messages)
		}
	}
	for _, flags := range []string{
		"--method ibm9", "--symmetrize both", "--sigma 1", "--mixed one --sigma 0", "--mixed one --learn all", "--threshold NaN",
		"--threshold 0.5 --symmetrize union", "--model m --stem", "--languages en", "-o ./en-es.txt", "--save x --html x", "--mixed - --gold -",
	} {
		alignRun(t, exitBadUsage, "align en-es.txt "+flags, "")
	}
}

func TestAlignRawText(t *testing.T) {
	alignFolder(t, nil)
	links, _ := alignRun(t, 0, "align --raw --model version1.align --tokens t", "My dog sees the red door.\tMi perro ve la puerta roja.\n")
	if links != "0-0 1-1 2-2 3-3 4-5 5-4 6-6\n" {
		t.Error(links)
	}
	alignFileHas(t, "t", "My dog sees the red door . ||| Mi perro ve la puerta roja .\n")
}

const alignMixedText = "Re: mi padre compra una <b>shirt</b> nueva.\nMi hermana quiere la house blanca.\n"

func TestGlossAfterMixedTraining(t *testing.T) {
	alignFolder(t, map[string]string{"mixed": alignMixedText})
	if _, messages := alignRun(t, 0, "align en-es.txt --mixed mixed --save m", ""); !strings.Contains(messages, "sentences mix en and es") {
		t.Error(messages)
	}
	const sentence = "Mi hermana quiere comprar una house nueva.\n"
	if text, _ := alignRun(t, 0, "gloss --model m", sentence); !strings.Contains(text, "\n  house: casa ") {
		t.Error(text)
	}
	out, _ := alignRun(t, 0, "gloss --model m --to jsonl --top 1", "\n"+sentence)
	empty, second, _ := strings.Cut(out, "\n")
	var line glossedLine
	if err := json.Unmarshal([]byte(second), &line); err != nil || empty != `{"text":"","glosses":[]}` || len(line.Glosses) == 0 {
		t.Fatal(out, err)
	}
	if last := line.Glosses[len(line.Glosses)-1]; last.Token != 5 || len(last.Suggestions) != 1 || last.Suggestions[0].Text != "casa" {
		t.Error(out)
	}
}

func TestAlignmentManualExamples(t *testing.T) {
	manual, err := os.ReadFile("../../docs/alignment.md")
	if err != nil {
		t.Fatal(err)
	}
	alignFolder(t, nil)
	examples := regexp.MustCompile("(?m)^\\$ (?:echo \"(.*)\" \\| )?mixtag (.*)\n((?:[^$`].*\n)*)").FindAllStringSubmatch(string(manual), -1)
	if len(examples) == 0 {
		t.Fatal("the manual has no examples")
	}
	for _, example := range examples {
		if got, _ := alignRun(t, 0, example[2], example[1]+"\n"); got != example[3] {
			t.Errorf("%s printed\n%s", example[0], got)
		}
	}
}
