package write_test

import (
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/core/write"
)

func TestNormIsWrittenWhenAskedFor(t *testing.T) {
	p, s := sample()
	s.Tokens[0].Norm, s.Tokens[1].Norm = "a el", "कैफ़े"
	for format, want := range map[string]string{
		"jsonl":  `"lemma":"a","norm":"a el",`,
		"conllu": "1-2¦al¦_¦_¦_¦_¦_¦_¦_¦Norm=a el\n1¦a¦a¦ADP¦_¦_¦_¦_¦_¦Lang=es|Norm=a el\n2¦el¦el¦DET¦_¦_¦_¦_¦_¦Lang=es\n",
		"tsv":    "¦token_number¦norm\n1¦al¦es¦ADP¦¦a¦0.99¦1¦12¦14¦a/ADP el/DET¦Ana¦7¦¦1¦a el\n",
		"table":  "a+el                a el                0.99\n",
	} {
		got := written(t, write.Options{Format: format, Norm: true}, func(w *write.Writer) error { return w.Write(p, s) })
		if !strings.Contains(got, tabs(want)) {
			t.Errorf("no %s in\n%s", want, got)
		}
	}
}

func TestAnInputsNormIsReplacedOnlyWhenAskedFor(t *testing.T) {
	file := tabs("# sent_id = 1\n# text = pal u\n1-2¦pal¦_¦_¦_¦_¦_¦_¦_¦_\n1¦pa¦_¦X¦_¦_¦_¦_¦_¦Norm=para|Z=1\n2¦l¦_¦X¦_¦_¦_¦_¦_¦Norm=el\n3¦u¦_¦X¦_¦_¦_¦_¦_¦Norm=you\n\n")
	passages, err := read.All(strings.NewReader(file), read.Options{})
	if err != nil {
		t.Fatal(err)
	}
	p := passages[0]
	_, s := sample()
	s.Text, s.Start, s.End, s.Tokens = p.Text, 0, len(p.Text), p.Tokens()
	same(t, s.Tokens[0].Norm+" "+s.Tokens[1].Norm, "para you")
	s.Tokens[0].Norm, s.Tokens[1].Norm = "para el", ""
	fill := func(w *write.Writer) error { return w.Write(p, s) }
	same(t, written(t, write.Options{Format: "conllu"}, fill), file)
	replaced := strings.NewReplacer("_\n1\t", "Norm=para el\n1\t", "Norm=para|", "Norm=para el|", "Norm=el", "_", "Norm=you", "_")
	same(t, written(t, write.Options{Format: "conllu", Norm: true}, fill), replaced.Replace(file))
}

func TestColoursAreTheModelsHues(t *testing.T) {
	opts := write.Options{Colour: true, Model: described{{Code: "es", Hue: 240}, {Code: "hi", Hue: 0}}}
	got := written(t, opts, func(w *write.Writer) error { return w.Write(sample()) })
	for _, want := range []string{"\x1b[38;5;63mal ", "\x1b[38;5;167mcafe", "\x1b[2m! "} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in %q", want, got)
		}
	}
}
