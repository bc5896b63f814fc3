package model3

import "github.com/mixtag/mixtag/tools/align/internal/matrix"

// A Search is the scratch space for one sentence pair.
type Search struct {
	parameters *Parameters
	given      []int32
	links      []int // the given position of each emitted word, 0 for null
	fertility  []int // of each given position

	weights []float64 // translation times distortion, shaped like the matrix
	// gain and loss are the factors by which the probability changes when a
	// given position emits one word more, or one fewer.
	gain, loss []float64
	// more and fewer are the posteriors of those two events.
	more, fewer []float64
}

// Seed counts an alignment from another model as it stands, to give Model 3
// its first parameters.
func (s *Search) Seed(given []int32, post *matrix.Matrix, batch *Batch) {
	s.start(given, post)
	s.count(post, batch)
}

// Posteriors climbs from the best alignment in post, and replaces post by the
// probability of each link around the summit. It adds the expected counts to
// batch unless that is nil.
func (s *Search) Posteriors(p *Parameters, given []int32, emit, post *matrix.Matrix, batch *Batch) {
	s.start(given, post)
	s.parameters = p
	s.weigh(emit)
	for s.climb() {
	}
	s.spread(post)
	if batch != nil {
		s.count(post, batch)
	}
}

func (s *Search) start(given []int32, post *matrix.Matrix) {
	width := len(given) + 1
	s.given, s.links, s.fertility = given, post.Best(), matrix.Zeroed(s.fertility, width)
	for _, i := range s.links {
		s.fertility[i]++
	}
	for _, buffer := range []*[]float64{&s.gain, &s.loss, &s.more, &s.fewer} {
		*buffer = matrix.Zeroed(*buffer, width)
	}
}

func (s *Search) weigh(emit *matrix.Matrix) {
	width := emit.Given + 1
	s.weights = matrix.Zeroed(s.weights, len(emit.Cells))
	distortion := &s.parameters.counts.Distortion
	for j := range emit.Emitted {
		s.weights[j*width] = float64(emit.Cells[j*width])
	}
	for i := 1; i < width; i++ {
		centre := diagonal(i, emit.Given, emit.Emitted)
		var total float32
		for j := range emit.Emitted {
			total += 1 + distortion[distance(j, centre)]
		}
		for j := range emit.Emitted {
			s.weights[j*width+i] = float64(emit.Cells[j*width+i]) * float64((1+distortion[distance(j, centre)])/total)
		}
	}
	for i := range width {
		s.refresh(i)
	}
}

// refresh sets the gain and the loss of a position from its fertility.
func (s *Search) refresh(i int) {
	s.gain[i] = s.growth(i, s.fertility[i])
	if s.fertility[i] > 0 {
		s.loss[i] = 1 / s.growth(i, s.fertility[i]-1)
	}
}

// growth is the factor for raising the fertility of position i from k to k+1.
func (s *Search) growth(i, k int) float64 {
	if i == 0 {
		// Of m words, k come from null with probability C(m-k, k) p0^(m-2k) p1^k.
		// Each of them takes a place with probability 1/m, as in Och and Ney
		// (2003), or else the null word would be cheaper than any other.
		m := len(s.links)
		if 2*(k+1) > m {
			return impossible
		}
		odds := s.parameters.nullOdds
		return float64((m-2*k)*(m-2*k-1)) / float64((m-k)*m) * odds * (1 + odds)
	}
	if k+1 >= fertilities {
		return impossible
	}
	word := s.given[i-1]
	return float64(k+1) * s.parameters.fertility(word, k+1) / s.parameters.fertility(word, k)
}

// neighbours visits the alignments that are over least times as probable as
// the present one and differ from it by a move or a swap. Emitted word j goes
// to given position i. In a swap, word other takes its place; else other is -1.
func (s *Search) neighbours(least float64, visit func(j, i, other int, ratio float64)) {
	width := len(s.given) + 1
	for j, from := range s.links {
		row := s.weights[j*width:][:width]
		leave := s.loss[from] / row[from]
		for i, weight := range row {
			if ratio := leave * weight * s.gain[i]; ratio > least && i != from {
				visit(j, i, -1, ratio)
			}
		}
		for other, i := range s.links[:j] {
			before, after := row[from]*s.weights[other*width+i], row[i]*s.weights[other*width+from]
			if after > least*before && i != from {
				visit(j, i, other, after/before)
			}
		}
	}
}

// climb steps to the best neighbour, and reports whether any was better.
func (s *Search) climb() bool {
	const better = 1 + 1e-6 // so that rounding cannot make a cycle
	var best float64
	var word, to, partner int
	s.neighbours(better, func(j, i, other int, ratio float64) {
		if ratio > best {
			best, word, to, partner = ratio, j, i, other
		}
	})
	if best == 0 {
		return false
	}
	from := s.links[word]
	s.links[word] = to
	if partner >= 0 {
		s.links[partner] = from
		return true
	}
	s.fertility[from]--
	s.fertility[to]++
	s.refresh(from)
	s.refresh(to)
	return true
}

// spread shares the probability among the present alignment and its neighbours.
func (s *Search) spread(post *matrix.Matrix) {
	const negligible = 1e-6
	post.Reset(post.Emitted, post.Given)
	total := 1.0
	relink := func(j, i int, ratio float64) {
		row := post.Row(j)
		row[i] += float32(ratio)
		row[s.links[j]] -= float32(ratio)
	}
	s.neighbours(negligible, func(j, i, other int, ratio float64) {
		total += ratio
		relink(j, i, ratio)
		if other >= 0 {
			relink(other, s.links[j], ratio)
		} else {
			s.more[i] += ratio
			s.fewer[s.links[j]] += ratio
		}
	})
	for j, i := range s.links {
		post.Row(j)[i] += float32(total)
	}
	for cell := range post.Cells {
		post.Cells[cell] = max(0, post.Cells[cell]) / float32(total)
	}
	for i := range s.more {
		s.more[i] /= total
		s.fewer[i] /= total
	}
}

func (s *Search) count(post *matrix.Matrix, batch *Batch) {
	counts := &batch.counts
	for i := 1; i <= post.Given; i++ {
		var row Fertilities
		k := min(s.fertility[i], fertilities-1)
		row[k] = float32(max(0, 1-s.more[i]-s.fewer[i]))
		row[min(k+1, fertilities-1)] += float32(s.more[i])
		row[max(k-1, 0)] += float32(s.fewer[i])
		counts.Fertility = append(counts.Fertility, row)
		centre := diagonal(i, post.Given, post.Emitted)
		for j := range post.Emitted {
			counts.Distortion[distance(j, centre)] += post.Cells[j*(post.Given+1)+i]
		}
	}
	batch.words = append(batch.words, s.given...)
	null := max(0, float32(s.fertility[0])+float32(s.more[0]-s.fewer[0]))
	counts.Null += null
	counts.Real += max(0, float32(post.Emitted)-null)
}
