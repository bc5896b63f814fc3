package abi

import (
	"errors"
	"os"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/mixtag/mixtag/core"
)

const sampleText = "Voy al 商场!"

var sample = []core.Sentence{{Text: sampleText, End: 14, Tokens: []core.Token{
	{Text: "Voy", End: 3, Lang: "es", POS: "VERB", XPOS: "es-VERB", Lemma: "ir", Confidence: 0.991, LangConfidence: 1},
	{Text: "al", Start: 4, End: 6, Lang: "es", POS: "ADP", Lemma: "a", Confidence: 1, LangConfidence: 0.007,
		Words: []core.Word{{Text: "a", POS: "ADP", XPOS: "es-ADP", Lemma: "a"}, {Text: "el", POS: "DET", Lemma: "el"}}},
	{Text: "商场", Start: 7, End: 13, Lang: "zh", POS: "NOUN", Lemma: "商场", Confidence: 0.5,
		Alternatives: []core.Alternative{{POS: "PROPN", Confidence: 0.3}, {POS: "VERB", Confidence: 0.029}}},
	{Text: "!", Start: 13, End: 14, POS: "PUNCT"},
}}}

func encodeSample(e *Encoder, err error) []byte {
	e.Begin()
	e.Sentence(&sample[0])
	e.End(err)
	return e.Bytes()
}

func requireSample(t *testing.T, d *Decoder, reply []byte) {
	t.Helper()
	if err := d.Begin(reply); err != nil {
		t.Fatal(err)
	}
	if got := d.Sentences(sampleText); d.Err() != nil || !reflect.DeepEqual(got, sample) {
		t.Fatalf("decoded %+v, %v\nwant %+v", got, d.Err(), sample)
	}
}

// Other people's hosts depend on these bytes.
func TestVersion1IsFixed(t *testing.T) {
	fixture, err := os.ReadFile("testdata/reply-v1.bin")
	if err != nil {
		t.Fatal(err)
	}
	requireSample(t, &Decoder{}, fixture)
	if got := encodeSample(&Encoder{}, nil); string(got) != string(fixture) {
		t.Errorf("the encoding changed:\n%x\nwas\n%x", got, fixture)
	}
}

func TestLabelsAreSentOnceAndSurviveAnError(t *testing.T) {
	var e Encoder
	var d Decoder
	if err := d.Begin(encodeSample(&e, errors.New("too long"))); err == nil || err.Error() != "too long" {
		t.Fatalf("got %v, want the module's error", err)
	}
	second := encodeSample(&e, nil)
	if strings.Contains(string(second), "VERB") {
		t.Error("a label was spelled out twice")
	}
	requireSample(t, &d, second)
}

func TestLabelsThatShareAnAddressStayApart(t *testing.T) {
	var e Encoder
	const long = "PROPN"
	if a, b, copied := e.label(long), e.label(long[:4]), e.label(strings.Clone(long)); a == b || a != copied {
		t.Errorf("numbers %d, %d, %d", a, b, copied)
	}
}

func TestEncodingAllocatesNothing(t *testing.T) {
	var e Encoder
	if n := testing.AllocsPerRun(10, func() { e.Begin(); e.Sentence(&sample[0]); e.End(nil) }); n != 0 {
		t.Errorf("%v allocations a reply", n)
	}
}

func TestRequestsRoundTrip(t *testing.T) {
	options := rapid.Custom(func(t *rapid.T) Settings {
		return Settings{ObeyWords: rapid.Bool().Draw(t, "words"), Summaries: rapid.Bool().Draw(t, "summaries"), Options: core.Options{
			Languages:    rapid.SliceOfN(rapid.String(), 1, 4).Draw(t, "languages"),
			Tagset:       rapid.String().Draw(t, "tagset"),
			Layout:       core.Layout(rapid.Byte().Draw(t, "layout")),
			Alternatives: rapid.Bool().Draw(t, "alternatives"),
			Incremental:  rapid.Bool().Draw(t, "incremental"),
			Norm:         rapid.Bool().Draw(t, "norm"),
			Alone:        rapid.Bool().Draw(t, "alone"),
			History:      rapid.Ptr(rapid.Make[core.History](), true).Draw(t, "history"),
			Margin:       rapid.IntRange(0, 9).Draw(t, "margin"),
		}}
	})
	for seed := range 200 {
		opts := options.Example(seed)
		tokens := []core.Token{{Text: opts.Tagset}, {Text: "al", Words: []core.Word{{Text: opts.Languages[0]}, {}}}}
		var w Writer
		w.Settings(opts)
		w.Untagged(tokens)
		r := NewReader(w.Bytes())
		if gotOpts, gotTokens := r.Settings(), r.Untagged(); r.Err() != nil || !reflect.DeepEqual(gotOpts, opts) || !reflect.DeepEqual(gotTokens, tokens) {
			t.Fatalf("read %+v, %+v, %v\nwrote %+v, %+v", gotOpts, gotTokens, r.Err(), opts, tokens)
		}
	}
}

func TestStandardSpellingsAndSummaries(t *testing.T) {
	want := []core.Sentence{{Text: "u ghar", End: 6, History: 0x20202, Tokens: []core.Token{
		{Text: "u", End: 1, Lang: "en", Lemma: "you", Norm: "you", Alternatives: []core.Alternative{{POS: "X"}}},
		{Text: "ghar", Start: 2, End: 6, Lang: "hi", Lemma: "ghar", Norm: "घर"},
	}}}
	var e Encoder
	e.Begin()
	e.Sentence(&want[0])
	e.Summary(&want[0])
	e.End(nil)
	d := Decoder{Summaries: true}
	if err := d.Begin(e.Bytes()); err != nil {
		t.Fatal(err)
	}
	if got := d.Sentences("u ghar"); d.Err() != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("decoded %+v, %v", got, d.Err())
	}
}

func TestAnOldModuleIsNotAskedForWhatItLacks(t *testing.T) {
	old := About{Flags: firstFlags}
	if s, err := old.Settings(core.Options{Incremental: true, History: new(core.History)}); err != nil || s.Summaries {
		t.Errorf("got %+v, %v", s, err)
	}
	for name, opts := range map[string]core.Options{"Norm": {Norm: true}, "Words": {Words: &core.WordList{}}} {
		if _, err := old.Settings(opts); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAboutOnlyGrowsAtItsEnd(t *testing.T) {
	hindi := []core.Language{{Code: "hi", Name: "Hindi", Scripts: []string{"Deva", "Latn"}, Hue: 328}}
	var now, released Writer
	now.About(hindi, []string{"bis"})
	released.Word(core.MaxTextBytes)
	released.Texts([]string{"hi"})
	released.Texts([]string{"bis"})
	if !strings.HasPrefix(string(now.Bytes()), string(released.Bytes())) {
		t.Errorf("%x does not start with %x", now.Bytes(), released.Bytes())
	}
	for message, want := range map[*Writer]About{
		&now:      {core.MaxTextBytes, []string{"hi"}, []string{"bis"}, knownFlags, hindi},
		&released: {core.MaxTextBytes, []string{"hi"}, []string{"bis"}, 0x3ff, nil},
	} {
		r := NewReader(message.Bytes())
		if got := r.About(); r.Err() != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("read %+v, %v\nwant %+v", got, r.Err(), want)
		}
	}
}

func FuzzMessages(f *testing.F) {
	f.Add(encodeSample(&Encoder{}, nil))
	f.Add(encodeSample(&Encoder{}, errors.New("no")))
	f.Fuzz(func(t *testing.T, data []byte) {
		NewReader(data).Settings()
		if about := NewReader(data).About(); len(about.Described) > len(about.Languages) || len(about.Languages) > len(data) {
			t.Fatalf("%+v from %d bytes", about, len(data))
		}
		if tokens := NewReader(data).Untagged(); len(tokens) > len(data) {
			t.Fatalf("%d tokens from %d bytes", len(tokens), len(data))
		}
		var d Decoder
		if d.Begin(data) != nil {
			return
		}
		for _, s := range d.Sentences(sampleText) {
			if sampleText[s.Start:s.End] != s.Text {
				t.Fatalf("offsets of %+v", s)
			}
		}
	})
}
