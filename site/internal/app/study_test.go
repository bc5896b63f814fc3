package app

import (
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/site/internal/study"
	"github.com/mixtag/mixtag/site/internal/view"
)

// studying has two documents, and the chat on the page.
func studying(t *testing.T, tab Tab) *tab {
	b := open(t, nil).write("tengo time. voy al centro").
		openFile("chat.txt", "12/03/24, 09:15 - Ana (mum): quiero Time libero\n12/03/24, 09:16 - R<aj: =break uno\n").reload()
	b.ShowTab(tab)
	b.SetScope(true)
	return b.settle()
}

func (b *tab) hits() string {
	var all []string
	for h := range b.settle().Findings().Hits(0, math.MaxInt) {
		all = append(all, h.Line(0).Match)
	}
	return strings.Join(all, ", ")
}

func TestASearchCoversOneDocumentOrAllAndLeadsToItsHits(t *testing.T) {
	b := studying(t, SearchTab)
	b.Search("es:VERB en:NOUN")
	b.equal(b.hits(), "tengo time, quiero Time")
	b.Ask(func(q *study.Query) { q.Sort = "match" })
	b.equal(b.hits(), "quiero Time, tengo time")
	b.expect(b.exported("csv"), "file,speaker,time,left,match,right,tokens", `chat.txt,Ana (mum),"12/03/24, 09:15",,quiero Time,libero,quiero/es/VERB Time/en/NOUN`)

	b.GoTo(b.Findings().Hit(1))
	b.equal(b.Tab.Name+" "+b.Detail().Text+" "+b.contents, "words tengo tengo time. voy al centro")
	b.ShowTab(SearchTab)
	b.SetScope(false)
	b.equal(b.hits(), "tengo time")
	b.equal(b.write("otro day").hits(), "otro day")
}

func TestABadPatternIsPointedAt(t *testing.T) {
	b := studying(t, SearchTab)
	for pattern, want := range map[string]string{`[lang="es" pos="DET"]`: `pos="DET"]`, `[lemna="a"]`: `lemna="a"]`} {
		b.Search(pattern)
		_, after, _ := b.settle().Findings().Fault()
		b.equal(after, want)
	}
}

func TestAFrequencyListLeadsToItsHits(t *testing.T) {
	b := studying(t, SearchTab)
	b.ShowList(study.Frequencies)
	b.Ask(func(q *study.Query) { q.Pattern, q.Count = "en:*", "word" })
	b.expect(b.settle().exported("tsv"), "word\tcount\tper_thousand\tspeakers\tfiles\ntime\t2\t200\t1\t2\n", "'=break")
	b.ShowUses("time")
	b.equal(b.hits(), "time, Time")
}

func TestEveryBarLeadsToWhatItCounts(t *testing.T) {
	b := studying(t, StatisticsTab)
	b.equal(b.Charts().Groups[1].Name, "chat.txt")
	b.Compare("speaker")
	charts := b.settle().Charts()
	b.expect(b.exported("csv"), "(all),,4,4,10,6,4,", "chat.txt,Ana (mum),1,1,3,2,1,")
	for _, section := range []string{"shares", "strip", "comparison", "tags-by-language", "switches"} {
		b.DownloadChart(section)
		var svg struct {
			Text []string `xml:"text"`
		}
		if err := xml.Unmarshal([]byte(b.downloads["library."+section+".svg"]), &svg); err != nil || len(svg.Text) < 3 {
			t.Errorf("%s has the texts %q: %v", section, svg.Text, err)
		}
	}
	for want, bar := range map[string]view.Bar{
		"quiero, libero": charts.Groups[1].Bars[0], "time, voy, Time, =break": charts.Shares[1],
		"tengo, centro, quiero, libero, uno": charts.Tags[1].Bars[0], "libero, uno": charts.Switches[0],
	} {
		b.ShowExamples(bar.Examples)
		b.equal(b.hits(), want)
	}
}

func TestPatternsNeedNoSyntax(t *testing.T) {
	b := studying(t, SearchTab)
	for _, starter := range b.Starters() {
		if b.Search(starter.Value); b.settle().Findings().Err != nil {
			t.Errorf("%s: %v", starter.Value, b.Findings().Err)
		}
	}
	b.write(`uno (a|"b\ $5+`).ToggleBuilder()
	for token := range b.Sample() {
		b.AddSlot(token)
		for _, choice := range b.Study.Slots[token].Choices {
			b.ChooseSlot(token, choice.Value)
			b.expect(b.hits(), b.Sample()[token].Text)
		}
		b.ChooseSlot(token, b.Study.Slots[token].Choices[3].Value)
	}
	b.RemoveSlot(0)
	b.equal(b.hits(), `(a|"b\ $5+`)
}

func TestALongConcordanceIsSortedAndPaged(t *testing.T) {
	var text strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&text, "w%04d. ", i*1777%3000)
	}
	b := open(t, nil).write(text.String())
	b.ShowTab(SearchTab)
	b.Ask(func(q *study.Query) { q.Pattern, q.Sort = "NOUN", "match" })
	if hits := strings.Split(b.hits(), ", "); len(slices.Compact(hits)) != 3000 || !slices.IsSorted(hits) {
		t.Errorf("got %.100q", hits)
	}
	b.ShowPage(74)
	b.equal(b.ListPart().Label()+view.NewListing(b.Findings(), 74, *b.Palette).Hits[39].Match[0].Text, "Part 75 of 75w2999")
}

func TestAFilterCopiesOnlyWhatItLists(t *testing.T) {
	b := open(t, nil).write("voy al centro")
	b.SetFilter(view.Filter{Tag: "DET"})
	b.equal(b.Exported(), "1 of 3 tokens")
	b.equal(b.exported("tsv"), "sentence\tspeaker\tword\tpos\tlang\tlemma\tnorm\tconfidence\tlang_confidence\n1\t\tal\tADP+DET\tes\ta + el\t\t0.9\t0.9\n")
}

func TestEveryHitIsCorrectedInOneStep(t *testing.T) {
	b := studying(t, SearchTab)
	b.Search("es:VERB time")
	b.settle().CorrectHits(study.LastWord, "ADV", "hi", "")
	b.Search("hi:ADV")
	b.equal(b.hits(), "time, Time")
	b.expect(b.reload().shown(), "quiero/es/VERB Time/hi/ADV")
	b.Undo()
	b.equal(b.hits(), "")

	b.Search("es:DET")
	b.settle().CorrectHits(study.EachWord, "PRON", "", "lo")
	b.Search(`ADP [lemma="lo" & pos="PRON"]`)
	b.equal(b.hits(), "al")
}

func TestLearningStartsFromTheSameBaseEachTime(t *testing.T) {
	b := studying(t, WordsTab).correctTag(1, 0, "X")
	b.Learn()
	b.expect(b.settle().Notice.Text, "from 1 corrected sentence", "2 documents")
	b.ActOnNotice()
	b.equal(b.downloads["learned-1.model"], "model en es hi after 0 =break/X")

	b = b.reload().correctTag(0, 0, "AUX")
	b.Learn()
	b = b.reload()
	b.equal(b.modelFile+fmt.Sprint(len(b.Models()), len(b.store)), "model en es hi after 0 quiero/AUX =break/X2 4")
	b.Learn()
	b.Progress()[0].Act()
	b.equal(b.settle().Models()[1].Label, "learned-2.model")
}
