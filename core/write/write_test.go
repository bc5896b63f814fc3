package write_test

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/core/write"
)

func Example() {
	sentence := core.Sentence{Text: "ya", End: 2, Tokens: []core.Token{{Text: "ya", End: 2, Lang: "es", POS: "ADV"}}}
	w, err := write.New(os.Stdout, write.Options{Format: "html"})
	if err == nil {
		err = errors.Join(w.Write(&read.Passage{Text: "ya"}, sentence), w.Close())
	}
	if err != nil {
		panic(err)
	}
	// Output:
	// <div class="mixtag">
	// <p><ruby lang="es" data-lang="es" data-pos="ADV">ya<rt>ADV</rt></ruby></p>
	// </div>
}

func written(t *testing.T, opts write.Options, fill func(*write.Writer) error) string {
	t.Helper()
	var out strings.Builder
	w, err := write.New(&out, opts)
	if err == nil {
		err = errors.Join(fill(w), w.Close())
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func same(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// tabs lets a test show CoNLL-U with ¦ for a tab.
func tabs(text string) string { return strings.ReplaceAll(text, "¦", "\t") }

func sample() (*read.Passage, core.Sentence) {
	p := &read.Passage{Text: "😀 al\ncafe\u0301!", Offset: 10, Fields: []read.Field{{Name: "speaker", Value: "Ana"}, {Name: "text", Value: "7", JSON: true}}}
	return p, core.Sentence{Text: p.Text[5:], Start: 5, End: 15, Tokens: []core.Token{
		{
			Text: "al", Start: 5, End: 7, Lang: "es", POS: "ADP", Lemma: "a", Confidence: 0.99, LangConfidence: 1,
			Words: []core.Word{{Text: "a", POS: "ADP", Lemma: "a"}, {Text: "el", POS: "DET", Lemma: "el"}},
		},
		{
			Text: "cafe\u0301", Start: 8, End: 14, Lang: "hi", POS: "NOUN", XPOS: "NN", Lemma: "café", Confidence: 0.705, LangConfidence: 0.05,
			Alternatives: []core.Alternative{{POS: "ADJ", Confidence: 0.2}},
		},
		{Text: "!", Start: 14, End: 15, POS: "PUNCT", Lemma: "!", Confidence: 1},
	}}
}

func TestFormats(t *testing.T) {
	const object = `{"text":"al\ncafe` + "\u0301" + `!","start":12,"end":21,"lang":"es","mixed":true,"tokens":[` +
		`{"text":"al","start":12,"end":14,"lang":"es","pos":"ADP","lemma":"a","confidence":0.99,"langConfidence":1,"words":[{"text":"a","pos":"ADP","lemma":"a"},{"text":"el","pos":"DET","lemma":"el"}]},` +
		`{"text":"cafe` + "\u0301" + `","start":15,"end":20,"lang":"hi","pos":"NOUN","xpos":"NN","lemma":"café","confidence":0.705,"langConfidence":0.05,"alternatives":[{"pos":"ADJ","confidence":0.2}]},` +
		`{"text":"!","start":20,"end":21,"lang":null,"pos":"PUNCT","lemma":"!","confidence":1,"langConfidence":0}],"fields":{"speaker":"Ana","text":7}}`
	for format, want := range map[string]string{
		"jsonl": object + "\n",
		"json":  "{\"sentences\":[\n" + object + "\n]}\n",
		"conllu": "# sent_id = 1\n# speaker = Ana\n# source_text = 7\n# text = al café!\n1-2¦al¦_¦_¦_¦_¦_¦_¦_¦_\n1¦a¦a¦ADP¦_¦_¦0¦root¦_¦Lang=es\n2¦el¦el¦DET¦_¦_¦1¦dep¦_¦Lang=es\n" +
			"3¦café¦café¦NOUN¦NN¦_¦1¦dep¦_¦Lang=hi|SpaceAfter=No\n4¦!¦!¦PUNCT¦_¦_¦1¦dep¦_¦_\n\n",
		"columns": "# speaker = Ana\n# source_text = 7\nal¦es¦ADP\ncafe\u0301¦hi¦NOUN\n!¦_¦PUNCT\n\n",
		"csv": "\ufeffsentence,token,lang,pos,xpos,lemma,confidence,lang_confidence,start,end,words,speaker,text,other_fields,token_number\r\n" +
			"1,al,es,ADP,,a,0.99,1,12,14,a/ADP el/DET,Ana,7,,1\r\n1,cafe\u0301,hi,NOUN,NN,café,0.705,0.05,15,20,,Ana,7,,2\r\n1,!,,PUNCT,,!,1,0,20,21,,Ana,7,,3\r\n",
		"tsv": "sentence¦token¦lang¦pos¦xpos¦lemma¦confidence¦lang_confidence¦start¦end¦words¦speaker¦text¦other_fields¦token_number\n" +
			"1¦al¦es¦ADP¦¦a¦0.99¦1¦12¦14¦a/ADP el/DET¦Ana¦7¦¦1\n1¦cafe\u0301¦hi¦NOUN¦NN¦café¦0.705¦0.05¦15¦20¦¦Ana¦7¦¦2\n1¦!¦¦PUNCT¦¦!¦1¦0¦20¦21¦¦Ana¦7¦¦3\n",
		"table": "TOKEN               LANG  POS       LEMMA               CONFIDENCE\n# speaker: Ana | text: 7\nal                  es    ADP+DET   a+el                0.99\n" +
			"cafe\u0301                hi    NOUN      café                0.705  or ADJ 0.2\n!                   -     PUNCT     !                   1\n",
	} {
		same(t, written(t, write.Options{Format: format, Tree: true}, func(w *write.Writer) error { return w.Write(sample()) }), tabs(want))
	}
}

// retag reads a file, calls every word a Spanish X but "!", and writes it.
func retag(t *testing.T, file string, opts write.Options) string {
	t.Helper()
	passages, err := read.All(strings.NewReader(file), read.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return written(t, opts, func(w *write.Writer) (err error) {
		for _, p := range passages {
			tokens, at := p.Tokens(), 0
			for word := range strings.FieldsSeq(p.Text) {
				if p.Rows == nil {
					at += strings.Index(p.Text[at:], word) + len(word)
					tokens = append(tokens, core.Token{Text: word, Start: at - len(word), End: at, Lemma: word})
				}
			}
			for i := range tokens {
				if tokens[i].POS, tokens[i].XPOS, tokens[i].Lang = "X", "", "es"; tokens[i].Text == "!" {
					tokens[i].Lang = ""
				}
			}
			err = errors.Join(err, w.Write(p, core.Sentence{Text: p.Text, End: len(p.Text), Tokens: tokens}))
		}
		return err
	})
}

var treebank = tabs(`# newdoc id = d
# genre = chat
# sent_id = a
# text = al mall!
# gloss = to the mall
1-2¦al¦_¦_¦_¦Typo=Yes¦_¦_¦_¦Note=1
1¦a¦a¦ADP¦sp¦_¦3¦case¦3:case¦Lang=es
1.1¦va¦ir¦VERB¦_¦_¦_¦_¦0:root¦Lang=en
2¦el¦el¦DET¦da¦Definite=Def¦3¦det¦_¦Lang=es|Norm=el
3¦mall¦mall¦NOUN¦NN¦_¦0¦root¦_¦SpaceAfter=No|Lang=en|Z=1
4¦!¦!¦PUNCT¦.¦_¦3¦punct¦_¦Lang=en|SpaceAfter=No

`)

func TestCoNLLUKeepsWhatItDoesNotFill(t *testing.T) {
	want := strings.NewReplacer("NOUN", "X", "PUNCT", "X", "Lang=en|Z", "Lang=es|Z", "Lang=en|Space", "Space").Replace(treebank)
	same(t, retag(t, treebank, write.Options{Format: "conllu", Tree: true}), want)
}

func TestSentenceIDsAreUnique(t *testing.T) {
	var file strings.Builder
	for _, id := range []string{"", "1", "4", "", "a", "a", "a-2", "a b", "a"} {
		file.WriteString("# sent_id = " + id + tabs("\n1¦x¦_¦_¦_¦_¦_¦_¦_¦_\n\n"))
	}
	var ids []string
	for line := range strings.Lines(retag(t, file.String(), write.Options{Format: "conllu"})) {
		if id, ok := strings.CutPrefix(line, "# sent_id = "); ok {
			ids = append(ids, strings.TrimSpace(id))
		}
	}
	same(t, strings.Join(ids, " "), "1 1-2 4 4-2 a a-2 a-2-2 a_b a-3")
}

func TestPlaceholderTreeHasOneRoot(t *testing.T) {
	for given, want := range map[string]string{
		"_ _,_ _,0 root":       "3 dep,3 dep,0 root",
		"2 det,_ _,_ _":        "2 det,0 root,2 dep",
		"_ nsubj,_ root,2 _":   "2 nsubj,0 root,2 dep",
		"_ root,0 _,_ advmod":  "2 dep,0 root,2 advmod",
		"2 det,0 root,2 punct": "2 det,0 root,2 punct",
	} {
		var file string
		for i, word := range strings.Split(given, ",") {
			file += tabs(fmt.Sprintf("%d¦x¦_¦_¦_¦_¦%s¦_¦_\n", i+1, strings.ReplaceAll(word, " ", "¦")))
		}
		var got []string
		for line := range strings.Lines(retag(t, file, write.Options{Format: "conllu", Tree: true})) {
			if cells := strings.Split(line, "\t"); len(cells) == 10 {
				got = append(got, cells[6]+" "+cells[7])
			}
		}
		same(t, strings.Join(got, ","), want)
	}
}

func TestCommentsBecomeFields(t *testing.T) {
	const word = "1¦x¦_¦_¦_¦_¦_¦_¦_¦_\n\n"
	file := tabs("# newdoc id = d\n# sent_id = 1\n# speaker = Ana\n# speaker = Bea\n# a remark\n# text = x\n" + word + "# sent_id = b\n# age = 7\n" + word)
	for format, wants := range map[string][]string{
		"jsonl": {`"fields":{"speaker":"Ana"}}`, `"fields":{"sent_id":"b","age":"7"}}`},
		"csv":   {",words,speaker,other_fields,", ",Ana,,1\r", `,,"{""sent_id"":""b"",""age"":""7""}",1`},
	} {
		got := retag(t, file, write.Options{Format: format})
		for _, want := range wants {
			if !strings.Contains(got, want) {
				t.Errorf("no %s in\n%s", want, got)
			}
		}
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	got := retag(t, `{"text":"=1+1 -5 @ana -x a;=b","=k":" +2"}`+"\n"+`{"text":"a","new":"=3"}`, write.Options{Format: "csv"})
	for _, want := range []string{",'=1+1,", ",-5,", ",'@ana,", ",'-x,", `,"a;=b",`, ",'=k,", ",' +2,", `,"{""new"":""=3""}"`} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in\n%s", want, got)
		}
	}
}

func TestMarkupStaysText(t *testing.T) {
	got := retag(t, `{"text":"<img src=x onerror=alert(1)> {{x}}","speaker":"\"><b>"}`, write.Options{Format: "html"})
	if strings.Contains(got, "<img") || strings.Contains(got, "<b>") || strings.Contains(got, "{{") || !strings.Contains(got, ">&lt;img<rt>") {
		t.Error(got)
	}
}

func TestPartsMakeTheSameRows(t *testing.T) {
	p, s := sample()
	for _, format := range []string{"table", "columns", "csv", "xlsx", "conllu", "html"} {
		opts := write.Options{Format: format}
		whole := written(t, opts, func(w *write.Writer) error { return w.Write(p, s, s) })
		parts := written(t, opts, func(w *write.Writer) (err error) {
			for range 2 {
				err = errors.Join(err, w.WritePart(p, &core.Sentence{Start: 5, Tokens: s.Tokens[:1]}, false),
					w.WritePart(p, &core.Sentence{Start: 8, Tokens: s.Tokens[1:]}, false),
					w.WritePart(p, &core.Sentence{}, true), w.WritePart(p, &core.Sentence{}, true))
			}
			return err
		})
		same(t, parts, strings.ReplaceAll(whole, "# text = al café!\n", ""))
	}
}

// FuzzOutputIsWellFormed takes any input that can be read through every format.
func FuzzOutputIsWellFormed(f *testing.F) {
	for _, seed := range []string{
		treebank,
		tabs("# text = no\n1¦a\u2028b¦_¦_¦_¦_¦_¦_¦_¦SpaceAfter=No\n2¦\u0301¦_¦_¦_¦_¦_¦_¦_¦_\n"),
		`{"text":"\u001b[31m \u009b \u202e \"a\" \u0000","k\n":["` + "\u0085" + `"]}`,
		"#\ten\tX\na\tes\tX\n",
	} {
		if _, err := read.All(strings.NewReader(seed), read.Options{}); err != nil {
			f.Fatal(err)
		}
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, file string) {
		if _, err := read.All(strings.NewReader(file), read.Options{}); err != nil {
			return
		}
		for _, format := range []string{"table", "conllu", "jsonl", "json", "columns", "csv", "tsv", "html"} {
			out := retag(t, file, write.Options{Format: format, Terminal: true})
			if strings.ContainsFunc(out, func(r rune) bool {
				return (unicode.IsControl(r) && !strings.ContainsRune("\t\r\n", r)) || r == '\u2028' || r == '\u202e'
			}) {
				t.Fatalf("%s has a raw control: %q", format, out)
			}
			if err := wellFormed(format, out); err != nil {
				t.Fatalf("%s: %v\n%q", format, err, out)
			}
		}
	})
}

func wellFormed(format, out string) error {
	switch format {
	case "json":
		return json.Unmarshal([]byte(out), new(any))
	case "csv", "tsv":
		rows := csv.NewReader(strings.NewReader(out))
		if format == "tsv" {
			rows.Comma = '\t'
		}
		_, err := rows.ReadAll()
		return err
	case "conllu":
		passages, err := read.All(strings.NewReader(out), read.Options{Format: "conllu", Encoding: "utf-8"})
		for _, p := range passages {
			text := ""
			p.EachToken(func(row *read.Row, _ []read.Row) {
				if text += row.Form; row.Get("SpaceAfter") != "No" {
					text += " "
				}
			})
			if !slices.Contains(p.Comments, "# text = "+strings.TrimSpace(text)) {
				return errors.New("the text disagrees with the tokens")
			}
		}
		if !norm.NFC.IsNormalString(out) {
			return errors.New("not NFC")
		}
		return err
	}
	return nil
}
