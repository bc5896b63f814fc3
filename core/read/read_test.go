package read_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/charset"
	"github.com/mixtag/mixtag/core/read"
)

func ExamplePassage_Tag() {
	tagger, err := core.Default()
	if err != nil {
		panic(err)
	}
	passages, err := read.All(strings.NewReader("Ya voy. Wait for me."), read.Options{})
	if err != nil {
		panic(err)
	}
	for _, p := range passages {
		if err := p.Tag(tagger, core.Options{}, func(s *core.Sentence) { fmt.Println(s.Text, s.Tokens[1].Lang) }); err != nil {
			panic(err)
		}
	}
	// Output:
	// Ya voy. es
	// Wait for me. en
}

func ExampleAll() {
	file := strings.NewReader("who;text\nAna;Voy al mall\n")
	passages, err := read.All(file, read.Options{Name: "posts.csv"})
	if err != nil {
		panic(err)
	}
	fmt.Println(passages[0].Field("who"), "wrote", passages[0].Text)
	// Output: Ana wrote Voy al mall
}

// outline shows what is read as "format: text {field=value} <labels> | ...",
// or the error.
func outline(source io.Reader, opts read.Options) string {
	opts.Decoder = charset.Decode
	reader, err := read.New(source, opts)
	var parts []string
	for err == nil {
		var p *read.Passage
		if p, err = reader.Next(); err == nil {
			parts = append(parts, outlinePassage(p))
		}
	}
	if err != io.EOF { //nolint:errorlint // Next promises io.EOF itself
		if fault, ok := errors.AsType[*read.Error](err); ok && fault.Option != "" {
			return err.Error() + " [" + fault.Option + ", " + fault.Flag + "]"
		}
		return err.Error()
	}
	all := reader.Format() + ": " + strings.Join(parts, " | ")
	for _, notice := range reader.Notices() {
		all += " (" + notice.Cause + ")"
	}
	return all
}

func outlinePassage(p *read.Passage) string {
	text := p.Text
	for _, field := range p.Fields {
		text += " {" + field.Name + "=" + field.Value + "}"
	}
	for _, row := range p.Rows {
		text += " <" + strings.Join(strings.Fields(row.UPOS+" "+strings.ToLower(row.XPOS)+" "+row.Misc), " ") + ">"
	}
	return text
}

const (
	word     = "\t_\t_\t_\t_\t_\t_\t_\t_\n"
	cue      = "00:00:01,000 --> 00:00:02,500\n"
	cueTimes = " {time=00:00:01.000} {end_time=00:00:02.500}"
)

// files gives a name, a content and its outline.
var files = slices.Concat(plainFiles, transcriptFiles, turnFiles, chatFiles, subtitleFiles, tableFiles, jsonFiles, pageFiles)

var plainFiles = [][3]string{
	{"", "", "text: "},
	{"", "hola amigo\nsay hi\nok bye\n", "text: hola amigo\nsay hi\nok bye\n"},
	{"", "Hola, text me\nok, bye\n", "text: Hola, text me\nok, bye\n"},
	{"", "BM is a brand", "text: BM is a brand"},
	{"", "{laughs} ya", "text: {laughs} ya"},
	{"", "#finde\n1\n2", "text: #finde\n1\n2"},

	{"", "# text = al  mall!\n1-2\tal" + word + "1\ta" + word + "1.1\tx" + word + "2\tel" + word + "3\tmall\t_\tNOUN\tNN\t_\t_\t_\t_\tLang=en\n4\t!" + word,
		"conllu: al  mall! <> <> <> <> <NOUN nn Lang=en> <>"},
	{"a.conllu", "# text = other\n1\t_" + word + "2\t#" + word + "1\tb" + word, "conllu: _ # <> <> | b <>"},

	{"", "# sent_enum = 1\n#\tother\tSYM\n#finde\tlang2\tX\n\n\nyo\tspa\tPRON\n\tother\tX\n", "columns: # #finde <SYM Class=other> <X Lang=lang2> | yo <PRON Lang=es>"},
	{"", "# sent_enum = 1\nmain  hi PR_PRP\n# univ RD_SYM\nhappy en JJ\n", "columns: main # happy <pr_prp Lang=hi> <rd_sym Class=univ> <jj Lang=en>"},
	{"a.tsv", "token\tpos\tlang\tner\nNew York\tPROPN\ten\tB-LOC\nya\tADV\tes\tO\n", "columns: New York ya <PROPN Lang=en|Column4=B-LOC> <ADV Lang=es|Column4=O>"},
	{"a.conll", "1\tTá\tga\n2\tsé\tga\n\n1\tcool\ten\n", "columns: Tá sé <Lang=ga> <Lang=ga> | cool <Lang=en>"},
	{"", "post\ten\ntweet\ten\nya\tes\n", "columns: post tweet ya <Lang=en> <Lang=en> <Lang=es>"},
	{"", "text\tlang\nya voy\tes\n", "csv: ya voy {lang=es}"},
	{"a.conll", "yo\nvoy\n\nok\n", "columns: yo voy <> <> | ok <>"},

	{"A.CSV", "id,Text \n1,\"hola, \"\"Bo\"\"\"\n\n,\n2,5\" tall\n", `csv: hola, "Bo" {id=1} | 5" tall {id=2}`},
	{"a.csv", "Chat, 2024;;\n;;\nid;text;\n1;sí, claro;\n", "csv: sí, claro {id=1}"},
	{"a.csv", "Text\n\nid,text\n1,hola\n", "csv: hola {id=1}"},
	{"a.csv", "id,text\n1,a\n\ufeffid,text\n2,b\n", "csv: a {id=1} | b {id=2}"},
	{"a.csv", "sep=|\nid|tweet\n1|a;b,c\n", "csv: a;b,c {id=1}"},
	{"a.csv", "id, text, n\n1, \"a, b\", 2\n", "csv: a, b {id=1} {n=2}"},
	{"a.csv", "text\nhola, amigo\n\"ok, bye\"\n", "csv: hola, amigo | ok, bye"},
	{"a.csv", "hola amigo\nok\n", "csv: hola amigo | ok"},
	{"a.csv", "a,a,text,comment\n1,2,x,y\n", "csv: x {a=1} {a 2=2} {comment=y}"},
	{"a.txt", "who\ttext\nAna\t\"Hola\" dijo\nBo\t\"a\nb\"\n", "csv: \"Hola\" dijo {who=Ana} | a\nb {who=Bo}"},

	{"", `{"id":1e3,"text":"a\u00f1o \ud83d\ude00\ud83d","m":{"a":[1,null]}}` + "\n\n" + `{"text":null}` + "\n\"ok\"\n", `jsonl: año 😀� {id=1e3} {m={"a":[1,null]}} |  | ok`},
	{"a.json", "[\n {\"tweet\": \"a\",\n  \"n\": NaN},\n {\"tweet\": 7}\n]\n", "jsonl: a {n=null} | 7"},

	{"", "@UTF8\n@Participants:\tANA Ana,\n\tBO Bo\n*ANA:\t<yo voy> [/] &-um voy (.) al mall@s:eng [= shop]\n\t&=laughs (be)cause no:: +... \x151500_62000\x15\n%eng:\tI go\n\tthere\n*BO:\txxx .\n*BO:\t+< 0is ice+cream , &+fr ok?\n@End\n",
		"chat: yo voy um voy al mall because no... {speaker=ANA} {time=00:00:01.500} {end_time=00:01:02.000} | ice cream, ok? {speaker=BO}"},

	{"", "3/1/24, 9:41\u202fPM - Messages are end-to-end encrypted.\n3/1/24, 9:41\u202fPM - Ana: mira: esto\n\ny <b> - 2\n3/1/24, 9:42 PM - Bo: <Media omitted>\n" +
		"3/1/24, 9:42 PM - Bo changed the subject to \"Re: x\"\n3/1/24, 9:43 PM - Bo: a.jpg (file attached)\nnice <This message was edited>\n3/1/24, 9:44 PM - Bo: This message was deleted\n",
		"whatsapp: mira: esto\n\ny <b> - 2 {speaker=Ana} {time=3/1/24, 9:41 PM} | nice {speaker=Bo} {time=3/1/24, 9:43 PM}"},
	{"", "[01.03.24, 21:41:05] Fiesta: \u200eMessages are encrypted.\n\u200e[01.03.24, 21:41:06] Bo: \u200eimage omitted\n[01.03.24, 21:41:07] ~\u202fAna: ya\n", "whatsapp: ya {speaker=Ana} {time=01.03.24, 21:41:07}"},
	{"", "1/3/24 9:41 - Bo left\nstray\n1/3/24\u00a09:42\u00a0-\u00a0Ana:\u00a0ya\n", "whatsapp: stray {time=1/3/24 9:41} | ya {speaker=Ana} {time=1/3/24 9:42}"},
	{"", "Our chat\n1/3/24 9:42 - Ana: ya\n", `whatsapp: ya {speaker=Ana} {time=1/3/24 9:42} (leaving out the title "Our chat")`},
	{"", "1/3/24 9:41 p. m. - Ana: ya\n2024/3/1 下午9:41 - 李: 好\n", "whatsapp: ya {speaker=Ana} {time=1/3/24 9:41 p. m.} | 好 {speaker=李} {time=2024/3/1 下午9:41}"},

	{"", "1\n" + cue + "{\\an8}<i>Mira: voy</i>\nal mall <3\n\n2\n" + cue + "[music]\n3\n" + cue + "- ANA: (LAUGHS) Sí.\n- 42\n\n7\n",
		"srt: Mira: voy al mall <3" + cueTimes + " | Sí. {speaker=ANA}" + cueTimes + " | 42 7" + cueTimes},
	{"", "WEBVTT - x\nKind: captions\n\nNOTE a\nb\n\nintro\n00:01.000 --> 00:02.000 align:start\n<v.loud Ana>R&amp;B <00:01.500><c>ya</c></v>\n\nNOTE c\n\nend\n" + cue + "ok\n",
		"vtt: R&B ya {speaker=Ana} {time=00:01.000} {end_time=00:02.000} | ok" + cueTimes},
	{"", "WEBVTT\n\n" + cue + "Ana Ruiz: ya\n\n" + cue + "Bo: ok\n", "vtt: ya {speaker=Ana Ruiz}" + cueTimes + " | ok {speaker=Bo}" + cueTimes},
}

func TestFormats(t *testing.T) {
	for _, file := range files {
		for _, ending := range []string{"\n", "\r\n", "\r"} {
			content := strings.ReplaceAll(file[1], "\n", ending)
			got := outline(iotest.OneByteReader(strings.NewReader(content)), read.Options{Name: file[0]})
			if got = strings.ReplaceAll(got, ending, "\n"); got != file[2] {
				t.Errorf("%q\n got %q\nwant %q", content, got, file[2])
			}
		}
	}
}

func TestProseIsNotTakenForColumns(t *testing.T) {
	for _, lines := range []string{
		"When we got there\nfuimos a tomar algo\n", "esto es bueno\neso es malo\nyo en casa\n", "say hi\n", "say hi\noh hi\nok hi\n",
		"yo no\nme too\n", "hola !\nok .\n", "THIS IS FINE\nYO NO SE\n", "Ana\tes\tvoy al mall\nBo\ten\tme too\n",
	} {
		if got := outline(strings.NewReader(strings.Repeat(lines, 50)), read.Options{}); !strings.HasPrefix(got, "text: ") {
			t.Errorf("%q: %.40s", lines, got)
		}
	}
}

func TestFaultsNameTheLineAndTheCause(t *testing.T) {
	long := strings.Repeat("a", read.MaxRecordBytes)
	for _, c := range [][3]string{
		{"a.conllu", "1\ta" + word + "2 b\n", "a.conllu:2: CoNLL-U has 10 columns with tabs between, and this line has 1 [Format, from]"},
		{"a.conllu", "1\ta" + word + "3\tb" + word, `a.conllu:2: the ID is "3" where word 2 should come`},
		{"a.conllu", "1-3\tab" + word + "1\ta" + word, "a.conllu:1: this sentence ends at word 1, inside a range"},
		{"a.conllu", "# text = lost\n", "a.conllu:1: this sentence has no words"},
		{"a.conll", "a en X\nb en X\nNew York en X\n", "a.conll:3: this line has 4 columns where the others have 3"},
		{"a.csv", "id,said\n1,a\n", `a.csv:1: cannot tell which column holds the text: "id", "said" [Column, column]`},
		{"a.csv", "1,hola\n2,comment\n3,ya\n", "a.csv:1: cannot tell which column"},
		{"a.csv", "tweet,comment\na,b\n", "a.csv:1: cannot tell which column"},
		{"a.csv", "id,text\n1,hola, amigo\n", "a.csv:2: the table has 2 columns and this row has 3"},
		{"a.csv", "id,text\n1,\"hola\n2,\"ok\"\n", "a.csv:2: a cell opens with a quote that is never closed"},
		{"a.csv", "id,text\n1,a" + long, "a.csv:2: this line is longer than the limit of 4 MB"},
		{"a.jsonl", "{\"text\":\"a\"}\n{\"text\":\"b\",}\n", "a.jsonl:2: this record is not valid JSON: expected a key"},
		{"a.jsonl", "{\"text\":\"a\"}\n{\"txt\":\"b\"}\n", `a.jsonl:2: there is no key "text" among "txt"`},
		{"a.jsonl", `{"text":["a"]}`, `a.jsonl:1: the key "text" holds`},
		{"a.jsonl", `{"a":` + strings.Repeat("[", 1000), "a.jsonl:1: this record is not valid JSON: values are nested"},
		{"a.jsonl", `{"text":"` + long, "a.jsonl:1: this record is longer than the limit"},
		{"a.json", `[{"text":"a"},`, "a.json:1: the JSON array is not closed"},
		{"a.cha", "@Begin\n*ANA:\tya\nno tab\n", "a.cha:3: a CHAT line starts with"},
		{"a.srt", "hola\n", "a.srt:1: expected a cue's times"},
		{"a.srt", "1\n" + cue + "a\n\n2\n00:00:03,000 -> 00:00:04,000\nb\n", "a.srt:6: cannot read the times"},
		{"a.eaf", "<ANNOTATION_DOCUMENT>\n<TIER>", "a.eaf:2: its XML is damaged or cut short"},
		{"a.eaf", "<TEI/>", "a.eaf: an ELAN file is XML with an ANNOTATION_DOCUMENT"},
		{"a.eaf", strings.Repeat("<a>", 1000), "a.eaf:1: its XML is nested more than 200 deep"},
		{"a.eaf", "<!DOCTYPE a [<!ENTITY e 'x'>]>\n<a>&e;</a>", "a.eaf:2: its XML has an invalid character entity &e;; entities are never expanded"},
		{"a.eaf", "<a>" + long + long, "a.eaf:1: this XML tag or text is longer than the limit"},
		{"a.eaf", eaf(`<TIER TIER_ID="gloss">` + aligned("a", "t0", "t1", "go") + `</TIER><TIER TIER_ID="notes">` + aligned("b", "t0", "t1", "loud") + "</TIER>"),
			`a.eaf: cannot tell which tier holds the speech: "gloss", "notes" [Tier, tier]`},
		{"a.TextGrid", gridHead + "0\n1\n<exists>\n1\n\"IntervalTier\"\n\"a\"\n0\n1\n2\n0\n1\n\"ya\"", "a.TextGrid:15: the TextGrid is cut short"},
		{"a.TextGrid", gridHead + "0\n1\n<exists>\n1\n\"IntervalTier\"\n\"a\"\n0\n1\n0\n0\n1\n\"ya\"", "a.TextGrid:13: the TextGrid goes on after"},
		{"a.ass", "[Events]\nDialogue: 0,ya\n", "a.ass:2: this line has 2 fields where the Format line names 10"},
		{"a.html", strings.Repeat("<div>", 1000), "a.html: cannot read this HTML"},
		{"a.csv", "sentence,said\n1,ya voy\n2,ok\n", `a.csv:1: cannot tell which column holds the text: "sentence", "said"`},
		{"a.json", `{"utterance":1,"said":"ya"}`, "a.json:1: this is JSON, but cannot tell which key holds the text"},
		{"a.json", `{"a":{"b":[{"c":1}]}}`, `a.json:1: this is JSON, but cannot tell which key holds the text: "a"`},
		{"a.json", "{\n\"text\": \"a\",\n\"n\": 1,,\n}", "a.json:3: this record is not valid JSON"},
		{"a.txt", "%PDF-1.7\n", "a.txt: this is a PDF document"},
		{"a.csv", "PK\x03\x04....xl/workbook.xml", "a.csv: the ZIP file is damaged or cut short"},
		{"a", "\x89PNG\r\n", "a: this is a PNG picture"},
		{"a", strings.Repeat("\x00\x01\x02\x00\x00", 20), "a: this is a binary file"},
	} {
		if got := outline(strings.NewReader(c[1]), read.Options{Name: c[0]}); !strings.HasPrefix(got, c[2]) {
			t.Errorf("%.80q\n got %.200s\nwant %s", c[1], got, c[2])
		}
	}
}

func TestColumn(t *testing.T) {
	for _, c := range [][3]string{
		{"what said", "id,What_Said,text\n1,a,b\n", "csv: a {id=1} {text=b}"},
		{"2", "1,a\n2,b\n", "csv: a {column 1=1} | b {column 1=2}"},
		{"2", "id,text\n1,a\n", "csv: a {id=1}"},
		{"3", "1,a\n", "input:1: there is no column 3 among the table's 2 [Column, column]"},
		{"b", `{"text":"x","b":"y"}`, "jsonl: y {text=x}"},
		{"nope", "id,text\n1,a\n", `input:1: there is no column "nope" among "id", "text" [Column, column]`},
	} {
		if got := outline(strings.NewReader(c[1]), read.Options{Column: c[0]}); got != c[2] {
			t.Errorf("%q\n got %s\nwant %s", c[1], got, c[2])
		}
	}
}

// The buffer ends at every place in a record, over the length of the file.
func TestRecordsAcrossBuffers(t *testing.T) {
	for _, c := range [][3]string{
		{"a.jsonl", "", `{"n":-1.5e3,"t":true,"text":"\u00f1\ud83d\ude00"}` + "\r\n"},
		{"a.csv", "n,text\r\n", "1,\"ñ\r\n😀\"\r\n"},
		{"a.srt", "", "1\r\n" + cue + "ñ\r\n\r\n"},
	} {
		for shift := range len(c[2]) {
			n := 70_000 / len(c[2])
			passages, err := read.All(strings.NewReader(strings.Repeat("\n", shift)+c[1]+strings.Repeat(c[2], n)), read.Options{Name: c[0]})
			if err != nil || len(passages) != n {
				t.Fatalf("%s shifted by %d: %d records of %d, %v", c[0], shift, len(passages), n, err)
			}
			for i, p := range passages {
				if p.Text != passages[0].Text || p.Line != passages[0].Line+i*strings.Count(c[2], "\n") {
					t.Fatalf("%s shifted by %d: record %d is %q on line %d", c[0], shift, i, p.Text, p.Line)
				}
			}
		}
	}
}
