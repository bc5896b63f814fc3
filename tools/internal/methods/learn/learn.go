// Package learn holds the classifiers that the published methods use: naive
// Bayes, a linear SVM, LogitBoost over stumps, and C4.5.
//
// The fields of a trained classifier are exported so that it can be saved as
// JSON.
package learn

import (
	"math"
	"slices"
)

// An Example is one thing to classify.
type Example struct {
	// Nominal holds the number of each nominal attribute's value, or Unseen.
	Nominal []int
	Numeric []float64
	Class   int
}

// Unseen is a nominal value that training did not show.
const Unseen = -1

// A Problem is a training set of at least one example.
type Problem struct {
	Classes int
	// Values holds how many values each nominal attribute has.
	Values   []int
	Examples []Example
}

func (p Problem) numericAttributes() int { return len(p.Examples[0].Numeric) }

// A Classifier gives each class of an example a share of 1.
type Classifier interface {
	Classify(e Example) []float64
}

// Best returns the class with the highest score, the first if several tie.
func Best(scores []float64) int { return slices.Index(scores, slices.Max(scores)) }

// Softmax turns log scores into shares of 1, in place.
func Softmax(scores []float64) []float64 {
	highest := slices.Max(scores)
	for i, score := range scores {
		scores[i] = math.Exp(score - highest)
	}
	return Normalise(scores)
}

// Normalise scales weights to add up to 1, in place.
func Normalise(weights []float64) []float64 {
	total := sum(weights)
	for i := range weights {
		weights[i] /= total
	}
	return weights
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

// An Index numbers strings from 0, in order of first appearance.
type Index map[string]int

// Add returns the number of a string, and gives it one if it has none.
func (x Index) Add(s string) int {
	if _, ok := x[s]; !ok {
		x[s] = len(x)
	}
	return x[s]
}

// Find returns the number of a string, or Unseen.
func (x Index) Find(s string) int {
	if n, ok := x[s]; ok {
		return n
	}
	return Unseen
}

// Grid returns a matrix of zeros.
func Grid(rows, columns int) [][]float64 {
	cells := make([]float64, rows*columns)
	grid := make([][]float64, rows)
	for r := range grid {
		grid[r] = cells[r*columns : (r+1)*columns]
	}
	return grid
}
