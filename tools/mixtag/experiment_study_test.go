package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestExperimentsSaveWorkingTaggers runs each on a user's files, in which every
// word has one tag and one language.
func TestExperimentsSaveWorkingTaggers(t *testing.T) {
	for _, c := range []struct {
		args, row string
		saved     int
		// model, used with flags, gives "casa" the labels.
		model, flags, labels string
	}{
		{
			"solorio --train en.conll --train es.conll --test mixed.conll --folds 2", `Linear SVM +\| 93.48 \| 100.00`, 37,
			"solorio-svm", "", `"lang":"es","pos":"NOUN"`,
		},
		{
			"rodrigues --test mixed.conll --folds 2", `Switching by gold language +\| 90.45 \| 100.00`, 5,
			"rodrigues-switching", "--incremental", `"lang":"es","pos":"NOUN"`,
		},
		{
			"rodrigues --test bis.conll --folds 2", `shared tags +\| 89.96 \| 100.00 \| +- \| +- \|`, 5,
			"rodrigues-distinct", "", `"xpos":"N_NN"`,
		},
		{
			"smpost --train bis.conll --test bis.conll --extra bis.conll", `All +\| +- \| +100.00 \| +- \| +100.00 \| +100.00`, 6,
			"smpost-bis-coarse-pooled", "--tagset bis-coarse", `"xpos":"G_N"`,
		},
	} {
		t.Run(c.model, func(t *testing.T) {
			enterFolderWithCorpora(t)
			if out := outputOf(t, "", "experiment "+c.args+" --save saved"); !regexp.MustCompile(c.row).MatchString(out) {
				t.Errorf("no row %s in\n%s", c.row, out)
			}
			models, _ := filepath.Glob("saved/*")
			if len(models) != c.saved {
				t.Errorf("saved %d taggers, want %d: %v", len(models), c.saved, models)
			}
			for _, model := range models {
				outputOf(t, "we want una casa.", "tag --model "+model)
			}
			out := outputOf(t, "we want una casa.\n", "tag --to jsonl --model saved/"+c.model+".model "+c.flags)
			if !regexp.MustCompile(`"text":"casa"[^}]*` + c.labels).MatchString(out) {
				t.Errorf("casa lacks %s in %s", c.labels, out)
			}
		})
	}
}

func TestRefreshKeepsTheFiguresThatItDoesNotMeasure(t *testing.T) {
	enterFolderWithCorpora(t)
	const header = "|a|\n|-|\n"
	document := "## Rules and then a CRF\n" + header + "|x|-|12.34|-|-|-|-1|\n|All|-|-|-|-|-|-1|\n"
	if err := os.WriteFile("methods.md", []byte(document), 0o600); err != nil {
		t.Fatal(err)
	}
	outputOf(t, "", "experiment smpost --train mixed.conll --test mixed.conll --shipped-only --refresh methods.md")
	if got, _ := os.ReadFile("methods.md"); !strings.Contains(string(got), "12.34") || strings.Contains(string(got), "-1") {
		t.Errorf("got\n%s", got)
	}
}
