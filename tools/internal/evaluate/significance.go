package evaluate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
)

// A Comparison tests whether two taggers differ on the same words. Each p-value
// is two-sided.
type Comparison struct {
	// Against names the other tagger, and Accuracy is its accuracy.
	Against  string  `json:"against"`
	Accuracy float64 `json:"accuracy"`
	// Difference is the first tagger's lead in points. Low and High bound its
	// 95% interval, from a bootstrap over sentences.
	Difference float64 `json:"difference"`
	Low        float64 `json:"low"`
	High       float64 `json:"high"`
	// Wins counts the words that only the first tagger got right, and Losses
	// those that only the other did.
	Wins   int `json:"wins"`
	Losses int `json:"losses"`
	// McNemar takes words to be independent. Permutation swaps whole
	// sentences, and so does not.
	McNemar     float64 `json:"mcnemar_p"`
	Permutation float64 `json:"permutation_p"`
	// PairedT is the t-test over folds, in cross-validation.
	PairedT *float64 `json:"paired_t_p,omitempty"`
}

const (
	permutations = 9999
	resamples    = 2000
)

// Compare tests two outcomes of the same gold sentences, in the same order.
func Compare(first, other Outcome, label Label, seed uint64) Comparison {
	var c Comparison
	var others tally
	leads, sizes := make([]int, len(first)), make([]int, len(first))
	for n, sentence := range first {
		for i, p := range sentence.Pairs {
			gold := label.Of(p.Gold)
			if gold == "" {
				continue
			}
			firstRight, otherRight := label.Of(p.Got) == gold, label.Of(other[n].Pairs[i].Got) == gold
			others = others.plus(otherRight)
			sizes[n]++
			if firstRight && !otherRight {
				c.Wins, leads[n] = c.Wins+1, leads[n]+1
			} else if otherRight && !firstRight {
				c.Losses, leads[n] = c.Losses+1, leads[n]-1
			}
		}
	}
	c.Accuracy, c.Difference = percent(others.right, others.total), percent(c.Wins-c.Losses, others.total)
	c.Low, c.High = bootstrap(leads, sizes, seed)
	c.McNemar, c.Permutation = mcNemar(c.Wins, c.Losses), permutationTest(leads, seed)
	return c
}

// mcNemar is the exact test: the chance of so uneven a split of fair coins.
func mcNemar(wins, losses int) float64 {
	if wins == losses {
		return 1
	}
	fewer, more := float64(min(wins, losses)), float64(max(wins, losses))
	return min(1, 2*mathext.RegIncBeta(more, fewer+1, 0.5))
}

// permutationTest estimates the chance of so large a total lead if each
// sentence's lead were as likely to be the other tagger's.
func permutationTest(leads []int, seed uint64) float64 {
	random := Random(seed)
	leads = slices.DeleteFunc(slices.Clone(leads), func(lead int) bool { return lead == 0 })
	observed := 0
	for _, lead := range leads {
		observed += lead
	}
	asLarge := 1 // the observed assignment is one of them
	for range permutations {
		total := 0
		for _, lead := range leads {
			total += lead * (2*random.IntN(2) - 1)
		}
		if total*total >= observed*observed {
			asLarge++
		}
	}
	return float64(asLarge) / (permutations + 1)
}

func bootstrap(leads, sizes []int, seed uint64) (low, high float64) {
	random := Random(seed)
	differences := make([]float64, resamples)
	for r := range differences {
		lead, size := 0, 0
		for range leads {
			n := random.IntN(len(leads))
			lead, size = lead+leads[n], size+sizes[n]
		}
		differences[r] = percent(lead, size)
	}
	slices.Sort(differences)
	const tail = resamples / 40
	return differences[tail], differences[resamples-1-tail]
}

// CompareParts returns the p-value of a paired t-test over the folds of the
// first outcome. The other is of the same sentences.
func CompareParts(first, other Outcome, label Label) float64 {
	other = slices.Clone(other)
	for n := range other {
		other[n].Part = first[n].Part
	}
	accuracies := func(o Outcome) []float64 { return Report{Groups: groups(o, label)}.PartAccuracies() }
	return pairedT(accuracies(first), accuracies(other))
}

func pairedT(first, other []float64) float64 {
	differences := make([]float64, len(first))
	for i := range first {
		differences[i] = first[i] - other[i]
	}
	mean, variance := meanAndVariance(differences)
	if mean == 0 || len(first) < 2 {
		return 1
	}
	freedom := float64(len(first) - 1)
	t := mean / math.Sqrt(variance/float64(len(first)))
	return mathext.RegIncBeta(freedom/2, 0.5, freedom/(freedom+t*t))
}
