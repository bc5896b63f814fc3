package crf

import "math"

// addShared adds to each label's score the columns that it shares, and leaves
// only the labels' scores.
func (l *learner) addShared() {
	for label, columns := range l.data.Shared {
		for _, column := range columns {
			l.scores[label] += l.scores[column]
		}
	}
	l.scores = l.scores[:len(l.data.Shared)]
}

// changeShared gives each shared column the gradients of its labels.
func (l *learner) changeShared() {
	gradients := l.scores[:l.labels]
	clear(gradients)
	for _, c := range l.changes {
		for _, column := range l.data.Shared[c.label] {
			gradients[column] += c.gradient
		}
	}
	for column, gradient := range gradients {
		if math.Abs(float64(gradient)) > negligible {
			l.changes = append(l.changes, change{column, gradient})
		}
	}
}
