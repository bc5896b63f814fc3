package evaluate

import (
	"cmp"
	"slices"
	"strings"
)

// A TagScore is how well one tag is found, among the labelled gold words.
type TagScore struct {
	Tag       string  `json:"tag"`
	Gold      int     `json:"gold"`
	Predicted int     `json:"predicted"`
	Precision float64 `json:"precision"`
	Recall    float64 `json:"recall"`
	F1        float64 `json:"f1"`
}

// A Confusion is one kind of mistake.
type Confusion struct {
	Gold string `json:"gold"`
	// Predicted is empty for a word that got no label, or was split otherwise.
	Predicted string `json:"predicted"`
	Count     int    `json:"count"`
	// Examples holds the words that suffer it most.
	Examples []string `json:"examples"`
}

const maxExamples = 3

// labelled yields the words that have a gold label.
func (o Outcome) labelled(label Label) func(yield func(Pair) bool) {
	return func(yield func(Pair) bool) {
		for _, sentence := range o {
			for _, p := range sentence.Pairs {
				if label.Of(p.Gold) != "" && !yield(p) {
					return
				}
			}
		}
	}
}

// tagScores returns the tags, commonest first, and the mean F1 of those that
// gold holds.
func tagScores(outcome Outcome, label Label) (scores []TagScore, macroF1 float64) {
	gold, predicted, right := map[string]int{}, map[string]int{}, map[string]int{}
	for p := range outcome.labelled(label) {
		want, got := label.Of(p.Gold), label.Of(p.Got)
		gold[want]++
		predicted[got]++
		if got == want {
			right[got]++
		}
	}
	inGold := len(gold)
	for tag := range predicted {
		if tag != "" && gold[tag] == 0 {
			gold[tag] = 0
		}
	}
	for _, tag := range CommonestFirst(gold) {
		f1 := percent(2*right[tag], gold[tag]+predicted[tag])
		scores = append(scores, TagScore{
			tag, gold[tag], predicted[tag], percent(right[tag], predicted[tag]), percent(right[tag], gold[tag]), f1,
		})
		macroF1 += f1 / float64(inGold)
	}
	return scores, hundredths(macroF1)
}

// confusions returns every kind of mistake, commonest first.
func confusions(outcome Outcome, label Label) []Confusion {
	forms := map[[2]string]map[string]int{}
	for p := range outcome.labelled(label) {
		kind := [2]string{label.Of(p.Gold), label.Of(p.Got)}
		if kind[0] == kind[1] {
			continue
		}
		if forms[kind] == nil {
			forms[kind] = map[string]int{}
		}
		forms[kind][p.Gold.Form]++
	}
	result := make([]Confusion, 0, len(forms))
	for kind, counts := range forms {
		c := Confusion{Gold: kind[0], Predicted: kind[1], Examples: CommonestFirst(counts)[:min(len(counts), maxExamples)]}
		for _, n := range counts {
			c.Count += n
		}
		result = append(result, c)
	}
	slices.SortFunc(result, func(a, b Confusion) int {
		return cmp.Or(b.Count-a.Count, strings.Compare(a.Gold, b.Gold), strings.Compare(a.Predicted, b.Predicted))
	})
	return result
}

// CommonestFirst returns the keys by falling count, and then alphabetically.
func CommonestFirst(counts map[string]int) []string {
	keys := make([]string, 0, len(counts))
	for key := range counts {
		keys = append(keys, key)
	}
	slices.SortFunc(keys, func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) })
	return keys
}
