package write_test

import (
	"encoding/xml"
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/core/write"
)

// echoTagger calls every word a Spanish noun that is its own lemma, except "al".
type echoTagger struct{ *core.Tagger }

var echoToken = regexp.MustCompile(`'s|[\pL\pM\pN-]+|\S`)

func (echoTagger) Languages() []string { return []string{"en", "es"} }

func (echoTagger) Each(text string, _ core.Options, yield func(*core.Sentence) bool) error {
	s := core.Sentence{Text: text, End: len(text)}
	for _, span := range echoToken.FindAllStringIndex(text, -1) {
		word := text[span[0]:span[1]]
		token := core.Token{Text: word, Start: span[0], End: span[1], Lang: "es", POS: "NOUN", Lemma: word}
		switch {
		case word == "al":
			token.Words = []core.Word{{Text: "a", POS: "ADP", Lemma: "a"}, {Text: "el", POS: "DET", Lemma: "el"}}
		case word == "7":
			token.Lang, token.POS = "", "NUM"
		case strings.ContainsAny(word, ".,?!<&"):
			token.Lang, token.POS = "", "PUNCT"
		}
		s.Tokens = append(s.Tokens, token)
	}
	yield(&s)
	return nil
}

// addTiers returns the output and the notices.
func addTiers(original string, opts write.Options) (string, []string, error) {
	passages, err := read.All(strings.NewReader(original), read.Options{Format: opts.Format, Encoding: "utf-8"})
	if err != nil {
		return "", nil, err
	}
	var out strings.Builder
	var notices []string
	opts.Original, opts.Tagger, opts.Notice = original, echoTagger{}, func(notice string) { notices = append(notices, notice) }
	w, err := write.New(&out, opts)
	if err != nil {
		return "", nil, err
	}
	batch := w.NewBatch()
	for _, p := range passages {
		err = errors.Join(err, p.Tag(echoTagger{}, core.Options{}, func(s *core.Sentence) { batch.Add(p, s) }))
	}
	err = errors.Join(err, w.WriteBatch(batch), w.Close())
	return out.String(), notices, err
}

func mustAddTiers(t *testing.T, original string, opts write.Options, wantNotices ...string) string {
	t.Helper()
	out, notices, err := addTiers(original, opts)
	if err != nil || len(notices) != len(wantNotices) {
		t.Fatalf("%v, with the notices %q", err, notices)
	}
	contains(t, strings.Join(notices, "\n"), wantNotices...)
	return out
}

func TestMorHasAnItemForEachWordThatCounts(t *testing.T) {
	for main, want := range map[string]string{
		"voy al cine , no ?":                           "voy adp|a~det|el cine cm|cm no ?",
		"<a b> [/] a &-um (.) xxx b &=laughs 0is .":    "a b .",
		"a [*] [//] b <c <d> [/] d> [///] e f [e] .":   "b e .",
		"+< <a b> [<] c [= d] [!] +...":                "a b c +...",
		"a, b. c!":                                     "a cm|cm b c !",
		"a ‡ b „ c +/.":                                "a beg|beg b end|end c +/.",
		"ice+cream Santa_Claus twenty-one Ana's .":     "ice_cream Santa_Claus twenty_one Ana~noun|'s .",
		"gonna [: going al] x [: y] [/] <p q> [: r] .": "going adp|a~det|el r .",
		"“↫p-p↫pe:ro ⌈2 (be)cause⌉2” . [+ x] •1_2•":    "pero because .",
		"uno+al &-um, b &-uh.":                         "uno_a~det|el b .",
		"a\n\tb":                                       "a b",
		"&-um xxx .":                                   "",
	} {
		_, mor, _ := strings.Cut(mustAddTiers(t, "*ANA:\t"+main+"\n", write.Options{Format: "chat"}), "%mor:\t")
		mor, _, _ = strings.Cut(mor, "\n")
		same(t, strings.TrimSpace(strings.ReplaceAll(" "+mor, " noun|", " ")), want)
	}
}

func TestCHATIsKeptByteForByte(t *testing.T) {
	const before = "\ufeff@UTF8\n@Languages:\tspa, eng\n*ANA:\tuna  7 ,\n\tshop@s:eng . \n%com:\tlong\n\tnote\n\n@Comment:\tx\n*BEA:\txxx .\n*ANA:\tya@s:fra ."
	after := strings.NewReplacer(
		". \n", ". \n%mor:\tnoun|una num|7 cm|cm noun|shop .\n", "note\n", "note\n%xlang:\tspa zxx , eng .\n",
		"fra .", "fra .\n%mor:\tnoun|ya .\n%xlang:\tfra .").Replace(before)
	for _, end := range []string{"\n", "\r\n", "\r"} {
		same(t, mustAddTiers(t, strings.ReplaceAll(before, "\n", end), write.Options{Format: "chat"}), strings.ReplaceAll(after, "\n", end))
	}
}

func TestMorIsReplacedOnlyOnRequest(t *testing.T) {
	const old = "*A:\tya .\n%mor:\tadv|ya\n\t.\n%gra:\t1|0|ROOT 2|1|PUNCT\n*A:\tal .\n%mor:\tprep|al .\n%gra:\t1|0|ROOT 2|1|PUNCT\n"
	kept := mustAddTiers(t, old, write.Options{Format: "chat"}, "kept the %mor tiers that 2 ")
	same(t, kept, strings.ReplaceAll(old, "PUNCT\n", "PUNCT\n%xlang:\tspa .\n"))
	same(t, mustAddTiers(t, kept, write.Options{Format: "chat"}, "%mor", "%xlang"), kept)
	same(t, mustAddTiers(t, kept, write.Options{Format: "chat", ReplaceTiers: true}, "removed the %gra tier from 1 "),
		"*A:\tya .\n%mor:\tnoun|ya .\n%gra:\t1|0|ROOT 2|1|PUNCT\n%xlang:\tspa .\n*A:\tal .\n%mor:\tadp|a~det|el .\n%xlang:\tspa .\n")
}

// FuzzCHATGainsOnlyTiers also checks that the two tiers have an item each for the same words.
func FuzzCHATGainsOnlyTiers(f *testing.F) {
	f.Add("@Begin\r*A:\t<a, b> [/] c [: d e] &-um, +...\r\n\n\t•1_2•\n%com:\tx\n*B:\t„ | ?")
	added := regexp.MustCompile(`%mor:\t([^\r\n]*)(?s:.*?)%xlang:\t([^\r\n]*)`)
	lines := func(text string) []string {
		return slices.DeleteFunc(strings.FieldsFunc(text, func(r rune) bool { return r == '\r' || r == '\n' }), func(line string) bool {
			return strings.HasPrefix(line, "%mor:") || strings.HasPrefix(line, "%xlang:")
		})
	}
	f.Fuzz(func(t *testing.T, file string) {
		passages, err := read.All(strings.NewReader(file), read.Options{Format: "chat", Encoding: "utf-8"})
		if err != nil || passages == nil || !utf8.ValidString(file) || strings.Contains(file, "%mor") || strings.Contains(file, "%xlang") {
			return
		}
		out := mustAddTiers(t, file, write.Options{Format: "chat"})
		if !slices.Equal(lines(out), lines(file)) {
			t.Errorf("got %q", out)
		}
		for _, tiers := range added.FindAllStringSubmatch(out, -1) {
			if len(strings.Fields(tiers[1])) != len(strings.Fields(tiers[2])) {
				t.Errorf("%q does not match %q", tiers[1], tiers[2])
			}
		}
	})
}

const elanFile = `<?xml version="1.0"?>
<ANNOTATION_DOCUMENT>
    <HEADER><PROPERTY NAME="lastUsedAnnotationId">5</PROPERTY></HEADER>
    <!-- <TIER TIER_ID="old"> -->
    <TIER TIER_ID = 'tx@A "B>"' PARTICIPANT="A&amp;B" LINGUISTIC_TYPE_REF="t">
        <ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="a9"><ANNOTATION_VALUE><![CDATA[al <]]></ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>
    </TIER>
    <TIER TIER_ID='tx-pos@A "B>"'/>
    <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="t"/>
    <LOCALE LANGUAGE_CODE="es"/>
    <CONSTRAINT STEREOTYPE="Symbolic_Association"/>
</ANNOTATION_DOCUMENT>
`

func TestELANGainsTiers(t *testing.T) {
	out := mustAddTiers(t, elanFile, write.Options{Format: "eaf"})
	contains(t, out, `"lastUsedAnnotationId">17<`,
		`<TIER LINGUISTIC_TYPE_REF="mixtag-word" PARENT_REF="tx@A &quot;B>&quot;" PARTICIPANT="A&amp;B" TIER_ID="tx-words@A &quot;B>&quot;">`,
		`ANNOTATION_ID="a11" ANNOTATION_REF="a9" PREVIOUS_ANNOTATION="a10"><ANNOTATION_VALUE>&lt;<`,
		`TIER_ID="tx-pos2@A`, `ANNOTATION_ID="a14" ANNOTATION_REF="a10"><ANNOTATION_VALUE>ADP+DET<`,
		"TIME_ALIGNABLE=\"false\"/>\n    <LOCALE", "STEREOTYPE=\"Symbolic_Subdivision\"/>\n</ANNOTATION_DOCUMENT>")
	if n := strings.Count(out, "<CONSTRAINT "); n != 2 {
		t.Errorf("%d constraints", n)
	}

	corrected := strings.Replace(out, "ADP+DET", "mine", 1)
	same(t, mustAddTiers(t, corrected, write.Options{Format: "eaf"}, "kept the tags"), corrected)
	numbers := regexp.MustCompile(`\d+`)
	replaced := mustAddTiers(t, corrected, write.Options{Format: "eaf", ReplaceTiers: true})
	same(t, numbers.ReplaceAllString(replaced, "#"), numbers.ReplaceAllString(out, "#"))

	builtOn := strings.Replace(out, "<LINGUISTIC_TYPE ", `<TIER TIER_ID="gloss" PARENT_REF='tx-words@A "B>"'/><LINGUISTIC_TYPE `, 1)
	if _, _, err := addTiers(builtOn, write.Options{Format: "eaf", ReplaceTiers: true}); err == nil || !strings.Contains(err.Error(), `"gloss" depends on`) {
		t.Errorf("got %v", err)
	}
}

func FuzzELANKeepsItsSpeech(f *testing.F) {
	f.Add(elanFile, false)
	tagged, _, err := addTiers(elanFile, write.Options{Format: "eaf"})
	if err != nil {
		f.Fatal(err)
	}
	f.Add(tagged, true)
	f.Fuzz(func(t *testing.T, file string, replace bool) {
		out, _, err := addTiers(file, write.Options{Format: "eaf", ReplaceTiers: replace})
		if err != nil || xml.Unmarshal([]byte(file), new(struct{})) != nil {
			return
		}
		if _, err := read.All(strings.NewReader(out), read.Options{Format: "eaf", Encoding: "utf-8"}); err != nil {
			t.Fatalf("%v in %s", err, out)
		}
		values := regexp.MustCompile(`<ANNOTATION_VALUE>.*?</ANNOTATION_VALUE>`)
		if !replace {
			contains(t, out, values.FindAllString(file, -1)...)
		}
	})
}

func TestTiersNeedTheirOriginal(t *testing.T) {
	for _, format := range write.TierFormats() {
		if _, err := write.New(nil, write.Options{Format: format}); err == nil {
			t.Errorf("%s opened without one", format)
		}
		original := map[string]string{"chat": "@Begin\n", "eaf": elanFile}[format]
		w, err := write.New(nil, write.Options{Format: format, Original: original})
		if err != nil || w.Write(sample()) == nil {
			t.Errorf("%s took a sentence from elsewhere (%v)", format, err)
		}
	}
}
