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
	b.expect(b.Status, "only what was tagged")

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
	if b.ActOnNotice(); b.Document.Text() != want || len(b.Bin()) > 0 {
		t.Error("the replaced text should come back")
	}

	b.settle().correctTag(6000, 0, "X")
	for name, bringBack := range map[string]func(excerpt string){
		"undo":              func(excerpt string) { b.write("y").write(excerpt) },
		"paste of the text": func(string) { b.Paste("", want, "") },
	} {
		excerpt := b.contents
		b.write("")
		if bringBack(excerpt); b.settle().Document.Text() != want || b.Document.Corrected() != 1 || len(b.Bin()) > 0 {
			t.Errorf("after a cut of all, %s gave %d bytes of %d, and the library is %s", name, len(b.Document.Text()), len(want), b.names())
		}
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
	if b.Models()[1].Label != "irish.model" || b.modelFile != "model en ga" || b.options.Tagset != "" || b.options.Languages != nil {
		t.Errorf("after a reload the model is %q, with %+v", b.Models(), b.options)
	}
	if b.ShowExample(Examples[1]); b.settle().modelFile != "" {
		t.Error("an example should be tagged with the built-in model")
	}
	b.Open(b.Documents()[0].Entry)
	b.ChooseModel("")
	if b = b.reload(); len(b.Models()) > 1 || len(b.store) != 1 {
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

func TestOptionsBelongToADocument(t *testing.T) {
	b := open(t, nil).write("kal milte")
	b.ToggleLanguage("es")
	b.OpenWords(b.upload("words.tsv", "kal\thi\r\n"))
	b = b.reload()
	b.expect(b.Restriction()+b.WordsNote()+b.shown(), "only for English, Hindi", "1 word", "kal/hi")
	if b.ShowExample(Examples[0]); b.settle().options.Languages != nil || b.options.Words != nil {
		t.Errorf("an example is tagged with %+v", b.options)
	}
	b.OpenWords(b.upload("notes.txt", "just one column"))
	b.expect(b.settle().Notice.Text, "notes.txt was not taken as a word list", "line 1")
}

func TestTheLegendCountsWhatEachButtonWouldShow(t *testing.T) {
	b := open(t, nil).write("voy al centro ex")
	counts := func() string {
		var all []string
		for _, e := range slices.Concat(b.Legend().Languages, b.Legend().Tags) {
			all = append(all, e.Code+" "+e.Count)
		}
		return strings.Join(all, ", ") + "; " + b.Legend().Doubtful.Count
	}
	b.equal(counts(), "en 2, es 2, NOUN 2, VERB 1, DET 1, ADP 1; 1")
	b.SetFilter(view.Filter{Tag: "DET"})
	b.equal(counts()+b.Scene().Lines()[0].Text, "en 0, es 1, NOUN 2, VERB 1, DET 1, ADP 1; 0al")
	b.SetTagset("language-distinct")
	b.settle().expect(counts(), "en-NOUN 2", "es-VERB 1")
}

func TestKeysMoveAmongTheLinesOfTheTable(t *testing.T) {
	b := open(t, nil).write("uno a b. c dos otro")
	b.ShowTab(Tab{Filtered: true})
	b.SetFilter(view.Filter{Lang: "es"})
	b.Navigate(at(0, 0), "ArrowDown")
	b.equal(b.Detail().Text, "otro")
	b.Navigate(at(1, 2), "ArrowUp")
	b.equal(b.Detail().Text, "uno")
}

func TestStepsThroughAMenuAreOneCorrection(t *testing.T) {
	b := open(t, nil).write("a")
	b.Select(at(0, 0))
	browse := func(tags ...string) {
		for _, tag := range tags {
			b.Browse()
			b.CorrectTag(0, tag)
			b.settle()
		}
	}
	browse("VERB", "ADJ")
	b.CancelTrial()
	browse("VERB", "NOUN")
	if b.CanUndo() || b.CanRedo() || b.reload().Document.Corrected() > 0 {
		t.Errorf("Esc, or a step back to the start, left %s", b.shown())
	}
	browse("VERB", "ADJ", "ADV")
	b.KeepTrial()
	b.CancelTrial()
	b.equal(b.reload().shown(), "a/en/ADV")
	b.Undo()
	b.equal(b.shown(), "a/en/NOUN")
}

func TestLemmasSplitsAndJoinsAreKept(t *testing.T) {
	b := open(t, nil).write("unodos New York u")
	b.Select(at(0, 0))
	b.Split(b.Detail().Cuts[2].At)
	b.settle().Select(at(0, 2))
	b.Join()
	b.CorrectLemma(0, "NY")
	b.expect(b.reload().exported("conllu"), "1\tuno\tuno\tVERB\t", "SpaceAfter=No", "3\tNew York\tNY\t", "Norm=you")
}

func TestACorrectionGoesToEveryOccurrenceInOneStep(t *testing.T) {
	b := open(t, nil).write("me gusta. Me too. me").correctTag(0, 0, "PRON")
	b.expect(b.OthersOffer()[0], "2 other occurrences")
	b.CorrectOthers()
	b.expect(b.reload().shown(), "Me/en/PRON", "| me/en/PRON")
	b.Undo()
	b.expect(b.shown(), "me/en/PRON gusta", "Me/en/NOUN", "| me/en/NOUN")
}

func TestAPromisedDownloadOutlastsChanges(t *testing.T) {
	b := open(t, nil)
	b.Edit(strings.Repeat("uno dos. ", 5000), 0)
	b.Download()
	b.step()
	b.SetTagset("language-distinct")
	b.ShowExample(Examples[1])
	if n := strings.Count(b.settle().downloads["mixtag.conllu"], "es-VERB"); n != 5000 {
		t.Errorf("the download has %d of 5000 tags", n)
	}
}
