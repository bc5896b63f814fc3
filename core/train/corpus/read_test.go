package corpus

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func saved(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestReadCoNLLU(t *testing.T) {
	got, err := Read(saved(t, strings.ReplaceAll(`1-2 al _ _ _ _ _ _ _ SpaceAfter=No
1 a a ADP sp _ _ _ _ Lang=es
2 el _ _ _ _ _ _ _ Norm=él
2.1 va _ VERB _ _ _ _ _ _
3 ! _ PUNCT _ _ _ _ _ Class=other
`, " ", "\t")))
	want := []Sentence{{Text: "al!", Tokens: []Token{
		{Form: "al", Words: []Word{{Form: "a", Lemma: "a", UPOS: "ADP", XPOS: "sp", Lang: "es"}, {Form: "el", Norm: "él"}}},
		{Form: "!", SpaceAfter: true, Words: []Word{{Form: "!", UPOS: "PUNCT", Class: "other"}}},
	}}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("%+v, %v", got, err)
	}
}

func TestReadWithNamesTheFormat(t *testing.T) {
	path := saved(t, "t\xe1 gle\n")
	if _, err := Read(path); err == nil || !strings.Contains(err.Error(), "no labels") {
		t.Errorf("plain text gave %v", err)
	}
	got, err := ReadWith(path, Options{From: "columns", Encoding: "latin1", Rename: map[string]string{"gle": "ga"}})
	if err != nil || len(got) != 1 || got[0].Words()[0] != (Word{Form: "tá", Lang: "ga"}) {
		t.Errorf("%+v, %v", got, err)
	}
}

func TestReadLexicon(t *testing.T) {
	path := saved(t, "a\t1\r\n\nb\t2\tx\n")
	if rows, err := ReadLexicon(path, 2); err != nil || !reflect.DeepEqual(rows, [][]string{{"a", "1"}, {"b", "2", "x"}}) {
		t.Errorf("%q, %v", rows, err)
	}
	if _, err := ReadLexicon(path, 3); err == nil || !strings.HasSuffix(err.Error(), ":1: 2 columns, want 3") {
		t.Error(err)
	}
}
