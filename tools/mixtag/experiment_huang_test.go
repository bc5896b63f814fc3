package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/tools/testenv"
)

func TestExperimentHuangPrintsEverySystem(t *testing.T) {
	alignFolder(t, map[string]string{"mixed": alignMixedText})
	const line = "experiment huang --train en-es.txt --test en-es.gold --mixed mixed"
	out, _ := alignRun(t, 0, line+" --dev 4 --save models", "")
	for _, system := range []string{"Baseline", "IBM 3", "PR+BA", "PR+EA", "PR+", "co-training", "co-training+PR+", "agreement+mixed"} {
		if !strings.Contains(out, "| "+system+" ") {
			t.Errorf("no row for %s in\n%s", system, out)
		}
	}
	if !strings.Contains(out, "42 sure links") {
		t.Errorf("the test is not the last 6 pairs:\n%s", out)
	}
	alignRun(t, 0, "align en-es.txt --model models/huang-ibm3.align", "")
	alignRun(t, exitBadInput, line, "") // 100 pairs to tune on leave none
}

// huangNews is a bitext of 300 unrelated sentences, translated word for word but
// for a word in ten, and the gold of its first 10.
func huangNews() map[string]string {
	random := rand.New(rand.NewPCG(1, 0))
	var pairs strings.Builder
	for range 300 {
		var source, target string
		for range 6 {
			word := random.IntN(60)
			source += fmt.Sprint("uno", word, " ")
			if random.IntN(10) == 0 {
				word = random.IntN(60)
			}
			target += fmt.Sprint(" one", word)
		}
		pairs.WriteString(source + "|||" + target + "\n")
	}
	return map[string]string{"news": pairs.String(), "gold": strings.Repeat("0-0 1-1 2-2 3-3 4-4 5-5\n", 10), "mixed": alignMixedText}
}

const huangOnNews = "experiment huang --train news --test gold --mixed mixed --languages es,en --dev 4 "

// huangRow returns the cells of the first row that starts with the given ones.
func huangRow(t *testing.T, out string, first ...string) []string {
	t.Helper()
	for line := range strings.Lines(out) {
		line = strings.Join(strings.Fields(line), " ")
		if strings.HasPrefix(line, "| "+strings.Join(first, " | ")+" |") {
			return strings.Split(strings.Trim(line, "| "), " | ")
		}
	}
	t.Fatalf("no row for %q in\n%s", first, out)
	return nil
}

func TestExperimentHuangPrintsSacreBLEUsScoreOfItsFiles(t *testing.T) {
	root := testenv.Root(t)
	alignFolder(t, huangNews())
	out, _ := alignRun(t, 0, huangOnNews+"--translate --held-out 9,40 --translations out", "")
	for system, paper := range map[string]string{"Baseline": "29.15", "IBM 3": "30.24", "PR+": "31.59", "co-training": "31.04", "co-training+PR+": "31.79"} {
		huangRow(t, out, system, paper)
	}
	got := huangRow(t, out, "default aligner")[3]
	if score, err := strconv.ParseFloat(got, 64); err != nil || score < 60 || score > 95 || !strings.Contains(out, "Trained on 251 pairs") {
		t.Errorf("nine words in ten can be got right, from 251 pairs:\n%s", out)
	}
	alignFileHas(t, "out/source.txt", " one")
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(root)
	want := testenv.Python(t, "-m", "sacrebleu", dir+"/out/reference.txt", "-i", dir+"/out/defaultaligner.txt", "-tok", "zh", "-b", "-w", "2")
	if got != strings.TrimSpace(want) {
		t.Errorf("printed %s, and sacreBLEU %s", got, want)
	}
}

func TestExperimentHuangSimulates(t *testing.T) {
	alignFolder(t, huangNews())
	out, _ := alignRun(t, 0, huangOnNews+"--simulate --held-out 10,20 --news 200 --tuning-pairs 50", "")
	for _, text := range []string{"simulated", "scrambled", "with originals", "real"} {
		huangRow(t, out, "co-training+PR+", text)
	}
	_, controlled, _ := strings.Cut(out, "against scrambled")
	huangRow(t, controlled, "PR+EA")
	// Half of the 160 news pairs that are neither gold nor held out.
	if !strings.Contains(out, "80 pairs became") || !strings.Contains(out, "has 50 other pairs, and the full 190") {
		t.Error(out)
	}
}

func TestExperimentHuangRefusesWhatCannotWork(t *testing.T) {
	alignFolder(t, huangNews())
	for _, flags := range []string{"--held-out 100", "--held-out 2,5", "--held-out 9,0", "--news=-1", "--translations out", "--simulate --save models"} {
		alignRun(t, exitBadUsage, huangOnNews+flags, "")
	}
	for flags, want := range map[string]string{
		"--translate": "cannot hold out 1500 and 2000 pairs", "--simulate --news 5": "of the first 5, only 0",
		"--translate --translations news/out": "--translations",
	} {
		if _, messages := alignRun(t, exitBadInput, huangOnNews+flags, ""); !strings.Contains(messages, want) {
			t.Errorf("%s: %s", flags, messages)
		}
	}
}
