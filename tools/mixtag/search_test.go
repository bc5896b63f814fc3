package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"github.com/mixtag/mixtag/core/stats"
)

// labelledTalk writes turns such as "Ana la/es/DET casa/es/NOUN" as columns.
func labelledTalk(turns ...string) (file string) {
	for _, turn := range turns {
		speaker, words, _ := strings.Cut(turn, " ")
		file += "# speaker = " + speaker + "\n" + strings.NewReplacer(" ", "\n", "/", "\t").Replace(words) + "\n\n"
	}
	return file
}

func enterFolderOfTalks(t *testing.T) {
	t.Helper()
	enterFolderWith(t, nil)
	if err := os.MkdirAll("talks/later", 0o700); err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{
		"a.conll":       labelledTalk("INV y/es/CCONJ el/es/DET job/en/NOUN", "Ana um/en/INTJ voy/es/VERB con/es/ADP Joe/en/PROPN hoy/es/ADV"),
		"later/b.conll": labelledTalk("INV un/es/DET Job/en/NOUN nuevo/es/ADJ", "Bo 我们/zh/PRON 的/zh/PART =boss/en/NOUN", "INV sí/es/INTJ"),
		"a.wav":         "RIFF\x00", "README.txt": "About the job.", ".a.txt": "job",
	} {
		if err := os.WriteFile("talks/"+name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

// columnsOf runs a command for CSV, and returns some columns of each row.
func columnsOf(t *testing.T, line string, names ...string) string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(outputOf(t, "", line+" --to csv"), "\ufeff"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, row := range rows[1:] {
		cells := map[string]string{}
		for i, name := range rows[0] {
			cells[name] = row[i]
		}
		chosen := make([]string, len(names))
		for i, name := range names {
			chosen[i] = cells[name]
		}
		all = append(all, strings.Join(chosen, ","))
	}
	return strings.Join(all, "; ")
}

func TestRowsOfAFolder(t *testing.T) {
	enterFolderOfTalks(t)
	for _, c := range []struct{ line, columns, want string }{
		{"search 'DET en:NOUN'", "file speaker left match right tokens", "talks/a.conll,INV,y,el job,,el/es/DET job/en/NOUN; talks/later/b.conll,INV,,un Job,nuevo,un/es/DET Job/en/NOUN"},
		{"search en:NOUN --sort match", "match", "'=boss; job; Job"},
		{"search en:NOUN --sort left --context 1", "left", "el; un; 的"},
		{`search '[speaker="Ana|Bo" & lang="en" & file=".*/a.conll"]'`, "match", "um; Joe"},
		{"search en:NOUN --count lemma", "lemma count per_thousand speakers files", "job,2,133.333333,2,2; '=boss,1,66.666667,1,1"},
		{"switches --ignore names,fillers", "from to kind back text", "es,en,alternation,false,job; en,es,between,false,voy con Joe hoy; " +
			"es,en,word,false,Job; en,es,alternation,true,nuevo; es,zh,between,false,我们 的; zh,en,alternation,false,'=boss"},
		{"stats --by file,speaker", "file speaker words words_en", "talks/a.conll,Ana,5,2; talks/a.conll,INV,3,1; talks/later/b.conll,INV,4,1; talks/later/b.conll,Bo,3,1"},
		{"stats --by speaker --by file", "speaker words", "Ana,5; Bo,3; INV,4; INV,3"},
		{"stats --ignore names", "words ignored mIndexLanguages", "14,1,es en zh"},
	} {
		if got := columnsOf(t, c.line+" talks", strings.Fields(c.columns)...); got != c.want {
			t.Errorf("%s: got %s, want %s", c.line, got, c.want)
		}
	}
}

func TestSwitchesAddUpToStats(t *testing.T) {
	enterFolderOfTalks(t)
	for _, flags := range []string{"", "--ignore names", "--ignore fillers,names", "--retag", "--by speaker"} {
		type counts struct{ SwitchesWithin, SwitchesBetween int }
		var report struct {
			counts
			Groups []counts
		}
		var rows []struct{ Kind string }
		for line, into := range map[string]any{"stats": &report, "switches": &rows} {
			if err := json.Unmarshal([]byte(outputOf(t, "", line+" talks --to json "+flags)), into); err != nil {
				t.Fatal(err)
			}
		}
		if report.Groups == nil {
			report.Groups = []counts{report.counts}
		}
		var got, want counts
		for _, group := range report.Groups {
			want = counts{want.SwitchesWithin + group.SwitchesWithin, want.SwitchesBetween + group.SwitchesBetween}
		}
		for _, row := range rows {
			if row.Kind == "between" {
				got.SwitchesBetween++
			} else {
				got.SwitchesWithin++
			}
		}
		if got != want || len(rows) == 0 {
			t.Errorf("%s: switches has %+v, and stats %+v", flags, got, want)
		}
	}
}

func TestAConcordanceIsAlignedInAnyScript(t *testing.T) {
	var turns []string
	for _, word := range []string{"niño", "我们的", "जाऊँगा", "👩‍👧", "\x1b[31m"} {
		side := strings.Repeat(word+"/es/X ", 20)
		turns = append(turns, "Ana "+word+"/es/X job/en/NOUN", "Ana "+side+"job/en/NOUN "+strings.TrimSpace(side))
	}
	table := outputOf(t, labelledTalk(turns...), "search job --from columns")
	widths := map[string]int{}
	for line := range strings.Lines(table) {
		before, _, _ := strings.Cut(line, "job")
		text, _, _ := strings.Cut(line, "standard input")
		widths[fmt.Sprint(uniseg.StringWidth(before), uniseg.StringWidth(text))]++
	}
	if len(widths) != 1 || strings.Count(table, "\n") != len(turns) || strings.Contains(table, "\x1b") {
		t.Errorf("%v in\n%s", widths, table)
	}
}

func TestASearchOfTextFindsWordsInContractionsAndTheirLines(t *testing.T) {
	got := outputOf(t, "Hola a todos.\r\n\r\nVamos al parque con los niños.\r\n", "search 'es:DET parque' --to jsonl")
	for _, want := range []string{`"left":"Vamos","match":"al parque","right":"con los niños."`, `"lemma":"el","partOf":"al"}`, `"speaker":null`, `"line":3}`} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
}

func TestGroupsHaveNoLimit(t *testing.T) {
	const groups = 10_001
	var file strings.Builder
	for i := range groups {
		file.WriteString(labelledTalk(fmt.Sprint(i, " la/es/DET")))
	}
	var report struct {
		Groups []struct{ Languages []stats.Language }
	}
	if err := json.Unmarshal([]byte(outputOf(t, file.String(), "stats --from columns --by speaker --to jsonl")), &report); err != nil || len(report.Groups) != groups {
		t.Errorf("%d groups, %v", len(report.Groups), err)
	}
}

func TestQueriesSayWhatIsWrong(t *testing.T) {
	enterFolderOfTalks(t)
	if err := os.Mkdir("empty", 0o700); err != nil {
		t.Fatal(err)
	}
	for line, want := range map[string]outcome{
		`search '我 [pos=NOUN]' talks`:               {status: 2, err: "character 8 of the pattern: want a value in quotes, as in pos=\"NOUN\"\n  我 [pos=NOUN]\n          ^\n"},
		`search '[lema="ir"]' talks`:                {status: 2, err: "character 2 of the pattern: lema is not word"},
		"search es:DET en:NOUN talks":               {status: 2, err: "in single quotes"},
		"search job talks --count word --sort left": {status: 2, err: "--sort is for"},
		"search job talks --fields age":             {status: 1, err: "--fields age: no sentence"},
		"search job empty":                          {status: 1, err: "empty: no file in this folder"},
		"search job talks --out talks/a.conll":      {status: 2, err: "cannot be columns"},
		"search nothing talks":                      {err: "no match in 15 words"},
		"search spa:det talks":                      {err: "the input has the languages en es zh and the tags ADJ ADP"},
		"search job talks":                          {err: "talks/README.txt and 1 more: left out"},
		"stats talks --by file,speakr":              {status: 1, err: "--by speakr: no sentence"},
		"switches talks --ignore verbs":             {status: 2, err: "names"},
	} {
		if got := invoke("", line); got.status != want.status || !strings.Contains(got.err, want.err) {
			t.Errorf("%s: %+v", line, got)
		}
	}
}
