package evaluate

import "math"

// Calibration says how well confidences foretell accuracy.
type Calibration struct {
	// Error is the expected calibration error in points: the gap between
	// confidence and accuracy in each bin, weighted by the bin's words.
	Error float64 `json:"error"`
	// Bins holds those of the ten equal bins that have words.
	Bins []Bin `json:"bins"`
}

// A Bin holds the words whose confidence is at least From and under To, or
// exactly 100 in the last bin.
type Bin struct {
	From       int     `json:"from"`
	To         int     `json:"to"`
	Words      int     `json:"words"`
	Confidence float64 `json:"confidence"`
	Accuracy   float64 `json:"accuracy"`
}

const (
	bins     = 10
	binWidth = 100 / bins
)

// calibrate returns nil where there are no confidences: for XPOS, and from a
// tagger that gives none.
func calibrate(outcome Outcome, label Label) *Calibration {
	var tallies [bins]tally
	var sums [bins]float64
	words, sum := 0, 0.0
	for p := range outcome.labelled(label) {
		confidence := p.confidence(label)
		if math.IsNaN(confidence) {
			continue
		}
		bin := min(int(confidence*bins), bins-1)
		tallies[bin] = tallies[bin].plus(label.Of(p.Got) == label.Of(p.Gold))
		sums[bin] += confidence
		words, sum = words+1, sum+confidence
	}
	if sum == 0 {
		return nil
	}
	var c Calibration
	for bin, t := range tallies {
		if t.total > 0 {
			c.Error += 100 * math.Abs(float64(t.right)-sums[bin]) / float64(words)
			c.Bins = append(c.Bins, Bin{
				bin * binWidth, (bin + 1) * binWidth, t.total, hundredths(100 * sums[bin] / float64(t.total)), percent(t.right, t.total),
			})
		}
	}
	c.Error = hundredths(c.Error)
	return &c
}

func (p Pair) confidence(label Label) float64 {
	switch label {
	case UPOS:
		return p.Confidence
	case Lang:
		return p.LangConfidence
	default:
		return math.NaN()
	}
}
