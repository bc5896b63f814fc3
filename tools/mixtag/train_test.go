package main

import (
	"os"
	"strings"
	"testing"
)

func inFolderWithTreebank(t *testing.T) {
	t.Helper()
	treebank, err := os.ReadFile("../../testdata/french-english.conllu")
	if err != nil {
		t.Fatal(err)
	}
	enterFolderWith(t, map[string]string{"fr.conllu": string(treebank), "plain.txt": "no labels here\n", "old.model": "kept"})
}

func TestTrainThenTag(t *testing.T) {
	inFolderWithTreebank(t)
	if trained := invoke("", "train fr.conllu --out fr.model"); !strings.Contains(trained.out, "dev upos") || !strings.Contains(trained.err, "2 of 20") {
		t.Fatalf("got %+v", trained)
	}
	if got := invoke("she buys le bateau", "tag --model fr.model --to columns").out; !strings.Contains(got, "bateau\tfr\tNOUN") {
		t.Errorf("got %q", got)
	}
	if adapted := invoke("", "train fr.conllu --dev fr.conllu --base fr.model --out again.model"); !strings.Contains(adapted.out, "before)") {
		t.Errorf("got %+v", adapted)
	}
}

func TestFailedTrainingKeepsTheOldModel(t *testing.T) {
	inFolderWithTreebank(t)
	for args, want := range map[string]string{
		"train plain.txt --out old.model":                   "plain.txt",
		"train fr.conllu --base plain.txt --out old.model":  "plain.txt: not a mixtag model file",
		"train fr.conllu --features colour --out old.model": `unknown group "colour"`,
		"train old.model --out old.model":                   "is also an input",
	} {
		result := invoke("", args)
		if kept, _ := os.ReadFile("old.model"); !strings.Contains(result.err, want) || string(kept) != "kept" {
			t.Errorf("%s: got %q, and old.model holds %.20q", args, result.err, kept)
		}
	}
}
