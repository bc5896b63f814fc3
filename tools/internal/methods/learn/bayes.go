package learn

import "math"

// Bayes is naive Bayes, with add-one smoothing for the classes and nominal
// attributes, and a normal distribution for numeric ones.
type Bayes struct {
	// Sizes counts each class's examples.
	Sizes []float64
	// Counts is indexed by nominal attribute, value and class.
	Counts [][][]float64
	// Means and Variances are indexed by numeric attribute and class.
	Means, Variances [][]float64
}

// minVariance stops a class whose values are all equal from vetoing any other.
const minVariance = 1e-4

// TrainBayes counts a problem's examples.
func TrainBayes(p Problem) *Bayes {
	b := &Bayes{
		Sizes: make([]float64, p.Classes),
		Means: Grid(p.numericAttributes(), p.Classes), Variances: Grid(p.numericAttributes(), p.Classes),
	}
	for _, values := range p.Values {
		b.Counts = append(b.Counts, Grid(values, p.Classes))
	}
	for _, e := range p.Examples {
		b.Sizes[e.Class]++
		for a, value := range e.Nominal {
			b.Counts[a][value][e.Class]++
		}
		for a, x := range e.Numeric {
			b.Means[a][e.Class] += x
			b.Variances[a][e.Class] += x * x
		}
	}
	for a := range b.Means {
		for class, size := range b.Sizes {
			mean := b.Means[a][class] / max(size, 1)
			b.Means[a][class] = mean
			b.Variances[a][class] = max(b.Variances[a][class]/max(size, 1)-mean*mean, minVariance)
		}
	}
	return b
}

// Classify returns each class's posterior probability. An unseen value says
// nothing about the class.
func (b *Bayes) Classify(e Example) []float64 {
	scores := make([]float64, len(b.Sizes))
	for class, size := range b.Sizes {
		scores[class] = math.Log(size + 1)
		for a, value := range e.Nominal {
			if value != Unseen {
				scores[class] += math.Log((b.Counts[a][value][class] + 1) / (size + float64(len(b.Counts[a]))))
			}
		}
		for a, x := range e.Numeric {
			gap, variance := x-b.Means[a][class], b.Variances[a][class]
			scores[class] -= (gap*gap/variance + math.Log(variance)) / 2
		}
	}
	return Softmax(scores)
}
