package app

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/site/internal/saved"
)

// fixture returns the entries of a store, whose names have "-" for "/".
func fixture(t testing.TB, version string) map[string][]byte {
	files, err := os.ReadDir("testdata/" + version)
	store := map[string][]byte{}
	for i := 0; i < len(files) && err == nil; i++ {
		store[strings.Replace(files[i].Name(), "-", "/", 1)], err = os.ReadFile("testdata/" + version + "/" + files[i].Name())
	}
	if err != nil {
		t.Fatal(err)
	}
	return store
}

func TestVersion1Opens(t *testing.T) {
	shared := fixture(t, "version1")
	late := &tab{t: t, store: shared}
	before := maps.Clone(shared)
	b := start(t, shared, "").settle()
	late.App = New(pretend{late}, BuiltIn{Whole: shipped, First: shipped}, before, "")
	b = b.reload()
	if b.equal(b.names(), "chat.txt, |"); b.store["state"] != nil {
		t.Error("the old entries are still there")
	}
	b.expect(b.shown(), "Ana · 12/03/24, 09:15: mañana/es/es-ADV voy/en/en-NOUN al/es/ADP+PRON mall/en/en-NOUN",
		"Raj · 12/03/24, 09:16: ok//INTJ then/en/en-NOUN")
	if want := (saved.Settings{Languages: []string{"en", "es"}, Tagset: "language-distinct", Incremental: true}); !reflect.DeepEqual(b.Settings, want) {
		t.Errorf("settings are %+v", b.Settings)
	}
	b.expect(b.write(b.contents+"see you later alligator").shown(), "later/en/en-ADV")
}

func TestVersion1KeepsItsModelEvenIfTheMigrationFails(t *testing.T) {
	old := map[string][]byte{"state": []byte(`{"version":1,"text":"dia duit","model":"ga.model"}`), "model": []byte("model en ga")}
	b := &tab{t: t, store: maps.Clone(old), storeErr: errors.New("quota exceeded")}
	b.App = New(pretend{b}, BuiltIn{Whole: shipped, First: shipped}, old, "")
	if b.settle(); !reflect.DeepEqual(b.store, old) {
		t.Error("the store changed")
	}
	b.storeErr = nil
	b = b.write("dia duit again").reload()
	b.equal(b.names()+b.modelFile, "dia duit again, |model en ga")
}

func TestVersion2Opens(t *testing.T) {
	store := fixture(t, "version2")
	file := store["library.mixtag"]
	delete(store, "library.mixtag")
	for _, b := range []*tab{open(t, store), open(t, nil).openFile("copy.json", string(file)).reload()} {
		b.equal(b.names(), "Sunday, |, old notes")
		b.equal(b.shown(), "Ana · 12/03/24, 09:15: mañana/hi/ADV voy/en/NOUN al mall/en/NOUN | Raj · 12/03/24, 09:16: ok//INTJ")
		b.equal(b.modelFile, "model en es hi")
		b.expect(b.exported("conllu"), "voy\tir\t")
	}
}

func TestWorkThatCannotBeOpenedIsKept(t *testing.T) {
	for _, c := range []struct{ name, content, want string }{
		{"state", `{"version": 1, "te`, "it is damaged"},
		{"document/a", `{"version": 3, "text": ["a"]}`, "saved by a newer mixtag (format 3"},
		{"document/a", `{"version": 2, "te`, "it is damaged"},
	} {
		b := open(t, map[string][]byte{c.name: []byte(c.content), "attachment/b": []byte("its file")})
		b.expect(b.Notice.Text, c.want)
		b = b.write("new").reload()
		b.equal(b.contents+string(b.store[c.name])+string(b.store["attachment/b"]), "new"+c.content+"its file")
		b.Forget()
		if b.ActOnNotice(); len(b.settle().store) > 0 {
			t.Error("it should be possible to clear it")
		}
	}
}

func TestForgetAsksAndLeavesNothing(t *testing.T) {
	b := open(t, nil).openFile("chat.txt", whatsApp)
	b.OpenModel(b.upload("m", "model en ga"))
	b.settle().Forget()
	b.Dismiss()
	b.equal(b.reload().names()+b.focused, "chat.txt, |where it was")
	b.Edit("not saved yet", 0)
	b.Forget()
	b.ActOnNotice()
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
	state := fixture(f, "version1")["state"]
	f.Add(fixture(f, "version2")["document/a"], "an edit")
	f.Add(state, "an edit")
	f.Add(state[:len(state)/2], "an edit")
	f.Add([]byte(`{"version": 1, "text": "a b", "corrections": [{"word": "b", "start": 2, "pos": ["X"]}, {"word": "c", "start": -1}]}`), " c")
	f.Fuzz(func(t *testing.T, state []byte, typed string) {
		if len(state) == 0 {
			return // a first visit
		}
		want, refusal := saved.Decode(state)
		store := map[string][]byte{"document/a": state, "attachment/chat": []byte(whatsApp)}
		if want.Version == 1 {
			store = map[string][]byte{"state": state, "file": []byte(whatsApp)}
			_, refusal = saved.Migrate(store, 0)
		}
		b := open(t, store)
		if refusal == nil && b.library[0].Document.Text() != want.Text {
			t.Fatalf("opened %q, want %q", b.library[0].Document.Text(), want.Text)
		}
		b.write(b.contents + string([]rune(typed)))
		if refusal != nil && !bytes.Equal(b.store["document/a"], state) && !bytes.Equal(b.store["state"], state) {
			t.Fatal("a state that was not opened was overwritten")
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
