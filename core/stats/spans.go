package stats

import (
	"maps"
	"math"
	"slices"
)

// spans counts the lengths of the runs of one language.
type spans struct {
	// open is the length of the current run, and previous of the one before.
	open, previous int
	lengths        map[int]int
	successive     correlation
}

func (s *spans) close() {
	if s.open == 0 {
		return
	}
	if s.lengths == nil {
		s.lengths = map[int]int{}
	}
	s.lengths[s.open]++
	if s.previous > 0 {
		s.successive.add(float64(s.previous), float64(s.open))
	}
	s.open, s.previous = 0, s.open
}

// measures works on a copy, so that the open span can go on growing.
func (s *spans) measures() (burstiness, memory, spanEntropy Measure) {
	all := *s
	all.lengths = maps.Clone(s.lengths)
	all.close()
	if len(all.lengths) == 0 {
		return Measure{}, Measure{}, Measure{}
	}
	lengths := slices.Sorted(maps.Keys(all.lengths))
	counts := make([]int, len(lengths))
	var n, sum, squares float64
	for i, length := range lengths {
		counts[i] = all.lengths[length]
		n += float64(counts[i])
		sum += float64(counts[i] * length)
	}
	mean := sum / n
	for i, length := range lengths {
		squares += float64(counts[i]) * (float64(length) - mean) * (float64(length) - mean)
	}
	deviation := math.Sqrt(squares / n)
	return ratio(deviation-mean, deviation+mean), all.successive.pearson(), entropy(counts)
}

// correlation accumulates pairs by Welford's method, which gives a variance of
// exactly zero for equal values.
type correlation struct{ n, meanX, meanY, xx, yy, xy float64 }

func (c *correlation) add(x, y float64) {
	c.n++
	dx, dy := x-c.meanX, y-c.meanY
	c.meanX += dx / c.n
	c.meanY += dy / c.n
	c.xx += dx * (x - c.meanX)
	c.yy += dy * (y - c.meanY)
	c.xy += dx * (y - c.meanY)
}

func (c *correlation) pearson() Measure { return ratio(c.xy, math.Sqrt(c.xx*c.yy)) }
