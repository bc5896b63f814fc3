package read_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core/read"
)

var tableFiles = [][3]string{
	{"a.tsv", "n\ttext\n1\t\"chalo he said\n2\tok\n3\t5\"\n4\t\"open\n", `csv: "chalo he said {n=1} | ok {n=2} | 5" {n=3} | "open {n=4}`},
	{"a.tsv", "text\tn\tm\n\"one\t1\ttwo\"\n\"a\n\nb\"\t2\t3\n", "csv: \"one {n=1} {m=two\"} | a\n\nb {n=2} {m=3}"},
	{"a.tsv", "text\n\"chalo he said\nok\n", `tsv: "chalo he said | ok`},
	{"a.csv", "sentence,message\ns1,ya voy\ns2,ok\n", "csv: ya voy {sentence=s1} | ok {sentence=s2}"},
	{"a.csv", "id,text\n1,R&amp;B &lt;3 &#128512; x.com/?a&copy=1; &amp;amp;\n2,<p>a <a href=x>b</a><br>c</p>\n", "csv: R&B <3 😀 x.com/?a&copy=1; & {id=1} | a b\nc {id=2}"},
	{"a.csv", "Sentence #,Word,POS,lid,note\n1,chalo,VB,hin,a\n,now,RB,eng,b\n2,ok,UH,eng,\n",
		"csv: chalo now {Sentence #=1} <vb Lang=hi|note=a> <rb Lang=en|note=b> | ok {Sentence #=2} {note=} <uh Lang=en>"},
	{"", "sentence,token,lang,pos,xpos,lemma,confidence,lang_confidence,start,end,words,source_lang,who,other_fields\n" +
		"1,'@bo,,PROPN,,'@bo,1,1,0,3,,x,'=Bo,\n1,al,es,ADP,,a,1,1,4,6,a/ADP el/DET,x,'=Bo,\n1,!,,PUNCT,,!,1,1,6,7,,x,'=Bo,\n2,ok,en,INTJ,,ok,1,1,0,2,,y,Uma,\"{\"\"n\"\":1}\"\n",
		"csv: @bo al! {lang=x} {who==Bo} <PROPN> <SpaceAfter=No> <ADP Lang=es> <DET Lang=es> <PUNCT> | ok {lang=y} {who=Uma} {n=1} <INTJ Lang=en>"},
	{"", "meta\t8\tnegative\nbahut\tHin\nslow\tEng\nmeta\t9\nmeta\tEng\n", "columns: bahut slow {id=8} {label=negative} <Lang=hi> <Lang=en> | meta {id=9} <Lang=en>"},
}

var jsonFiles = [][3]string{
	{"", `{"text":"NaN","m":[NaN,"\"NaN",-Infinity]}`, `jsonl: NaN {m=[null,"\"NaN",null]}`},
	{"", `{"text":" so hoy [music]","segments":[{"id":0,"start":1.0,"end":2.5,"text":" so hoy","tokens":[1,2]},{"start":2.5,"end":3,"text":" [music]"}],"language":"es"}`, "jsonl: so hoy" + cueTimes},
	{"", `{"word_segments":[{"word":"so"}],"segments":[{"start":1,"end":2.5,"text":"so","words":[{"word":"so","speaker":"S1"}]}]}`, "jsonl: so {speaker=S1}" + cueTimes},
	{"", `{"model":{"type":"base"},"transcription":[{"timestamps":{"from":"00:00:01,000","to":"00:00:02,500"},"text":" so"}]}`, "jsonl: so" + cueTimes},
	{"", `{"id":"a","text":"so","chunks":[{"timestamp":[1,2.5],"text":"so"}]}` + "\n" + `{"text":"next"}`, "jsonl: so" + cueTimes + " {id=a} | next"},

	{"", `{"about":"x","chats":{"list":[{"name":"Home","messages":[{"type":"service","date":"d","text":"pinned"},` +
		`{"type":"message","date":"d","from":"Uma","text":["see ",{"type":"link","text":"a.in"}," na"]},{"type":"message","date":"d","from":"Uma","photo":"p","text":""}]}]}}`,
		"jsonl: see a.in na {speaker=Uma} {time=d} {chat=Home}"},
	{"", `{"participants":[{"name":"x"}],"messages":[{"sender_name":"In\u00c3\u00a9s","timestamp_ms":3000,"content":"s\u00c3\u00ad \u00f0\u009f\u0098\u0080"},` +
		`{"sender_name":"Bo Li","timestamp_ms":2500,"content":"Bo sent a link.","share":{}},{"sender_name":"Bo Li","timestamp_ms":2000,"photos":[]},` +
		`{"sender_name":"Bo Li","timestamp_ms":1000,"content":"¿vas?"}]}`,
		"jsonl: ¿vas? {speaker=Bo Li} {time=1970-01-01T00:00:01Z} | sí 😀 {speaker=Inés} {time=1970-01-01T00:00:03Z}"},
	{"", `{"meta":{"n":1},"data":[{"id":1,"text":"chai &amp; me"}]}`, "jsonl: chai & me {id=1}"},
	{"", `{"replies":[{"text":"b"}],"text":"a"}`, `jsonl: a {replies=[{"text":"b"}]}`},

	{"", `{"idx":3,"words":["chalo","now"],"labels":["hin","eng"],"upos":["VERB","ADV"],"ner":[0,0]}`, "jsonl: chalo now {idx=3} {ner=[0,0]} <VERB Lang=hi> <ADV Lang=en>"},
	{"", `["chalo","now"]` + "\n" + `["ok"]`, "jsonl: chalo now <> <> | ok <>"},
	{"a.json", `[[["chalo","hi","VERB"],["now","en","RB"]]]`, "jsonl: chalo now <VERB Lang=hi> <rb Lang=en>"},
	{"", `["chalo now","ok"]`, "jsonl: chalo now | ok"},
	{"", `{"sentences":[{"text":"al  fin","tokens":[{"text":"al","lang":"es","pos":"ADP","words":[{"text":"a","pos":"ADP"},{"text":"el","pos":"DET"}]},` +
		`{"text":"fin","lang":"es","pos":"NOUN"}],"fields":{"n":1}}]}`, "jsonl: al  fin {n=1} <> <ADP Lang=es> <DET Lang=es> <NOUN Lang=es>"},
	{"", `{"text":"ya","tokens":[{"text":"ya","lang":"es","pos":"ADV"}],"partOf":1}` + "\n" + `{"text":"!","tokens":[{"text":"!","lang":null,"pos":"PUNCT"}],"partOf":1}`,
		"jsonl: ya ! <ADV Lang=es> <PUNCT>"},
}

var pageFiles = [][3]string{
	{"", "<!-- saved -->\n<html><head><title>x</title><script>let a = '<p>'</script></head><h1>Un t&iacute;tulo</h1><p>so <i>ni</i>ce\nto<br>see<p hidden>no</p><ul><li>a<li><ruby>好<rt>hǎo</ruby></ul>",
		"html: Un título | so nice to\nsee | a | 好"},
	{"", "<p><b>Uma:</b> chalo now</p><p><b>Raj:</b> ok fine</p>", "html: chalo now {speaker=Uma} | ok fine {speaker=Raj} (reading its text as transcript)"},
}

func TestStructuredFilesAreNotTakenForProse(t *testing.T) {
	for content, kind := range map[string]string{
		"<?xml version=\"1.0\"?>\n<TEI><u>ya voy</u></TEI>": "XML",
		"<posts>\n<post>ya voy</post>\n</posts>\n":          "XML",
		"[1, 2, 3]\n":                                                "JSON",
		`{"a": {"b": "ya voy"}}`:                                     "JSON",
		"[00:12.00]la la\n[00:15.30]oh yeah\n":                       "a time on every line",
		"0:00\nhola guys\n0:04\nwelcome back\n0:09\nhoy toca\n":      "a time on every line",
		"2023-02-07 18:05:01 start now\n2023-02-07 18:05:09 stop it": "a time on every line",
		"Uma;00:00:01.000;chalo\nRaj;00:00:02.000;ok\n":              "a time on every line",
		"{25}{75}hola|guys\n{80}{120}welcome\n":                      "a time on every line",
	} {
		_, err := read.All(strings.NewReader(content), read.Options{Name: "a.txt"})
		if fault, ok := errors.AsType[*read.Error](err); !ok || !fault.AsText || !strings.Contains(fault.Cause, kind) {
			t.Errorf("%q: %v", content, err)
		}
		if got := outline(strings.NewReader(content), read.Options{Format: "text"}); got != "text: "+content {
			t.Errorf("as text, %q gave %q", content, got)
		}
	}
}

// Each document is larger than a record may be.
func TestLargeJSONDocumentsAreStreamed(t *testing.T) {
	const n = read.MaxRecordBytes / 30
	list := func(item string) string { return "[" + strings.Repeat(item+",\n", n-1) + item + "]" }
	for _, content := range []string{
		`{"word_segments":` + list(`{"word":"so","start":1.25,"end":2.5}`) + `,"segments":` + list(`{"start":1.25,"end":2.5,"text":"so"}`) + "}",
		`{"messages":` + list(`{"type":"message","date":"d","text":"so"}`) + "}",
	} {
		if passages, err := read.All(strings.NewReader(content), read.Options{}); err != nil || len(passages) != n || passages[n-1].Text != "so" {
			t.Errorf("%.30s: %d passages of %d, %v", content, len(passages), n, err)
		}
	}
}

func TestABulkyFieldIsLeftOutWithANotice(t *testing.T) {
	content := `{"text":"so","vector":[` + strings.Repeat("0.5,", 5000) + `1]}`
	if got, want := outline(strings.NewReader(content), read.Options{}), `jsonl: so (leaving out the field "vector" wherever it is over 16 KB)`; got != want {
		t.Errorf("%.200s", got)
	}
}
