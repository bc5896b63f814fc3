package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/tools/testenv"
)

// spokenIn shows each sentence of JSON Lines as "speaker time> text".
func spokenIn(t *testing.T, output string) string {
	t.Helper()
	var turns []string
	for line := range strings.Lines(output) {
		var sentence struct {
			Text   string
			Fields struct{ Speaker, Time string }
		}
		if err := json.Unmarshal([]byte(line), &sentence); err != nil {
			t.Fatal(err)
		}
		turns = append(turns, sentence.Fields.Speaker+" "+sentence.Fields.Time+"> "+sentence.Text)
	}
	return strings.Join(turns, " | ")
}

func TestFilesThatOtherLibrariesWrote(t *testing.T) {
	folder := t.TempDir()
	testenv.Python(t, "testdata/authors.py", folder)
	t.Chdir(folder)
	const timed = `Inés 00:00:00.000> Dijo "later" & se fue. | Ravi 00:00:01.500> ठीक है <3 | Inés 00:00:03.000> 我们 go now`
	untimed := strings.NewReplacer("00:00:00.000", "", "00:00:01.500", "", "00:00:03.000", "").Replace(timed)
	for _, c := range [][3]string{
		{"long.TextGrid", timed, `and not on "beats"; choose with --tier`},
		{"short.TextGrid", timed, `and not on "beats"`},
		{"utf16.TextGrid", strings.NewReplacer("Inés", "S1", "Ravi", "S0").Replace(timed), ""},
		{"talk.eaf", timed, `and not on "English"`},
		{"talk.eaf --tier English", "Ravi 00:00:01.500> all right", ""},
		{"typed.docx", untimed, `leaving out the title "Second visit"`},
		{"table.docx", untimed, "reading its text as transcript"},
		{"turns.xlsx", strings.NewReplacer(".000", "", ".500", ".5").Replace(timed), `and not "Sheet"; choose with --sheet`},
		{"turns.xlsx --sheet Sheet", " > Collected in March", ""},
	} {
		result := invoke("", "tag --to jsonl "+c[0])
		if got := spokenIn(t, result.out); got != c[1] || !strings.Contains(result.err, c[2]) || c[2] == "" && result.err != "" {
			t.Errorf("%s: %s\n got %s\nwant %s", c[0], result.err, got, c[1])
		}
	}
}

// labelsIn shows the fields, the tokens and the labels that a file opens with.
func labelsIn(t *testing.T, path string) string {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	passages, err := read.All(file, read.Options{Name: path})
	if err != nil {
		t.Fatal(err)
	}
	var all strings.Builder
	for _, p := range passages {
		fmt.Fprintln(&all, p.Field("speaker"), p.Field("pos"), p.Text)
		for _, token := range p.Tokens() {
			fmt.Fprintln(&all, token.Text, token.Lang, token.POS, token.XPOS, token.Lemma, len(token.Words))
		}
	}
	return all.String()
}

func TestOurOwnFilesOpenWithTheirLabels(t *testing.T) {
	enterFolderWith(t, map[string]string{"a.csv": "speaker,pos,text\n=Bo,1,\"@ana, voy al mall; don't wait. -5 &amp;amp;amp; 100\"\nUma,2,我们开会了!\n"})
	outputOf(t, "", "tag a.csv --tagset penn --out want.conllu")
	want := labelsIn(t, "want.conllu")
	if !strings.Contains(want, "=Bo 1 @ana, voy") || !strings.Contains(want, "al es ADP") {
		t.Fatal(want)
	}
	for _, extension := range []string{"csv", "tsv", "xlsx", "json", "jsonl"} {
		outputOf(t, "", "tag a.csv --tagset penn --out b."+extension)
		if got := labelsIn(t, "b."+extension); got != want {
			t.Errorf("%s opens as\n%s\nwant\n%s", extension, got, want)
		}
	}
}

func TestWhatIsLeftOutOrRefusedIsSaid(t *testing.T) {
	enterFolderWith(t, map[string]string{"a.csv": "id,text\n1,ya\n2,\n3, \n", "a.xml": "<posts><post>ya</post></posts>", "a.json": `{"a":"ya"}`})
	for name, want := range map[string]string{
		"a.csv":  "a.csv: 2 rows have no text, and are left out; the first is on line 3",
		"a.xml":  "a.xml: this looks like XML of a kind that mixtag cannot read; --from text tags it as prose anyway",
		"a.json": "choose with --column, or tag it all as prose with --from text",
	} {
		if got := invoke("", "tag "+name).err; !strings.Contains(got, want) {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}
