package app

import (
	"bytes"
	"errors"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/site/internal/saved"
)

func TestVersion1Opens(t *testing.T) {
	store := map[string][]byte{}
	for _, name := range []string{saved.StateEntry, saved.FileEntry} {
		var err error
		if store[name], err = os.ReadFile("testdata/version1/" + name); err != nil {
			t.Fatal(err)
		}
	}
	b := open(t, store)
	b.expect(b.shown(), "Ana · 12/03/24, 09:15: mañana/es/es-ADV voy/en/en-NOUN al/es/ADP+PRON mall/en/en-NOUN",
		"Raj · 12/03/24, 09:16: ok//INTJ then/en/en-NOUN")
	if want := (saved.Settings{Languages: []string{"en", "es"}, Tagset: "language-distinct", Incremental: true}); !reflect.DeepEqual(b.Settings, want) {
		t.Errorf("settings are %+v", b.Settings)
	}
	b.expect(b.write(b.contents+"see you later alligator").shown(), "later/en/en-ADV")
}

func TestWorkThatCannotBeOpenedIsKept(t *testing.T) {
	for state, want := range map[string]string{
		`{"version": 2, "text": ["a"]}`: "saved by a newer mixtag (format 2",
		`{"version": 1, "te`:            "it is damaged",
	} {
		b := open(t, map[string][]byte{saved.StateEntry: []byte(state)})
		b.expect(b.Notice.Text, want)
		b.expect(b.write("new").StorageNote(), "not being saved")
		if string(b.store[saved.StateEntry]) != state {
			t.Errorf("%s was overwritten", state)
		}
		b.Forget()
		b.expect(b.write("newer").reload().contents, "newer")
	}
}

func TestForgetLeavesNothing(t *testing.T) {
	b := open(t, nil).openFile("chat.txt", whatsApp)
	b.OpenModel(b.upload("m", "model en ga"))
	b.settle().Edit("not saved yet", 0)
	b.Forget()
	if b.settle().Flush(); len(b.store) > 0 || b.contents != Examples[0].Text || b.modelFile != "" {
		t.Errorf("the store still has %d entries", len(b.store))
	}
}

func TestAFullStoreIsReported(t *testing.T) {
	b := open(t, nil)
	b.storeErr = errors.New("quota exceeded")
	b.expect(b.openFile("chat.txt", whatsApp).Notice.Text+b.StorageNote(), "could not save", "not being saved: quota exceeded")
	b.storeErr = nil
	b.expect(b.write(b.contents+"more").reload().shown(), "Ana · ")
}

// Whatever the store holds, it is either left alone or opened with its text
// whole, and what the page then saves comes back the same.
func FuzzSavedState(f *testing.F) {
	state, err := os.ReadFile("testdata/version1/" + saved.StateEntry)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(state, "an edit")
	f.Add(state[:len(state)/2], "an edit")
	f.Add([]byte(`{"version": 1, "text": "a b", "corrections": [{"word": "b", "start": 2, "pos": ["X"]}, {"word": "c", "start": -1}]}`), " c")
	f.Fuzz(func(t *testing.T, state []byte, typed string) {
		if len(state) == 0 {
			return // a first visit
		}
		b := open(t, map[string][]byte{saved.StateEntry: state, saved.FileEntry: []byte(whatsApp)})
		want, refusal := saved.Decode(state)
		if refusal == nil && b.Document.Text() != want.Text {
			t.Fatalf("opened %q, want %q", b.Document.Text(), want.Text)
		}
		b.write(b.contents + string([]rune(typed)))
		if refusal != nil {
			if !bytes.Equal(b.store[saved.StateEntry], state) {
				t.Fatal("a state that was not opened was overwritten")
			}
			return
		}
		if strings.Contains(b.contents, "POISON") {
			return // the pretend tagger fails on it
		}
		again := b.reload()
		if got, want := again.Document.Text()+again.exported("conllu"), b.Document.Text()+b.exported("conllu"); got != want {
			t.Fatalf("after a reload:\n%s\nbefore:\n%s", got, want)
		}
	})
}
