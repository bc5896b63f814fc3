package evaluate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"strconv"

	"golang.org/x/sync/errgroup"
)

// A Fold is one division of a corpus, as the numbers of its sentences.
type Fold struct {
	Name        string
	Train, Test []int
}

// Folds deals n sentences at random into k test sets of nearly equal size.
func Folds(n, k int, seed uint64) ([]Fold, error) {
	if k < 2 || k > n {
		return nil, fmt.Errorf("cannot divide %d sentences into %d folds", n, k)
	}
	folds := make([]Fold, k)
	for sentence, card := range Random(seed).Perm(n) {
		for f := range folds {
			if card%k == f {
				folds[f].Test = append(folds[f].Test, sentence)
			} else {
				folds[f].Train = append(folds[f].Train, sentence)
			}
		}
	}
	for f := range folds {
		// The zeros make the names sort in order.
		folds[f].Name = fmt.Sprintf("fold %0*d", len(strconv.Itoa(k)), f+1)
	}
	return folds, nil
}

// Random returns a generator that always gives the same numbers for a seed.
func Random(seed uint64) *rand.Rand {
	return rand.New(rand.NewPCG(seed, 0))
}

// Pick returns the items with the given numbers.
func Pick[T any](items []T, numbers []int) []T {
	picked := make([]T, len(numbers))
	for i, n := range numbers {
		picked[i] = items[n]
	}
	return picked
}

// CrossValidate returns the outcome of every sentence, in the corpus's order. It
// calls test, which trains on a fold's Train sentences and tags its Test
// sentences, from several goroutines.
func CrossValidate(folds []Fold, test func(Fold) (Outcome, error)) (Outcome, error) {
	all := make(Outcome, len(folds[0].Train)+len(folds[0].Test))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, fold := range folds {
		group.Go(func() error {
			outcome, err := test(fold)
			if err != nil {
				return fmt.Errorf("%s: %w", fold.Name, err)
			}
			for i, n := range fold.Test {
				all[n] = outcome[i]
				all[n].Part = fold.Name
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return all, nil
}

// A Spread summarises the accuracies of the folds.
type Spread struct {
	Count     int     `json:"count"`
	Mean      float64 `json:"mean"`
	Deviation float64 `json:"standard_deviation"`
}

// PartAccuracies returns the accuracy of each file or fold that has labels.
func (r Report) PartAccuracies() []float64 {
	var accuracies []float64
	for _, group := range r.Groups {
		if group.By == ByPart {
			accuracies = append(accuracies, 100*float64(group.Right)/float64(group.Words))
		}
	}
	return accuracies
}

// SpreadOf returns the mean and sample standard deviation of accuracies.
func SpreadOf(accuracies []float64) Spread {
	mean, variance := meanAndVariance(accuracies)
	return Spread{len(accuracies), hundredths(mean), hundredths(math.Sqrt(variance))}
}

func meanAndVariance(values []float64) (mean, variance float64) {
	for _, v := range values {
		mean += v
	}
	mean /= float64(len(values))
	for _, v := range values {
		variance += (v - mean) * (v - mean)
	}
	return mean, variance / float64(max(len(values)-1, 1))
}
