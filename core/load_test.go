package core_test

import (
	"bytes"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/modelfile"
)

func versionOne(t testing.TB) []byte {
	t.Helper()
	file, err := os.ReadFile("../testdata/model-v1.model")
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// A model file holds hashes of features, so this also fails if the definition
// of a feature changes. Never remake the two files: add a version.
func TestVersionOneStillTagsAsItDid(t *testing.T) {
	tagger, err := core.Load(versionOne(t))
	if err != nil {
		t.Fatal(err)
	}
	recorded, err := os.ReadFile("../testdata/model-v1.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(recorded)) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		tokens := tokensOf(t, tagger, fields[1], core.Options{Tagset: "xpos", Incremental: fields[0] == "incremental"})
		got := column(tokens, func(t core.Token) string {
			return fmt.Sprintf("%s/%s/%s/%.3f/%.3f", t.Lang, t.POS, t.XPOS, t.LangConfidence, t.Confidence)
		})
		if got != fields[2] {
			t.Errorf("%s\t%s\t%s\nwant %s", fields[0], fields[1], got, fields[2])
		}
	}
}

// Version 2 adds the text so far, other languages, names, standard spellings,
// calibration and corrections. The recorded text touches each of them.
func TestVersionTwoStillTagsAsItDid(t *testing.T) {
	file, err := os.ReadFile("../testdata/model-v2.model")
	if err != nil {
		t.Fatal(err)
	}
	recorded, err := os.ReadFile("../testdata/model-v2.tsv")
	if err != nil {
		t.Fatal(err)
	}
	tagger, err := core.Load(file)
	if err != nil {
		t.Fatal(err)
	}
	opts := core.Options{Norm: true, History: new(core.History)}
	for line := range strings.Lines(string(recorded)) {
		text, want, _ := strings.Cut(strings.TrimSpace(line), "\t")
		got := column(tokensOf(t, tagger, text, opts), func(t core.Token) string {
			return fmt.Sprintf("%s/%s/%s/%.3f/%.3f", t.Lang, t.POS, t.Norm, t.LangConfidence, t.Confidence)
		})
		if got != want {
			t.Errorf("%s\t%s\nwant %s", text, got, want)
		}
	}
}

func TestLanguagesAreDescribedByTheModel(t *testing.T) {
	old, err := core.Load(versionOne(t))
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(old.Describe()); got != "[{en English [Latn] 220} {fr fr [Latn] 187} {hi Hindi [Deva Latn] 328} {zh Chinese [Hani] 0}]" {
		t.Errorf("version 1: %s", got)
	}
	if got := fmt.Sprint(shipped(t).Describe()[2]); got != "{hi Hindi [Deva Latn] 328}" {
		t.Errorf("shipped: %s", got)
	}
}

func TestBadModelFilesAreRefused(t *testing.T) {
	file := versionOne(t)
	flipped, newer := bytes.Clone(file), bytes.Clone(file)
	flipped[len(file)/2] ^= 1
	newer[len("mixtag model\n")] = 3
	for want, bad := range map[string][]byte{
		"not a mixtag model":  []byte("# text = hello"),
		"cut short":           file[:len(file)-9],
		"checksum":            flipped,
		"format version 3":    newer,
		"the model file is d": modelfile.File{}.Bytes(),
	} {
		if _, err := core.Load(bad); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAPairIsTheFullModelNarrowed(t *testing.T) {
	for lang, text := range map[string]string{
		"es": "no sé si I can go mañana", "hi": "kal meeting hai to jaldi aana", "zh": "这个bug我来fix",
	} {
		file, err := model.Subset(shipped(t).ModelFile(), []string{lang})
		if err != nil {
			t.Fatal(err)
		}
		pair, err := core.Load(file)
		if err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(pair.Languages(), []string{"en", lang}) || 2*len(file) > len(shipped(t).ModelFile()) {
			t.Errorf("%s: languages %v in %d bytes", lang, pair.Languages(), len(file))
		}
		got, want := tokensOf(t, pair, text, core.Options{}), tokensOf(t, shipped(t), text, core.Options{Languages: pair.Languages()})
		if column(got, labels) != column(want, labels) {
			t.Errorf("%s: got %s, want %s", lang, column(got, labels), column(want, labels))
		}
	}
}

// FuzzLoad changes the content of a section, behind a valid checksum.
func FuzzLoad(f *testing.F) {
	file, err := modelfile.Parse(versionOne(f))
	if err != nil {
		f.Fatal(err)
	}
	for i, section := range file {
		content, _ := file.Unpack(section.Name)
		f.Add(i, content[:len(content)/2])
		f.Add(i, content)
	}
	f.Fuzz(func(t *testing.T, section int, content []byte) {
		_, _ = core.Load(append([]byte("mixtag model\n"), content...))
		changed := append(modelfile.File{}, file...)
		changed.Put(file[uint(section)%uint(len(file))].Name, content)
		tagger, err := core.Load(changed.Bytes())
		if err != nil {
			return
		}
		for _, incremental := range []bool{false, true} {
			sentences, err := tagger.Tag(mixedText, core.Options{Incremental: incremental, Tagset: tagger.Tagsets()[0]})
			if err == nil && len(sentences) == 0 {
				t.Error("no result and no error")
			}
		}
	})
}
