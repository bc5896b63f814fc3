package app

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/view"
)

func at(sentence, token int) document.Position {
	return document.Position{Sentence: sentence, Token: token}
}

func TestAFirstVisitShowsAnExampleAndStoresNothing(t *testing.T) {
	b := open(t, nil)
	if b.contents != Examples[0].Text || b.Empty() || len(b.store) > 0 {
		t.Errorf("the box has %q and the store %d entries", b.contents, len(b.store))
	}
}

func TestOwnTextCanBeBroughtBack(t *testing.T) {
	b := open(t, nil).write("mine")
	b.ShowExample(Examples[1])
	b.ShowExample(Examples[2])
	b.ActOnNotice()
	if b.settle().contents != "mine" || b.shown() != "mine/en/NOUN" {
		t.Errorf("got %q", b.contents)
	}
}

func TestOptionsReachTheTagger(t *testing.T) {
	b := open(t, nil).write("tengo time")
	b.ToggleLanguage("hi")
	b.ToggleIncremental()
	b.SetTagset("language-distinct")
	b = b.reload()
	b.expect(fmt.Sprint(b.options.Languages, b.options.Incremental, b.shown()), "[en es] true", "tengo/es/es-VERB")
	if b.ToggleLanguage("es"); !b.LooksOnlyFor("en") {
		t.Error("English should be the last language left")
	}
}

func TestKeysMoveAmongTheWords(t *testing.T) {
	b := open(t, nil).write("a b c. d ex")
	b.SetFilter(view.Filter{Doubtful: true})
	for _, c := range []struct {
		from      document.Position
		key, want string
	}{
		{at(0, 0), " ", "a"}, {at(0, 0), "ArrowLeft", "a"}, {at(0, 3), "ArrowRight", "d"}, {at(1, 0), "ArrowLeft", "."},
		{at(0, 1), "ArrowDown", "d"}, {at(1, 1), "ArrowUp", "a"}, {at(1, 0), "End", "ex"}, {at(0, 2), "Home", "a"},
		{at(0, 0), "n", "ex"}, {at(0, 1), "Enter", "b"},
	} {
		if !b.Navigate(c.from, c.key) || b.Detail().Text != c.want {
			t.Errorf("%q from %v selects %q, want %q", c.key, c.from, b.Detail().Text, c.want)
		}
	}
	if b.focused != "tag-0" || b.Navigate(at(0, 0), "Tab") {
		t.Error("Enter should go to the inspector, and Tab be left to the browser")
	}
}

func TestALongTextCanBeStoppedAndResumed(t *testing.T) {
	b := open(t, nil)
	b.Edit(strings.Repeat("uno two. ", 10_000), 0)
	b.step()
	b.step()
	b.Progress()[0].Act()
	b.expect(b.settle().Progress()[0].Label, "Stopped at 13%")
	b.exported("conllu")
	b.expect(b.Notice.Text, "only what was tagged")

	b.Progress()[0].Act()
	if n := strings.Count(b.exported("conllu"), "# sent_id"); n != 10_000 || b.Progress() != nil {
		t.Errorf("an export begun while tagging has %d sentences", n)
	}
}

func TestTheBoxHoldsAnExcerptOfALongText(t *testing.T) {
	var lines []string
	for i := range 20_000 {
		lines = append(lines, fmt.Sprint("línea ", i))
	}
	b := open(t, nil).write("")
	b.Paste("", strings.Join(lines, "\r\n"), "")
	b.settle().ShowPart(40)
	if !b.Excerpted() || len(b.contents) > excerptBytes+1000 || !strings.HasPrefix(b.contents, "línea 6000\n") {
		t.Fatalf("the box has %d bytes: %.40q", len(b.contents), b.contents)
	}
	b.write("new\n" + b.contents)
	want := strings.Join(slices.Insert(lines, 6000, "new"), "\n")
	if b.reload().Document.Text() != want {
		t.Error("an edit of the excerpt did not go to its place in the text")
	}
	if b.write("x").Document.Text() != "x" || b.Excerpted() {
		t.Error("typing over all of the excerpt should replace all the text")
	}
	if b.ActOnNotice(); b.Document.Text() != want {
		t.Error("the replaced text should come back")
	}
}

func TestTooMuchTextIsRefused(t *testing.T) {
	b := open(t, nil).write("kept").write(strings.Repeat("a ", maxTextBytes))
	b.expect(b.Notice.Text+b.contents, "up to 5 MB", "kept")
}

func TestTaggingGoesOnAfterAFailure(t *testing.T) {
	b := open(t, nil).write("POISON")
	b.expect(b.Notice.Text, "could not be tagged: a token is too long")
	if b.write("fine").shown() != "fine/en/NOUN" || b.Notice.Failed {
		t.Errorf("shows %q", b.shown())
	}
}

func TestOwnModel(t *testing.T) {
	b := open(t, nil)
	b.SetTagset("language-distinct")
	b.ToggleLanguage("en")
	b.OpenModel(b.upload("irish.model", "model en ga"))
	b.OpenModel(b.upload("notes.txt", "hello"))
	b.expect(b.settle().Notice.Text, "notes.txt was not loaded: not a mixtag model")

	b = b.reload()
	if b.ModelName() != "irish.model" || b.modelFile != "model en ga" || b.options.Tagset != "" || b.options.Languages != nil {
		t.Errorf("after a reload the model is %q, with %+v", b.ModelName(), b.options)
	}
	b.UseShippedModel()
	if b = b.reload(); b.HasOwnModel() || len(b.store) != 1 {
		t.Error("the model should be gone from the store")
	}
}

func TestAWordShowsItsStandardSpellingInItsOwnLanguageOnly(t *testing.T) {
	b := open(t, nil).write("u")
	b.Select(at(0, 0))
	b.expect(b.Detail().Norm, "you")
	if b.CorrectLanguage("es"); b.Detail().Norm != "" {
		t.Errorf("a Spanish word is still spelt %q", b.Detail().Norm)
	}
}

func TestUndeterminedWordsAreExplained(t *testing.T) {
	b := open(t, nil).write("a ü")
	b.Select(at(0, 1))
	b.expect(b.Detail().Note, "that the model lacks")
	b.expect(b.Legend().Note, "Languages to look for")
	if b.write("a b"); b.Legend().Note != "" {
		t.Error("there is nothing left to explain")
	}
}
