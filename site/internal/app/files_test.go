package app

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"strings"
	"testing"
)

const (
	whatsApp = "12/03/24, 09:15 - Ana: tengo time\n12/03/24, 09:16 - Raj: ok\n"
	treebank = "# sent_id = s7\n# text = New York wins\n" +
		"1\tNew York\tNY\tPROPN\tNNP\t_\t2\tnsubj\t_\tLang=en\n" +
		"2\twins\t_\t_\t_\tTense=Pres\t0\troot\t_\t_\n\n"
)

func gzipped(t *testing.T, text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(text)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func TestEveryFormatOpens(t *testing.T) {
	const words = "tengo/es/VERB time/en/NOUN"
	for _, c := range []struct{ name, content, want string }{
		{"a.txt", "\ufefftengo time\r\nok\r", words + " | ok/en/NOUN"},
		{"a.txt.gz", gzipped(t, "tengo time"), words},
		{"latin.txt", "el ni\xf1o", "niño/es/VERB"},
		{"a.conllu", treebank, "New York/en/PROPN wins/en/NOUN"},
		{"a.conll", "tengo\tes\tAUX\ntime\ten\tNOUN\n", "tengo/es/AUX time/en/NOUN"},
		{"a.csv", "speaker,text\nAna,tengo time\n", "Ana: " + words},
		{"a.tsv", "id\ttext\n1\ttengo time\n", words},
		{"a.jsonl", `{"text": "tengo time"}`, words},
		{"a.cha", "@Begin\n*ANA:\ttengo time .\n@End\n", "ANA: " + words},
		{"chat.txt", whatsApp, "09:15: " + words},
		{"a.srt", "1\n00:00:01,000 --> 00:00:02,000\ntengo time\n", words},
		{"a.vtt", "WEBVTT\n\n00:01.000 --> 00:02.000\ntengo time\n", words},
	} {
		b := open(t, nil).openFile(c.name, c.content)
		b.expect(b.shown()+b.Notice.Text, c.want)
		b.expect(b.reload().shown(), c.want)
	}
}

func TestRefusalsLeaveTheTextAlone(t *testing.T) {
	b := open(t, nil).write("kept")
	for _, c := range []struct{ name, content, want string }{
		{"a.pdf", "%PDF-1.7\n", "a.pdf was not opened: this is a PDF"},
		{"empty.txt", "", "it is empty"},
		{"blank.txt", " \n\n", "it has no text"},
		{"bad.conllu", treebank + "1\tword\n", "line 6: CoNLL-U has 10 columns"},
		{"big.txt.gz", gzipped(t, strings.Repeat("word.\n", maxTextBytes/5)), "up to 5 MB of text"},
	} {
		b.expect(b.openFile(c.name, c.content).Notice.Text, c.want)
	}
	b.OpenFiles(Upload{Name: "huge.txt", Size: maxFileBytes + 1}) // it must not be read
	b.expect(b.Notice.Text, "up to 64 MB")
	if b.contents != "kept" || b.reload().contents != "kept" {
		t.Errorf("the box has %q", b.contents)
	}
}

func TestAControlSettlesADoubt(t *testing.T) {
	b := open(t, nil).openFile("odd.txt", "caf\x8e con ni\x96o")
	b.expect(b.Notice.Text, "Choose its encoding")
	if b.File != nil {
		t.Error("a refused file took over the file bar")
	}
	b.ReadInEncoding(b.Refused, "macintosh")
	b.expect(b.settle().contents, "café con niño")

	b.openFile("a.csv", "text,note\nuno,dos\n")
	b.ReadColumn(b.File, "note")
	b.expect(b.reload().contents, "dos")

	b.openFile("a.txt", "one. two\n")
	b.ReadAsFormat(b.File, "lines")
	b.expect(b.reload().Summary(), "in 1 sentence")

	b.openFile("a.conllu", treebank)
	b.ToggleFileLabels(b.File)
	b.expect(b.reload().shown(), "New York/en/NOUN")
}

func TestCorrectionsGoIntoExportsAndOpenAgain(t *testing.T) {
	b := open(t, nil).write("Sí. ñu al cine")
	b.Select(at(1, 1))
	b.CorrectTag(1, "PRON")
	b.Select(at(1, 2))
	b.CorrectLanguage("hi")
	b.Select(at(1, 0))
	b.CorrectLanguage("")
	b = b.reload()
	b.expect(b.exported("csv"), "2,cine,hi,NOUN,,cine,0.9,1,10,14")
	b.expect(b.exported("json"), `{"text":"cine","start":10,"end":14,"lang":"hi"`)

	b.ChooseExport("conllu")
	b.Download()
	again := open(t, nil).openFile("mixtag.conllu", b.settle().downloads["mixtag.conllu"])
	b.expect(again.shown(), "ñu//NOUN al/es/ADP+PRON cine/hi/NOUN")
	if got := again.exported("conllu"); got != b.downloads["mixtag.conllu"] {
		t.Errorf("a second export differs:\n%s", got)
	}
}

func TestExportsKeepWhatTheFileHad(t *testing.T) {
	b := open(t, nil).openFile("bank.conllu", treebank)
	b.Select(at(0, 1))
	b.CorrectTag(0, "VERB")
	b.Download()
	b.expect(b.settle().downloads["bank.tagged.conllu"],
		"# sent_id = s7\n", "1\tNew York\tNY\tPROPN\tNNP\t_\t2\tnsubj", "2\twins\twins\tVERB\t_\tTense=Pres\t0\troot")

	b.openFile("chat.txt", whatsApp).write("tengo more time\nok\nmine")
	b.expect(b.reload().exported("conllu"), "# speaker = Ana\n", "# text = tengo more time\n", "# sent_id = 3\n# text = mine\n")
}

func TestATranscriptComesBackWithItsTiers(t *testing.T) {
	b := open(t, nil).openFile("talk.cha", "@Begin\n*ANA:\ttengo time .\n*LUI:\tok .\n%mor:\tco|ok .\n@End\n")
	b.Select(at(0, 1))
	b.CorrectTag(0, "ADJ")
	b = b.reload()
	b.ChooseExport("cha")
	b.Download()
	b.expect(b.settle().downloads["talk.tagged.cha"], "time .\n%mor:\tverb|tengo adj|time .\n%xlang:\tspa eng .\n", "co|ok")
	b.expect(b.Status, "It kept the %mor")

	b.write("tengo more time.\nok.").exported("cha")
	b.expect(b.Notice.Text, "has been edited")
	b.expect(b.openFile("a.txt", "ok").exported("cha"), "# text = ok")
}

func TestExcelIsDownloadedAsAWorkbookAndCopiedAsTSV(t *testing.T) {
	b := open(t, nil).write("tengo time")
	b.expect(b.exported("xlsx"), "\n1\ttengo\tes\tVERB\t")
	b.Download()
	b.expect(b.settle().downloads["mixtag.xlsx"], "PK\x03\x04", "xl/workbook.xml")
}

func TestATranscriptsOwnLanguagesHold(t *testing.T) {
	b := open(t, nil).openFile("talk.cha", "@Languages:\teng, spa, fra\n*ANA:\ttengo@s:eng time@s taco .\n")
	b.expect(b.shown(), "tengo/en/VERB time/es/NOUN taco/es/VERB")
	b.expect(fmt.Sprint(b.pieces[0].Languages), "[en es]")
}

func TestTiersCanBeChosen(t *testing.T) {
	b := open(t, nil).openFile("a.txt", "Ana\t\t0:01.0\t0:02.0\ttengo time\nnotes\t\t0:01.0\t0:02.0\tvery loud\n")
	b.expect(fmt.Sprint(b.File.HasTiers(), b.File.Notes), `true [Reading the speech on "Ana", and not on "notes".]`)
	b.ReadTiers(b.File, "notes")
	b.expect(b.reload().shown(), "00:00:01.000: very/en/NOUN loud/en/NOUN")
}

// The first release kept a chat's title, a German placeholder and entities, and
// read any transcript or XML as prose.
func TestWorkSavedWithOlderReadersKeepsItsSpeakers(t *testing.T) {
	const chat = "Family\n1/2/23, 9:00 - Ana: uno\n1/2/23, 9:01 - Bo: a.jpg (Datei angehängt)\n1/2/23, 9:02 - Cy: dos\n1/2/23, 9:03 - Di: tres\n"
	for _, c := range [][4]string{
		{chat, `Family\nuno\na.jpg (Datei angehängt)\ndos\nfour\n`, `[0,0,6,0],[1,7,10,0],[2,11,35,0],[3,36,39,0],[4,40,44,1]`, "Family|Ana uno|a|jpg|Cy dos|Di four"},
		{"speaker,text\nAna,a &amp; b\nBo,ok\n", `a &amp; b\nok\n`, `[0,0,9,0],[1,10,12,0]`, "Ana a|Bo ok"},
		{"<posts><p>ya</p></posts>", "ya", "", "ya"},
	} {
		state := `{"version":1,"text":"` + c[1] + `","file":{"name":"a.txt","passages":[` + c[2] + `]}}`
		b := open(t, map[string][]byte{"state": []byte(state), "file": []byte(c[0])})
		var got []string
		for _, row := range b.Scene().Rows() {
			speaker, _, _ := strings.Cut(row.Caption, " ")
			got = append(got, strings.TrimSpace(speaker+" "+row.Words()[0].Text))
		}
		if strings.Join(got, "|") != c[3] || b.Notice.Failed {
			t.Errorf("got %q (%s), want %s", got, b.Notice.Text, c[3])
		}
	}
}

func TestAPasteIsReadAsAFile(t *testing.T) {
	b := open(t, nil).write("mine")
	if b.Paste("mi", "just, some prose.\nAnd more of it", "ne") || !b.Paste("", whatsApp, "") {
		t.Fatal("prose is left to the text box, and a chat is not")
	}
	b.expect(b.reload().shown(), "Ana · ")
	b.write("1\n00:00:01,000 --> 00:00:02,000\nya voy\n")
	b.equal(b.contents, "ya voy\n")
	b.expect(b.names(), "mine, Pasted WhatsApp")
}

func TestAnotherReadingLosesNoWork(t *testing.T) {
	b := open(t, nil).openFile("a.conllu", treebank).correctTag(0, 1, "X")
	b.ToggleFileLabels(b.File)
	b.equal(b.reload().shown(), "New York/en/NOUN wins/en/X")
	b.settle().ToggleFileLabels(b.File)
	b.equal(b.settle().shown(), "New York/en/PROPN wins/en/X")

	b.openFile("chat.txt", whatsApp).correctTag(0, 0, "X").ReadAsFormat(b.File, "text")
	b = b.reload()
	b.expect(b.contents, "09:15")
	b.ReadAsFormat(b.File, "")
	b.expect(b.settle().shown(), "09:15: tengo/es/X")
	b.equal(b.names(), "a.conllu, chat.txt, |")
}

func TestARetypedLineKeepsItsSpeakerThroughAReload(t *testing.T) {
	b := open(t, nil).openFile("chat.txt", whatsApp)
	b.Edit("\nok\n", 0)
	b = b.reload()
	b.Edit("new\nok\n", 3)
	b.expect(b.reload().shown(), "09:15: new/en")
}
