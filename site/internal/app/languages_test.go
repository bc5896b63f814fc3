package app

import (
	"errors"
	"strings"
	"testing"
)

const wholeModel = "model en es hi"

var firstPair = BuiltIn{Whole: shipped, First: Model{Languages: []string{"en", "es"}}}

// early opens a tab whose tagger lacks Hindi, and gives every word the tag X.
func early(t *testing.T) *tab { return startWith(t, firstPair, map[string][]byte{}, "").settle() }

// answer ends the one fetch that is under way.
func (b *tab) answer(file string, err error) *tab {
	b.t.Helper()
	if len(b.fetches) != 1 {
		b.t.Fatalf("%d fetches are under way", len(b.fetches))
	}
	done := b.fetches[0]
	b.fetches = nil
	done([]byte(file), err)
	return b
}

func (b *tab) arrive() *tab { return b.answer(wholeModel, nil).settle() }

func TestProvisionalTagsSaySoAndNeverLeaveThePage(t *testing.T) {
	b := startWith(t, firstPair, map[string][]byte{}, "")
	if b.step(); b.Empty() || b.fetches != nil {
		t.Error("the first tags should come before the fetch")
	}
	b.settle().write("tengo time now").correctTag(0, 1, "ADJ")
	b.equal(b.shown(), "tengo/es/X time/en/ADJ now/en/X")
	b.equal(b.LanguagesNote(), "Provisional tags: 1 more language to load (0%)")
	b.equal(b.exported("csv"), "")
	b.expect(b.Status, "when all languages have loaded")
	b.Learn()
	b.ShowTab(StatisticsTab)
	b.expect(b.settle().Charts().Placeholder, "when all languages have loaded")
	b.ShowTab(SearchTab)
	if b.Search("X"); b.settle().Findings() != nil || !b.Busy() {
		t.Error("provisional tags were searched")
	}

	b.arrive()
	b.equal(b.shown(), "tengo/es/VERB time/en/ADJ now/en/NOUN")
	b.expect(b.clipboard, "tengo,es,VERB", "time,en,ADJ")
	b.equal(b.LanguagesNote()+b.hits(), "")
	b.equal(b.modelFile, "model en es hi after 14 tengo/VERB")
	b.ChooseModel("")
	b.equal(b.settle().modelFile, wholeModel)
}

func TestAnExportOfAnExampleThatWasLeftIsFinalToo(t *testing.T) {
	b := early(t)
	b.exported("csv")
	b.NewText()
	b.expect(b.settle().arrive().clipboard, "mercado,es,VERB")
}

func TestWhatTheFirstPairCannotTagWaits(t *testing.T) {
	for name, act := range map[string]func(*tab){
		"its script":   func(b *tab) { b.write("tengo समय") },
		"its example":  func(b *tab) { b.ShowExample(Examples[1]) },
		"a choice":     func(b *tab) { b.ToggleLanguage("es") },
		"a tagset":     func(b *tab) { b.SetTagset("language-distinct") },
		"a word list":  func(b *tab) { b.OpenWords(b.upload("words.tsv", "time\thi\n")) },
		"a long paste": func(b *tab) { b.write(strings.Repeat("समय है\n", 4000)) },
	} {
		b := early(t).write("tengo time").correctTag(0, 0, "ADJ")
		if act(b); !b.settle().Empty() || b.Progress() != nil || b.Detail() != nil {
			t.Errorf("%s: the page shows %.80q, %v", name, b.shown(), b.Progress())
		}
		b.expect(b.Placeholder(), "as soon as the page has loaded Hindi")
		if b.arrive().Empty() || b.Busy() || strings.Contains(b.shown(), "/X") {
			t.Errorf("%s: afterwards the page shows %.80q", name, b.shown())
		}
	}
}

func TestSavedWorkWaitsWithItsCorrections(t *testing.T) {
	b := early(t).write("kal office")
	b.Select(at(0, 0))
	b.CorrectLanguage("hi")
	b.equal(b.settle().write("kal office ok").shown(), "kal/hi/X office/en/X ok/en/X")

	b = startWith(t, firstPair, b.store, "").settle()
	b.equal(b.shown(), "")
	b.equal(b.arrive().shown(), "kal/hi/NOUN office/en/NOUN ok/en/NOUN")
}

func TestLanguagesAtHandAreAwaitedInSilence(t *testing.T) {
	atHand := firstPair
	atHand.AtHand = true
	b := startWith(t, atHand, map[string][]byte{}, "").settle()
	b.equal(b.shown()+b.LanguagesNote(), "")
	b.expect(b.answer("", errors.New("it is gone")).settle().shown(), "Ayer/en/X")
}

func TestAFailedFetchSaysSoAndIsTriedAgain(t *testing.T) {
	b := early(t).answer("", errors.New("the network is down")).settle()
	b.expect(b.LanguagesFailure(), "Hindi could not be loaded: the network is down.")
	b.FetchLanguages()
	b.expect(b.answer("<html>", nil).settle().LanguagesFailure(), "not a mixtag model")
	b.equal(b.write("tengo").shown(), "tengo/es/X")
	b.FetchLanguages()
	b.FetchLanguages()
	b.equal(b.arrive().shown()+b.LanguagesFailure(), "tengo/es/VERB")
}

func TestAnotherModelNeedsNoLanguages(t *testing.T) {
	b := early(t).write("tengo")
	b.OpenModel(b.upload("irish.model", "model en ga"))
	b.expect(b.settle().exported("csv"), "tengo,es,VERB")
	b.equal(b.LanguagesNote(), "")
	b.equal(b.arrive().write("tengo time").modelFile, "model en ga")
}

func TestCancellingTheSecondTaggingLeavesNoProvisionalTags(t *testing.T) {
	b := early(t).write(strings.Repeat("tengo time\n", 6000))
	for b.answer(wholeModel, nil); b.Document.Progress() == 0 || b.Document.Progress() == 1; {
		b.step()
	}
	b.Progress()[0].Act()
	if exported := b.exported("csv"); !strings.Contains(exported, ",VERB") || strings.Contains(exported, ",X") {
		t.Error("the export should hold final tags, and no others")
	}
}

func TestEachLanguageIsRehearsedOnceItHasCome(t *testing.T) {
	b := early(t)
	before := b.rehearsals
	if b.arrive().write("tengo"); before != 0 || b.rehearsals != 2 {
		t.Errorf("%d rehearsals before and %d after, want none and then Spanish and Hindi", before, b.rehearsals)
	}
}
