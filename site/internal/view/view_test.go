package view

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/study"
	"github.com/mixtag/mixtag/site/internal/tagtest"
)

var palette = NewPalette(tagtest.Languages)

func scene(text string) Scene {
	d := &document.Document{}
	d.Edit(text, 0)
	job := d.NextJob()
	d.Apply(job, tagtest.Tag(job.Pieces, core.Options{}))
	return Scene{Document: d, Part: Divide(d.Sentences(), 100, Filter{})[0], Palette: &palette}
}

func check(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got  %v\nwant %s", got, want)
	}
}

func TestWordsAreMarked(t *testing.T) {
	s := scene("tengo, fix al. uno")
	s.Filter = Filter{Lang: "es"}
	s.Document.Correct(document.Choice{Position: document.Position{Sentence: 1}, Labels: document.Tag(0, "NUM")})
	var got []string
	for _, row := range s.Rows() {
		for _, w := range row.Words() {
			got = append(got, w.Label+": "+w.Class+": "+w.Description)
		}
	}
	check(t, strings.Join(got, "\n"), `VERB: word hue1 opens: verb, Spanish
PUNCT: word neutral dimmed: punctuation, filtered out
NOUN: word hue0 opens switch doubtful dimmed: noun, switches to English, doubtful, filtered out
ADP+DET: word hue1 opens switch: adposition and determiner, switches to Spanish
PUNCT: word neutral dimmed: punctuation, filtered out
NUM: word hue1 opens corrected: numeral, Spanish, corrected`)
}

func TestDivide(t *testing.T) {
	s := scene("a b\nc\nd e f g ho\nio")
	check(t, Divide(s.Document.Sentences(), 3, Filter{}), "[{0 3 {0 0} {2 0}} {1 3 {2 0} {2 3}} {2 3 {2 3} {4 0}}]")
	check(t, Divide(s.Document.Sentences(), 1, Filter{Lang: "es"}), "[{0 2 {0 0} {3 0}} {1 2 {3 0} {4 0}}]")
	check(t, Divide(nil, 3, Filter{}), "[{0 1 {0 0} {0 0}}]")

	s.Part = Divide(s.Document.Sentences(), 3, Filter{})[2]
	var texts []string
	for _, line := range s.Lines() {
		texts = append(texts, line.Text)
	}
	check(t, texts, "[g ho io]")
}

func TestDetailKeepsTheTaggersOdds(t *testing.T) {
	s := scene("fix")
	s.Selected = &document.Position{}
	s.Document.Correct(document.Choice{Position: *s.Selected, Labels: document.Tag(0, "ADJ")})
	d := s.Detail()
	check(t, []any{d.Parts[0].Tag.Name, d.Odds[0].Percent, d.Odds[1].Percent, d.Odds[1].Chosen, d.Provenance},
		"[adjective 60% 30% true You corrected this. The tagger said NOUN, English.]")
}

func TestLegendKeepsTheActiveFilter(t *testing.T) {
	legend := NewLegend(scene("uno fix.").Document.Counts(), Filter{Lang: "hi"}, palette)
	check(t, legend.Languages, "[{en English hue0 1 false {en  false}} {es Spanish hue1 1 false {es  false}} {hi Hindi hue2 0 true {  false}}]")
	check(t, []any{len(legend.Tags), legend.Doubtful.Count, legend.Matches}, "[3 0 0 matches]")
}

func charts(text string) *Charts {
	m := &study.Measures{Corpus: study.Corpus{{Document: scene(text).Document}}}
	m.Count(func(float64) bool { return true })
	return NewCharts(m, palette)
}

func TestCharts(t *testing.T) {
	values := func(c *Charts) (all []string) {
		for _, m := range c.Measures {
			all = append(all, m.Value)
		}
		return all
	}
	check(t, values(charts("a a o o o o. a a a o o")), "[36.67 36.67 45.45 0.3 0.9836 0.994 -0.5367 -0.5 1.5 11 2 1]")
	check(t, values(charts("a")), "[0 Does not apply 0 Does not apply Does not apply 0 -1 Does not apply 0 1 0 0]")

	c := charts("a o, o")
	check(t, c.Strip[0].Path, "M0 20V20h1V0h1V0h1V20z")
	check(t, []any{len(c.Switches), c.Switches[0].Label, c.Switches[0].Value}, "[1 NOUN → VERB 1]")
	check(t, c.Shares[1].Value, "1 · 33%")
}

func TestLanguagesLookAsTheirModelSays(t *testing.T) {
	p := NewPalette([]core.Language{{Code: "en", Hue: 220}, {Code: "ru", Name: "Russian", Scripts: []string{"Cyrl"}, Hue: 90}, {Code: "lang2"}})
	russian := p.Of("ru")
	check(t, []string{russian.Name, russian.Class, p.Style()}, "[Russian hue1 --angle0:220;--angle1:90;--angle2:0;]")
	check(t, []string{russian.HTMLLang("да"), russian.HTMLLang("da"), p[2].HTMLLang("a"), p.Of("").HTMLLang("!")}, "[ru ru-Latn und zxx]")
}
