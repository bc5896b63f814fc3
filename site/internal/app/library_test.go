package app

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/site/internal/saved"
)

func TestEachExampleAndFileIsADocumentOfItsOwn(t *testing.T) {
	b := open(t, nil).write("mine").correctTag(0, 0, "PRON")
	b.ShowExample(Examples[1])
	b.equal(b.reload().shown(), "mine/en/PRON")
	b.OpenFiles(b.upload("a.txt", "uno"), b.upload("b.pdf", "%PDF-1.7\n"), b.upload("a.txt", "dos"))
	b.expect(b.settle().Notice.Text, "b.pdf was not opened")
	b.NewText()
	b.ShowExample(Examples[2])
	b.equal(b.reload().names(), "mine, a.txt, a.txt (2), |")
}

func TestRenamingAndTheBin(t *testing.T) {
	b := open(t, nil).openFile("chat.txt", whatsApp).correctTag(0, 0, "X")
	b.StartRenaming(b.Entry)
	b.Rename(" Sunday ")
	b.Delete(b.Entry)
	b = b.reload()
	b.equal(b.names(), "|, Sunday")
	b.Restore(b.Bin()[0].Entry)
	b.expect(b.settle().shown(), "09:15: tengo/es/X")
	b.Delete(b.Entry)
	b.EmptyBin()
	b.equal(b.reload().names(), "|, Sunday")
	if b.ActOnNotice(); len(b.settle().store) > 0 {
		t.Errorf("the store still has %d entries", len(b.store))
	}
}

func TestTheLibraryOpensElsewhere(t *testing.T) {
	b := open(t, nil).write("mine").openFile("chat.txt", whatsApp).correctTag(0, 0, "X")
	b.DownloadLibrary()
	file := b.downloads["library.mixtag"]
	other := open(t, nil).write("theirs").openFile("library.mixtag", file).openFile("library.mixtag", file).reload()
	if other.expect(other.names(), "theirs", "mine", "chat.txt"); len(other.Documents()) != 3 {
		t.Errorf("opened twice, it gave %s", other.names())
	}
	other.Open(other.Documents()[slices.IndexFunc(other.Documents(), func(l Listed) bool { return l.Name == "chat.txt" })].Entry)
	other.equal(other.settle().shown(), b.shown())
	other.expect(other.openFile("cut.mixtag", file[:len(file)/2]).Notice.Text, "it is damaged")
}

func TestTwoTabsKeepEachOthersWork(t *testing.T) {
	first := open(t, nil).write("a b")
	second := start(t, first.store, "").settle()
	first.correctTag(0, 0, "X")
	second.SavedElsewhere()
	second.settle().ToggleIncremental()
	first.SavedElsewhere()
	first.equal(first.settle().names()+first.shown(), "a b, |a/en/X b/en/NOUN")

	first.correctTag(0, 1, "ADJ")
	second.settle().correctTag(0, 1, "ADV").SavedElsewhere()
	second.expect(second.settle().Notice.Text+second.shown(), "both versions", "b/en/ADV")
	first.equal(first.reload().names(), "a b, a b (2), |")
}

func TestACancelledReadingLosesNothing(t *testing.T) {
	b := open(t, nil).openFile("chat.txt", whatsApp).correctTag(0, 0, "X")
	// This is where a reading that is cancelled after a reload leaves it.
	e := b.duplicate(b.Entry)
	e.id, e.keys, e.stopped = b.id, b.keys, true
	b.drop(b.Entry)
	b.show(e)
	b.Edit("typed meanwhile", 0)
	b.expect(b.Progress()[0].Action, "Resume")
	b.ToggleIncremental()
	b.expect(start(t, maps.Clone(b.store), "").settle().shown(), "09:15: tengo/es/X")
}

// Tabs act at random, hear of each other late, fail to save and reload at any
// moment. Each correction is a lemma that no other has. Whatever happens, each
// is in the store at the end, on its word or waiting for it, and a document that
// came from a chat still has its file.
func TestNoCorrectionIsEverLost(t *testing.T) {
	for seed := range uint64(100) {
		random, store := rand.New(rand.NewPCG(seed, 16)), map[string][]byte{}
		tabs := []*tab{start(t, store, ""), start(t, store, "")}
		var made, log []string
		pick := func(list []Listed, use func(*Entry)) {
			if len(list) > 0 {
				use(list[random.IntN(len(list))].Entry)
			}
		}
		for n := range 60 {
			i := random.IntN(len(tabs))
			b := tabs[i]
			actions := map[string]func(){
				"correct": func() {
					word := b.Document.At(random.IntN(len(b.Document.Text()) + 1))
					if b.Select(word); !b.Document.Pending() && b.Detail() != nil && !b.Detail().Corrected {
						made = append(made, fmt.Sprint("lemma", n, "."))
						b.CorrectLemma(0, made[len(made)-1])
					}
				},
				"type":      func() { b.Edit(b.contents+" word", len(b.contents)+5) },
				"type over": func() { b.Edit(fmt.Sprint("text number ", n), 0) },
				"cut all":   func() { b.Edit("", 0) },
				"paste":     func() { b.Paste("", whatsApp, "") },
				"example":   func() { b.ShowExample(Examples[random.IntN(len(Examples))]) },
				"new":       b.NewText,
				"files":     func() { b.OpenFiles(b.upload("chat.txt", whatsApp), b.upload("bank.conllu", treebank)) },
				"bad file":  func() { b.OpenFiles(b.upload("a.pdf", "%PDF-1.7\n")) },
				"option":    b.ToggleIncremental,
				"model":     func() { b.OpenModel(b.upload("m", "model en es")) },
				"read again": func() {
					if b.File != nil && n%2 == 0 {
						b.ToggleFileLabels(b.File)
					} else if b.File != nil {
						b.ReadAsFormat(b.File, []string{"", "text", "lines"}[random.IntN(3)])
					}
				},
				"open":    func() { pick(b.Documents(), b.Open) },
				"delete":  func() { pick(b.Documents(), b.Delete) },
				"restore": func() { pick(b.Bin(), b.Restore) },
				"search":  func() { b.Search("NOUN"); b.ShowTab(SearchTab); b.SetScope(n%2 == 0); b.Refresh() },
				"learn":   b.Learn,
				"say no":  func() { b.Forget(); b.Dismiss() },
				"hear":    b.SavedElsewhere,
				"cancel": func() {
					if b.stopTagging(b.Entry); len(b.tasks) > 0 {
						b.stopTask(b.tasks[0])
					}
				},
				"full store": func() { b.storeErr = errors.New("quota exceeded") },
				"reload": func() {
					if b.storeErr != nil || b.storage.problem != "" { // the user was warned, and waits
						b.storeErr = nil
						b.settle()
					}
					b.Flush()
					tabs[i] = start(t, store, b.remembered)
				},
			}
			names := append(slices.Sorted(maps.Keys(actions)), "correct", "correct", "correct", "correct", "hear")
			name := names[random.IntN(len(names))]
			log = append(log, fmt.Sprint(i, " ", name))
			actions[name]()
			for steps := random.IntN(8); steps > 0 && len(tabs[i].queue) > 0; steps-- {
				tabs[i].step()
			}
		}
		for _, b := range tabs {
			b.storeErr = nil
			b.settle().Flush()
		}
		var kept string
		for _, e := range open(t, store).library {
			state, _ := saved.Encode(e.state())
			if kept += string(state); e.File != nil && e.File.content == nil {
				t.Fatalf("seed %d: %s lost its file after %q", seed, e.Title(), log)
			}
		}
		for _, lemma := range made {
			if !strings.Contains(kept, lemma) {
				t.Fatalf("seed %d: %s was lost after %q", seed, lemma, log)
			}
		}
	}
}

// A library file is refused, or else it comes back the same from the page.
func FuzzLibraryFile(f *testing.F) {
	f.Add(fixture(f, "version2")["library.mixtag"])
	f.Add([]byte(`{"mixtagLibrary":2,"documents":[{"text":"a","file":{"passages":[[9,-1,7,0]]},"model":{}}]}`))
	f.Fuzz(func(t *testing.T, file []byte) {
		l, err := saved.DecodeLibrary(file)
		if err != nil || !saved.IsLibrary(file) {
			return
		}
		library := open(t, nil).openFile("a.mixtag", string(file)).reload().library
		for _, d := range l.Documents {
			if d.Text != "" && !slices.ContainsFunc(library, func(e *Entry) bool { return e.Document.Text() == d.Text }) {
				t.Fatalf("%q is missing", d.Text)
			}
		}
	})
}
