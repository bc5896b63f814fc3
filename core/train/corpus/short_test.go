package corpus_test

import (
	"errors"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
	"unicode"

	"github.com/mixtag/mixtag/core/train/corpus"
)

func describe(s corpus.Sentence) string {
	var words []string
	for _, w := range s.Words() {
		words = append(words, w.Form+":"+w.UPOS+":"+w.Lang)
	}
	return s.Text + " = " + strings.Join(words, " ")
}

func file(content string) fstest.MapFS { return fstest.MapFS{"a.txt": {Data: []byte(content)}} }

func TestTheShortForm(t *testing.T) {
	got, err := corpus.ReadShort(file("\uFEFF¿ vas/V a|l/I+D gym/n ?\r\n\r\nAna/Z @ana 2 :) zzz/? Monday/z\n"), "*.txt", "es")
	if err != nil || len(got) != 2 {
		t.Fatal(got, err)
	}
	for i, want := range []string{
		"¿vas al gym? = ¿:PUNCT: vas:VERB:es a:ADP:es el:DET:es gym:NOUN:en ?:PUNCT:",
		"Ana @ana 2:) zzz Monday = Ana:PROPN: @ana:PROPN: 2:NUM: :):SYM: zzz:: Monday:PROPN:en",
	} {
		if describe(got[i]) != want {
			t.Errorf("got %s", describe(got[i]))
		}
	}
	for line, want := range map[string]string{"hola": "a.txt:2: hola has no tag", "al/I+D": "one part for each", "casa/Q": "no tag has the letter Q"} {
		if _, err := corpus.ReadShort(file("sí/U\n"+line), "a.txt", "es"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", line, err)
		}
	}
}

// hash is that of the sentence 他先debug一下。
const hash = "ad73b620345d"

func TestStandOffLabelsFindTheirSentences(t *testing.T) {

	texts := []string{"not this one", "他先 debug一下。"}
	got, missing, err := corpus.ReadStandOff(file(hash+"\t1/P 1/R 5/v 2/R 1\n000000000000\t3/N\n"), "a.txt", "zh", texts)
	if err != nil || missing != 1 || len(got) != 1 {
		t.Fatal(got, missing, err)
	}
	if want := texts[1] + " = 他:PRON:zh 先:ADV:zh debug:VERB:en 一下:ADV:zh 。:PUNCT:"; describe(got[0]) != want {
		t.Errorf("got %s", describe(got[0]))
	}
	for labels, want := range map[string]string{"1/P": "shorter", "99/P": "longer", "他/P": "want a hash"} {
		if _, _, err := corpus.ReadStandOff(file(hash+"\t"+labels), "a.txt", "zh", texts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", labels, err)
		}
	}
}

// The data is plain text that anyone may correct, so this is its proofreader.
func TestTheProjectsDataIsWellFormed(t *testing.T) {
	own := os.DirFS(".")
	letters := func(s corpus.Sentence) string {
		return strings.ToLower(strings.Join(strings.FieldsFunc(s.Text, func(r rune) bool { return !unicode.IsLetter(r) }), ""))
	}
	private := regexp.MustCompile(`\w@\w+\.\w|\d{9}`)
	for _, pair := range []string{"es", "hi", "bn", "te", "zh"} {
		written, err := corpus.ReadShort(own, "written/"+pair+"-en/*.txt", pair)
		heldOut, heldErr := corpus.ReadShort(own, "heldout/"+pair+"-en-messages/*.txt", pair)
		if err := errors.Join(err, heldErr); err != nil {
			t.Fatal(err)
		}
		kept := map[string]bool{}
		for _, s := range heldOut {
			kept[letters(s)] = true
		}
		for _, s := range written {
			if kept[letters(s)] {
				t.Errorf("%q is held out, and may not be learned", s.Text)
			}
			if private.MatchString(s.Text) {
				t.Errorf("%q holds an address or a phone number", s.Text)
			}
		}
	}
	labels, _ := fs.Glob(own, "labels/*.tsv")
	for _, name := range labels {
		if _, lines, err := corpus.ReadStandOff(own, name, "xx", nil); err != nil || lines == 0 {
			t.Errorf("%s: %d lines, %v", name, lines, err)
		}
	}
	if len(labels) == 0 {
		t.Error("there are no labels")
	}
}

func FuzzShortForm(f *testing.F) {
	f.Add("vas/V a|l/I+D gym/n ? :) a/b/?", "1/P 1/R 5/v 2/R 1")
	f.Fuzz(func(t *testing.T, line, labels string) {
		sentences, err := corpus.ReadShort(file(line), "a.txt", "es")
		if err != nil {
			sentences = nil
		}
		if more, _, err := corpus.ReadStandOff(file(hash+"\t"+labels), "a.txt", "zh", []string{"他先debug一下。"}); err == nil {
			sentences = append(sentences, more...)
		}
		for _, s := range sentences {
			for _, token := range s.Tokens {
				if token.Form == "" || len(token.Words) == 0 || !strings.Contains(s.Text, token.Form) {
					t.Errorf("%+v in %q", token, s.Text)
				}
			}
		}
	})
}
