package evaluate

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

// A Report holds every figure of one evaluation. Shares are percentages.
type Report struct {
	Version   int `json:"version"`
	Sentences int `json:"sentences"`
	Words     int `json:"words"`
	// Scores holds those of the headline scores (see Headlines) that apply.
	Scores map[string]float64 `json:"scores"`
	// Label is the subject of all the figures below.
	Label       Label        `json:"label"`
	Groups      []Group      `json:"groups"`
	Tags        []TagScore   `json:"tags"`
	MacroF1     float64      `json:"macro_f1"`
	Confusions  []Confusion  `json:"confusions"`
	Calibration *Calibration `json:"calibration,omitempty"`
	// Folds and Comparison are the caller's to fill.
	Folds      *Spread     `json:"folds,omitempty"`
	Comparison *Comparison `json:"comparison,omitempty"`
}

// reportVersion changes when a field of the JSON changes its meaning.
const reportVersion = 1

// A Group is the accuracy on some of the words.
type Group struct {
	// By is what divides the words: one of the By constants.
	By       string  `json:"by"`
	Name     string  `json:"name"`
	Words    int     `json:"words"`
	Right    int     `json:"right"`
	Accuracy float64 `json:"accuracy"`
}

// The ways to divide the words into groups.
const (
	ByNothing    = "all"
	ByVocabulary = "vocabulary"
	ByLanguage   = "language"
	BySentence   = "sentence"
	ByPosition   = "position"
	ByPart       = "part"
)

// Accuracy returns the accuracy of a group, or NaN if it has no words.
func (r Report) Accuracy(by, name string) float64 {
	for _, group := range r.Groups {
		if group.By == by && group.Name == name {
			return group.Accuracy
		}
	}
	return math.NaN()
}

// Overall returns the accuracy on all labelled words.
func (r Report) Overall() float64 { return r.Accuracy(ByNothing, overall) }

const overall = "overall"

// Score counts an outcome, with the given label in detail.
func Score(outcome Outcome, label Label) (Report, error) {
	report := Report{Version: reportVersion, Sentences: len(outcome), Label: label, Groups: groups(outcome, label)}
	if len(report.Groups) == 0 {
		return Report{}, fmt.Errorf("%s: %w", label, ErrNoLabels)
	}
	for _, sentence := range outcome {
		report.Words += len(sentence.Pairs)
	}
	report.Scores = headlines(outcome)
	report.Confusions = confusions(outcome, label)
	report.Tags, report.MacroF1 = tagScores(outcome, label)
	report.Calibration = calibrate(outcome, label)
	return report, nil
}

// A tally counts right answers.
type tally struct{ right, total int }

func (t tally) plus(right bool) tally {
	if right {
		t.right++
	}
	t.total++
	return t
}

// percent is rounded to hundredths, and is 0 of nothing.
func percent(part, whole int) float64 {
	return hundredths(100 * float64(part) / float64(max(whole, 1)))
}

func hundredths(x float64) float64 { return math.RoundToEven(100*x) / 100 }

// Headlines lists the headline scores in order, each with its meaning.
var Headlines = [][2]string{
	{"words", "F1 of word boundaries"},
	{"upos", "words found with the right UD tag"},
	{"upos_mixed", "the same, in sentences of two languages"},
	{"upos_latin", "the same, on Latin-script words in sentences with Han characters"},
	{"xpos", "words found with the right tag of the tagset"},
	{"lemma", "words found with the right lemma, in any case"},
	{"lang", "words found with the right language"},
	{"lang_minority", "the same, outside a mixed sentence's commonest language"},
}

func headlines(outcome Outcome) map[string]float64 {
	tallies := map[string]tally{}
	count := func(name string, applies, right bool) {
		if applies {
			tallies[name] = tallies[name].plus(right)
		}
	}
	answered, gaveXPOS := 0, false
	for _, sentence := range outcome {
		answered += sentence.answered
		main, mixed := sentence.mainLanguage()
		han := sentence.hasHan()
		for _, p := range sentence.Pairs {
			gold, got := p.Gold, p.Got
			gaveXPOS = gaveXPOS || got.XPOS != ""
			count("words", true, p.Found)
			count("upos", gold.UPOS != "", got.UPOS == gold.UPOS)
			count("upos_mixed", gold.UPOS != "" && mixed, got.UPOS == gold.UPOS)
			count("upos_latin", gold.UPOS != "" && han && startsLatin(gold.Form), got.UPOS == gold.UPOS)
			count("xpos", gold.XPOS != "", got.XPOS == gold.XPOS)
			count("lemma", gold.Lemma != "", strings.EqualFold(got.Lemma, gold.Lemma))
			count("lang", gold.Lang != "", got.Lang == gold.Lang)
			count("lang_minority", gold.Lang != "" && gold.Lang != main, got.Lang == gold.Lang)
		}
	}
	// With no tagset asked for, a score of zero would only alarm.
	if !gaveXPOS {
		delete(tallies, "xpos")
	}
	scores := map[string]float64{}
	for name, t := range tallies {
		scores[name] = percent(t.right, t.total)
	}
	scores["words"] = percent(2*tallies["words"].right, tallies["words"].total+answered)
	return scores
}

// mainLanguage returns the commonest gold language, the earliest if they tie,
// and whether there is another.
func (s Sentence) mainLanguage() (main string, mixed bool) {
	counts := map[string]int{}
	for _, p := range s.Pairs {
		if p.Gold.Lang != "" {
			counts[p.Gold.Lang]++
		}
	}
	for _, p := range s.Pairs {
		if counts[p.Gold.Lang] > counts[main] {
			main = p.Gold.Lang
		}
	}
	return main, len(counts) > 1
}

func (s Sentence) hasHan() bool {
	return slices.ContainsFunc(s.Pairs, func(p Pair) bool {
		return strings.ContainsFunc(p.Gold.Form, func(r rune) bool { return 0x4e00 <= r && r <= 0x9fff })
	})
}

func startsLatin(form string) bool {
	return form != "" && ('a' <= form[0] && form[0] <= 'z' || 'A' <= form[0] && form[0] <= 'Z')
}

type groupKey struct{ by, name string }

// groupOrder is the order of the report. Languages and parts have no fixed
// names, and go where their key with an empty name stands.
var groupOrder = []groupKey{
	{ByNothing, overall},
	{ByVocabulary, "known"}, {ByVocabulary, "ambiguous"}, {ByVocabulary, "unknown"},
	{ByLanguage, ""}, {ByLanguage, "none"},
	{BySentence, "mixed"}, {BySentence, "monolingual"},
	{ByPosition, "switch point"}, {ByPosition, "elsewhere"},
	{ByPart, ""},
}

func (k groupKey) rank() int {
	if i := slices.Index(groupOrder, k); i >= 0 {
		return i
	}
	return slices.Index(groupOrder, groupKey{by: k.by})
}

func groups(outcome Outcome, label Label) []Group {
	tallies := map[groupKey]tally{}
	for _, sentence := range outcome {
		for i, keys := range sentence.memberships() {
			p := sentence.Pairs[i]
			if label.Of(p.Gold) == "" {
				continue
			}
			for _, key := range keys {
				tallies[key] = tallies[key].plus(label.Of(p.Got) == label.Of(p.Gold))
			}
		}
	}
	var result []Group
	for _, key := range slices.SortedFunc(maps.Keys(tallies), func(a, b groupKey) int {
		return cmp.Or(a.rank()-b.rank(), strings.Compare(a.name, b.name))
	}) {
		t := tallies[key]
		result = append(result, Group{key.by, key.name, t.total, t.right, percent(t.right, t.total)})
	}
	return result
}

var familiarityGroups = map[Familiarity][]groupKey{
	Unknown:   {{ByVocabulary, "unknown"}},
	Known:     {{ByVocabulary, "known"}},
	Ambiguous: {{ByVocabulary, "known"}, {ByVocabulary, "ambiguous"}},
}

// memberships returns the groups of each word. A switch point is a word whose
// language differs from that of the last word before it that has one.
func (s Sentence) memberships() [][]groupKey {
	shared := []groupKey{{ByNothing, overall}, {BySentence, "monolingual"}}
	if _, mixed := s.mainLanguage(); mixed {
		shared[1].name = "mixed"
	}
	if s.Part != "" {
		shared = append(shared, groupKey{ByPart, s.Part})
	}
	result := make([][]groupKey, len(s.Pairs))
	previous := ""
	for i, p := range s.Pairs {
		lang, position := p.Gold.Lang, "elsewhere"
		if lang != "" && previous != "" && lang != previous {
			position = "switch point"
		}
		previous = cmp.Or(lang, previous)
		own := []groupKey{{ByLanguage, cmp.Or(lang, "none")}, {ByPosition, position}}
		result[i] = slices.Concat(shared, own, familiarityGroups[p.Familiarity])
	}
	return result
}
