package document

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/tagtest"
	"github.com/mixtag/mixtag/tools/testenv"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// tag does all the waiting jobs, and returns the bytes that they held.
func tag(d *Document) (bytes int) {
	for job := d.NextJob(); job != nil; job = d.NextJob() {
		bytes += job.end - job.start
		d.Apply(job, tagtest.Tag(job.Pieces, job.Options(core.Options{})))
	}
	return bytes
}

// edit sets the text, with the caret at the "|" if there is one.
func edit(d *Document, text string) *Document {
	d.Edit(strings.Replace(text, "|", "", 1), max(strings.Index(text, "|"), 0))
	tag(d)
	return d
}

// outline shows the sentences, with the labels that are not the tagger's.
func outline(d *Document) string {
	var sentences []string
	for _, s := range d.Sentences() {
		var words []string
		for i, t := range s.Tokens {
			if s.Origin(i) != FromTagger {
				t.Text += "/" + t.Lang + "/" + t.POS
			}
			words = append(words, t.Text)
		}
		if caption := d.PassageAt(s.Start).Caption(); caption != "" {
			words[0] = caption + ": " + words[0]
		}
		sentences = append(sentences, strings.Join(words, " "))
	}
	return strings.Join(sentences, " | ")
}

func expect(t *testing.T, d *Document, want string) {
	t.Helper()
	if got := outline(d); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func randomEdit(t *rapid.T, d *Document) {
	parts := rapid.SampledFrom([]string{"a", "no", "ñ", "é", "字", "😀", " ", " ", ".", "\n", "\n\n", "al "})
	runes := []rune(d.Text())
	from := rapid.IntRange(0, len(runes)).Draw(t, "from")
	to := rapid.IntRange(from, len(runes)).Draw(t, "to")
	head := string(runes[:from]) + strings.Join(rapid.SliceOfN(parts, 0, 12).Draw(t, "inserted"), "")
	d.Edit(head+string(runes[to:]), len(head))
}

// Whatever the edits, and however they overtake the tagger, the result is that
// of tagging the final text at once.
func TestEditsGiveTheSameAsTaggingAfresh(t *testing.T) {
	for name, start := range map[string]func() *Document{
		"text": func() *Document { return edit(&Document{}, strings.Repeat("uno. dos\ntres\n\n", 6)) },
		"file": func() *Document { return FromRecords(conversation()) },
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			d := start()
			for range rapid.IntRange(1, 12).Draw(t, "edits") {
				overtaken := d.NextJob()
				randomEdit(t, d)
				if overtaken != nil {
					d.Apply(overtaken, tagtest.Tag(overtaken.Pieces, overtaken.Options(core.Options{})))
				}
				if rapid.Bool().Draw(t, "tagged") {
					tag(d)
				}
				switch at := d.At(rapid.IntRange(0, 40).Draw(t, "corrected")); rapid.IntRange(0, 4).Draw(t, "how") {
				case 0:
					d.Join(at)
				case 1:
					if d.Holds(at) {
						_, size := utf8.DecodeRuneInString(d.sentences[at.Sentence].Tokens[at.Token].Text)
						d.Split(at, size)
					}
				default:
					d.Correct(Choice{at, Tag(0, "INTJ")})
				}
			}
			tag(d)

			fresh := &Document{}
			fresh.Edit(d.Text(), 0)
			fresh.Attach(conversation(), d.Anchors())
			for _, c := range d.Corrections() {
				fresh.Restore(c)
			}
			tag(fresh)
			if len(d.sentences)+len(fresh.sentences) > 0 && !reflect.DeepEqual(d.sentences, fresh.sentences) || !maps.Equal(d.counts, fresh.counts) {
				t.Fatalf("for %q\ngot  %s\nwant %s", d.Text(), outline(d), outline(fresh))
			}
		}))
	}
}

func TestAnEditReachesTheSentencesThatDependOnIt(t *testing.T) {
	rest := strings.Repeat("One more sentence here. ", 2000) + "Dos dos. The end"
	d := edit(edit(&Document{}, "Yes. "+rest), "no|. "+rest)
	var sure []float64
	for _, s := range d.Sentences() {
		sure = append(sure, s.Tokens[0].LangConfidence)
	}
	if got := fmt.Sprintf("%.2f", slices.Compact(sure)); got != "[0.90 0.91 0.92]" {
		t.Errorf("along the text the confidences are %s", got)
	}
}

func TestAKeyRetagsOnlyNearby(t *testing.T) {
	half := strings.Repeat("One more sentence here. ", 500)
	d := edit(&Document{}, half+half)
	neighbour := d.Sentences()[499].Sentence
	d.Edit(half+"X"+half, len(half)+1)
	if bytes := tag(d); bytes > 1400 {
		t.Errorf("tagged %d bytes again, want only the margins", bytes)
	}
	if d.Sentences()[499].Sentence != neighbour || d.Sentences()[500].Tokens[0].Text != "XOne" {
		t.Error("the edited sentence, and no other, should be new")
	}
}

// The real tagger looks at nearby lines to tell wrapped prose from chat, and at
// how a sentence began. Tagged in jobs and then edited, a text must still have
// the sentences that it has when it is tagged whole.
func TestEditsAgreeWithTheRealTagger(t *testing.T) {
	tagger, err := core.Default()
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 12 {
		d := &Document{}
		text := testenv.Prose(random, []int{3 * jobBytes, 3000, 3000}[round%3])
		for caret, edits := 0, 0; edits < 20; edits++ {
			d.Edit(text, caret)
			for job := d.NextJob(); job != nil; job = d.NextJob() {
				var result [][]core.Sentence
				for _, piece := range job.Pieces {
					sentences, _ := tagger.Tag(piece.Text, job.Options(core.Options{}))
					result = append(result, sentences)
				}
				d.Apply(job, result)
			}
			want, _ := tagger.Tag(text, core.Options{})
			if !slices.EqualFunc(d.Sentences(), want, func(a Placed, b core.Sentence) bool {
				return a.Start == b.Start && a.End == b.End && a.after == b.History
			}) {
				t.Fatalf("round %d: after %d edits, the last at %d, the sentences differ from those of the whole", round, edits, caret)
			}
			at := runeStart(text, random.IntN(len(text)))
			typed := []string{"", "a", ". ", "?", "\n", "\n\n", strings.Repeat(" more", 9)}[random.IntN(7)]
			text, caret = text[:at]+typed+text[runeStart(text, at+random.IntN(2)*random.IntN(30)):], at+len(typed)
		}
	}
}

func TestLongTextsAreCutOnlyBetweenSentences(t *testing.T) {
	for _, c := range []struct {
		unit              string
		sentences, tokens int
	}{
		{"añ字 bb cc. ", 9000, 36000}, {"añ字 bb\n", 9000, 18000}, {"aa bb\n\n", 9000, 18000},
		{"añ字 ", 1, 9000}, {"字字", 1, 1}, {"    ", 0, 0},
	} {
		d := edit(&Document{}, strings.Repeat(c.unit, 9000))
		tokens := 0
		for _, n := range d.Counts() {
			tokens += n
		}
		if len(d.Sentences()) != c.sentences || tokens != c.tokens || d.Progress() != 1 {
			t.Errorf("%q: %d sentences and %d tokens, want %d and %d", c.unit, len(d.Sentences()), tokens, c.sentences, c.tokens)
		}
	}
}

func TestCorrectionsFollowTheirWords(t *testing.T) {
	const start = "we saw the la la band. It was late"
	for _, c := range []struct {
		edits []string
		want  string
	}{
		{[]string{"Oh. we saw the la la band. It was late"}, "Oh . | we saw the la la/en/INTJ band . | It was late"},
		{[]string{"we saw the la |la la band. It was late"}, "we saw the la la la/en/INTJ band . | It was late"},
		{[]string{"we saw the la la la |band. It was late"}, "we saw the la la/en/INTJ la band . | It was late"},
		{[]string{"They saw the la la band. It was early"}, "They saw the la la/en/INTJ band . | It was early"},
		{[]string{"we saw the la lab| band. It was late"}, "we saw the la lab band . | It was late"},
		{[]string{"we saw the la l| band. It was late", start}, "we saw the la la/en/INTJ band . | It was late"},
		{[]string{"It was late", "It was late. we saw the la la band."}, "It was late . | we saw the la la/en/INTJ band ."},
		{[]string{"", "do re la mi"}, "do re la mi"},
	} {
		d := edit(&Document{}, start)
		d.Correct(Choice{Position{0, 4}, Tag(0, "INTJ")})
		for _, text := range c.edits {
			edit(d, text)
		}
		expect(t, d, c.want)
	}
}

func TestStepsAreReversedAcrossEdits(t *testing.T) {
	d := edit(&Document{}, "uno two")
	at := Position{0, 1}
	steps := []Step{d.Correct(Choice{at, Tag(0, "NUM")}), d.Correct(Choice{at, Language("en")}), d.Revert(at)}
	expect(t, edit(d, "y uno two"), "y uno two")
	var again Step
	for i, want := range []string{"two/en/NUM", "two/es/NUM", "two"} {
		again = d.Reverse(steps[2-i])
		expect(t, d, "y uno "+want)
	}
	d.Reverse(again)
	expect(t, d, "y uno two/es/NUM")
}

func TestSplitAndJoinedTokensAreTaggedAnew(t *testing.T) {
	d := edit(&Document{}, "unodos New York")
	split := d.Split(Position{}, 3)
	tag(d)
	expect(t, d, "uno/es/VERB dos/en/NOUN New York")
	d.Join(Position{0, 2})
	expect(t, edit(d, "a unodos New York"), "a uno/es/VERB dos/en/NOUN New York/en/NOUN")
	d.Reverse(split)
	d.Split(Position{0, 2}, 3)
	tag(d)
	expect(t, d, "a unodos New/en/NOUN York/en/NOUN")

	d.Split(Position{0, 1}, 3)
	d.Revert(Position{0, 2})
	expect(t, edit(d, d.Text()), "a unodos New/en/NOUN York/en/NOUN")

	d = edit(&Document{}, "a,b,")
	d.Join(Position{})
	d.Join(Position{0, 1})
	d.Revert(Position{})
	expect(t, edit(d, d.Text()), "a , b,/en/NOUN")

	d = FromRecords(conversation()[2:])
	tag(d)
	d.Split(Position{}, 3)
	tag(d)
	expect(t, d, "Raj: New/en/NOUN York/en/NOUN wins/en/VERB")
}

func TestCorrectingOneWordOfAContraction(t *testing.T) {
	d := edit(&Document{}, "al")
	d.Correct(Choice{Position{}, Tag(1, "PRON")})
	s := d.Sentences()[0]
	if got := fmt.Sprint(s.Tokens[0].POS, s.Tokens[0].Words, s.Predicted[0].Words); got != "ADP[{a ADP  a} {el PRON  el}] [{a ADP  a} {el DET  el}]" {
		t.Error(got)
	}
}

func TestNoTagsetTagContradictsACorrection(t *testing.T) {
	for xpos, want := range map[string]string{"en-NOUN": "en-VERB", "NN": ""} {
		token := core.Token{Lang: "en", POS: "NOUN", XPOS: xpos}
		if (Labels{POS: []string{"VERB"}}).apply(&token); token.XPOS != want {
			t.Errorf("%s became %q, want %q", xpos, token.XPOS, want)
		}
	}
}

func conversation() []Record {
	return []Record{
		{Text: "hi there. ok", Speaker: "Ana"},
		{Text: ""},
		{Text: "New York wins", Layout: core.Single, Speaker: "Raj", Tokens: []core.Token{
			{Text: "New York", End: 8, Lang: "en", POS: "PROPN"}, {Text: "wins", Start: 9, End: 13, Lang: "en", POS: "VERB"},
		}},
	}
}

func TestPassagesFollowEdits(t *testing.T) {
	const start, labelled = "hi there. ok\nNew York wins\n", "Raj: New York/en/PROPN wins/en/VERB"
	for _, c := range []struct {
		edits []string
		want  string
	}{
		{[]string{start}, "Ana: hi there . | Ana: ok | " + labelled},
		{[]string{"hi there. ok then|\nNew York wins\n"}, "Ana: hi there . | Ana: ok then | " + labelled},
		{[]string{"hi there. ok\nmine\n|New York wins\n"}, "Ana: hi there . | Ana: ok | mine | " + labelled},
		{[]string{"hi there. ok\nOld| York wins\n"}, "Ana: hi there . | Ana: ok | Raj: Old York wins/en/VERB"},
		{[]string{"", start}, "Ana: hi there . | Ana: ok | " + labelled},
		{[]string{"y|\nNew York wins\n", "yes|\nNew York wins\n"}, "Ana: yes | " + labelled},
		{[]string{"|\nNew York wins\n", "y|\nNew York wins\n"}, "Ana: y | " + labelled},
		{[]string{"hi there. ok\n|\n", "Oh hi there. ok\n\n", "Oh hi there. ok\nb|\n"}, "Ana: Oh hi there . | Ana: ok | Raj: b"},
		{[]string{"hi there. ok\n|\n", start}, "Ana: hi there . | Ana: ok | " + labelled},
		{[]string{"y|New York wins\n", "ya|New York wins\n", "ya\n|New York wins\n"}, "Ana: ya | Raj: New York wins/en/VERB"},
		{[]string{"|New York wins\n", "mine\n|New York wins\n"}, "mine | " + labelled},
		{[]string{"something else\n"}, "something else"},
	} {
		d := FromRecords(conversation())
		for _, text := range c.edits {
			edit(d, text)
		}
		expect(t, d, c.want)
	}
}
