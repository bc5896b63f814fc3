package main

import (
	"encoding/json"
	"maps"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/tools/internal/evaluate"
)

// inColumns writes lines of form/language/tag items as a file of columns.
func inColumns(copies int, lines ...string) string {
	once := strings.NewReplacer(" ", "\n", "/", "\t").Replace(strings.Join(lines, "\n\n")) + "\n\n"
	return strings.Repeat(once, copies)
}

var (
	englishLines = []string{"we/en/PRON want/en/VERB a/en/DET house/en/NOUN ./other/PUNCT", "they/en/PRON see/en/VERB the/en/DET dog/en/NOUN ./other/PUNCT"}
	spanishLines = []string{"ella/es/PRON quiere/es/VERB una/es/DET casa/es/NOUN ./other/PUNCT", "yo/es/PRON veo/es/VERB el/es/DET perro/es/NOUN ./other/PUNCT"}
	mixedLines   = []string{"we/en/PRON want/en/VERB una/es/DET casa/es/NOUN ./other/PUNCT", "yo/es/PRON veo/es/VERB the/en/DET dog/en/NOUN ./other/PUNCT"}
)

func enterFolderWithCorpora(t *testing.T) {
	t.Helper()
	mixed := inColumns(10, mixedLines...)
	enterFolderWith(t, map[string]string{
		"en.conll": inColumns(5, englishLines...), "es.conll": inColumns(5, spanishLines...), "mixed.conll": mixed,
		"faulty.conll": strings.ReplaceAll(mixed, "casa\tes\tNOUN", "casa\tes\tADJ"),
		"bis.conll":    strings.NewReplacer("PRON", "PR_PRP", "VERB", "V_VM", "DET", "DT", "NOUN", "N_NN", "PUNCT", "RD_PUNC").Replace(mixed),
		"plain.txt":    "Nothing here has a label.\n",
	})
}

func reportOf(t *testing.T, args string) (report evaluate.Report) {
	t.Helper()
	if err := json.Unmarshal([]byte(outputOf(t, "", "eval --to json "+args)), &report); err != nil {
		t.Fatal(err)
	}
	return report
}

func TestEvalScoresAndComparesTaggedFiles(t *testing.T) {
	enterFolderWithCorpora(t)
	r := reportOf(t, "mixed.conll --tagged faulty.conll --against-tagged mixed.conll --trained-on en.conll")
	if r.Scores["upos"] != 90 || r.Accuracy(evaluate.ByVocabulary, "known") != 100 || r.Accuracy(evaluate.ByVocabulary, "unknown") != 75 {
		t.Errorf("got %+v", r)
	}
	if c := r.Comparison; c.Difference != -10 || c.Losses != 10 || !(math.Abs(c.McNemar-2.0/1024) <= 1e-9) {
		t.Errorf("got %+v", c)
	}
}

func TestEvalReadsEachFileAfresh(t *testing.T) {
	enterFolderWith(t, map[string]string{
		"es.conll": inColumns(5, spanishLines...),
		"hi.conll": inColumns(1, "do/hi/NUM", "na/hi/PART", "le/hi/VERB lo/hi/VERB", "se/hi/ADP", "tu/hi/PRON de/hi/VERB", "hum/hi/PRON ghar/hi/NOUN gaye/hi/VERB"),
	})
	if one, other := reportOf(t, "es.conll hi.conll").Scores, reportOf(t, "hi.conll es.conll").Scores; !maps.Equal(one, other) {
		t.Errorf("the order of the files turns %v into %v", one, other)
	}
}

func TestEvalRunsTheShippedModel(t *testing.T) {
	enterFolderWithCorpora(t)
	for _, args := range []string{"en.conll es.conll", "en.conll es.conll --raw", "en.conll es.conll --incremental"} {
		r := reportOf(t, args)
		if !(r.Accuracy(evaluate.ByPart, "es.conll") >= 80 && r.Accuracy(evaluate.ByVocabulary, "known") >= 80) || r.Calibration == nil {
			t.Errorf("%s: got %+v", args, r)
		}
	}
	if r := reportOf(t, "bis.conll --tagset bis-coarse --tagged bis.conll"); r.Label != evaluate.XPOS || r.Tags[1].Tag != "G_N" {
		t.Errorf("coarse tags: got %+v", r)
	}
	outputOf(t, "", "eval mixed.conll --out report.html")
	if page, err := os.ReadFile("report.html"); err != nil || !strings.Contains(string(page), "<svg") {
		t.Errorf("no plot in the report (%v)", err)
	}
}

func TestEvalCrossValidates(t *testing.T) {
	enterFolderWithCorpora(t)
	r := reportOf(t, "mixed.conll --folds 2 --against-tagged faulty.conll")
	if *r.Folds != (evaluate.Spread{Count: 2, Mean: 100}) || r.Comparison.Wins != 10 || r.Comparison.PairedT == nil {
		t.Errorf("got %+v and %+v", r.Folds, r.Comparison)
	}
	if r := reportOf(t, "bis.conll --folds 2 --label xpos"); r.Scores["xpos"] != 100 {
		t.Errorf("a tagset of the files' own: got %v", r.Scores)
	}
}

func TestEvalAndExperimentsRefuseBadInput(t *testing.T) {
	enterFolderWithCorpora(t)
	for line, want := range map[string]outcome{
		"eval missing.conll":                                                     {exitBadInput, "", "missing.conll"},
		"eval plain.txt":                                                         {exitBadInput, "", "no labels"},
		"eval en.conll --label xpos":                                             {exitBadInput, "", "no word has a label for xpos"},
		"eval en.conll --tagged es.conll":                                        {exitBadInput, "", "es.conll: the tagged words do not spell gold sentence 1"},
		"eval en.conll --folds 11":                                               {exitBadInput, "", "10 sentences into 11 folds"},
		"eval en.conll --folds 1":                                                {exitBadUsage, "", "at least 2"},
		"eval en.conll --folds 2 --model m":                                      {exitBadUsage, "", "--folds trains its own"},
		"experiment solorio --corpora nowhere":                                   {exitBadInput, "", "nowhere"},
		"experiment solorio --test mixed.conll --train en.conll":                 {exitBadUsage, "", "two languages"},
		"experiment solorio --test mixed.conll --train bis.conll":                {exitBadInput, "", "bis.conll: no word has a tag in UPOS"},
		"experiment rodrigues --train mixed.conll":                               {exitBadUsage, "", "--test"},
		"experiment rodrigues --folds 1":                                         {exitBadUsage, "", "at least 2"},
		"experiment smpost --train bis.conll --train bis.conll --test bis.conll": {exitBadUsage, "", "each platform"},
	} {
		if got := invoke("", line); got.status != want.status || got.out != "" || !strings.Contains(got.err, want.err) {
			t.Errorf("%s: got %+v, want %+v", line, got, want)
		}
	}
}
