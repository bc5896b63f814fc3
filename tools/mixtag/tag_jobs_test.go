package main

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
)

// counting is a tagger whose History counts the calls, so that no guess from the
// last of a job can be right.
type counting struct{ read.Tagger }

func (counting) Each(text string, opts core.Options, yield func(*core.Sentence) bool) error {
	*opts.History++
	yield(&core.Sentence{Text: text, End: len(text), History: *opts.History})
	return nil
}

type histories []core.History

func (h *histories) Add(_ *read.Passage, s *core.Sentence) { *h = append(*h, s.History) }

func TestAWrongGuessOfTheHistoryIsNeverSeen(t *testing.T) {
	const rows = 9000
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(8))
	enterFolderWith(t, map[string]string{"a.csv": "id,text\n" + strings.Repeat("1,some words to tag\n", rows)})
	in, err := (&inputFlags{Files: []string{"a.csv", "a.csv"}}).open(&streams{err: new(strings.Builder)}, inputMode{})
	if err != nil {
		t.Fatal(err)
	}
	seen := 0
	err = tagJobs(&tagging{in: in, tagger: counting{}}, func(job) *histories { return new(histories) }, func(_ job, all *histories) error {
		for _, history := range *all {
			if want := core.History(1 + seen%rows); history != want {
				return fmt.Errorf("row %d has the history %d, want %d", seen, history, want)
			}
			seen++
		}
		return nil
	})
	if err != nil || seen != 2*rows {
		t.Errorf("%d rows, %v", seen, err)
	}
}

func TestATextThatChangesPairIsTaggedAsInOneCall(t *testing.T) {
	pairs := []string{"Mañana vamos a la playa con mis primos.", "Mujhe kal office jaana hai yaar.", "আমি কাল office যাব না।", "我们明天有一个 meeting。"}
	doubtful := []string{"Middle school?", "Demo.", "Ok na.", "Me too.", "Si.", "Are bar.", "Hola."}
	random := rand.New(rand.NewPCG(5, 6))
	var text, want strings.Builder
	for text.Len() < 12*jobBytes {
		// Some stretches are too doubtful for their end to show the pair.
		pair, sureOneIn := pairs[random.IntN(len(pairs))], []int{2, 2, 300}[random.IntN(3)]
		for range random.IntN(900) {
			line := doubtful[random.IntN(len(doubtful))]
			if random.IntN(sureOneIn) == 0 {
				line = pair
			}
			text.WriteString(line + "\n\n")
		}
	}
	whole, err := core.Tag(text.String())
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range whole {
		for _, token := range s.Tokens {
			want.WriteString(token.Text + "\t" + token.Lang + "\t" + token.POS + "\n")
		}
		want.WriteString("\n")
	}
	enterFolderWith(t, map[string]string{"a.txt": text.String()})
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{1, 8} {
		runtime.GOMAXPROCS(cores)
		for _, file := range []string{"a.txt", "-"} {
			if got := outputOf(t, text.String(), "tag --from text --to columns "+file); strings.ReplaceAll(got, "\t_\t", "\t\t") != want.String() {
				t.Errorf("%s on %d cores differs from one call", file, cores)
			}
		}
	}
}

func TestWordList(t *testing.T) {
	utf16 := "\xff\xfe"
	for _, char := range "word\tlanguage\r\nniño\ten\tADJ\r\n" {
		utf16 += string([]byte{byte(char), 0})
	}
	enterFolderWith(t, map[string]string{"good.tsv": utf16, "short.tsv": "a\ten\n\nb\n", "alien.tsv": "a\ten\nb\txx\n"})
	if got := outputOf(t, "el Niño come", "tag --to columns --words good.tsv"); !strings.Contains(got, "Niño\ten\tADJ\n") {
		t.Error(got)
	}
	for flags, want := range map[string]string{
		"--words short.tsv":               "1 mixtag: short.tsv: line 3 ",
		"--words alien.tsv":               "1 mixtag: alien.tsv: line 2 ",
		"--words none.tsv":                "1 mixtag: none.tsv: no such file",
		"--words good.tsv --out good.tsv": "2 mixtag: good.tsv",
	} {
		if got := invoke("a", "tag "+flags); !strings.HasPrefix(strconv.Itoa(got.status)+" "+got.err, want) {
			t.Errorf("%s: %+v", flags, got)
		}
	}
}

func TestUndeterminedSentencesAreExplainedOnce(t *testing.T) {
	const text = "Hello there.\nПривет мир.\nДо свидания.\n"
	for line, want := range map[string]string{
		"tag":                   "2 sentences are und (first at standard input:2): in a language",
		"stats":                 "--languages overrules",
		"tag --incremental":     "2 sentences are und: ",
		"tag --languages es,en": "in a script that none of es, en",
	} {
		if got := invoke(text, line).err; !strings.Contains(got, want) || strings.Count(got, "\n") != 1 {
			t.Errorf("%s: %s", line, got)
		}
	}
}
