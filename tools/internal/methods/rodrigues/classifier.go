package rodrigues

import (
	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/tools/internal/methods/learn"
)

// A Classifier is an SVM over named features.
type Classifier struct {
	Features learn.Index
	SVM      learn.SVM
}

type example struct {
	features   []string
	class      int
	candidates []int
}

// costs is the paper's range for the soft margin, on a log scale.
var costs = []float64{0.01, 0.03, 0.1, 0.3, 1}

const tuningFolds = 10

// trainClassifier chooses the cost by cross-validation on the examples.
func trainClassifier(examples []example, classes int) Classifier {
	c := Classifier{Features: learn.Index{}}
	points := make([]learn.Point, len(examples))
	for i, e := range examples {
		points[i] = learn.Point{Features: vector(e.features, c.Features.Add), Class: e.class, Candidates: e.candidates}
	}
	// With too few examples there are no folds, and the first cost wins.
	folds, _ := evaluate.Folds(len(points), min(len(points), tuningFolds), 1)
	right := make([]float64, len(costs))
	for _, fold := range folds {
		training := evaluate.Pick(points, fold.Train)
		for i, cost := range costs {
			svm := learn.TrainSVM(training, classes, len(c.Features), cost)
			for _, p := range evaluate.Pick(points, fold.Test) {
				if learn.Best(svm.Shares(p.Features, p.Candidates)) == p.Class {
					right[i]++
				}
			}
		}
	}
	c.SVM = learn.TrainSVM(points, classes, len(c.Features), costs[learn.Best(right)])
	return c
}

func vector(names []string, number func(string) int) []learn.Feature {
	features := make([]learn.Feature, 0, len(names))
	for _, name := range names {
		if n := number(name); n != learn.Unseen {
			features = append(features, learn.Feature{Index: n, Value: 1})
		}
	}
	return features
}
